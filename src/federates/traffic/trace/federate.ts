import { distanceM } from "../../../geo/shapes.ts";
import { vehicleCommand } from "../../../interactions/vehicles.ts";
import { type Federate, type FederateContext, Phase } from "../../../rti/federate.ts";
import type { TraceSettings, Track } from "../../../scenario/model/trace.ts";
import { NS_PER_SECOND } from "../../../support/time.ts";
import { headingBetween, PlacedFleet, type PlacedVehicle } from "../placed-fleet.ts";

interface Cursor {
  readonly track: Track;
  /** The last sample that is not in the future. */
  index: number;
}

/** On the straight line between two samples. */
function vehicleAt(cursor: Cursor, timeNs: number): PlacedVehicle {
  const { id, type, lengthM, widthM, timesNs, x, y, speedMps, headingDeg } = cursor.track;
  const last = timesNs.length - 1;
  while (cursor.index < last && timesNs[cursor.index + 1]! <= timeNs) cursor.index++;
  const at = cursor.index;
  const from = Math.max(0, Math.min(at, last - 1));
  const to = Math.min(from + 1, last);
  const spanNs = timesNs[to]! - timesNs[from]!;
  const share = at === last ? 0 : (timeNs - timesNs[at]!) / spanNs;
  const between = (column: readonly number[]): number => column[at]! + (share && share * (column[to]! - column[at]!));
  const start = { x: x[from]!, y: y[from]! };
  const end = { x: x[to]!, y: y[to]! };
  const speed = between(speedMps);
  // The shorter way round, as from 359 to 1 degree.
  const heading = headingDeg[at]! + (share && share * (((headingDeg[to]! - headingDeg[at]! + 900) % 360) - 180));
  return {
    id,
    type,
    lengthM,
    widthM,
    x: between(x),
    y: between(y),
    speedMps: Number.isNaN(speed) ? spanNs && distanceM(start, end) / (spanNs / NS_PER_SECOND) : speed,
    headingDeg: Number.isNaN(heading) ? headingBetween(start, end) : heading,
  };
}

/** Recorded traffic. A vehicle is on the road in each step from its first sample to its last. */
export function createTraceFederate(context: FederateContext, { stepNs, tracks }: TraceSettings): Federate {
  const fleet = new PlacedFleet(context, stepNs);
  let driving: Cursor[] = [];
  let started = 0;
  context.subscribe(vehicleCommand, ({ action }) =>
    context.warn(`Replayed vehicles take no commands, so "${action.kind}" has no effect.`),
  );
  return {
    start: () => context.requestAdvance(context.clock.beginNs, Phase.trafficStep),
    advance(timeNs) {
      while (started < tracks.length && tracks[started]!.timesNs[0]! <= timeNs) {
        driving.push({ track: tracks[started++]!, index: 0 });
      }
      driving = driving.filter(({ track }) => track.timesNs.at(-1)! >= timeNs);
      fleet.publishStep(driving.map((cursor) => vehicleAt(cursor, timeNs)));
    },
    summarize(summary) {
      summary.traffic = "replay";
    },
  };
}
