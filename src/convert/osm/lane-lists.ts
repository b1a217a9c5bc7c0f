// Tags such as `bus:lanes=|designated`, with a value for each lane from left to right. Unlike `lanes`, they count
// cycle lanes.
import { ARROW_DEG, type MapLane } from "../../roads/map.ts";
import { BICYCLE, CLASSES_BY_KEY, isOpen, lanePermissions } from "./access.ts";
import { limitOf } from "./speeds.ts";
import type { TagReader } from "./tag-reader.ts";

export interface LaneList {
  /** The whole key, and its parts before and after `:lanes`. */
  readonly key: string;
  readonly topic: string;
  readonly direction: string | undefined;
  readonly values: readonly string[];
}

export const MAX_TAGGED_LANES = 16;
export const DOES_NOT_FIT = "which does not fit the number of lanes";
const LIST_KEY = /^(\w+):lanes(?::(forward|backward))?$/;
const NO_ARROW = /^(|none|merge_to_(left|right)|reverse)$/;

const partsOf = (value: string): string[] => value.split(";").map((part) => part.trim());

function isKnown(topic: string, value: string): boolean {
  if (topic === "turn") return partsOf(value).every((part) => ARROW_DEG.has(part) || NO_ARROW.test(part));
  return value === "" || (topic === "maxspeed" ? limitOf(value) : isOpen(value)) !== undefined;
}

export function laneListsOf(way: TagReader): LaneList[] {
  const lists: LaneList[] = [];
  for (const [key, text] of way.tags) {
    const [, topic = "", direction] = LIST_KEY.exec(key) ?? [];
    if (topic !== "turn" && topic !== "maxspeed" && !CLASSES_BY_KEY.has(topic)) continue;
    const values = text.split("|").map((value) => value.trim().toLowerCase());
    if (values.length > MAX_TAGGED_LANES) way.doubt(key);
    else lists.push({ key, topic, direction, values });
    if (!values.every((value) => isKnown(topic, value))) way.doubt(key);
  }
  return lists;
}

/** For each lane of the longest list, whether it is for cycles alone. */
function cycleLanesOf(lists: readonly LaneList[]): boolean[] {
  const length = Math.max(0, ...lists.map(({ values }) => values.length));
  const valuesOf = (topic: string): readonly string[] | undefined =>
    lists.find((list) => list.topic === topic && list.values.length === length)?.values;
  return Array.from({ length }, (_, at) => lanePermissions((topic) => valuesOf(topic)?.[at] ?? "", true) === BICYCLE);
}

/** What `lanes` would say of these. */
export function listedCount(lists: readonly LaneList[]): number | undefined {
  return cycleLanesOf(lists).filter((isCycleLane) => !isCycleLane).length || undefined;
}

/** One direction's `count` lanes and its cycle lanes, from left to right. A list that does not fit is noted. */
export function listedLanes(way: TagReader, lists: readonly LaneList[], count: number, speedMps: number): MapLane[] {
  const isCycleLane = listedCount(lists) === count ? cycleLanesOf(lists) : new Array<boolean>(count).fill(false);
  const byTopic = new Map<string, readonly string[]>();
  for (const { key, topic, values } of lists) {
    const rest = [...values];
    if (values.length === isCycleLane.length) byTopic.set(topic, values);
    else if (values.length !== count) way.doubt(key, DOES_NOT_FIT);
    else
      byTopic.set(
        topic,
        isCycleLane.map((isSkipped) => (isSkipped ? "" : rest.shift()!)),
      );
  }
  return isCycleLane.map((mayBeCycleLane, at) => {
    const valueFor = (topic: string): string => byTopic.get(topic)?.[at] ?? "";
    return {
      speedMps: limitOf(valueFor("maxspeed")) || speedMps,
      permissions: lanePermissions(valueFor, mayBeCycleLane),
      arrows: partsOf(valueFor("turn")).filter((part) => ARROW_DEG.has(part)),
    };
  });
}
