import type { RunProfile, Sample } from "../../results/profile.ts";
import type { RoadNetwork } from "../../roads/network.ts";
import { type Content, Html, html } from "./html.ts";
import { formatCompact, formatLength, formatNumber, roundStep } from "./numbers.ts";
import { figure } from "./page.ts";

/** Coordinates are whole multiples of a third of a pixel. */
const DETAIL = 3;
const CELL_PX = 1.6;
const LEGEND_PX = 34;
const MAX_ROAD_CHARACTERS = 150_000;
const TRAFFIC_COLORS = ["#a5d8d0", "#62bfc0", "#2f9cbb", "#2171ad", "#254591", "#0d1f5c"];
const MESSAGE_COLORS = ["#fbd08a", "#f9a353", "#ee7134", "#cf3f33", "#971b42", "#530f42"];

/** The part of the network that a map shows. */
interface View {
  readonly widthPx: number;
  readonly heightPx: number;
  readonly metresPerPx: number;
  readonly leftM: number;
  readonly topM: number;
}

function viewAround(samples: readonly Sample[]): View {
  // This code runs once, before it is compiled, so the loops are left to the runtime.
  const extreme = (pick: typeof Math.min, axis: number): number =>
    pick(...samples.map(({ columns }) => Reflect.apply(pick, undefined, columns[axis]!) as number));
  const [minX, maxX, minY, maxY] = [
    extreme(Math.min, 0),
    extreme(Math.max, 0),
    extreme(Math.min, 1),
    extreme(Math.max, 1),
  ];
  const marginM = Math.max(50, 0.04 * Math.max(maxX - minX, maxY - minY));
  const [widthM, heightM] = [maxX - minX + 2 * marginM, maxY - minY + 2 * marginM];
  const widthPx = heightM < 0.4 * widthM ? 900 : 436;
  const heightPx = Math.round(Math.min(520, Math.max(130, (widthPx * heightM) / widthM)));
  const metresPerPx = Math.max(widthM / widthPx, heightM / heightPx);
  const leftM = (minX + maxX - widthPx * metresPerPx) / 2;
  return { widthPx, heightPx, metresPerPx, leftM, topM: (minY + maxY + heightPx * metresPerPx) / 2 };
}

/** The fastest roads first, for as long as there is room. Each is the line of its innermost lane. */
function roadsPath({ edges, lanes, junctions }: RoadNetwork, view: View): string {
  const scale = DETAIL / view.metresPerPx;
  const laneOf = ({ firstLane, laneCount }: RoadNetwork["edges"][number]) => lanes[firstLane + laneCount - 1]!;
  const drawn = new Set<number>();
  let path = "";
  const roads = edges.filter(({ kind }) => kind === "normal");
  for (const edge of roads.sort((a, b) => laneOf(b).speedMps - laneOf(a).speedMps)) {
    if (view.metresPerPx > 4 && drawn.has(edge.to * junctions.length + edge.from)) continue;
    drawn.add(edge.from * junctions.length + edge.to);
    const [from, to] = [junctions[edge.from]!, junctions[edge.to]!];
    const shape = [from.x, from.y, ...laneOf(edge).shape, to.x, to.y];
    let piece = "";
    let isVisible = false;
    let [lastX, lastY] = [0, 0];
    for (let index = 0; index < shape.length; index += 2) {
      const x = Math.round((shape[index]! - view.leftM) * scale);
      const y = Math.round((view.topM - shape[index + 1]!) * scale);
      if (index === 0) [piece, lastX, lastY] = [`M${x} ${y}l`, x, y];
      if (index < shape.length - 2 && Math.abs(x - lastX) + Math.abs(y - lastY) < 2 * DETAIL) continue;
      const isBeside = Math.max(x, lastX) < 0 || Math.min(x, lastX) > view.widthPx * DETAIL;
      isVisible ||= !isBeside && Math.max(y, lastY) >= 0 && Math.min(y, lastY) <= view.heightPx * DETAIL;
      piece += `${x - lastX} ${y - lastY} `;
      [lastX, lastY] = [x, y];
    }
    if (isVisible) path += piece;
    if (path.length > MAX_ROAD_CHARACTERS) break;
  }
  return path;
}

/**
 * One dot for each cell that holds anything, at the mean of what it holds, on a logarithmic scale of colours. It counts
 * its eight neighbours too, or a road would turn pale wherever it runs along a border between cells.
 */
function densityLayer(
  sample: Sample,
  valuePerItem: number,
  view: View,
  cellM: number,
  colors: readonly string[],
): Html {
  const [xs, ys] = sample.columns as [Float64Array, Float64Array];
  const columns = Math.ceil((view.widthPx * view.metresPerPx) / cellM);
  const sums = new Float64Array(3 * columns * Math.ceil((view.heightPx * view.metresPerPx) / cellM));
  const cells: number[] = [];
  const { leftM, topM } = view;
  for (let index = 0, { length } = xs; index < length; index++) {
    const rightM = xs[index]! - leftM;
    const downM = topM - ys[index]!;
    const cell = 3 * (((downM / cellM) | 0) * columns + ((rightM / cellM) | 0));
    if (sums[cell]!++ === 0) cells.push(cell);
    sums[cell + 1]! += rightM;
    sums[cell + 2]! += downM;
  }
  const counts = cells.map((cell) => {
    let count = 0;
    for (let row = -1; row <= 1; row++) {
      for (let column = -1; column <= 1; column++) count += sums[cell + 3 * (row * columns + column)] ?? 0;
    }
    return count;
  });
  const least = counts.reduce((a, b) => Math.min(a, b));
  const most = counts.reduce((a, b) => Math.max(a, b), 2 * least);
  const paths = colors.map(() => "");
  for (const [index, cell] of cells.entries()) {
    const level = Math.floor((colors.length * Math.log(counts[index]! / least)) / Math.log(most / least));
    const scale = DETAIL / view.metresPerPx / sums[cell]!;
    const dot = `M${Math.round(sums[cell + 1]! * scale)} ${Math.round(sums[cell + 2]! * scale)}h0`;
    paths[Math.min(level, colors.length - 1)] += dot;
  }
  const dotPx = Math.max(cells.length < 100 ? 7 : 2.4, (1.15 * cellM) / view.metresPerPx);
  const dots = paths.map((path, level) => html`<path d="${new Html(path)}" stroke="${colors[level]}"/>`);
  const swatches = colors.map((color, level) => html`<path d="M${20 + 38 * level} 7h38v8h-38z" fill="${color}"/>`);
  const labels = [0, 2, 4, 6].map((level) => {
    const value = least * (most / least) ** (level / colors.length) * sample.weight * valuePerItem;
    return html`<text x="${20 + 38 * level}" y="29">${formatCompact(Number(value.toPrecision(2)))}</text>`;
  });
  return html`<g transform="scale(${1 / DETAIL})" stroke-width="${(dotPx * DETAIL).toFixed(1)}" stroke-linecap="round">${dots}</g>
<g transform="translate(0 ${view.heightPx})" text-anchor="middle">${swatches}${labels}</g>`;
}

function scaleBar({ widthPx, heightPx, metresPerPx }: View): Html {
  const lengthM = roundStep(45 * metresPerPx);
  return html`<path d="M${widthPx - 1} ${heightPx + 9}v5h${(-lengthM / metresPerPx).toFixed(1)}v-5" fill="none" stroke="#3d4854"/>
<text x="${widthPx}" y="${heightPx + 29}" text-anchor="end">${formatLength(lengthM)}</text>`;
}

/** `steps` is the number of traffic steps that were run. Without a network, the traffic itself traces the roads. */
export function densityMaps(profile: RunProfile, steps: number, network: RoadNetwork | undefined): Content {
  const { vehiclePlaces, senderPlaces, roadsideUnits } = profile;
  const layers = [
    { title: "Traffic density", what: "Mean number of vehicles", sample: vehiclePlaces, each: 1 / steps },
    { title: "Message density", what: "Messages sent", sample: senderPlaces, each: 1 },
  ].filter(({ sample }) => sample.columns[0]!.length > 0);
  if (layers.length === 0) return undefined;
  const view = viewAround([vehiclePlaces, senderPlaces]);
  const { widthPx, heightPx, metresPerPx } = view;
  const cellM = roundStep(CELL_PX * metresPerPx);
  const masts = roadsideUnits.map(({ x, y }) => {
    const [left, top] = [(x - view.leftM) / metresPerPx, (view.topM - y) / metresPerPx];
    return `M${left.toFixed(1)} ${top.toFixed(1)}m0-8 7 12h-14z`;
  });
  const base = html`<svg id="roads" width="${widthPx}" height="${heightPx}"><rect width="100%" height="100%" fill="#f6f7f9"/>
<path transform="scale(${1 / DETAIL})" d="${network && new Html(roadsPath(network, view))}" fill="none" stroke="#c9cfd6" stroke-width="${DETAIL}"/>
<path d="${masts}" fill="none" stroke="#1c2530"/></svg>`;
  return layers.map(({ title, what, sample, each }, index) => {
    const colors = sample === vehiclePlaces ? TRAFFIC_COLORS : MESSAGE_COLORS;
    const picture = html`<svg viewBox="0 0 ${widthPx} ${heightPx + LEGEND_PX}" role="img" aria-label="${title}">
${index === 0 && html`<defs>${base}</defs>`}<use href="#roads"/>${densityLayer(sample, each, view, cellM, colors)}${scaleBar(view)}</svg>`;
    const sampled = sample.weight > 1 ? `, sampled 1 in ${formatNumber(sample.weight)}` : "";
    const note = `${what} per square of ${formatNumber(3 * cellM)} m${sampled}${masts.length > 0 ? ". △ roadside unit" : ""}`;
    return figure(title, note, picture, { isWide: widthPx > 436 });
  });
}
