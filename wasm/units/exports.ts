import { UnitColumns, Units } from "./unit-table";

export { UnitFlag } from "./unit-table";

export function unitsAdd(): i32 {
  return Units.add();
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

export function unitsColumns(): UnitColumns {
  return Units;
}
