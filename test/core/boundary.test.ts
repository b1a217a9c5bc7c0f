// A small core is compiled as written and with all its lists reversed. A caller works with both, or fails `tsc`.
import { expect, test } from "bun:test";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { compileCore } from "../../scripts/core-boundary/compile.ts";
import { repository } from "../support/cli.ts";
import { folderWith } from "../support/folders.ts";

const coreSource = (list) => `
import { Column } from "./base/column";
import { create } from "./base/memory";
export { allocate } from "./base/memory";
export const LIMIT: u32 = 4000000000;
export enum Sign { ${list("plus,", "minus,")} }
@unmanaged class Term { ${list("readonly sign: Sign;", "readonly counts: bool;", "readonly values: Column<f32>;")} }
@unmanaged class Sum { ${list("readonly terms: Column<Term>;", "readonly scale: f64;", "readonly offset: f64;")} }
@unmanaged class Result { ${list("total: f64;", "terms: i32;", "isEven: bool;")} }
@unmanaged class TestColumns { ${list("wide: Column<f64>;", "narrow: Column<i32>;")} }

export function add(sum: Sum, count: i32): Result {
  const result = create<Result>();
  for (; result.terms < count; result.terms++) {
    const term = sum.terms[result.terms];
    if (term.counts) result.total += term.sign === Sign.minus ? -term.values[1] : term.values[1];
  }
  result.total = result.total * sum.scale + sum.offset;
  result.isEven = count % 2 === 0;
  return result;
}
export function signOf(${list("left: f64,", "right: f64,")}): Sign { return left < right ? Sign.minus : Sign.plus; }
export function scaled(${list("result: Result,", "factor: f64,")}): f64 { return result.total * factor; }
export function columns(): TestColumns {
  const table = create<TestColumns>();
  table.wide = Column.create<f64>(2);
  table.narrow = Column.create<i32>(2);
  table.wide[1] = 0.5;
  table.narrow[1] = 7;
  return table;
}`;

const BY_NAME = `
import { bindCalls, LIMIT, ResultReader, TestColumns } from "./generated/boundary.ts";
import { Memory } from "./memory.ts";
export function run(binary: BufferSource) {
  const host = { layoutChanged: () => memory.renewViews(), outOfMemory() {} };
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(binary), { host, env: { abort() {} } });
  const memory: Memory = new Memory(exports.memory as WebAssembly.Memory, exports.allocate as () => number);
  const calls = bindCalls(exports, memory);
  const terms = [
    { sign: "plus", counts: true, values: [0, 10] },
    { sign: "minus", counts: true, values: [0, 3] },
    { sign: "plus", counts: false, values: [0, 99] },
  ] as const;
  const result = new ResultReader(memory).at(calls.add({ terms, scale: 2, offset: 100 }, 3));
  const table = new (class extends TestColumns {
    constructor() { super(); this.renewColumns(memory, calls.columns(), 2); }
  })();
  const sign = calls.signOf({ left: 1, right: 2 });
  return [result.total, result.terms, result.isEven, sign, table.wide[1], table.narrow[1], LIMIT];
}`;

const withCalls = (body) => `import type { Calls } from "./generated/boundary.ts";
export const run = (calls: Calls, result: ReturnType<Calls["add"]>) => ${body};`;

const CALLERS = {
  "by-name.ts": BY_NAME,
  "alike-in-order.ts": withCalls('calls["signOf(left, right)"](1, 2)'),
  "unlike-in-order.ts": withCalls("calls.scaled(result, 2)"),
  "alike-unnamed.ts": withCalls("calls.signOf(1, 2)"),
  "field-missing.ts": withCalls("calls.add({ terms: [], scale: 1 }, 0)"),
  "other-record.ts": withCalls("calls.scaled(calls.columns(), 2)"),
};
const ALWAYS_REFUSED = ["alike-unnamed.ts", "field-missing.ts", "other-record.ts"];

for (const [order, list, refused] of [
  ["as written", (...items) => items.join(" "), []],
  ["reversed", (...items) => items.reverse().join(" "), ["alike-in-order.ts", "unlike-in-order.ts"]],
]) {
  test(`with fields, arguments, members and columns ${order}, a caller is right or is refused`, async () => {
    const compilerOptions = { types: [], lib: ["es2024", "dom"] };
    const folder = folderWith({
      ...CALLERS,
      "wasm/exports.ts": coreSource(list),
      "tsconfig.json": { extends: join(repository, "tsconfig.json"), compilerOptions, include: ["*.ts"] },
    });
    cpSync(join(repository, "wasm/base"), join(folder, "wasm/base"), { recursive: true });
    cpSync(join(repository, "src/core/memory.ts"), join(folder, "memory.ts"));
    const { binary, code } = await compileCore(["wasm/exports.ts"], [], folder);
    await Bun.write(join(folder, "generated/boundary.ts"), code);

    const { run } = await import(join(folder, "by-name.ts"));
    expect(run(binary)).toEqual([(10 - 3) * 2 + 100, 3, false, "minus", 0.5, 7, 4e9]);
    const { stdout } = Bun.spawnSync(["node", join(repository, "node_modules/typescript/bin/tsc")], { cwd: folder });
    expect(new Set(stdout.toString().match(/^[\w/-]+\.ts/gm))).toEqual(new Set([...ALWAYS_REFUSED, ...refused]));
  });
}
