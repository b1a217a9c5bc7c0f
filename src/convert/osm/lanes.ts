import type { MapLane } from "../../roads/map.ts";
import { ALL_CLASSES, PASSENGER } from "../../roads/permissions.ts";
import { CLASSES_BY_KEY } from "./access.ts";
import { DOES_NOT_FIT, type LaneList, laneListsOf, listedCount, listedLanes, MAX_TAGGED_LANES } from "./lane-lists.ts";
import type { TagReader } from "./tag-reader.ts";

/** Forward, in the order of the way's nodes, and backward. */
export type Both<Value> = readonly [forward: Value, backward: Value];
type Direction = 0 | 1;

export interface Layout {
  /** The only direction of a one-way street. */
  readonly only: Direction | undefined;
  readonly leftHand: boolean;
  /** Lanes each way, if no tag tells. */
  readonly usualCount: number;
  readonly speedsMps: Both<number>;
}

/** One direction's bus lanes, from tags that do not list each lane. */
interface BusLanes {
  readonly atKerb: number;
  readonly inner: number;
  readonly permissions: number;
  /** Whether they may be all the lanes there are. If not, and they would be, `lanes` has left them out. */
  readonly mayFill: boolean;
}

const NAMES = ["forward", "backward"] as const;
const BUSWAY = /^(no|none|lane|yes|opposite|opposite_lane)$/;
const TELLS_OF_LANES = /lanes|^busway/;

const both = <Value>(of: (direction: Direction) => Value): Both<Value> => [of(0), of(1)];
const sizeOf = ({ atKerb, inner }: BusLanes): number => atKerb + inner;

/** Of `2;3` or `1.5`, what is sure to be there. */
function countOf(text: string): number | undefined {
  if (!/^\d+([.,]\d+)?(\s*;\s*\d+)*$/.test(text)) return undefined;
  const count = text.split(";").reduce((least, part) => Math.min(least, Number.parseInt(part, 10)), Infinity);
  return count <= MAX_TAGGED_LANES ? count : undefined;
}

/** Each direction's lanes, from the kerb. A one-way street has none against it. */
export function lanesOf(way: TagReader, layout: Layout): Both<MapLane[]> {
  const { only, leftHand, usualCount, speedsMps } = layout;
  const plain = (direction: Direction, count: number): MapLane[] =>
    new Array(count).fill({ speedMps: speedsMps[direction], permissions: ALL_CLASSES, arrows: [] });
  const isDriven = (direction: Direction): boolean => (only ?? direction) === direction;
  if (![...way.tags.keys()].some((key) => TELLS_OF_LANES.test(key)))
    return both((direction) => plain(direction, isDriven(direction) ? usualCount : 0));

  const lists = laneListsOf(way);
  const own = both((direction) =>
    lists.filter((list) => (list.direction ?? (only === undefined ? "" : NAMES[only])) === NAMES[direction]),
  );
  const across = only === undefined ? lists.filter(({ direction }) => direction === undefined) : [];
  const buses = both((direction) => busLanesOf(way, direction, layout));
  const middle = way.read(["lanes:both_ways"], countOf) ?? 0;
  const total = way.read(["lanes"], (text) => countOf(text) || undefined) ?? listedCount(across);
  const counts = countsOf(way, layout, total && total - middle, own, buses);
  for (const list of across) {
    if (list.values.length !== counts[0] + middle + counts[1]) way.doubt(list.key, DOES_NOT_FIT);
    else for (const direction of [0, 1] as const) own[direction].unshift(halfOf(list, direction, counts, leftHand));
  }
  return both((direction) => {
    if (!isDriven(direction)) return [];
    const lanes = listedLanes(way, own[direction], counts[direction], speedsMps[direction]);
    return withBusLanes(leftHand ? lanes : lanes.reverse(), buses[direction]);
  });
}

/** `shared` are the lanes of both directions together. */
function countsOf(
  way: TagReader,
  { only, usualCount }: Layout,
  shared: number | undefined,
  lists: Both<readonly LaneList[]>,
  buses: Both<BusLanes>,
): Both<number> {
  const tagged = both((direction) => way.read([`lanes:${NAMES[direction]}`], countOf) || undefined);
  const sum = (tagged[0] ?? 0) + (tagged[1] ?? 0);
  if (shared !== undefined && (tagged.includes(undefined) ? sum > shared : sum !== shared) && way.tags.has("lanes"))
    way.doubt("lanes", "which does not fit the lanes of its directions");
  const known = both((direction) => {
    const listed = listedCount(lists[direction]);
    if (only === 1 - direction) return tagged[direction] ?? listed ?? sizeOf(buses[direction]);
    const isFree = shared === undefined || (only === undefined && !tagged[1 - direction] && listed! < shared);
    return tagged[direction] ?? (isFree ? listed : undefined);
  });
  return both((direction) => {
    const [own, opposite, other] = [sizeOf(buses[direction]), sizeOf(buses[1 - direction]!), known[1 - direction]];
    if (known[direction] !== undefined || shared === undefined) return known[direction] ?? usualCount + own;
    if (other !== undefined) return Math.max(1, shared - other);
    const getsOddLane = own === opposite ? direction === 0 : own < opposite;
    return Math.max(1, own + (getsOddLane ? Math.ceil : Math.floor)((shared - own - opposite) / 2));
  });
}

/** A list without a direction on a two-way street runs across all of it, as seen looking forward. */
function halfOf(list: LaneList, direction: Direction, counts: Both<number>, leftHand: boolean): LaneList {
  const seen = direction === 0 ? list.values : list.values.toReversed();
  return { ...list, values: leftHand ? seen.slice(0, counts[direction]) : seen.slice(-counts[direction]) };
}

/** From `lanes:bus` and `lanes:psv`, which say how many there are, and `busway`, which says on which side. */
function busLanesOf(
  way: TagReader,
  direction: Direction,
  { only, leftHand }: Pick<Layout, "only" | "leftHand">,
): BusLanes {
  const [kerbSide, innerSide] = direction === (leftHand ? 1 : 0) ? ["right", "left"] : ["left", "right"];
  const busway = (...keys: string[]): string => way.word(keys, BUSWAY) ?? "";
  const isLane = (value: string): number => Number(value === "lane" || value === "yes");
  const isAgainst = only === 1 - direction;
  const atKerb = isAgainst
    ? Number(["busway", "busway:left", "busway:right"].some((key) => busway(key).startsWith("opposite")))
    : isLane(busway(`busway:${kerbSide}`, "busway:both", "busway"));
  const inner = only === direction ? isLane(busway(`busway:${innerSide}`, "busway:both")) : 0;
  for (const topic of ["psv", "bus"]) {
    const directed = way.read([`lanes:${topic}:${NAMES[direction]}`], countOf);
    const undirected = isAgainst ? undefined : way.read([`lanes:${topic}`], countOf);
    const count = directed ?? (undirected && undirected / (only === undefined ? 2 : 1));
    if (!count) continue;
    const permissions = CLASSES_BY_KEY.get(topic)!;
    const mayFill = directed !== undefined && only === undefined;
    // With a lane against a one-way street, the number without a direction includes that one.
    const own =
      directed === undefined && only === direction
        ? count - sizeOf(busLanesOf(way, direction ? 0 : 1, { only, leftHand }))
        : count;
    if (Number.isInteger(own)) return { atKerb: Math.max(0, own - inner), inner, permissions, mayFill };
    if (![...way.tags.keys()].some((key) => /^busway|^(bus|psv):lanes|^lanes:(bus|psv):/.test(key)))
      way.doubt(`lanes:${topic}`, "which does not say in which direction");
  }
  return { atKerb, inner, permissions: CLASSES_BY_KEY.get("bus")!, mayFill: false };
}

/** A list that has reserved a lane for buses says it more exactly. */
function withBusLanes(lanes: MapLane[], buses: BusLanes): MapLane[] {
  const { atKerb, inner, permissions, mayFill } = buses;
  const general = lanes.filter((lane) => lane.permissions & PASSENGER);
  if (sizeOf(buses) === 0 || lanes.some((lane) => !general.includes(lane) && lane.permissions & permissions))
    return lanes;
  const reserved = (lane: MapLane): MapLane => ({ ...lane, permissions });
  if (general.length > sizeOf(buses) || mayFill) {
    const chosen = [...general.slice(0, atKerb), ...general.slice(general.length - inner)];
    return lanes.map((lane) => (chosen.includes(lane) ? reserved(lane) : lane));
  }
  const added = (count: number): MapLane[] => new Array(count).fill({ ...reserved(lanes[0]!), arrows: [] });
  return [...added(atKerb), ...lanes, ...added(inner)];
}
