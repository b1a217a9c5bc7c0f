import type { MessageType } from "../../core/ledger.ts";
import { signalState } from "../../interactions/traffic-lights.ts";
import type { FederateContext } from "../../rti/federate.ts";
import type { ApplicationSettings, CamRules } from "../../scenario/model/applications.ts";
import type { TrafficLightStatus } from "../../sdk/cam.ts";
import type { AppRunner } from "./app-runner.ts";
import { CamContent } from "./cam-data.ts";
import { CamTriggers } from "./cam-triggers.ts";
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
}

/** Puts CAMs together and sends them. */
export class CamSender {
  readonly triggers: CamTriggers;
  private readonly parts: CamSenderParts;
  private readonly type: MessageType;

  constructor(parts: CamSenderParts) {
    this.parts = parts;
    this.triggers = new CamTriggers(parts.context, parts.trafficStepNs);
    this.type = parts.context.core.ledger.messageType("CAM");
  }

  /** The scenario's rules for the unit. */
  rulesFor({ facts }: UnitHost): CamRules {
    return this.parts.settings.camRulesByUnit.get(facts.name) ?? this.parts.settings.camRules;
  }

  start(host: UnitHost, rules: CamRules): void {
    host.stopCams?.();
    host.camBytes = rules.bytes;
    host.stopCams = this.triggers.add(host, rules, () => this.send(host));
  }

  send(host: UnitHost): void {
    const { context, places, outbox, runner } = this.parts;
    host.camHooks?.fire(runner);
    const measuredAtNs = host.facts.kind === "vehicle" ? this.triggers.lastStepNs : context.clock.nowNs;
    const data = new CamContent(context.core.units, host, places, measuredAtNs, this.lightStatusOf(host));
    let bytes = host.camBytes ?? this.rulesFor(host).bytes ?? DEFAULT_MESSAGE_BYTES;
    if (host.camUserValue !== undefined) bytes = Math.max(bytes, BARE_CAM_BYTES + host.camUserValue.bytes);
    host.camUserValue = undefined;
    host.camsSent++;
    outbox.sendAdhoc(host, { type: this.type, data, bytes }, BROADCAST, undefined, "bestEffort");
  }

  private lightStatusOf({ facts: { signal } }: UnitHost): TrafficLightStatus | undefined {
    const status = signal && this.parts.context.ask(signalState, signal.id);
    if (signal === undefined || status === undefined) return undefined;
    const { program, phase, state, nextSwitchNs } = status;
    return Object.freeze({ signalId: signal.id, program, phase, state, nextSwitch: nextSwitchNs });
  }
}
