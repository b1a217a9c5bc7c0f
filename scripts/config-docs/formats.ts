import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type * as v from "valibot";
import type { SchemaParts } from "../../src/scenario/input/conform.ts";
import { type Format, inspect, type KeyNotes } from "../../src/scenario/input/keys.ts";

const SOURCE = join(import.meta.dir, "../../src");

export interface NamedFormat extends Format {
  /** Its JSON Schema's: the file's own name, or the export's where several generations of a federate share one. */
  readonly name: string;
  readonly sharesFileName: boolean;
}

/** Every format that a source file exports, so that a new reader needs no registration here. */
export async function findFormats(): Promise<NamedFormat[]> {
  const files = readdirSync(SOURCE, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".ts"));
  const exportNames = new Map<Format, string>();
  for (const file of files.sort().map((name) => join(SOURCE, name))) {
    if (!readFileSync(file, "utf8").includes("defineFormat(")) continue;
    for (const [name, exported] of Object.entries<Partial<Format> | undefined>(await import(file))) {
      if (exported?.fileName !== undefined && exported.schema !== undefined) exportNames.set(exported as Format, name);
    }
  }
  const formats = [...exportNames].map(([format, exportName]) => {
    const sharesFileName = [...exportNames.keys()].some(
      (other) => other !== format && other.fileName === format.fileName,
    );
    return {
      ...format,
      sharesFileName,
      name: sharesFileName ? exportName.toLowerCase() : format.fileName.replace(/\.\w+$/, ""),
    };
  });
  return formats.sort((a, b) => a.fileName.localeCompare(b.fileName, "en") || a.name.localeCompare(b.name, "en"));
}

const BOUNDS: Readonly<Record<string, string>> = {
  min_value: "minimum",
  max_value: "maximum",
  gt_value: "exclusiveMinimum",
  lt_value: "exclusiveMaximum",
};

/** A schema as a file's author sees it: what may be written, before it is converted. */
export interface Written {
  readonly parts: SchemaParts;
  readonly notes: KeyNotes;
  readonly isOptional: boolean;
  readonly fallback: unknown;
  readonly isInteger: boolean;
  /** By JSON Schema's names. */
  readonly bounds: Readonly<Record<string, number>>;
}

interface Step {
  readonly kind: string;
  readonly type: string;
  readonly requirement?: unknown;
  readonly pipe?: readonly Step[];
}

const stepsOf = (step: Step): readonly Step[] => step.pipe?.flatMap(stepsOf) ?? [step];

export function asWritten(schema: unknown): Written {
  const { notes, core } = inspect(schema as v.GenericSchema);
  const steps = stepsOf(core);
  const conversion = steps.findIndex(({ kind }) => kind === "transformation");
  const checks = conversion === -1 ? steps : steps.slice(0, conversion);
  const bounds = checks.flatMap(({ type, requirement }) => (BOUNDS[type] ? [[BOUNDS[type], requirement]] : []));
  return {
    parts: core,
    notes,
    isOptional: "wrapped" in (schema as object),
    fallback: (schema as { default?: unknown }).default,
    isInteger: checks.some(({ type }) => type.endsWith("integer")),
    bounds: Object.fromEntries(bounds),
  };
}
