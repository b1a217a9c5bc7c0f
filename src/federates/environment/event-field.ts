import { UnitFlag, type UnitHandle, type Units } from "../../core/units.ts";
import { areaContains, boundingCircle, type Circle } from "../../geo/shapes.ts";
import type { EnvironmentEvent } from "../../scenario/model/environment.ts";
import type { SensedEvent } from "../../sdk/sensors.ts";

interface PlacedEvent extends EnvironmentEvent {
  readonly reading: SensedEvent;
  /** Rules out most units before the area itself is tested. */
  readonly bounds: Circle | undefined;
}

/** Which events are on at a time, and which units they cover. */
export class EventField {
  private readonly units: Units;
  private readonly events: readonly PlacedEvent[];
  private active: readonly PlacedEvent[] = [];
  /** `active` holds for [activeFromNs, activeUntilNs). */
  private activeFromNs = 0;
  private activeUntilNs = 0;

  constructor(units: Units, events: readonly EnvironmentEvent[]) {
    this.units = units;
    this.events = events.map((event) => ({
      ...event,
      reading: Object.freeze({ type: event.type, strength: event.strength, value: event.value }),
      bounds: event.extent.kind === "area" ? boundingCircle(event.extent.area) : undefined,
    }));
  }

  activeAt(timeNs: number): readonly PlacedEvent[] {
    if (timeNs < this.activeFromNs || timeNs >= this.activeUntilNs) {
      const changesNs = this.events.flatMap(({ startNs, endNs }) => [startNs, endNs]);
      this.active = this.events.filter(({ startNs, endNs }) => startNs <= timeNs && timeNs < endNs);
      this.activeFromNs = changesNs.reduce((last, ns) => (ns <= timeNs ? Math.max(last, ns) : last), 0);
      this.activeUntilNs = changesNs.reduce(
        (next, ns) => (ns > timeNs ? Math.min(next, ns) : next),
        Number.POSITIVE_INFINITY,
      );
    }
    return this.active;
  }

  covers({ extent, bounds }: PlacedEvent, unit: UnitHandle): boolean {
    if (extent.kind === "everywhere") return true;
    if (extent.kind === "roads") return extent.roads.has(this.units.roadOf(unit) ?? "");
    const x = this.units.x[unit]!;
    const y = this.units.y[unit]!;
    if (!areaContains(bounds!, x, y) || this.units.has(unit, UnitFlag.placeless)) return false;
    return areaContains(extent.area, x, y) && !extent.holes.some((hole) => areaContains(hole, x, y));
  }
}
