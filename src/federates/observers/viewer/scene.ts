import type { Area, Point } from "../../../geo/shapes.ts";
import type { Signal } from "../../../interactions/traffic-lights.ts";
import type { Scene, SceneArea } from "../../../results/view-format.ts";
import { findLane, type Lane, NONE, type RoadNetwork, type Shape } from "../../../roads/network.ts";
import type { Scenario } from "../../../scenario/model/scenario.ts";
import { buildingsOf } from "./buildings.ts";

/** Of a scenario without traffic: how far the page's step button goes. */
const STEP_WITHOUT_TRAFFIC_NS = 1e8;
const CIRCLE_CORNERS = 64;

const finiteOrNull = (value: number): number | null => (Number.isFinite(value) ? value : null);

/** To the centimetre. */
function shifted(shape: Shape, { x, y }: Point): number[] {
  return shape.map((value, index) => Math.round(100 * (value - (index % 2 === 0 ? x : y))) / 100);
}

export function outlineOf(area: Area, origin: Point): number[] {
  if (area.kind === "polygon") {
    return shifted(
      area.corners.flatMap(({ x, y }) => [x, y]),
      origin,
    );
  }
  const angles = Array.from({ length: CIRCLE_CORNERS }, (_, corner) => (2 * Math.PI * corner) / CIRCLE_CORNERS);
  const { center, radiusM } = area;
  return shifted(
    angles.flatMap((angle) => [center.x + radiusM * Math.cos(angle), center.y + radiusM * Math.sin(angle)]),
    origin,
  );
}

function barAcrossEnd({ shape, widthM }: Lane): Shape {
  const [fromX = 0, fromY = 0, x = 0, y = 0] = shape.slice(-4);
  const scale = (0.45 * widthM) / (Math.hypot(x - fromX, y - fromY) || 1);
  const [acrossX, acrossY] = [(y - fromY) * scale, (fromX - x) * scale];
  return [x - acrossX, y - acrossY, x + acrossX, y + acrossY];
}

function stopLinesOf(network: RoadNetwork, signals: readonly Signal[], origin: Point): Scene["stopLines"] {
  return signals.flatMap(({ controlledLanes }, signal) =>
    [...Map.groupBy(controlledLanes.keys(), (link) => findLane(network, controlledLanes[link]!))]
      .filter(([lane]) => lane !== NONE && network.edges[network.lanes[lane]!.edge]!.kind === "normal")
      .map(([lane, links]) => ({ shape: shifted(barAcrossEnd(network.lanes[lane]!), origin), signal, links })),
  );
}

function areasOf({ cell, environment }: Scenario, roadOfLane: readonly string[], origin: Point): SceneArea[] {
  const regions = (cell?.regions ?? []).map(
    ({ area, name }, index): SceneArea => ({
      kind: "cell",
      name: name ?? `Cell region ${index + 1}`,
      polygons: [[outlineOf(area, origin)]],
      lanes: [],
      startNs: 0,
      endNs: null,
    }),
  );
  const events = (environment?.events ?? []).map(
    ({ type, extent, startNs, endNs }): SceneArea => ({
      kind: "event",
      name: type,
      polygons: extent.kind === "area" ? [[extent.area, ...extent.holes].map((area) => outlineOf(area, origin))] : [],
      lanes:
        extent.kind === "roads" ? [...roadOfLane.keys()].filter((lane) => extent.roads.has(roadOfLane[lane]!)) : [],
      startNs,
      endNs: finiteOrNull(endNs),
    }),
  );
  return [...regions, ...events];
}

export function sceneOf(scenario: Scenario, signals: readonly Signal[]): Scene {
  const { traffic, projection, mapping } = scenario;
  const network = traffic?.roads();
  const bounds = network?.location.bounds;
  const origin = bounds
    ? { x: Math.round((bounds.minX + bounds.maxX) / 2), y: Math.round((bounds.minY + bounds.maxY) / 2) }
    : (mapping.roadsideUnits[0]?.position ?? { x: 0, y: 0 });
  const lanes = network?.lanes.filter(({ edge }) => network.edges[edge]!.kind === "normal") ?? [];
  const junctions = network?.junctions.filter(({ type, shape }) => type !== "internal" && shape.length >= 6) ?? [];
  const roadOfLane = lanes.map(({ edge }) => network!.edges[edge]!.id);
  return {
    title: scenario.id,
    beginNs: scenario.beginNs,
    endNs: finiteOrNull(scenario.endNs),
    stepNs: traffic?.stepNs ?? STEP_WITHOUT_TRAFFIC_NS,
    origin,
    projection: projection ? { definition: projection.definition, offset: projection.offset } : null,
    lanes: lanes.map(({ shape, widthM, speedMps }) => ({ shape: shifted(shape, origin), widthM, speedMps })),
    junctions: junctions.map(({ shape }) => shifted(shape, origin)),
    buildings: buildingsOf(scenario).map((outline) => shifted(outline, origin)),
    stopLines: network ? stopLinesOf(network, signals, origin) : [],
    areas: areasOf(scenario, roadOfLane, origin),
  };
}
