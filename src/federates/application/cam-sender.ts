import { CamSchedule } from "../../core/cam-schedule.ts";
import type { MessageType } from "../../core/ledger.ts";
import { adhocSendGap } from "../../interactions/messages.ts";
import { signalState } from "../../interactions/traffic-lights.ts";
import { type FederateContext, Phase } from "../../rti/federate.ts";
import type { ApplicationSettings, CamRules } from "../../scenario/model/applications.ts";
import type { TrafficLightStatus } from "../../sdk/cam.ts";
import type { AppRunner } from "./app-runner.ts";
import { CamContent } from "./cam-data.ts";
import { BROADCAST, DEFAULT_MESSAGE_BYTES, type Outbox } from "./outbox.ts";
import type { Places } from "./places.ts";
import type { UnitHost } from "./unit-host.ts";

/** The mandatory containers of a vehicle's CAM. A user value takes up the padding beyond them before the CAM grows. */
const BARE_CAM_BYTES = 41;

export interface CamSenderParts {
  readonly context: FederateContext;
  readonly settings: ApplicationSettings;
  readonly trafficStepNs: number;
  readonly places: Places;
  readonly outbox: Outbox;
  readonly runner: AppRunner;
  /** By handle. */
  readonly hosts: readonly (UnitHost | undefined)[];
}

/** Sends the CAMs that the core's schedule calls for. */
export class CamSender {
  private readonly parts: CamSenderParts;
  private readonly schedule: CamSchedule;
  private readonly type: MessageType;
  private lastStepNs = 0;

  constructor(parts: CamSenderParts) {
    this.parts = parts;
    this.schedule = new CamSchedule(parts.context.core.wasm, parts.trafficStepNs);
    this.type = parts.context.core.ledger.messageType("CAM");
  }

  get nextTimeNs(): number {
    return this.schedule.nextTimeNs();
  }

  /** The scenario's rules for the unit. */
  rulesFor({ facts }: UnitHost): CamRules {
    return this.parts.settings.camRulesByUnit.get(facts.name) ?? this.parts.settings.camRules;
  }

  start(host: UnitHost, rules: CamRules): void {
    const { context } = this.parts;
    const offsetNs = context.random.fork(`CAM ${host.facts.name}`).below(rules.maxStartOffsetNs);
    host.sendsCams = true;
    host.camBytes = rules.bytes;
    this.schedule.start(host.handle, context.clock.nowNs + offsetNs, rules);
    context.requestAdvance(this.nextTimeNs, Phase.wakeUp);
  }

  stop(host: UnitHost): void {
    if (host.sendsCams) this.schedule.stop(host.handle);
    host.sendsCams = false;
  }

  followTraffic(nextStepNs: number): void {
    const { context } = this.parts;
    this.lastStepNs = context.clock.nowNs;
    this.schedule.followTraffic(this.lastStepNs, nextStepNs);
    context.requestAdvance(this.nextTimeNs, Phase.wakeUp);
  }

  /** The caller asks for the next grant. */
  sendDue(timeNs: number): void {
    while (this.schedule.nextTimeNs() <= timeNs) {
      const unit = this.schedule.takeDue();
      if (unit < 0) continue;
      this.send(this.parts.hosts[unit]!);
      this.schedule.noteSent(unit, timeNs, this.parts.context.ask(adhocSendGap, unit) ?? 0);
    }
  }

  send(host: UnitHost): void {
    const { context, places, outbox, runner } = this.parts;
    host.camHooks?.fire(runner);
    const measuredAtNs = host.facts.kind === "vehicle" ? this.lastStepNs : context.clock.nowNs;
    const data = new CamContent(context.core.units, host, places, measuredAtNs, this.lightStatusOf(host));
    let bytes = host.camBytes ?? this.rulesFor(host).bytes ?? DEFAULT_MESSAGE_BYTES;
    if (host.camUserValue !== undefined) bytes = Math.max(bytes, BARE_CAM_BYTES + host.camUserValue.bytes);
    host.camUserValue = undefined;
    outbox.sendAdhoc(host, { type: this.type, data, bytes }, BROADCAST, undefined, "bestEffort");
  }

  private lightStatusOf({ facts: { signal } }: UnitHost): TrafficLightStatus | undefined {
    const status = signal && this.parts.context.ask(signalState, signal.id);
    if (signal === undefined || status === undefined) return undefined;
    const { program, phase, state, nextSwitchNs } = status;
    return Object.freeze({ signalId: signal.id, program, phase, state, nextSwitch: nextSwitchNs });
  }
}
