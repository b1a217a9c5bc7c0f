import type { Summary } from "../results/summary.ts";
import { formatNumber } from "../web/report/numbers.ts";
import { formatTable, shortenPaths } from "./terminal.ts";

const count = (value: number | undefined): string => formatNumber(value ?? 0);

function vehicleRows({ vehicles }: Summary): string[][] {
  if (vehicles === undefined) return [];
  const { departed, arrived, equipped, teleported, collisions, meanSpeed, meanTripSeconds, meanTripMeters } = vehicles;
  const counts = [`${count(departed)} departed`, `${count(arrived)} arrived`, `${count(equipped)} equipped`];
  if (vehicles.rerouted) counts.push(`${count(vehicles.rerouted)} rerouted`);
  if (teleported) counts.push(`${count(teleported)} teleported`);
  if (collisions) counts.push(`${count(collisions)} collisions`);
  const rows = [["Vehicles", counts.join(", ")]];
  if (meanSpeed !== undefined) rows.push(["Mean speed", `${meanSpeed.toFixed(1)} m/s`]);
  if (meanTripSeconds !== undefined) {
    rows.push(["Mean trip", `${meanTripSeconds.toFixed(1)} s, ${count(Math.round(meanTripMeters ?? 0))} m`]);
  }
  const { meanTripSecondsEquipped: withApps, meanTripSecondsUnequipped: without } = vehicles;
  if (withApps !== undefined && without !== undefined) {
    rows.push(["  equipped", `${withApps.toFixed(1)} s`], ["  unequipped", `${without.toFixed(1)} s`]);
  }
  return rows;
}

function messageRows({ messages, adhoc, cell }: Summary): string[][] {
  const rows = Object.entries(messages?.byType ?? {}).map(([type, { sent, received }]) => [
    type,
    `${count(sent)} sent, ${count(received)} received`,
  ]);
  if (adhoc?.meanLatencyMs !== undefined) rows.push(["Ad hoc latency", `${formatNumber(adhoc.meanLatencyMs)} ms`]);
  if (adhoc?.busyRatio !== undefined) rows.push(["Busy ratio", adhoc.busyRatio.toFixed(3)]);
  if (cell?.meanLatencyMs !== undefined) rows.push(["Cell latency", `${formatNumber(cell.meanLatencyMs)} ms`]);
  return rows;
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
    ...vehicleRows(summary),
    ...messageRows(summary),
    ...labRows(summary),
    ...metrics,
    ["Fingerprint", summary.fingerprint],
    ["Results", shortenPaths(resultsDirectory)],
  ];
  const times = `${Number(simulatedSeconds.toFixed(3))} s simulated in ${wallSeconds.toFixed(2)} s`;
  return `${scenario} ${status}: ${times} (${models.join(", ")})\n${formatTable(rows.map((row) => ["", ...row]))}`;
}
