// A runtime cannot limit a module's memory from outside, nor stop it while it stays inside WebAssembly. So a module is
// rewritten: its memories get a maximum, and its code calls out now and then, which is where the watchdog can end it.
import { beyondVersion2, WasmReader } from "./wasm-reader.ts";

const MAX_MEMORY_MIB = 64;
const MAX_PAGES = MAX_MEMORY_MIB * 16;
/** A turn is one call, or one round of a loop. A start function runs before the pulse is set, so it gets more. */
const TURNS = { betweenPulses: 4096, atFirst: 2 ** 20 };
const PULSE_TABLE = "roadcast pulse";

const PREAMBLE = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const Section = { type: 1, import: 2, table: 4, memory: 5, global: 6, export: 7, code: 10 } as const;
const SECTION_ORDER = [1, 2, 3, 4, 5, 13, 6, 7, 8, 9, 12, 10, 11];
const Kind = { function: 0, table: 1, memory: 2, global: 3 } as const;
const Op = { if: 0x04, end: 0x0b, callIndirect: 0x11, get: 0x23, set: 0x24, const: 0x41, isZero: 0x45, subtract: 0x6b };
const Type = { none: 0x40, procedure: [0x60, 0, 0], functionReference: 0x70, i32: 0x7f };

type Bytes = Uint8Array | readonly number[];

/** LEB128, in a form that is the same number whether it is read as signed or not. */
const number = (value: number): number[] => (value < 0x40 ? [value] : [(value & 0x7f) | 0x80, ...number(value >>> 7)]);
const joined = (parts: readonly Bytes[]) => Buffer.concat(parts.map((part) => Uint8Array.from(part)));
const sized = (bytes: Bytes): Bytes => joined([number(bytes.length), bytes]);
const list = (items: readonly Bytes[]): Bytes => joined([number(items.length), ...items]);
const name = (text: string): Bytes => sized(Buffer.from(text));

class Sections {
  private readonly contents = new Map<number, Bytes>();

  constructor(module: Uint8Array = Uint8Array.from(PREAMBLE)) {
    const reader = new WasmReader(module.subarray(PREAMBLE.length));
    while (!reader.isDone) this.contents.set(reader.byte(), reader.sized());
  }

  items<Item>(section: number, read: (reader: WasmReader) => Item): Item[] {
    const reader = new WasmReader(Uint8Array.from(this.contents.get(section) ?? [0]));
    return reader.list(() => read(reader));
  }

  rewrite(section: number, change: (reader: WasmReader) => Bytes): void {
    this.contents.set(section, list(this.items(section, change)));
  }

  /** Gives its index in the section. At the end, it leaves all other indices as they are. */
  append(section: number, ...item: Bytes[]): number {
    const content = Uint8Array.from(this.contents.get(section) ?? [0]);
    const reader = new WasmReader(content);
    const count = reader.number();
    this.contents.set(section, joined([number(count + 1), content.subarray(reader.position), ...item]));
    return count;
  }

  /** Without the custom sections. */
  compile(): WebAssembly.Module {
    const present = SECTION_ORDER.filter((section) => this.contents.has(section));
    return new WebAssembly.Module(
      joined([PREAMBLE, ...present.flatMap((id) => [[id], sized(this.contents.get(id)!)])]),
    );
  }
}

function importKind(reader: WasmReader): number {
  reader.sized();
  reader.sized();
  const kind = reader.byte();
  if (kind > Kind.global) beyondVersion2("exceptions");
  if (kind === Kind.table || kind === Kind.global) reader.skipType();
  if (kind === Kind.table || kind === Kind.memory) reader.limits();
  else reader.number();
  return kind;
}

function limitedMemory(reader: WasmReader): Bytes {
  const { initial, max } = reader.limits();
  if (initial > MAX_PAGES) throw new Error(`It starts with more than ${MAX_MEMORY_MIB} MiB of memory.`);
  return [1, ...number(initial), ...number(Math.min(max, MAX_PAGES))];
}

/** A function's body with `turn` at its start and at the start of each loop. */
function withTurns(body: Uint8Array, turn: Bytes): Bytes {
  const reader = new WasmReader(body);
  reader.list(() => [reader.number(), reader.skipType()]);
  const cuts = [reader.position];
  while (!reader.isDone) if (reader.skipInstruction()) cuts.push(reader.position);
  return joined([
    body.subarray(0, cuts[0]),
    ...cuts.flatMap((cut, index) => [turn, body.subarray(cut, cuts[index + 1])]),
  ]);
}

export function compileConfined(module: Uint8Array): WebAssembly.Module {
  // Code that is valid by itself cannot name the counter or the table that are added here.
  if (!WebAssembly.validate(Uint8Array.from(module))) throw new Error("It holds a core module that is not valid.");
  const sections = new Sections(module);
  const kinds = sections.items(Section.import, importKind);
  const imported = (kind: number): number => kinds.filter((each) => each === kind).length;
  const type = number(sections.append(Section.type, Type.procedure));
  const table = number(imported(Kind.table) + sections.append(Section.table, [Type.functionReference, 0, 1]));
  const mutableCounter = [Type.i32, 1, Op.const, ...number(TURNS.atFirst), Op.end];
  const counter = number(imported(Kind.global) + sections.append(Section.global, mutableCounter));
  sections.append(Section.export, name(PULSE_TABLE), [Kind.table], table);
  const turn = [
    [Op.get, counter, Op.const, 1, Op.subtract, Op.set, counter],
    [Op.get, counter, Op.isZero, Op.if, Type.none],
    [Op.const, number(TURNS.betweenPulses), Op.set, counter],
    [Op.const, 0, Op.callIndirect, type, table, Op.end],
  ].flat(2);
  sections.rewrite(Section.memory, limitedMemory);
  sections.rewrite(Section.code, (reader) => sized(withTurns(reader.sized(), turn)));
  return sections.compile();
}

/** Gives the function that instantiates what `compileConfined` made. */
export function confinedInstantiator(): (
  module: WebAssembly.Module,
  imports?: WebAssembly.Imports,
) => WebAssembly.Instance {
  // A table takes only WebAssembly's functions, and exporting an import makes one of a JavaScript function.
  const wrapper = new Sections();
  wrapper.append(Section.type, Type.procedure);
  wrapper.append(Section.import, name("host"), name("pulse"), [Kind.function, 0]);
  wrapper.append(Section.export, name("pulse"), [Kind.function, 0]);
  const { pulse } = new WebAssembly.Instance(wrapper.compile(), { host: { pulse: () => performance.now() } }).exports;
  return (module, imports) => {
    const instance = new WebAssembly.Instance(module, imports);
    (instance.exports[PULSE_TABLE] as WebAssembly.Table).set(0, pulse);
    return instance;
  };
}
