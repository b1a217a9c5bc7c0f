import { statSync } from "node:fs";
import packageJson from "../../../package.json" with { type: "json" };
import { figuresOf } from "../../results/figures.ts";
import type { RunProfile } from "../../results/profile.ts";
import type { Summary } from "../../results/summary.ts";
import type { RoadNetwork } from "../../roads/network.ts";
import type { Scenario } from "../../scenario/model/scenario.ts";
import { InputError } from "../../support/errors.ts";
import { densityMaps } from "./density-maps.ts";
import { type Content, html } from "./html.ts";
import { formatNumber } from "./numbers.ts";
import { figures, notice, numberTable, page, section, tiles } from "./page.ts";
import { messageCharts, trafficCharts } from "./run-charts.ts";
import { inWords, settingsTable } from "./run-settings.ts";

/** The report may add 5 % or 50 ms to a run. The roads on its maps get half of that. */
const ROADS_BUDGET = { share: 0.025, leastMs: 25 };
/** What they cost, on the slow side and before the code is warm. Other sources than plain XML take ten times as long. */
const DRAWN_EDGES_PER_MS = 500;
const READ_BYTES_PER_MS = 8000;

function affordableRoads({ traffic }: Scenario, summary: Summary): RoadNetwork | undefined {
  if (traffic === undefined || summary.traffic === undefined) return undefined;
  const budgetMs = Math.max(ROADS_BUDGET.leastMs, ROADS_BUDGET.share * 1000 * summary.wallSeconds);
  const { network } = traffic;
  if (summary.traffic !== "builtin") {
    const file = network.kind === "plain" ? network.edgeFile : network.file;
    const bytes = statSync(file, { throwIfNoEntry: false })?.size ?? Number.POSITIVE_INFINITY;
    if ((file.endsWith(".net.xml") ? bytes : 10 * bytes) / READ_BYTES_PER_MS > budgetMs) return undefined;
  }
  try {
    const roads = traffic.roads();
    return roads.edges.length / DRAWN_EDGES_PER_MS > budgetMs ? undefined : roads;
  } catch (error) {
    // SUMO has run on it, so the run stands even if our own reader refuses it.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Counts come before means. */
function headline(summary: Summary): Content {
  const ordered = figuresOf(summary).sort((a, b) => Number(a.isMean) - Number(b.isMean));
  return tiles(ordered.map(({ label, value, unit = "" }) => ({ label, value: formatNumber(value), unit })));
}

function messageTables({ messages, adhoc, cell }: Summary): Content {
  const losses = (network: string, lost: Readonly<Record<string, number>> = {}) =>
    Object.entries(lost).flatMap(([why, count]) =>
      count > 0 ? [[`${network}: ${inWords(why)}`, formatNumber(count)]] : [],
    );
  const byType = Object.entries(messages?.byType ?? {}).map(([type, { sent, received }]) => [
    type,
    ...[sent, received, received / sent].map((value) => formatNumber(value)),
  ]);
  return [
    numberTable(["Type", "Sent", "Received", "Receivers per message"], byType),
    numberTable(["Reason for loss", "Lost"], [...losses("Ad hoc", adhoc?.lost), ...losses("Cellular", cell?.lost)]),
  ];
}

function metricsTable({ metrics = {} }: Summary): Content {
  const rows = Object.entries(metrics).map(([name, { count, mean, min, max, sum }]) => [
    name,
    ...[count, mean, min, max, sum].map((value) => formatNumber(value)),
  ]);
  return numberTable(["Metric", "Values", "Mean", "Minimum", "Maximum", "Sum"], rows);
}

/** The text of `report.html`. A run that failed as it was put together has no profile. */
export function runReport(scenario: Scenario, summary: Summary, profile: RunProfile | undefined): string {
  const { status, seed, simulatedSeconds, wallSeconds, error, warnings } = summary;
  const times = `${formatNumber(simulatedSeconds, 6)} s simulated in ${formatNumber(wallSeconds, 3)} s`;
  const steps = Math.max(1, Math.floor((simulatedSeconds * 1e9) / (scenario.traffic?.stepNs ?? 1)));
  const keepsWarnings = scenario.cell?.geoserver?.warnings !== undefined;
  return page(summary.scenario, `Run ${status} · ${times} · seed ${seed}`, [
    status !== "completed" && notice(error ?? "The run was interrupted. These figures cover the time up to then."),
    headline(summary),
    profile && [
      section("Map", figures(densityMaps(profile, steps, affordableRoads(scenario, summary)))),
      section("Traffic", figures(trafficCharts(profile))),
    ],
    section("Messages", messageTables(summary), profile && figures(messageCharts(summary, profile, keepsWarnings))),
    section("Apps' metrics", metricsTable(summary)),
    section("Settings", settingsTable(scenario, summary)),
    section("Warnings", warnings.map(notice)),
    html`<footer>roadcast ${packageJson.version}. The exact figures are in summary.json.</footer>`,
  ]);
}
