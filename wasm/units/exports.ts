import { Units } from "./unit-table";

export function unitsAdd(flags: u32): i32 {
  return Units.add(flags);
}

export function unitsRemove(unit: i32): void {
  Units.remove(unit);
}

export function unitsCapacity(): i32 {
  return Units.capacity;
}

export function unitsRows(): i32 {
  return Units.rows;
}

export function unitsGenerations(): u32 {
  return Units.generations;
}

/** The address of a column, numbered in the order of src/core/units.ts. */
export function unitsColumn(index: i32): usize {
  if (index === 0) return Units.x.addressOf(0);
  if (index === 1) return Units.y.addressOf(0);
  if (index === 2) return Units.speedMps.addressOf(0);
  if (index === 3) return Units.headingDeg.addressOf(0);
  if (index === 4) return Units.accelerationMps2.addressOf(0);
  if (index === 5) return Units.distanceM.addressOf(0);
  if (index === 6) return Units.lanePositionM.addressOf(0);
  if (index === 7) return Units.road.addressOf(0);
  if (index === 8) return Units.lane.addressOf(0);
  if (index === 9) return Units.flags.addressOf(0);
  if (index === 10) return Units.generation.addressOf(0);
  return Units.listens.addressOf(0);
}
