// Line charts as plain SVG, which prints sharply and needs no script.
import { type Content, type Html, html } from "./html.ts";
import { formatCompact, roundStep } from "./numbers.ts";

const WIDTH = 436;
const HEIGHT = 236;
const PLOT = { left: 58, right: WIDTH - 16, top: 8, bottom: HEIGHT - 40 };
/** Okabe and Ito's, which colour-blind readers can tell apart. The dashes do that in grey print. */
const COLORS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#1c2530"];
const DASHES = ["none", "6 3", "2 3", "9 3 2 3"];

export interface ChartPoint {
  readonly x: number;
  /** Null leaves a gap. */
  readonly y: number | null;
  /** An error bar. */
  readonly low?: number | undefined;
  readonly high?: number | undefined;
}

export interface Series {
  /** For the legend. */
  readonly name?: string;
  readonly points: readonly ChartPoint[];
  readonly hasMarkers?: boolean;
}

export interface Axis {
  /** With its unit, as in `Distance (m)`. */
  readonly label: string;
  /** Values that it covers besides the data, such as 0. */
  readonly includes?: readonly number[];
  /** In place of numbers: the names of 0, 1, 2, ... */
  readonly categories?: readonly string[];
}

interface Scale {
  readonly ticks: readonly { readonly at: number; readonly text: string }[];
  place(value: number): number;
}

function scaleOf({ includes = [], categories }: Axis, data: readonly number[], from: number, to: number): Scale {
  const values = [...data, ...includes].filter(Number.isFinite);
  let min = values.reduce((a, b) => Math.min(a, b), values[0] ?? 0);
  let max = values.reduce((a, b) => Math.max(a, b), values[0] ?? 0);
  if (max - min <= Math.abs(max) * 1e-9) [min, max] = min > 0 ? [0, 2 * min] : [2 * min, min === 0 ? 1 : 0];
  const step = categories ? 1 : roundStep((max - min) / 6);
  const first = categories ? 0 : Math.floor(min / step + 1e-9);
  const last = categories ? categories.length - 1 : Math.ceil(max / step - 1e-9);
  const margin = categories ? 0.5 : 0;
  const place = (value: number): number =>
    Math.round(10 * (from + ((to - from) * (value / step - first + margin)) / (last - first + 2 * margin))) / 10;
  const ticks = Array.from({ length: last - first + 1 }, (_, index) => ({
    at: place((first + index) * step),
    text: categories?.[index] ?? formatCompact((first + index) * step, step * Math.max(-first, last)),
  }));
  return { ticks, place };
}

function strokeOf(index: number): Html {
  const color = COLORS[index % COLORS.length];
  return html`fill="none" stroke="${color}" stroke-width="1.7" stroke-dasharray="${DASHES[index % DASHES.length]}"`;
}

function draw({ points, hasMarkers }: Series, index: number, x: Scale, y: Scale): Html {
  let [line, bars, markers] = ["", "", ""];
  let command = "M";
  for (const point of points) {
    if (point.y === null || !Number.isFinite(point.y)) {
      command = "M";
      continue;
    }
    const left = x.place(point.x);
    line += `${command}${left} ${y.place(point.y)}`;
    command = "L";
    if (hasMarkers || points.length === 1) markers += `M${left} ${y.place(point.y)}h0`;
    if (point.low !== undefined && point.high !== undefined) {
      bars += `M${left - 3} ${y.place(point.low)}h6m-3 0V${y.place(point.high)}m-3 0h6`;
    }
  }
  return html`<path d="${line}" ${strokeOf(index)} stroke-linejoin="round"/>
<g fill="none" stroke="${COLORS[index % COLORS.length]}"><path d="${bars}"/>
<path d="${markers}" stroke-width="5.5" stroke-linecap="round"/></g>`;
}

function legendOf(series: readonly Series[]): Content {
  const entries = series.map(
    ({ name }, index) =>
      name && html`<span><svg viewBox="0 0 22 8"><path d="M0 4h22" ${strokeOf(index)}/></svg>${name}</span>`,
  );
  return html`<div class="legend">${entries}</div>`;
}

export function lineChart(xAxis: Axis, yAxis: Axis, series: readonly Series[]): Html {
  const points = series.flatMap((each) => each.points);
  const { left, right, top, bottom } = PLOT;
  const xValues = points.map((point) => point.x);
  const yValues = points.flatMap(({ y, low, high }) => [y ?? Number.NaN, low ?? Number.NaN, high ?? Number.NaN]);
  const x = scaleOf(xAxis, xValues, left, right);
  const y = scaleOf(yAxis, yValues, bottom, top);
  return html`<svg viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="${yAxis.label} against ${xAxis.label}">
<path d="${y.ticks.map(({ at }) => `M${left} ${at}H${right}`)}" stroke="#e7eaee"/>
<path d="M${left} ${bottom}H${right}${x.ticks.map(({ at }) => `M${at} ${bottom}v4`)}" stroke="#7c8794"/>
<g text-anchor="end">${y.ticks.map(({ at, text }) => html`<text x="${left - 6}" y="${at + 4}">${text}</text>`)}</g>
<g text-anchor="middle">${x.ticks.map(({ at, text }) => html`<text x="${at}" y="${bottom + 17}">${text}</text>`)}
<text x="${(left + right) / 2}" y="${HEIGHT - 5}">${xAxis.label}</text>
<text transform="translate(10 ${(top + bottom) / 2}) rotate(-90)">${yAxis.label}</text></g>
${series.map((each, index) => draw(each, index, x, y))}</svg>${legendOf(series)}`;
}
