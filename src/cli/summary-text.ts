import { figuresOf, type RunFigure } from "../results/figures.ts";
import type { Summary } from "../results/summary.ts";
import { formatNumber } from "../web/report/numbers.ts";
import { formatTable, shortenPaths } from "./terminal.ts";

const count = (value: number | undefined): string => formatNumber(value ?? 0);

function figureRows(summary: Summary): string[][] {
  const { vehicles = [], messages: _, ...networks } = Object.groupBy(figuresOf(summary), ({ part }) => part);
  const rowOf = ({ label, value, unit = "" }: RunFigure): string[] => [label, `${formatNumber(value)} ${unit}`.trim()];
  const isCount = ({ isMean, unit }: RunFigure): boolean => !isMean && unit === undefined;
  const counts = vehicles.filter(isCount).map(({ key, value }) => `${count(value)} ${key}`);
  return [
    ...(counts.length > 0 ? [["Vehicles", counts.join(", ")]] : []),
    ...vehicles.filter((figure) => !isCount(figure)).map(rowOf),
    ...Object.entries(summary.messages?.byType ?? {}).map(([type, { sent, received }]) => [
      type,
      `${count(sent)} sent, ${count(received)} received`,
    ]),
    ...Object.values(networks).flatMap((figures = []) => figures.map(rowOf)),
  ];
}

function labRows({ realtime, gateways = {} }: Summary): string[][] {
  const rows = Object.entries(gateways).map(([unit, counts]) => {
    const dropped = Object.entries(counts.dropped).map(([reason, frames]) => `${count(frames)} dropped (${reason})`);
    return [`Gateway ${unit}`, [`${count(counts.out)} frames out`, `${count(counts.in)} in`, ...dropped].join(", ")];
  });
  if (realtime?.lagMs === undefined) return rows;
  const { median, p99, max } = realtime.lagMs;
  return [
    ...rows,
    [
      "Lag",
      `median ${formatNumber(median)} ms, 99th percentile ${formatNumber(p99)} ms, longest ${formatNumber(max)} ms`,
    ],
  ];
}

/** The summary as a short table for the terminal. */
export function formatSummary(summary: Summary, resultsDirectory: string): string {
  const { scenario, status, simulatedSeconds, wallSeconds, traffic, radio, seed } = summary;
  const models = [traffic && `${traffic} traffic`, radio && `${radio} radio`, `seed ${seed}`].filter(Boolean);
  const metrics = Object.entries(summary.metrics ?? {}).map(([name, { count: values, mean, min, max }]) => [
    name,
    `mean ${formatNumber(mean)}, from ${formatNumber(min)} to ${formatNumber(max)} (n = ${count(values)})`,
  ]);
  const rows = [
    ...figureRows(summary),
    ...labRows(summary),
    ...metrics,
    ["Fingerprint", summary.fingerprint],
    ["Results", shortenPaths(resultsDirectory)],
  ];
  const times = `${Number(simulatedSeconds.toFixed(3))} s simulated in ${wallSeconds.toFixed(2)} s`;
  return `${scenario} ${status}: ${times} (${models.join(", ")})\n${formatTable(rows.map((row) => ["", ...row]))}`;
}
