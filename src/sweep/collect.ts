import { csvField } from "../results/escape.ts";
import type { Summary } from "../results/summary.ts";
import { createEstimator, type Estimate } from "./statistics.ts";
import { type Combination, type PlannedRun, parametersOf, type Study } from "./study.ts";
import type { StudyFolder } from "./study-folder.ts";

/** A summary leaves out a count of something that never happened. To a mean that is a 0, not a gap. */
const COUNT = /^messages\.|\.lost\.|^metrics\..*\.(count|sum)$/;

/** Each of a million runs may have a hundred of its own. */
const MAX_RUN_WARNINGS = 1000;

export interface RunRecord {
  /** Its folder below `runs/`. */
  readonly name: string;
  readonly seed: number | undefined;
  readonly status: Summary["status"] | "missing";
  readonly error: string | undefined;
  /** The varied values, by the names of their columns. */
  readonly settings: Readonly<Record<string, string>>;
  /** The summary's numbers by their paths, as in `vehicles.arrived`. */
  readonly figures: Readonly<Record<string, number>>;
  readonly fingerprint: string | undefined;
}

export interface Means {
  readonly settings: RunRecord["settings"];
  /** Over the completed runs of one combination. */
  readonly figures: Readonly<Record<string, Estimate>>;
}

export interface Collected {
  readonly runs: readonly RunRecord[];
  /** By `Combination.index`. */
  readonly means: readonly Means[];
  readonly figureNames: readonly string[];
  readonly runWarnings: readonly string[];
}

function numbersOf(value: unknown, path: string): [string, number][] {
  if (typeof value === "number") return [[path, value]];
  if (typeof value !== "object" || value === null || Array.isArray(value)) return [];
  return Object.entries(value).flatMap(([key, inner]) => numbersOf(inner, path === "" ? key : `${path}.${key}`));
}

/** In the order of the summary's parts, whichever run had a figure first. */
function figureNamesOf(runs: readonly RunRecord[]): string[] {
  const names = new Set<string>();
  for (const { figures } of runs) for (const name in figures) names.add(name);
  return [...Map.groupBy(names, (name) => name.split(".")[0]).values()].flat();
}

export function collect(
  study: Study,
  folder: Pick<StudyFolder, "outcomeOf">,
  combinations: readonly Combination[],
  planned: readonly PlannedRun[],
): Collected {
  const names = parametersOf(study).map(({ name }) => name);
  const settings = combinations.map(({ values }) =>
    Object.fromEntries(names.map((name, index) => [name, values[index]!])),
  );
  const runWarnings = new Set<string>();
  const runs = planned.map((run) => {
    const { format: _format, seed = run.seed, ...outcome } = folder.outcomeOf(run) ?? { status: "missing" as const };
    const { status, error, fingerprint, warnings = [] } = outcome as Partial<Summary> & Pick<RunRecord, "status">;
    for (const warning of warnings) if (runWarnings.size < MAX_RUN_WARNINGS) runWarnings.add(warning);
    const figures = Object.fromEntries(numbersOf(outcome, ""));
    return { name: run.name, seed, status, error, settings: settings[run.combination.index]!, figures, fingerprint };
  });
  const figureNames = figureNamesOf(runs);
  const counts = figureNames.filter((name) => COUNT.test(name));
  for (const { status, figures } of runs) {
    for (const name of status === "completed" ? counts : []) figures[name] ??= 0;
  }

  const estimate = createEstimator();
  const seedCount = study.seeds.length;
  const means = combinations.map(({ index }) => {
    const completed = runs
      .slice(index * seedCount, (index + 1) * seedCount)
      .filter(({ status }) => status === "completed");
    const samples = figureNames.map((name) => [name, completed.flatMap(({ figures }) => figures[name] ?? [])] as const);
    const figures = samples.filter(([, values]) => values.length > 0).map(([name, values]) => [name, estimate(values)]);
    return { settings: settings[index]!, figures: Object.fromEntries(figures) };
  });
  return { runs, means, figureNames, runWarnings: [...runWarnings] };
}

function csvOf(rows: readonly (readonly (string | number | undefined)[])[]): string {
  return rows
    .map((row) => `${row.map((cell) => (typeof cell === "string" ? csvField(cell) : (cell ?? ""))).join(",")}\n`)
    .join("");
}

export function runsCsv(study: Study, { runs, figureNames }: Collected): string {
  const varied = parametersOf(study).map(({ name }) => name);
  const rowOf = ({ name, seed, status, settings, figures, fingerprint }: RunRecord) => [
    ...[name, seed, status],
    ...varied.map((column) => settings[column]),
    ...figureNames.map((column) => figures[column]),
    fingerprint,
  ];
  return csvOf([["run", "seed", "status", ...varied, ...figureNames, "fingerprint"], ...runs.map(rowOf)]);
}

export function meansCsv(study: Study, { means }: Collected): string {
  const varied = parametersOf(study).map(({ name }) => name);
  const rows = means.flatMap(({ settings, figures }) =>
    Object.entries(figures).map(([figure, { n, mean, low, high }]) => [
      ...varied.map((column) => settings[column]),
      figure,
      n,
      mean,
      low,
      high,
    ]),
  );
  return csvOf([[...varied, "figure", "n", "mean", "ci95_low", "ci95_high"], ...rows]);
}
