import { Column } from "../base/column";
import { SpatialIndex } from "./spatial-index";

export function indexCreate(): SpatialIndex {
  return SpatialIndex.create();
}

export function indexPlace(index: SpatialIndex, member: i32, x: f64, y: f64): void {
  index.place(member, x, y);
}

export function indexRemove(index: SpatialIndex, member: i32): void {
  index.remove(member);
}

export function indexFindWithin(index: SpatialIndex, x: f64, y: f64, radiusM: f64, except: i32): i32 {
  return index.findWithin(x, y, radiusM, except);
}

export function indexFound(index: SpatialIndex): Column<i32> {
  return index.found;
}
