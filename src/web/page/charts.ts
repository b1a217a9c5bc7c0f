import uPlot from "uplot";
import { messageRates, type TimelinePoint } from "../../results/profile.ts";
import { formatCompact, formatNumber } from "../report/numbers.ts";
import { byId, element } from "./dom.ts";
import { COLORS, cssColor, type Rgb } from "./palette.ts";

const HEIGHT_PX = 100;

type Points = readonly { readonly seconds: number; readonly value: number | null }[];

interface Measure {
  readonly title: string;
  readonly color: Rgb;
  pointsOf(timeline: readonly TimelinePoint[]): Points;
}

const state = (key: "vehicles" | "meanSpeedMps") => (timeline: readonly TimelinePoint[]) =>
  timeline.map((point) => ({ seconds: point.seconds, value: point[key] }));

const MEASURES: readonly Measure[] = [
  { title: "Vehicles", color: COLORS.equipped, pointsOf: state("vehicles") },
  { title: "Mean speed (m/s)", color: COLORS.equipped, pointsOf: state("meanSpeedMps") },
  { title: "Messages sent (1/s)", color: COLORS.adhoc, pointsOf: (timeline) => messageRates(timeline, "sent") },
  { title: "Messages received (1/s)", color: COLORS.adhoc, pointsOf: (timeline) => messageRates(timeline, "received") },
];

class Chart {
  private readonly measure: Measure;
  private readonly reading = element("span");
  private readonly plot: uPlot;
  private points: Points = [];
  /** The timeline's, so that all charts line up although rates begin later. */
  private spanSeconds: [number, number] = [0, 1];
  private nowSeconds = 0;

  constructor(measure: Measure, parent: HTMLElement) {
    this.measure = measure;
    parent.append(element("h3", measure.title, this.reading));
    const axis = {
      font: `10px ${getComputedStyle(parent).fontFamily}`,
      stroke: "#566270",
      ticks: { show: false },
      gap: 3,
    };
    const options: uPlot.Options = {
      width: parent.clientWidth,
      height: HEIGHT_PX,
      padding: [8, 16, 0, 0],
      legend: { show: false },
      cursor: { show: false },
      scales: {
        x: { time: false, range: () => this.spanSeconds },
        y: { range: (_plot, _min, max) => [0, max > 0 ? 1.08 * max : 1] },
      },
      axes: [
        { ...axis, size: 20, grid: { show: false }, values: (_plot, ticks) => ticks.map((tick) => `${tick} s`) },
        {
          ...axis,
          size: 42,
          space: 18,
          grid: { stroke: "#e7eaee", width: 1 },
          values: (_plot, ticks) => ticks.map((tick) => formatCompact(tick, ticks.at(-1))),
        },
      ],
      series: [
        {},
        {
          stroke: cssColor(measure.color),
          fill: `rgb(${measure.color.join(" ")} / 0.08)`,
          width: 1.5,
          points: { show: false },
        },
      ],
      hooks: { draw: [(plot) => this.drawNow(plot)] },
    };
    this.plot = new uPlot(options, [[], []], parent);
    new ResizeObserver(() => this.plot.setSize({ width: parent.clientWidth, height: HEIGHT_PX })).observe(parent);
  }

  show(timeline: readonly TimelinePoint[], nowSeconds: number): void {
    this.points = this.measure.pointsOf(timeline);
    const first = timeline[0]?.seconds ?? 0;
    this.spanSeconds = [first, Math.max(first + 1, timeline.at(-1)?.seconds ?? 0)];
    this.nowSeconds = nowSeconds;
    const value = this.points.findLast(({ seconds }) => seconds <= nowSeconds)?.value;
    this.reading.textContent = formatNumber(value ?? Number.NaN, 3);
    this.plot.setData([this.points.map(({ seconds }) => seconds), this.points.map((point) => point.value)]);
  }

  private drawNow({ ctx, bbox }: uPlot): void {
    if (this.nowSeconds >= (this.points.at(-1)?.seconds ?? 0)) return;
    ctx.fillStyle = cssColor(COLORS.ink);
    const left = Math.max(bbox.left, this.plot.valToPos(this.nowSeconds, "x", true));
    ctx.fillRect(left, bbox.top, devicePixelRatio, bbox.height);
  }
}

/** Gives the function that shows a timeline, with a line at the present time. */
export function createCharts(): (timeline: readonly TimelinePoint[], nowSeconds: number) => void {
  const charts = MEASURES.map((measure) => new Chart(measure, byId("charts")));
  let shown = "";
  return (timeline, nowSeconds) => {
    const wanted = `${timeline.at(-1)?.seconds} ${nowSeconds}`;
    if (wanted !== shown) for (const chart of charts) chart.show(timeline, nowSeconds);
    shown = wanted;
  };
}
