import {
  defineApp,
  type MapemData,
  type MapemLane,
  type SignalGroupPhase,
  type SpatemData,
  seconds,
  type Vehicle,
} from "../sdk/index.ts";

const DEFAULTS = {
  /** Metres before the stop line from which advice is given. */
  range: 400,
  /** m/s. No slower speed is advised: the driver then stops at the light as usual. */
  minSpeed: 4,
  /** The driver aims to arrive this long after the green begins, so as not to brake for the red. */
  marginSeconds: 3,
  /** m/s²: how hard the driver slows down to the advised speed. */
  deceleration: 1.5,
};
type Params = Readonly<typeof DEFAULTS>;

const SECOND = seconds(1);
/** An older SPATEM says nothing of the light any more. */
const MAX_AGE = seconds(3);
/** m/s. A smaller change of the advice is not passed on. */
const TOLERANCE = 0.3;

/** A way across a junction, matched to the vehicle's own map. */
interface Movement {
  readonly from: string;
  readonly to: string | undefined;
  readonly stopLine: number;
  readonly intersectionId: number;
  readonly group: number;
}

/** Broadcasts a traffic light's SPATEM and MAPEM. */
export const signalBroadcast = defineApp({
  params: { spatemSeconds: 0.1, mapemSeconds: 1 },
  runsOn: "trafficLight",
  start(unit, { spatemSeconds, mapemSeconds }) {
    unit.adhoc.enable();
    unit.every(seconds(mapemSeconds), () => unit.sendMapem());
    unit.every(seconds(spatemSeconds), () => unit.sendSpatem());
  },
});

function movementsOf(unit: Vehicle, { intersectionId, lanes }: MapemData): Movement[] {
  // A lane's end touches other roads, so it is looked up by the middle of its first piece.
  const match = ({ points: [first, second] }: MapemLane) => {
    if (first === undefined || second === undefined) return undefined;
    const middle = { x: (first.x + second.x) / 2, y: (first.y + second.y) / 2 };
    const nearest = unit.navigation.nearestRoad(middle);
    const halfLength = Math.sqrt((first.x - middle.x) ** 2 + (first.y - middle.y) ** 2);
    return nearest && nearest.distance < 2
      ? { road: nearest.road.id, end: nearest.lanePosition + halfLength }
      : undefined;
  };
  const matches = new Map(lanes.map((lane) => [lane.id, match(lane)]));
  return lanes.flatMap(({ id, connections }) => {
    const from = matches.get(id);
    if (from === undefined) return [];
    const start = { from: from.road, stopLine: from.end, intersectionId };
    return connections.map(({ lane, group }) => ({ ...start, to: matches.get(lane)?.road, group }));
  });
}

/** The first of the movements on the vehicle's route. Junctions on the way count as points. */
function nextMovement(unit: Vehicle, movements: readonly Movement[], range: number) {
  const { route } = unit;
  let start = -unit.lanePosition;
  for (const [index, road] of route.entries()) {
    const { length = 0, speedLimit = 0 } = unit.navigation.road(road) ?? {};
    const movement = movements.find(({ from, to }) => from === road && to === route[index + 1]);
    const distance = start + (movement?.stopLine ?? length);
    if (distance > range) break;
    if (movement !== undefined && distance > 0) return { movement, distance, speedLimit };
    start = Math.max(0, start + length);
  }
  return undefined;
}

/** The speed that reaches the stop line just after it turns green. Undefined if the limit gets there on green. */
function advisedSpeed(
  phases: readonly SignalGroupPhase[],
  now: number,
  distance: number,
  limit: number,
  params: Params,
) {
  const earliest = now + (distance / limit) * SECOND;
  let opensAt = now;
  for (const { state, endsAt = Number.POSITIVE_INFINITY } of phases) {
    if (state !== "G" && state !== "g") opensAt = endsAt + params.marginSeconds * SECOND;
    else if (endsAt > earliest) return opensAt > earliest ? (distance * SECOND) / (opensAt - now) : undefined;
  }
  return undefined;
}

/** Green light optimal speed advice: slows down early enough to pass the next light without a stop. */
export const greenLightAdvice = defineApp({
  params: DEFAULTS,
  runsOn: "vehicle",
  start(unit, params) {
    if (!(params.deceleration > 0)) throw new RangeError(`deceleration is ${params.deceleration}; expected above 0.`);
    const mapped = new Set<number>();
    const movements: Movement[] = [];
    const timings = new Map<number, { readonly data: SpatemData; readonly sentAt: number }>();
    let followed: number | undefined;

    const advice = (): number | undefined => {
      const next = movements.length === 0 ? undefined : nextMovement(unit, movements, params.range);
      const timing = next && timings.get(next.movement.intersectionId);
      if (next === undefined || timing === undefined || unit.now - timing.sentAt > MAX_AGE) return undefined;
      const phases = timing.data.groups.find(({ id }) => id === next.movement.group)?.phases ?? [];
      const speed = advisedSpeed(phases, unit.now, next.distance, next.speedLimit, params);
      return speed !== undefined && speed >= params.minSpeed ? speed : undefined;
    };

    unit.adhoc.enable();
    unit.onMessage("SPATEM", (message) => timings.set(message.data.intersectionId, message));
    unit.onMessage("MAPEM", ({ data }) => {
      if (!mapped.has(data.intersectionId)) movements.push(...movementsOf(unit, data));
      mapped.add(data.intersectionId);
    });
    unit.onUpdate(() => {
      const speed = advice();
      if (speed === undefined) {
        if (followed !== undefined) unit.releaseSpeed();
        followed = undefined;
      } else if (followed === undefined || Math.abs(speed - followed) > TOLERANCE) {
        if (followed === undefined) unit.record("advisedSpeed", speed);
        followed = speed;
        unit.changeSpeed(speed, seconds(Math.abs(unit.speed - speed) / params.deceleration));
      }
    });
  },
});
