import { readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { LoadedApps } from "../federates/application/running/loaded-app.ts";
import type { Scenario } from "../scenario/model/scenario.ts";
import type { Problem } from "../support/errors.ts";
import { isFile } from "../support/files.ts";

const SCRIPT = /\.[cm]?[jt]s$/;
const ENDINGS = ["", ".ts", ".js", ".mts", ".mjs", ".json"];
const RELATIVE_IMPORT = /\b(?:from|import|require)\s*\(?\s*["'](\.\.?\/[^"'\n]*)["']/g;
/** Texts are matched too, so that a `//` inside one begins no comment. */
const TEXT_OR_COMMENT = /("(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*')|\/\/.*|\/\*[\s\S]*?\*\//g;

/** What works in other JavaScript, and here quietly gives results that no seed repeats. */
const OUTSIDE_THE_SIMULATION: readonly [RegExp, string][] = [
  [/\bMath\.random\b/, "does not follow the seed, so no run can be repeated. Use unit.random()."],
  [/(?<![.\w])set(?:Timeout|Interval)(?=\s*\()/, "follows the wall clock, not simulated time. Use after or every."],
];

/** The files of the user's own apps and federates. */
export function userFilesOf(scenario: Scenario, apps: LoadedApps): string[] {
  const modules = (scenario.customFederates ?? []).flatMap((each) => (each.kind === "program" ? [] : each.file));
  return [...new Set([...[...apps.values()].flatMap(({ file }) => file ?? []), ...modules])];
}

function importedFile(importer: string, specifier: string): string | undefined {
  const path = resolve(dirname(importer), specifier);
  return [path, path.replace(SCRIPT, ""), join(path, "index")]
    .flatMap((stem) => ENDINGS.map((ending) => stem + ending))
    .find(isFile);
}

/** Those files and all that they import by a relative path, each with its code. Comments are blanked, lines stay. */
export function userSourcesOf(scenario: Scenario, apps: LoadedApps): Map<string, string> {
  const sources = new Map<string, string>();
  const visit = (file: string | undefined): void => {
    if (file === undefined || sources.has(file)) return;
    const text = SCRIPT.test(file) ? readFileSync(file, "utf8") : "";
    const source = text.replace(TEXT_OR_COMMENT, (whole, literal?: string) => literal ?? whole.replace(/./g, ""));
    sources.set(file, source);
    for (const [, specifier] of source.matchAll(RELATIVE_IMPORT)) visit(importedFile(file, specifier!));
  };
  for (const file of userFilesOf(scenario, apps)) visit(file);
  return sources;
}

export function unrepeatableCallsIn(scenario: Scenario, apps: LoadedApps): Problem[] {
  return [...userSourcesOf(scenario, apps)].flatMap(([file, source]) =>
    OUTSIDE_THE_SIMULATION.flatMap(([pattern, advice]) => {
      const found = pattern.exec(source);
      if (found === null) return [];
      return { file, line: source.slice(0, found.index).split("\n").length, message: `${found[0]} ${advice}` };
    }),
  );
}
