import { expect, test } from "bun:test";
import { createCore } from "../../src/core/core.ts";
import { EventQueue } from "../../src/core/event-queue.ts";
import { Wasm } from "../../src/core/wasm.ts";
import { readAsset } from "../../src/platform/assets.ts";

function releasedCore() {
  const checked = Wasm.binary;
  Wasm.binary = () => readAsset("dist/core.wasm");
  const wasm = new Wasm();
  Wasm.binary = checked;
  return wasm;
}

test("a broken precondition is named, with its place", () => {
  const { wasm, units, ledger } = createCore();
  expect(() => new EventQueue(wasm).pop()).toThrow(/The queue is empty, in wasm\/queue\/event-queue.ts:\d+/);
  const unit = units.add("vehicle", "only");
  expect(() => ledger.noteSent(0, ledger.messageType("a"), 1 << 20, 1)).toThrow("An index is outside its column");
  units.remove(unit);
  expect(() => units.remove(unit)).toThrow("A unit is removed twice");
});

test("a trap keeps its own cause", () => {
  const { calls } = releasedCore();
  expect(() => calls.queueNextTimeNs(0x7fff0000)).toThrow(/out of bounds memory access/i);
});

test("a block that is too large, and a memory that cannot grow, are out of memory", () => {
  const { memory } = releasedCore();
  expect(() => memory.allocate(2 ** 30)).toThrow("ran out of memory");
  memory.allocate(1);
  // The allocator has its pages, and the rest is taken from it. Pages that are never touched cost nothing.
  memory.memory.grow(65536 - memory.buffer.byteLength / 65536);
  expect(() => memory.allocate(2 ** 20)).toThrow("ran out of memory");
});
