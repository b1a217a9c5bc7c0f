// What crosses the boundary to the core, as the AssemblyScript compiler understands it.
import * as compiler from "assemblyscript";

/** The compiler's typings declare this as a `const enum`, which isolated modules cannot import. */
const { CommonFlags } = compiler as unknown as { CommonFlags: Record<"Const" | "Readonly" | "Private", number> };

export type Shape = { readonly isNullable: boolean } & (
  | { readonly kind: "number" | "enum" | "pointer" | "settings"; readonly name: string }
  | { readonly kind: "column"; readonly name: string; readonly element: Shape }
);

export interface Named {
  readonly name: string;
  readonly doc: string;
}

export type Typed = Named & { readonly shape: Shape };
export type Field = Typed & { readonly offset: number };
export type Layout = Named & { readonly bytes: number; readonly isSettings: boolean; readonly fields: Field[] };

export class Boundary {
  /** The shape is that of the result. */
  readonly functions: (Typed & { readonly parameters: Typed[] })[] = [];
  readonly enums: (Named & { readonly members: Named[] })[] = [];
  readonly constants: Typed[] = [];
  readonly records = new Map<compiler.Class, Layout>();

  constructor(program: compiler.Program, entries: readonly string[]) {
    for (const entry of entries) this.addExports(program.filesByName.get(entry.replace(/\.ts$/, ""))!);
  }

  private addExports(file: compiler.File): void {
    for (const other of file.exportsStar ?? []) this.addExports(other);
    for (const [name, element] of file.exports ?? []) {
      const doc = docOf(element);
      if (element instanceof compiler.FunctionPrototype) {
        const { parameterTypes, returnType } = file.program.resolver.resolveFunction(element, null)!.signature;
        const node = element.functionTypeNode;
        const parameters = node.parameters.map(({ name, type }, index) => ({
          name: name.text,
          doc: "",
          shape: this.shapeOf(parameterTypes[index]!, type, element),
        }));
        this.functions.push({ name, doc, parameters, shape: this.shapeOf(returnType, node.returnType, element) });
      } else if (element instanceof compiler.Enum) {
        const members = [...element.members!].map(([name, member]) => ({ name, doc: docOf(member) }));
        this.enums.push({ name, doc, members });
      } else if (element instanceof compiler.Global) {
        if (!element.is(CommonFlags.Const)) throw new Error(`${element.internalName} is not a constant.`);
        this.constants.push({ name, doc, shape: this.shapeOf(element.type, null, element) });
      }
    }
  }

  /** An enum is an `i32` to the compiler, so it is told by the name in the source. */
  private shapeOf(type: compiler.Type, node: compiler.TypeNode | null, scope: compiler.Element): Shape {
    const isNullable = type.isNullableReference;
    const record = type.getClass();
    if (record === null) {
      const named = node instanceof compiler.NamedTypeNode ? scope.lookup(node.name.identifier.text, true) : null;
      if (named instanceof compiler.Enum) return { kind: "enum", name: named.name, isNullable };
      return { kind: "number", name: type.toString(), isNullable };
    }
    const name = nameOf(type);
    if (record.prototype.name === "Column")
      return { kind: "column", name, element: this.shapeOf(record.typeArguments![0]!, null, scope), isNullable };
    return { kind: this.layoutOf(record, name).isSettings ? "settings" : "pointer", name, isNullable };
  }

  private layoutOf(record: compiler.Class, name: string): Layout {
    const known = this.records.get(record);
    if (known !== undefined) return known;
    if ([...this.records.values()].some((other) => other.name === name))
      throw new Error(`Two records that cross the boundary are named ${name}. Rename ${record.internalName}.`);
    const all = [...(record.members?.values() ?? [])].flatMap((member) =>
      member instanceof compiler.PropertyPrototype && member.isField ? member.instance! : [],
    );
    const isSettings = all.length > 0 && all.every((field) => field.is(CommonFlags.Readonly));
    const layout: Layout = { name, doc: docOf(record), bytes: record.nextMemoryOffset, isSettings, fields: [] };
    this.records.set(record, layout);
    for (const field of all) {
      // The host reads numbers and columns, and follows no pointer from one record to the next.
      const isReadable = !field.is(CommonFlags.Private) && /^(Column<)?\w\d+>?$|^bool$/.test(nameOf(field.type));
      if (!isSettings && !isReadable) continue;
      const shape = this.shapeOf(field.type, isSettings ? field.prototype.typeNode : null, field.file);
      layout.fields.push({ name: field.name, doc: docOf(field.prototype), shape, offset: field.memoryOffset });
    }
    return layout;
  }
}

function nameOf(type: compiler.Type): string {
  const record = type.getClass();
  if (record === null) return type.toString();
  return record.prototype.name + (record.typeArguments?.length ? `<${record.typeArguments.map(nameOf)}>` : "");
}

/** The compiler drops comments. This is the one that ends just before the declaration. */
function docOf({ declaration: { range } }: compiler.DeclaredElement): string {
  const before = range.source.text
    .slice(0, range.start)
    .replace(/export const $/, "")
    .trimEnd();
  return before.endsWith("*/") ? `${before.slice(before.lastIndexOf("/*"))}\n` : "";
}
