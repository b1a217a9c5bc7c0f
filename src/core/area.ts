import type { Area } from "./generated/boundary.ts";

export type Outline = readonly { readonly x: number; readonly y: number }[];

/** A circle, or a polygon within that circle. */
export interface BoundedArea {
  readonly center: Outline[number];
  readonly radiusM: number;
  readonly corners: Outline;
}

export function numbersOf(corners: Outline): number[] {
  return corners.flatMap(({ x, y }) => [x, y]);
}

export function areaOf({ center: { x, y }, radiusM, corners }: BoundedArea): Area {
  return { x, y, radiusM, corners: numbersOf(corners), cornerCount: corners.length };
}
