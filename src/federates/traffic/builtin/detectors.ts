import type { Handle, TrafficCore } from "../../../core/traffic/traffic-core.ts";
import {
  type DetectorIds,
  detectorsAnnounced,
  detectorWatch,
  type InductionLoopReading,
  inductionLoopReading,
  type LaneAreaReading,
  laneAreaReading,
} from "../../../interactions/detectors.ts";
import type { DetectorDefinition } from "../../../roads/demand/demand.ts";
import type { FederateContext } from "../../../rti/federate.ts";
import type { TrafficSettings } from "../../../scenario/model/traffic.ts";
import { NS_PER_SECOND } from "../../../support/time.ts";
import { FlowMeter } from "../flow-meter.ts";

/** The induction loops and lane area detectors of the additional files. The core has only those that are watched. */
export class Detectors {
  private readonly context: FederateContext;
  private readonly settings: TrafficSettings;
  private readonly core: TrafficCore;
  private readonly definitions: readonly DetectorDefinition[];
  private readonly loops = new Map<string, { readonly handle: Handle<"Detector">; readonly meter: FlowMeter }>();
  private readonly areas = new Map<string, Handle<"Detector">>();
  private readonly loopReadings = new Map<string, InductionLoopReading>();
  private readonly areaReadings = new Map<string, LaneAreaReading>();

  constructor(
    context: FederateContext,
    settings: TrafficSettings,
    core: TrafficCore,
    definitions: readonly DetectorDefinition[],
  ) {
    this.context = context;
    this.settings = settings;
    this.core = core;
    this.definitions = definitions;
    context.subscribe(detectorWatch, (ids) => this.watch(ids));
    context.answer(inductionLoopReading, (id) => this.loopReadings.get(id));
    context.answer(laneAreaReading, (id) => this.areaReadings.get(id));
  }

  announce(): void {
    const idsOf = (wanted: DetectorDefinition["kind"]): string[] =>
      this.definitions
        .filter(({ kind }) => kind === wanted)
        .map(({ id }) => id)
        .sort();
    this.context.publish(detectorsAnnounced, { inductionLoops: idsOf("inductionLoop"), laneAreas: idsOf("laneArea") });
  }

  /** Call after each step. */
  read(): void {
    for (const [id, { handle, meter }] of this.loops) {
      const { reached, passed, speedSumMps, busySeconds } = this.core.detectorCounts(handle);
      this.loopReadings.set(id, {
        ...meter.count(passed),
        meanSpeedMps: reached > 0 ? speedSumMps / reached : undefined,
        occupancy: Math.min(1, (busySeconds * NS_PER_SECOND) / this.settings.stepNs),
      });
    }
    for (const [id, handle] of this.areas) {
      const { vehicles, halting, busySeconds, drivenM, coveredM, lengthM } = this.core.detectorCounts(handle);
      this.areaReadings.set(id, {
        lengthM,
        vehicles,
        haltingVehicles: halting,
        densityPerKm: (1000 * vehicles) / lengthM,
        meanSpeedMps: busySeconds > 0 ? drivenM / busySeconds : undefined,
        occupancy: Math.min(1, coveredM / lengthM),
      });
    }
  }

  private watch({ inductionLoops, laneAreas }: DetectorIds): void {
    for (const { id, kind, stretches } of this.definitions) {
      const [ids, watched] = kind === "inductionLoop" ? [inductionLoops, this.loops] : [laneAreas, this.areas];
      if (!ids.includes(id) || watched.has(id)) continue;
      const { calls } = this.core;
      const [first, ...later] = stretches;
      const handle = calls.trafficCreateDetector(first!);
      for (const [index, { lane, toM }] of later.entries())
        calls.trafficExtendDetector({ detector: handle, from: stretches[index]!.lane, to: lane, toM });
      if (kind === "laneArea") this.areas.set(id, handle);
      else this.loops.set(id, { handle, meter: new FlowMeter(this.settings.stepNs, this.settings.flowWindowNs) });
    }
  }
}
