import type { MessageType } from "../../../core/ledger.ts";
import { UNIT_KINDS } from "../../../core/unit-kinds.ts";
import { camBytes } from "../../../etsi/sizes.ts";
import { signalState } from "../../../interactions/traffic-lights.ts";
import type { CamRules } from "../../../scenario/model/applications.ts";
import type { TrafficLightStatus } from "../../../sdk/cam.ts";
import { BROADCAST } from "../running/outbox.ts";
import { PerUnit } from "../running/per-unit.ts";
import type { Runtime } from "../running/runtime.ts";
import type { UnitHost } from "../running/unit-host.ts";
import type { AdhocRadios } from "./adhoc.ts";
import { CamContent } from "./cam-data.ts";
import { CamStation } from "./cam-station.ts";
import { CamTriggers } from "./cam-triggers.ts";

/** ETSI EN 302 637-2, 6.1.3. */
const LOW_FREQUENCY_GAP_NS = 500_000_000;

/** Puts the CAMs of all units together and sends them. */
export class CamSender {
  readonly runtime: Runtime;
  readonly triggers: CamTriggers;
  private readonly radios: AdhocRadios;
  private readonly stations: PerUnit<CamStation>;
  private readonly type: MessageType;
  private readonly sendWhenDue = (station: CamStation): void => this.send(station);

  constructor(runtime: Runtime, radios: AdhocRadios, trafficStepNs: number) {
    this.runtime = runtime;
    this.radios = radios;
    this.stations = new PerUnit(runtime.farewells);
    this.triggers = new CamTriggers(runtime.context, trafficStepNs);
    this.type = runtime.context.core.ledger.messageType("CAM");
    runtime.farewells.push((handle) => this.triggers.removeAll(handle));
  }

  stationOf(host: UnitHost): CamStation {
    return this.stations.of(host) ?? this.stations.set(host, new CamStation(host));
  }

  /** The scenario's rules for the unit. */
  rulesFor({ facts }: UnitHost): CamRules {
    const { camRules, camRulesByUnit } = this.runtime.settings;
    return camRulesByUnit.size === 0 ? camRules : (camRulesByUnit.get(facts.name) ?? camRules);
  }

  start(station: CamStation, rules: CamRules): void {
    station.stop?.();
    station.bytes = rules.bytes;
    station.stop = this.triggers.add(station, rules, this.sendWhenDue);
  }

  send(station: CamStation): void {
    const { context, places, runner } = this.runtime;
    const { host, isVehicle } = station;
    station.hooks?.fire(runner);
    const { nowNs } = context.clock;
    station.isLowFrequency = isVehicle && nowNs >= station.nextLowFrequencyNs;
    if (station.isLowFrequency) station.nextLowFrequencyNs = nowNs + LOW_FREQUENCY_GAP_NS;
    const measuredAtNs = UNIT_KINDS[host.facts.kind].moves ? this.triggers.lastStepNs : nowNs;
    const data = new CamContent(context.core.units, station, places, measuredAtNs, this.lightStatusOf(host));
    const trueBytes = camBytes(isVehicle, station.isLowFrequency);
    let bytes = station.bytes ?? this.rulesFor(host).bytes ?? trueBytes;
    // A user value takes up the padding of a set length before the CAM grows.
    if (station.userValue !== undefined) bytes = Math.max(bytes, trueBytes + station.userValue.bytes);
    station.userValue = undefined;
    station.sentCount++;
    this.radios.send(host, { type: this.type, data, bytes }, BROADCAST, "bestEffort");
  }

  private lightStatusOf({ facts: { signal } }: UnitHost): TrafficLightStatus | undefined {
    const status = signal && this.runtime.context.ask(signalState, signal.id);
    if (signal === undefined || status === undefined) return undefined;
    const { program, phase, state, nextSwitchNs } = status;
    return Object.freeze({ signalId: signal.id, program, phase, state, nextSwitchAt: nextSwitchNs });
  }
}
