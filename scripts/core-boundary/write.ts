// Writes the TypeScript side of the boundary. docs/architecture.md says what becomes of each declaration.
import type { Boundary, Field, Layout, Shape, Typed } from "./model.ts";

const ARRAYS: Record<string, readonly [type: string, shift: number]> = {
  i8: ["Int8Array", 0],
  u8: ["Uint8Array", 0],
  i32: ["Int32Array", 2],
  u32: ["Uint32Array", 2],
  f32: ["Float32Array", 2],
  f64: ["Float64Array", 3],
};
const NUMBER_TYPES: Record<string, string> = { void: "void", bool: "boolean", i64: "bigint", u64: "bigint" };

/** The view of `Memory` that holds it. */
function viewOf({ kind, name }: Shape): string {
  return kind !== "number" ? "i32" : name === "bool" ? "u8" : name === "usize" ? "u32" : name;
}

function typeOf(shape: Shape, way: "in" | "out"): string {
  const { kind, name } = shape;
  let type = `Pointer<"${name}">`;
  if (kind === "number") type = NUMBER_TYPES[name] ?? "number";
  else if (kind === "enum" || (kind === "settings" && way === "in")) type = name;
  else if (kind === "column" && way === "in") type = `ArrayLike<${typeOf(shape.element, way)}>`;
  return shape.isNullable ? `${type} | undefined` : type;
}

function toCore(shape: Shape, value: string): string {
  if (shape.isNullable) return `${value} === undefined ? 0 : ${toCore({ ...shape, isNullable: false }, value)}`;
  if (shape.kind === "enum") return `${shape.name}[${value}]`;
  if (shape.kind === "settings") return `write${shape.name}(memory, ${value})`;
  if (shape.kind !== "column") return value;
  const item = toCore(shape.element, "item");
  const items = item === "item" ? value : `Array.from(${value}, (item) => ${item})`;
  return `memory.copyIn("${viewOf(shape.element)}", ${items})`;
}

function fromCore({ kind, name, isNullable }: Shape, value: string): string {
  if (isNullable) return `(${value} || undefined)`;
  if (kind === "enum") return `${name}Names[${value}]!`;
  return name === "bool" ? `${value} !== 0` : name === "u32" ? `${value} >>> 0` : value;
}

const each = <Item>(items: readonly Item[], line: (item: Item) => string): string => items.map(line).join("\n");
const declare = ({ name, shape }: Typed): string => `${name}: ${typeOf(shape, "in")}`;

function settingsCode({ name, doc, bytes, fields }: Layout): string {
  const set = ({ name, shape, offset }: Field): string =>
    `  memory.set("${viewOf(shape)}", block + ${offset}, ${toCore(shape, `values.${name}`)});`;
  return `${doc}export interface ${name} {
${each(fields, (field) => `${field.doc}  readonly ${declare(field)};`)}
}
function write${name}(memory: Memory, values: ${name}): number {
  const block = memory.allocate(${bytes});
${each(fields, set)}
  return block;
}`;
}

function load({ shape, offset }: Field, memory: string, address: string): string {
  return `${memory}.${viewOf(shape)}[(${address} + ${offset}) >>> ${ARRAYS[viewOf(shape)]![1]}]!`;
}

function readerCode({ name, doc, fields }: Layout): string {
  const getter = (field: Field): string => {
    const value = fromCore(field.shape, load(field, "this.memory", "this.address"));
    return `${field.doc}  get ${field.name}(): ${typeOf(field.shape, "out")} { return (${value}) as never; }`;
  };
  const readable = fields.filter(({ shape }) => viewOf(shape) in ARRAYS);
  return `${doc}export class ${name.replace(/\W/g, "")}Reader extends Reader<"${name}"> {\n${each(readable, getter)}\n}`;
}

/** For a record of nothing but columns. */
function tableCode({ name, doc, fields }: Layout): string {
  const arrayOf = ({ shape }: Field): string => (shape.kind === "column" ? ARRAYS[viewOf(shape.element)]![0] : "");
  const renew = (field: Field): string =>
    `    this.${field.name} = new ${arrayOf(field)}(memory.buffer, ${load(field, "memory", "address")} >>> 0, rows);`;
  return `${doc}export class ${name} {
${each(fields, (field) => `${field.doc}  ${field.name} = new ${arrayOf(field)}(0);`)}
  protected renewColumns(memory: Memory, table: Pointer<"${name}">, rows: number): void {
    const address = table as unknown as number;
${each(fields, renew)}
  }
  protected clearRow(row: number): void {
${each(fields, ({ name }) => `    this.${name}[row] = 0;`)}
  }
}`;
}

function recordCode(layout: Layout): string {
  if (layout.isSettings) return settingsCode(layout);
  return layout.name.endsWith("Columns") ? tableCode(layout) : readerCode(layout);
}

/** If two parameters have one type, `tsc` cannot see their order. The caller then has to name them, in one of two ways. */
function callCode({ name, doc, parameters, shape }: Boundary["functions"][number]): string {
  const names = parameters.map(({ name }) => name).join(", ");
  const list = parameters.map(declare).join(", ");
  const result = typeOf(shape, "out");
  const body = fromCore(shape, `raw.${name}(${parameters.map(({ name, shape }) => toCore(shape, name)).join(", ")})`);
  const isPlain = body === `raw.${name}(${names})`;
  const positional = isPlain ? `raw.${name} as (${list}) => ${result}` : `(${list}): ${result} => ${body}`;
  const types = new Set(parameters.map(({ shape }) => typeOf({ ...shape, isNullable: false }, "in")));
  if (types.size === parameters.length) return `${doc}    ${name}: ${positional},`;
  return `${doc}    ${name}: ({ ${names} }: { ${list} }): ${result} => ${body},
${doc}    "${name}(${names})": ${positional},`;
}

/** Constants and members of enums have the values that the compiled module exports. */
export function boundaryCode(boundary: Boundary, exports: WebAssembly.Exports): string {
  const exported = (name: string): number => (exports[name] as WebAssembly.Global).value;
  const enumCode = ({ name, doc, members }: Boundary["enums"][number]): string => `${doc}export const ${name} = {
${each(members, (member) => `${member.doc}  ${member.name}: ${exported(`${name}.${member.name}`)},`)}
} as const;
export type ${name} = keyof typeof ${name};
const ${name}Names: Record<number, ${name}> = {
${each(members, (member) => `  "${exported(`${name}.${member.name}`)}": "${member.name}",`)}
};`;
  return `// Written by scripts/build-core.ts from wasm/. Change it there.
import { type Memory, type Pointer, Reader } from "../memory.ts";
${each(boundary.constants, ({ name, doc, shape }) => `${doc}export const ${name} = ${fromCore(shape, `${exported(name)}`)};`)}
${each(boundary.enums, enumCode)}
${each([...boundary.records.values()], recordCode)}
type Raw = Record<${boundary.functions.map(({ name }) => `"${name}"`).join(" | ")}, (...values: unknown[]) => never>;
export function bindCalls(exports: WebAssembly.Exports, memory: Memory) {
  const raw = exports as Raw;
  return {
${each(boundary.functions, callCode)}
  };
}
export type Calls = Readonly<ReturnType<typeof bindCalls>>;
`;
}
