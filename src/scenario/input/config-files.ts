import { existsSync, statSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { distance } from "fastest-levenshtein";
import * as v from "valibot";
import type { Problem } from "../../support/errors.ts";
import { didYouMean } from "../../support/nearest-name.ts";
import { Findings } from "./findings.ts";
import { parseJson } from "./json.ts";
import type { Format } from "./keys.ts";
import { MAX_PARAMETER_FILE_BYTES } from "./limits.ts";
import { type Node, UnreadableError } from "./node.ts";
import { applyOverride, type Override, parseOverride } from "./overrides.ts";
import { displayPath, namesIn, suggestFile } from "./paths.ts";
import { Place } from "./place.ts";
import { readText } from "./text.ts";
import { validate } from "./validate.ts";
import { parseXml } from "./xml.ts";

export interface Config<T> {
  /** Without the values that were invalid. Those are reported, so the scenario will not run. */
  readonly values: T;
  readonly place: Place;
}

const slashed = (path: string): string => path.replaceAll("\\", "/");

/** Reads a scenario's configuration files: decodes, parses, applies `--set`, validates and reports. */
export class ConfigFiles {
  readonly findings: Findings;
  private readonly directory: string;
  private readonly overrides: readonly Override[];
  private readonly asked = new Set<string>();

  constructor(directory: string, overrides: readonly string[], findings: Findings) {
    this.directory = directory;
    this.findings = findings;
    this.overrides = overrides.flatMap((text) => findings.attempt(() => parseOverride(text)) ?? []);
  }

  /** All that were asked for so far, whether they exist or not. */
  get paths(): string[] {
    return [...this.asked];
  }

  /** A missing file counts as an empty one, if its format needs no key. Undefined after an error that leaves nothing. */
  read<S extends v.GenericSchema>(file: string, format: Format<S>): Config<v.InferOutput<S>> | undefined {
    return this.open(file, format, false);
  }

  private open<S extends v.GenericSchema>(
    file: string,
    format: Format<S>,
    isRequired: boolean,
  ): Config<v.InferOutput<S>> | undefined {
    this.asked.add(file);
    if (!this.has(file)) {
      if (isRequired || !v.safeParse(format.schema, {}).success) return this.reportMissing(file);
      this.warnOfMisnamed(file);
    }
    const root = existsSync(file) ? this.parse(file, format) : ({ value: new Map() } as Node);
    if (root === undefined) return undefined;
    // A file of nothing but blanks and comments has no line to point at.
    if (root.line === undefined && existsSync(file)) {
      const reporter = this.findings.reporter({ file: displayPath(file) });
      if (isRequired) reporter.error("is empty, expected JSON.");
      else reporter.warn("is empty, so the defaults apply.");
      if (isRequired) return undefined;
    }
    for (const override of this.overrides) {
      if (this.targets(override, file)) this.findings.attempt(() => applyOverride(root, override));
    }
    const source = { findings: this.findings, file, root, refused: new Set<string>() };
    const values = validate(source, format.schema);
    return values === undefined ? undefined : { values, place: new Place(source) };
  }

  /** Like `read`, for a file that has to be there. */
  require<S extends v.GenericSchema>(file: string, format: Format<S>): Config<v.InferOutput<S>> | undefined {
    return this.open(file, format, true);
  }

  /**
   * Like `read`, for a file that may as well be an app's own data: one that is a list, or too large, is left alone.
   * What makes it unreadable is given, not reported, as it may be that nothing reads it.
   */
  readIfObject<S extends v.GenericSchema>(
    file: string,
    format: Format<S>,
  ): Config<v.InferOutput<S>> | { readonly problems: readonly Problem[] } | undefined {
    if ((statSync(file, { throwIfNoEntry: false })?.size ?? 0) > MAX_PARAMETER_FILE_BYTES) return undefined;
    const quiet = new ConfigFiles(this.directory, [], new Findings());
    if (existsSync(file) && Array.isArray(quiet.parse(file, format)?.value)) return undefined;
    quiet.read(file, format);
    const isSet = this.overrides.some((override) => this.targets(override, file));
    return quiet.findings.hasErrors && !isSet
      ? { problems: quiet.findings.toError().problems }
      : this.read(file, format);
  }

  /** Whether the file exists, or `--set` makes it. */
  has(file: string): boolean {
    return existsSync(file) || this.overrides.some((override) => this.targets(override, file));
  }

  /** The names of the files in a folder, with those that only `--set` makes. */
  namesIn(folder: string): string[] {
    const made = this.overrides
      .map(({ file }) => resolve(this.directory, file))
      .filter((file) => dirname(file) === folder);
    return [...new Set([...namesIn(folder), ...made.map((file) => basename(file))])];
  }

  /** A `--set` that reached no file would leave the run unchanged without a word. */
  reportUnusedOverrides(): void {
    const known = [...this.asked].map((file) => slashed(relative(this.directory, file)));
    for (const override of this.overrides) {
      if ([...this.asked].some((file) => this.targets(override, file))) continue;
      const hint = didYouMean(override.file, known) || ` It reads ${known.join(", ")}.`;
      const message = `"${override.file}" is not among the configuration files of this run.${hint}`;
      this.findings.error({ key: `--set ${override.text}`, message });
    }
  }

  private targets(override: Override, file: string): boolean {
    const path = slashed(file).toLowerCase();
    const named = slashed(resolve(this.directory, override.file)).toLowerCase();
    return path === named || path.endsWith(`/${override.file.toLowerCase()}`);
  }

  private parse(file: string, format: Format): Node | undefined {
    const origin = { file: displayPath(file) };
    try {
      const text = readText(file);
      if (!format.fileName.endsWith(".json")) return parseXml(text);
      return parseJson(text, (message, line) => this.findings.warn({ ...origin, line, message }));
    } catch (error) {
      if (!(error instanceof UnreadableError)) throw error;
      this.findings.error(error.problemIn(origin.file));
      return undefined;
    }
  }

  private reportMissing(file: string): undefined {
    this.findings.error({ file: displayPath(file), message: `this file is missing.${suggestFile(file)}` });
    return undefined;
  }

  private warnOfMisnamed(file: string): void {
    const name = basename(file);
    const near = namesIn(dirname(file)).find((other) => other === `${name}.txt` || distance(other, name) <= 2);
    if (near === undefined) return;
    const message = `is not read, so the defaults apply. Did you mean to name it "${name}"?`;
    this.findings.warn({ file: displayPath(join(dirname(file), near)), message });
  }
}
