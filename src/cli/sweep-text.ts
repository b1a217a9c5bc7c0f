import { formatEstimate, labelOf, varyingFigures } from "../sweep/figures.ts";
import type { SweepProgress, SweepResult } from "../sweep/sweep.ts";
import { formatWallTime } from "./progress.ts";
import { counted, formatTable, printStatus, shortenPaths } from "./terminal.ts";

const BAR_WIDTH = 24;
const LOG_PERIOD_MS = 5000;
const MAX_ROWS = 20;
const FIGURES = 3;

/** Gives the function that draws the one bar of a study. */
export function createProgressBar(): (progress: SweepProgress) => void {
  let first: { readonly wallMs: number; readonly ended: number } | undefined;
  let shownMs = performance.now();
  return ({ total, ended, failed }) => {
    const wallMs = performance.now();
    first ??= { wallMs, ended };
    if (!process.stderr.isTTY && wallMs - shownMs < LOG_PERIOD_MS) return;
    shownMs = wallMs;
    const bar = "#".repeat(Math.floor((BAR_WIDTH * ended) / total)).padEnd(BAR_WIDTH, "-");
    const secondsEach = (wallMs - first.wallMs) / 1000 / (ended - first.ended);
    const left = ended > first.ended ? `, ${formatWallTime((total - ended) * secondsEach)} left` : "";
    printStatus(`[${bar}] ${ended} of ${total} runs${failed > 0 ? `, ${failed} failed` : ""}${left}`);
  };
}

function meansTable({ means }: SweepResult): string[] {
  const figureNames = [...new Set(means.flatMap(({ figures }) => Object.keys(figures)))];
  const shown = varyingFigures({ figureNames, means }).slice(0, FIGURES);
  if (shown.length === 0) return [];
  const head = ["", ...Object.keys(means[0]!.settings).map((name) => name.replace(/^.*:/, "")), ...shown.map(labelOf)];
  const rows = means
    .slice(0, MAX_ROWS)
    .map(({ settings, figures }) => [
      "",
      ...Object.values(settings),
      ...shown.map((name) => formatEstimate(figures[name])),
    ]);
  return [
    formatTable([head, ...rows]),
    ...(means.length > MAX_ROWS ? [`  ... and ${means.length - MAX_ROWS} more`] : []),
  ];
}

export function formatSweepResult(result: SweepResult): string {
  const { scenario, status, runs, means, resultsDirectory } = result;
  if (runs.length === 0) return `${scenario}: interrupted while the study was planned. Nothing was run.`;
  const head = `${scenario}: ${counted(runs.length, "run")}`;
  if (status === "planned")
    return `${head} in ${counted(means.length, "combination")} ${runs.length === 1 ? "is" : "are"} valid. Nothing was run.`;
  const counts = [...Map.groupBy(runs, (run) => run.status)].map(([name, group]) => `${group.length} ${name}`);
  const next = {
    completed: [],
    queued: ["Slurm has the runs. The same command collects them, and without --detach it waits."],
    failed: ["The same command tries the others again."],
    interrupted: ["The same command does what is missing."],
  }[status];
  const files = `Results in ${shortenPaths(resultsDirectory)}: report.html, runs.csv, means.csv`;
  return [`${head}, ${counts.join(", ")}`, ...meansTable(result), files, ...next].join("\n");
}
