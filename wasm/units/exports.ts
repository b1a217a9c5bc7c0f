import { UnitColumns, Units, UnitTable } from "./unit-table";

export { UnitFlag } from "./unit-table";

export function unitsAdd(): i32 {
  return Units.add();
}

export function unitsRemove(unit: i32): void {
  Units.remove(unit);
}

export function unitsTable(): UnitTable {
  return Units;
}

export function unitsColumns(): UnitColumns {
  return Units;
}
