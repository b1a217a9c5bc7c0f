import { expect, test } from "bun:test";
import { createCore } from "../../src/core/core.ts";
import { UnitFlag } from "../../src/core/units.ts";

test("unit state survives the growth of the table and of the memory", () => {
  const { units, wasm } = createCore();
  for (let index = 0; index < 5000; index++) {
    const unit = units.add("vehicle", `veh_${index}`);
    units.x[unit] = 5_800_000.001 + index;
  }
  wasm.memory.allocate(64 << 20);
  expect(units.x[units.find("veh_0")]).toBe(5_800_000.001);
  expect(units.x[units.find("veh_4999")]).toBe(5_800_000.001 + 4999);
});

test("a reused handle is told from the unit that had it", () => {
  const { units } = createCore();
  const first = units.add("vehicle", "first");
  units.speedMps[first] = 9;
  const then = units.generations;
  expect(units.survivedSince(first, then)).toBe(true);
  units.remove(first);
  expect(units.add("rsu", "second")).toBe(first);
  expect(units.survivedSince(first, then)).toBe(false);
  expect([units.find("first"), units.speedMps[first]]).toEqual([undefined, 0]);
});

test("the mean speed is that of vehicles, whatever else moves", () => {
  const { units, ledger } = createCore();
  const [vehicle, other] = [units.add("vehicle", "veh_0"), units.add("rsu", "rsu_0")];
  units.setFlag(other, UnitFlag.moves, true);
  units.speedMps[vehicle] = 10;
  units.speedMps[other] = 1;
  ledger.noteMovements(0);
  expect(ledger.meanSpeedMps()).toBe(10);
});

test("two cores share nothing", () => {
  const [one, other] = [createCore(), createCore()];
  one.units.add("vehicle", "veh_0");
  expect(other.units.rows).toBe(0);
});
