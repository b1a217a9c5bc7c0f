import type { MessageType } from "../../core/ledger.ts";
import { camBytes } from "../../etsi/sizes.ts";
import { signalState } from "../../interactions/traffic-lights.ts";
import type { FederateContext } from "../../rti/federate.ts";
import type { ApplicationSettings, CamRules } from "../../scenario/model/applications.ts";
import type { TrafficLightStatus } from "../../sdk/cam.ts";
import type { AppRunner } from "./app-runner.ts";
import { CamContent } from "./cam-data.ts";
import { CamTriggers } from "./cam-triggers.ts";
import { BROADCAST, type Outbox } from "./outbox.ts";
import type { Places } from "./places.ts";
import type { UnitHost } from "./unit-host.ts";

/** ETSI EN 302 637-2, 6.1.3. */
const LOW_FREQUENCY_GAP_NS = 500_000_000;

interface CamSenderParts {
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
  private readonly sendWhenDue = (host: UnitHost): void => this.send(host);

  constructor(parts: CamSenderParts) {
    this.parts = parts;
    this.triggers = new CamTriggers(parts.context, parts.trafficStepNs);
    this.type = parts.context.core.ledger.messageType("CAM");
  }

  /** The scenario's rules for the unit. */
  rulesFor({ facts }: UnitHost): CamRules {
    const { camRules, camRulesByUnit } = this.parts.settings;
    return camRulesByUnit.size === 0 ? camRules : (camRulesByUnit.get(facts.name) ?? camRules);
  }

  start(host: UnitHost, rules: CamRules): void {
    host.stopCams?.();
    host.camBytes = rules.bytes;
    host.stopCams = this.triggers.add(host, rules, this.sendWhenDue);
  }

  send(host: UnitHost): void {
    const { context, places, outbox, runner } = this.parts;
    host.camHooks?.fire(runner);
    const { nowNs } = context.clock;
    const isVehicle = host.facts.kind === "vehicle";
    host.camIsLowFrequency = isVehicle && nowNs >= host.nextLowFrequencyNs;
    if (host.camIsLowFrequency) host.nextLowFrequencyNs = nowNs + LOW_FREQUENCY_GAP_NS;
    const measuredAtNs = isVehicle ? this.triggers.lastStepNs : nowNs;
    const data = new CamContent(context.core.units, host, places, measuredAtNs, this.lightStatusOf(host));
    const trueBytes = camBytes(isVehicle, host.camIsLowFrequency);
    let bytes = host.camBytes ?? this.rulesFor(host).bytes ?? trueBytes;
    // A user value takes up the padding of a set length before the CAM grows.
    if (host.camUserValue !== undefined) bytes = Math.max(bytes, trueBytes + host.camUserValue.bytes);
    host.camUserValue = undefined;
    host.camsSent++;
    outbox.sendAdhoc(host, { type: this.type, data, bytes }, BROADCAST, undefined, "bestEffort");
  }

  private lightStatusOf({ facts: { signal } }: UnitHost): TrafficLightStatus | undefined {
    const status = signal && this.parts.context.ask(signalState, signal.id);
    if (signal === undefined || status === undefined) return undefined;
    const { program, phase, state, nextSwitchNs } = status;
    return Object.freeze({ signalId: signal.id, program, phase, state, nextSwitchAt: nextSwitchNs });
  }
}
