import type { Dimension } from "../scenario/model/simulation-set.ts";
import { type Axis, type ChartPoint, lineChart, type Series } from "../web/report/chart.ts";
import { type Content, html } from "../web/report/html.ts";
import { formatNumber } from "../web/report/numbers.ts";
import { factTable, figure, figures, notice, numberTable, page, section, tiles } from "../web/report/page.ts";
import type { Collected } from "./collect.ts";
import { byImportance, formatEstimate, labelOf, varyingFigures } from "./figures.ts";
import { type Combination, describeCombination, parametersOf, type Study, stepCountOf } from "./study.ts";

/** More lines than this cannot be told apart. */
const MAX_SERIES = 7;
const MAX_ROWS = 100;
const MAX_NOTICES = 20;
const TABLE_FIGURES = 4;

interface StudyReport {
  readonly scenarioId: string;
  readonly study: Study;
  readonly combinations: readonly Combination[];
  readonly collected: Collected;
}

/** Numbers that share a unit make a scale; anything else is a row of names. */
function axisOf({ parameters: [first] }: Dimension): { axis: Axis; xs: readonly number[] } {
  const { name, setting, values } = first!;
  const label = setting === "equip" ? "Equipment rate" : name.replace(/^.*:/, "");
  const parts = values.map((value) => /^(-?\d+(?:\.\d+)?) ?([^\d]*)$/.exec(value));
  const unit = parts[0]?.[2];
  if (parts.some((part) => part === null || part[2] !== unit))
    return { axis: { label, categories: values }, xs: [...values.keys()] };
  return { axis: { label: unit ? `${label} (${unit})` : label }, xs: parts.map((part) => Number(part![1])) };
}

function chartsAgainst(
  { study, combinations, collected }: StudyReport,
  position: number,
  names: readonly string[],
): Content {
  const { axis, xs } = axisOf(study.dimensions[position]!);
  const othersOf = ({ steps }: Combination): string =>
    study.dimensions
      .flatMap(({ parameters: [first] }, other) =>
        other === position ? [] : `${first!.name.replace(/^.*:/, "")} ${first!.values[steps[other]!]}`,
      )
      .join(", ");
  const allLines = [...Map.groupBy(combinations, othersOf)];
  const count = Math.min(MAX_SERIES, allLines.length);
  const lines = Array.from(
    { length: count },
    (_, index) => allLines[Math.round((index * (allLines.length - 1)) / Math.max(1, count - 1))]!,
  );

  const chartOf = (name: string): Content => {
    const pointOf = ({ index, steps }: Combination): ChartPoint => {
      const estimate = collected.means[index]!.figures[name];
      return { x: xs[steps[position]!]!, y: estimate?.mean ?? null, low: estimate?.low, high: estimate?.high };
    };
    const series = lines.map(([others, members]): Series => {
      const points = members.map(pointOf).sort((a, b) => a.x - b.x);
      return { ...(others !== "" && { name: others }), points, hasMarkers: points.length <= 30 };
    });
    return figure(labelOf(name), name, lineChart(axis, { label: labelOf(name) }, series));
  };
  const remark =
    allLines.length > count && html`<p>The lines are ${count} of ${allLines.length}; means.csv has them all.</p>`;
  return section(`Varied: ${axis.label}`, remark, figures(...names.map(chartOf)));
}

/** The study's `report.html`. */
export function studyReport(report: StudyReport): string {
  const { scenarioId, study, combinations, collected } = report;
  const { runs, means, runWarnings, figureNames } = collected;
  const varying = varyingFigures(collected);
  // With one type of message, its counts are the totals again.
  const hasOneType = figureNames.filter((name) => /^messages\.byType\..*\.sent$/.test(name)).length === 1;
  const charted = varying.filter((name) => !(hasOneType && name.startsWith("messages.byType.")));
  const constant = byImportance(figureNames).filter((name) => !varying.includes(name));
  const completed = runs.filter(({ status }) => status === "completed").length;
  const failures = runs.filter(({ status }) => status === "failed").slice(0, MAX_NOTICES);
  const shown = varying.slice(0, TABLE_FIGURES);
  const rows = combinations
    .slice(0, MAX_ROWS)
    .map((combination) => [
      describeCombination(study, combination) || "All runs",
      ...shown.map((name) => formatEstimate(means[combination.index]!.figures[name])),
    ]);
  const seeds = [...new Set(runs.flatMap(({ seed }) => seed ?? []))];
  const { overrides = [], apps = [], traffic, radio, equip, endSeconds } = study.load;

  const body = [
    completed < runs.length &&
      notice(`${runs.length - completed} of ${runs.length} runs did not complete, and are in no mean.`),
    tiles([
      { label: "Runs completed", value: formatNumber(completed) },
      { label: "Combinations", value: formatNumber(combinations.length) },
      { label: "Seeds each", value: formatNumber(study.seeds.length) },
    ]),
    study.dimensions.map(
      (dimension, position) => stepCountOf(dimension) > 1 && chartsAgainst(report, position, charted),
    ),
    shown.length > 0 &&
      section(
        "Means",
        numberTable(["", ...shown.map(labelOf)], rows),
        combinations.length > MAX_ROWS && html`<p>means.csv has the rest.</p>`,
      ),
    constant.length > 0 &&
      section(
        "The same in every run",
        factTable(
          constant.map((name) => [
            labelOf(name),
            formatNumber(means.find(({ figures: all }) => all[name])?.figures[name]?.mean ?? Number.NaN),
          ]),
        ),
      ),
    section(
      "Settings",
      factTable([
        ["Scenario", study.scenario],
        ...parametersOf(study).map(({ name, values }) => [name, values.slice(0, MAX_ROWS).join(", ")] as const),
        ["Seeds", seeds.length > 20 ? `${seeds[0]} to ${seeds.at(-1)}` : seeds.join(", ")],
        ["Traffic", traffic],
        ["Radio", radio],
        ["Added apps", apps.join(", ")],
        ["Equipment rate", equip?.toString()],
        ["End (s)", endSeconds],
        ["Overrides", overrides.join("; ")],
      ]),
    ),
    section(
      "Failures",
      failures.map(({ name, error }) => notice(`${name}: ${error}`)),
    ),
    section("Warnings", runWarnings.slice(0, MAX_NOTICES).map(notice)),
  ];
  return page(`${scenarioId}: study`, "Means over the seeds, with 95 % confidence intervals (Student's t).", body);
}
