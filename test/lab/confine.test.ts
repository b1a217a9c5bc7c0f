import { expect, test } from "bun:test";
import { parse } from "@bytecodealliance/jco-transpile/wasm-tools";
import { readAsset } from "../../src/platform/assets.ts";
import { Watchdog } from "../../src/rti/watchdog.ts";
import { compileConfined, confinedInstantiator } from "../../src/simulation/component/confine.ts";

const confined = async (text, imports) => confinedInstantiator()(compileConfined(await parse(text)), imports).exports;

test("a confined module computes what it did before, also when constants look like loops", async () => {
  const { sum } = await confined(
    `(module (import "a" "step" (global $step i32)) (import "a" "table" (table 1 funcref)) (memory 1)
      (func (export "sum") (param $left i32) (result f64) (local $sum f64)
        (v128.store offset=3 (i32.const 3) (v128.const i8x16 3 64 3 64 3 3 3 3 3 3 3 3 3 3 3 3))
        (drop (f32.const 0x1.068006p-121))
        (block $out (loop $again
          (local.set $sum (f64.add (local.get $sum) (f64.convert_i32_u (i32.load8_u offset=6 (i32.const 0)))))
          (br_table $out $again (local.tee $left (i32.sub (local.get $left) (global.get $step))))))
        (local.get $sum)))`,
    { a: { step: 1, table: new WebAssembly.Table({ initial: 1, element: "anyfunc" }) } },
  );
  expect(sum(5_000_000)).toBe(15_000_000);
});

test("a large module with SIMD stays valid", () => {
  const core = readAsset("dist/core.wasm");
  const namesOf = (module) => WebAssembly.Module.exports(module).map(({ name }) => name);
  expect(namesOf(compileConfined(core)).slice(0, -1)).toEqual(namesOf(new WebAssembly.Module(core)));
});

test.each([
  ["a loop", "(loop $again (br $again))"],
  ["tail calls", "(return_call $spin (i32.const 0))"],
  [
    "recursion",
    "(if (local.tee 0 (i32.sub (local.get 0) (i32.const 1))) (then (call $spin (local.get 0)) (call $spin (local.get 0))))",
  ],
])("the watchdog ends %s that would go on for ever", async (_, body) => {
  const { spin } = await confined(`(module (func $spin (export "spin") (param i32) ${body}))`);
  expect(() => new Watchdog(0.1, () => "spin").run(() => spin(100))).toThrow("The watchdog ended the run");
});

test.each([
  ["(memory 2000)", "more than 64 MiB"],
  ["(memory 1 1 shared)", "shared or 64-bit memory"],
  ["(type $t (struct)) (func (drop (struct.new $t)))", "the instruction 0xfb"],
  ["(func (global.set 0 (i32.const 0)))", "not valid"],
])("%s is refused", async (fields, message) => {
  await expect(confined(`(module ${fields})`)).rejects.toThrow(message);
});
