import { distanceM, type Point } from "../../../geo/shapes.ts";
import type { Signal, SignalLink, SignalState } from "../../../interactions/traffic-lights.ts";
import type { MapemData, MapemLane, SignalGroupPhase, SpatemData } from "../../../sdk/intersection.ts";
import { NS_PER_SECOND } from "../../../support/time.ts";
import type { Places } from "../running/places.ts";

/** Enough to see from one green to the end of the next. */
const PHASES_AHEAD = 5;
/** A SPATEM tells times within the hour. */
const HORIZON_NS = 3500 * NS_PER_SECOND;
/** The standard's ids of lanes and signal groups are one byte. */
const MAX_ID = 255;
/** How much of each lane a MAPEM draws, so that a large junction fits in one frame. */
const DRAWN = { in: { lengthM: 300, points: 6 }, out: { lengthM: 20, points: 2 } } as const;

function phasesOf(link: number, { programs }: Signal, status: SignalState, nowNs: number): SignalGroupPhase[] {
  const cycle = programs.find(({ id }) => id === status.program)?.phases ?? [];
  const phases: SignalGroupPhase[] = [];
  let state = status.state[link]!;
  let endsAt = status.nextSwitchNs;
  for (let step = 1; step <= 2 * cycle.length && endsAt - nowNs < HORIZON_NS; step++) {
    const next = cycle[(status.phase + step) % cycle.length]!;
    const nextState = next.state[link] ?? state;
    if (nextState !== state && phases.push({ state, endsAt }) === PHASES_AHEAD) return phases;
    state = nextState;
    endsAt += next.durationNs;
  }
  return [...phases, { state, endsAt: undefined }];
}

export function spatemOf(intersectionId: number, signal: Signal, status: SignalState, nowNs: number): SpatemData {
  if (status.state.length > MAX_ID) throw new RangeError(`A SPATEM holds ${MAX_ID} links, and ${signal.id} has more.`);
  const groups = [...status.state].map((_, link) => ({ id: link + 1, phases: phasesOf(link, signal, status, nowNs) }));
  return { intersectionId, groups };
}

/** The start of a line, as far as the length or the number of points allows. */
function startOf(line: readonly Point[], limit: (typeof DRAWN)["in" | "out"]): Point[] {
  const points = line.slice(0, 1);
  let leftM: number = limit.lengthM;
  for (const to of line.slice(1, limit.points)) {
    const from = points.at(-1)!;
    const share = Math.min(1, leftM / distanceM(from, to));
    points.push({ x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) });
    leftM -= distanceM(from, to);
    if (leftM <= 0) break;
  }
  return points;
}

export function mapemOf(
  intersectionId: number,
  signal: Signal,
  links: readonly SignalLink[],
  places: Places,
): MapemData {
  const lanes = new Map<string, MapemLane & { connections: MapemLane["connections"][number][] }>();
  const laneOf = ({ key, points }: SignalLink["from"], direction: "in" | "out") => {
    const line = startOf(direction === "in" ? points.toReversed() : points, DRAWN[direction]);
    const lane = lanes.get(direction + key) ?? {
      id: lanes.size + 1,
      direction,
      points: line.map(({ x, y }) => places.position(x, y)),
      connections: [],
    };
    lanes.set(direction + key, lane);
    return lane;
  };
  for (const { index, from, to } of links) {
    laneOf(from, "in").connections.push({ lane: laneOf(to, "out").id, group: index + 1 });
  }
  if (lanes.size === 0 || lanes.size > MAX_ID) {
    throw new RangeError(`A MAPEM holds 1 to ${MAX_ID} lanes, and ${signal.id} has ${lanes.size}.`);
  }
  return {
    intersectionId,
    position: places.position(signal.position.x, signal.position.y),
    lanes: [...lanes.values()],
  };
}
