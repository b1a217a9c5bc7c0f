import { messageRates, type RunProfile, type Sample, type TimelinePoint } from "../../results/profile.ts";
import type { Summary } from "../../results/summary.ts";
import { type ChartPoint, lineChart } from "./chart.ts";
import type { Content } from "./html.ts";
import { formatNumber } from "./numbers.ts";
import { figure } from "./page.ts";

const WAIT_REMARK = ". Unlike the mean above, with the time that a warning waited at the Geoserver";
const TIME = { label: "Time (s)" };
const fromZero = (label: string) => ({ label, includes: [0] });
const percent = (label: string) => ({ label: `${label} (%)`, includes: [0, 100] });

function overTime(timeline: readonly TimelinePoint[], values: readonly (number | null)[]): { points: ChartPoint[] } {
  return { points: timeline.map(({ seconds }, index) => ({ x: seconds, y: values[index]! })) };
}

/** The cumulative distribution as a staircase, in steps of at least half a percent. */
function distribution({ columns }: Sample, isWeighted: boolean): ChartPoint[] {
  const [values, weights] = columns as [Float64Array, Float64Array];
  const weightOf = (index: number): number => (isWeighted ? weights[index]! : 1);
  const order = [...values.keys()].sort((a, b) => values[a]! - values[b]!);
  const total = order.reduce((sum, index) => sum + weightOf(index), 0);
  const points: ChartPoint[] = [];
  let [sum, drawn] = [0, 0];
  for (const index of order) {
    sum += weightOf(index);
    const share = (100 * sum) / total;
    if (share - drawn < 0.5 && sum < total && points.length > 0) continue;
    points.push({ x: values[index]!, y: drawn }, { x: values[index]!, y: share });
    drawn = share;
  }
  return points;
}

export function trafficCharts({ timeline, trips }: RunProfile): Content {
  if (timeline.every(({ vehicles }) => vehicles === 0)) return undefined;
  const line = (key: "vehicles" | "meanSpeedMps") => [
    overTime(
      timeline,
      timeline.map((point) => point[key]),
    ),
  ];
  const tripSeries = Object.entries(trips)
    .filter(([, { count }]) => count > 0)
    .map(([name, { count, sumSeconds, seconds }]) => ({
      name: `${name}: ${formatNumber(count)}, mean ${formatNumber(sumSeconds / count)} s`,
      points: distribution(seconds, false),
    }));
  return [
    figure("Vehicles", "On the road at each time", lineChart(TIME, fromZero("Vehicles"), line("vehicles"))),
    figure("Speed", "Mean of the vehicles on the road", lineChart(TIME, fromZero("Speed (m/s)"), line("meanSpeedMps"))),
    tripSeries.length > 0 &&
      figure(
        "Trip times",
        "Share of the finished trips that took at most this long",
        lineChart({ label: "Trip time (s)" }, percent("Trips"), tripSeries),
      ),
  ];
}

function deliveryChart({ adhoc }: Summary): Content {
  const points = (adhoc?.deliveryByDistance ?? [])
    .filter(({ offered }) => offered > 0)
    .map(({ from, to, offered, received }) => ({ x: (from + to) / 2, y: (100 * received) / offered }));
  const chart = lineChart(fromZero("Distance (m)"), percent("Delivered"), [{ points, hasMarkers: true }]);
  return points.length > 0 && figure("Delivery against distance", "Ad hoc receptions out of those offered", chart);
}

function latencyDistribution(network: string, sample: Sample, remark = ""): Content {
  if (sample.columns[0]!.length === 0) return undefined;
  const chart = lineChart(fromZero("Latency (ms)"), percent("Receptions"), [{ points: distribution(sample, true) }]);
  const note = `Share of the receptions by apps that took at most this long${sample.weight > 1 ? "; sampled" : ""}${remark}`;
  return figure(`${network} latency`, note, chart);
}

/** From the ledger, which also counts what no app listens to. */
function meanLatencyChart({ adhoc, cell }: Summary, { timeline, latencies }: RunProfile): Content {
  const latency = fromZero("Latency (ms)");
  if (adhoc?.latencyByDistance?.length) {
    const points = adhoc.latencyByDistance.map(({ from, to, meanMs }) => ({ x: (from + to) / 2, y: meanMs }));
    const chart = lineChart(fromZero("Distance (m)"), latency, [{ points, hasMarkers: true }]);
    return figure("Latency against distance", "Mean of the ad hoc receptions", chart);
  }
  // The timeline counts the receptions of both networks together.
  const isAllAdhoc = adhoc?.meanLatencyMs !== undefined && cell?.meanLatencyMs === undefined;
  if (!isAllAdhoc || latencies.adhoc.columns[0]!.length > 0) return undefined;
  const means = timeline.map(({ adhocLatencySumMs, received }) => (received > 0 ? adhocLatencySumMs / received : null));
  const chart = lineChart(TIME, latency, [overTime(timeline, means)]);
  return figure("Ad hoc latency", "Mean of all receptions up to each time", chart);
}

export function messageCharts(summary: Summary, profile: RunProfile, keepsWarnings: boolean): Content {
  if (!summary.messages?.sent) return undefined;
  const { timeline, latencies } = profile;
  const rate = (total: "sent" | "received"): Content =>
    lineChart(TIME, fromZero("Messages (1/s)"), [
      { points: messageRates(timeline, total).map(({ seconds, value }) => ({ x: seconds, y: value })) },
    ]);
  return [
    figure("Messages sent", "By all units, on all networks", rate("sent")),
    figure("Messages received", "Each receiver of a message counts", rate("received")),
    deliveryChart(summary),
    meanLatencyChart(summary, profile),
    latencyDistribution("Ad hoc", latencies.adhoc),
    latencyDistribution("Cellular", latencies.cell, keepsWarnings ? WAIT_REMARK : ""),
  ];
}
