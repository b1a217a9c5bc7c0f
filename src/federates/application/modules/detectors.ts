import {
  type DetectorIds,
  detectorsAnnounced,
  detectorWatch,
  inductionLoopReading,
  laneAreaReading,
} from "../../../interactions/detectors.ts";
import type { FederateContext } from "../../../rti/federate.ts";
import type { Detectors, InductionLoop, LaneAreaDetector } from "../../../sdk/detectors.ts";
import { didYouMean } from "../../../support/nearest-name.ts";
import { text } from "../running/arguments.ts";

const NONE: DetectorIds = { inductionLoops: [], laneAreas: [] };

/** An object whose values are read when they are asked for. */
function live<View extends object>(id: string, getters: { [Key in Exclude<keyof View, "id">]: () => View[Key] }): View {
  const view = { id };
  for (const [key, get] of Object.entries<() => unknown>(getters))
    Object.defineProperty(view, key, { get, enumerable: true });
  return Object.freeze(view) as View;
}

/** The detectors as apps see them. The traffic measures only those that someone has asked for. */
export class DetectorViews {
  private readonly context: FederateContext;
  private known = NONE;
  private readonly loops = new Map<string, InductionLoop>();
  private readonly areas = new Map<string, LaneAreaDetector>();

  constructor(context: FederateContext) {
    this.context = context;
    context.subscribe(detectorsAnnounced, (ids) => {
      this.known = ids;
    });
  }

  /** `unit.detectors` */
  forUnit(own: DetectorIds = NONE): Detectors {
    return Object.freeze({
      inductionLoops: Object.freeze(own.inductionLoops.map((id) => this.loop(id))),
      laneAreaDetectors: Object.freeze(own.laneAreas.map((id) => this.area(id))),
      inductionLoop: (id: string) => this.loop(id),
      laneAreaDetector: (id: string) => this.area(id),
    });
  }

  private loop(id: string): InductionLoop {
    if (!this.loops.has(id)) {
      this.watch("inductionLoops", "induction loop", id);
      const reading = () => this.context.ask(inductionLoopReading, id);
      const view = live<InductionLoop>(id, {
        passed: () => reading()?.passed ?? 0,
        passedTotal: () => reading()?.passedTotal ?? 0,
        flowPerHour: () => reading()?.flowPerHour ?? 0,
        meanSpeed: () => reading()?.meanSpeedMps,
        occupancy: () => reading()?.occupancy ?? 0,
      });
      this.loops.set(id, view);
    }
    return this.loops.get(id)!;
  }

  private area(id: string): LaneAreaDetector {
    if (!this.areas.has(id)) {
      this.watch("laneAreas", "lane area detector", id);
      const reading = () => this.context.ask(laneAreaReading, id);
      const view = live<LaneAreaDetector>(id, {
        vehicles: () => reading()?.vehicles ?? 0,
        haltingVehicles: () => reading()?.haltingVehicles ?? 0,
        densityPerKm: () => reading()?.densityPerKm ?? 0,
        meanSpeed: () => reading()?.meanSpeedMps,
        occupancy: () => reading()?.occupancy ?? 0,
      });
      this.areas.set(id, view);
    }
    return this.areas.get(id)!;
  }

  private watch(list: keyof DetectorIds, noun: string, id: string): void {
    if (!this.known[list].includes(text("A detector's id", id))) {
      throw new Error(`The traffic's additional files have no ${noun} "${id}".${didYouMean(id, this.known[list])}`);
    }
    this.context.publish(detectorWatch, { ...NONE, [list]: [id] });
  }
}
