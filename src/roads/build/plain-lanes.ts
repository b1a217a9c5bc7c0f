import type { XmlElement } from "../../xml/element.ts";
import { MAX_LANES } from "../network.ts";
import { ALL_CLASSES, classesMask, parsePermissions } from "../permissions.ts";
import { measureOf } from "../sumo-net/attributes.ts";
import { DEFAULT_LANE_WIDTH_M, type PlainLane } from "./plain.ts";

/** What a `<type>` says of its edges, and an `<edge>` of itself. */
export interface EdgeType {
  readonly priority: number;
  readonly laneCount: number;
  readonly lane: PlainLane;
  /** 0 for none. */
  readonly sidewalkM: number;
  readonly bikeLaneM: number;
}

/** netconvert's. */
export const DEFAULT_TYPE: EdgeType = {
  priority: -1,
  laneCount: 1,
  lane: { speedMps: 13.89, widthM: DEFAULT_LANE_WIDTH_M, permissions: ALL_CLASSES },
  sidewalkM: 0,
  bikeLaneM: 0,
};

/** Undefined if it is missing, or is the -1 by which SUMO says so. */
export function sizeOf(element: XmlElement, attribute: string): number | undefined {
  const value = measureOf(element, attribute, -1);
  if (value === -1) return undefined;
  return value >= 0 ? value : element.fail(attribute, `found ${value}, expected 0 or more`);
}

export function laneOf(element: XmlElement, fallback: PlainLane): PlainLane {
  const [allow, disallow] = [element.get("allow"), element.get("disallow")];
  return {
    speedMps: sizeOf(element, "speed") ?? fallback.speedMps,
    widthM: sizeOf(element, "width") || fallback.widthM,
    permissions: allow || disallow ? parsePermissions(allow, disallow) : fallback.permissions,
  };
}

export function edgeTypeOf(element: XmlElement, fallback: EdgeType): EdgeType {
  const laneCount = element.number("numLanes", element.number("nolanes", fallback.laneCount));
  if (!Number.isInteger(laneCount) || laneCount < 1 || laneCount > MAX_LANES)
    element.fail("numLanes", `found ${laneCount}, expected 1 to ${MAX_LANES}`);
  return {
    priority: element.number("priority", fallback.priority),
    laneCount,
    lane: laneOf(element, fallback.lane),
    sidewalkM: sizeOf(element, "sidewalkWidth") ?? fallback.sidewalkM,
    bikeLaneM: sizeOf(element, "bikeLaneWidth") ?? fallback.bikeLaneM,
  };
}

/** Adds a cycle lane and then a sidewalk at the kerb, unless there is one. Their users leave the other lanes. */
export function withKerbLanes(lanes: readonly PlainLane[], { sidewalkM, bikeLaneM }: EdgeType): readonly PlainLane[] {
  const add = (others: readonly PlainLane[], widthM: number, permissions: number): readonly PlainLane[] =>
    widthM === 0 || others.some((lane) => lane.permissions === permissions)
      ? others
      : [
          { speedMps: others.at(-1)!.speedMps, widthM, permissions },
          ...others.map((lane) => ({ ...lane, permissions: lane.permissions & ~permissions })),
        ];
  return add(add(lanes, bikeLaneM, classesMask("bicycle")), sidewalkM, classesMask("pedestrian"));
}
