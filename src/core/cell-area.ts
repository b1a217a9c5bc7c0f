// An area in the core's memory, as wasm/cell/area.ts reads it.
import type { Pointer, Wasm } from "./wasm.ts";

const HEADER_NUMBERS = 4;

interface XY {
  readonly x: number;
  readonly y: number;
}

/** A circle, or a polygon within that circle. */
export interface CellArea {
  readonly center: XY;
  readonly radiusM: number;
  readonly corners: readonly XY[];
}

export function allocateArea(wasm: Wasm, { corners }: CellArea): Pointer {
  return wasm.allocate(8 * (HEADER_NUMBERS + 2 * corners.length));
}

export function writeArea({ f64: numbers }: Wasm, { center, radiusM, corners }: CellArea, block: Pointer): Pointer {
  let next = block >>> 3;
  numbers[next++] = center.x;
  numbers[next++] = center.y;
  numbers[next++] = radiusM;
  numbers[next++] = corners.length;
  for (const { x, y } of corners) {
    numbers[next++] = x;
    numbers[next++] = y;
  }
  return block;
}
