// What does not move. Each function is called for every picture; deck.gl redoes a layer only if its data is new.
import type { Layer } from "@deck.gl/core";
import { PathLayer, SolidPolygonLayer, TextLayer } from "@deck.gl/layers";
import type { Scene, SceneArea } from "../../results/view-format.ts";
import { COLORS, type Rgb, withAlpha } from "./palette.ts";

type Shape = readonly number[];
type Lane = Scene["lanes"][number];
type StopLine = Scene["stopLines"][number];

/** Shapes are flat lists of x and y. */
export const FLAT = { positionFormat: "XY" } as const;
export const itself = (shape: Shape): number[] => shape as number[];
export const closed = (shape: Shape): number[] => [...shape, shape[0]!, shape[1]!];

/** From this scale on, a lane is wide enough to be seen as one. */
const LANES_FROM_PX_PER_M = 0.45;

export function groundLayers({ buildings, junctions, lanes }: Scene, pxPerM: number): Layer[] {
  const isClose = pxPerM >= LANES_FROM_PX_PER_M;
  const edgeM = 2 / 2 ** Math.round(Math.log2(pxPerM));
  const laneLayer = (id: string, color: Rgb, widthOf: (lane: Lane) => number, visible: boolean): Layer =>
    new PathLayer<Lane>({
      ...FLAT,
      id,
      visible,
      data: lanes,
      getPath: ({ shape }) => itself(shape),
      getWidth: widthOf,
      getColor: withAlpha(color),
      jointRounded: true,
      capRounded: !isClose,
      updateTriggers: { getWidth: visible && [edgeM, isClose] },
    });
  const polygons = (id: string, data: readonly Shape[], color: Rgb, visible = true): Layer =>
    new SolidPolygonLayer<Shape>({ ...FLAT, id, visible, data, getPolygon: itself, getFillColor: withAlpha(color) });
  // From afar, faster roads are drawn wider.
  const outerWidthM = ({ widthM, speedMps }: Lane): number =>
    isClose ? widthM + edgeM : Math.max(widthM, edgeM * Math.min(1.5, 0.3 + speedMps / 25));
  return [
    polygons("buildings", buildings, COLORS.building),
    new PathLayer<Shape>({
      ...FLAT,
      id: "junction-edges",
      visible: isClose,
      data: junctions,
      getPath: closed,
      widthScale: edgeM,
      getColor: withAlpha(COLORS.roadEdge),
      jointRounded: true,
    }),
    laneLayer("road-edges", COLORS.roadEdge, outerWidthM, true),
    laneLayer("lane-lines", pxPerM >= 2 ? COLORS.laneLine : COLORS.white, ({ widthM }) => widthM + 0.05, isClose),
    laneLayer("lanes", COLORS.white, ({ widthM }) => widthM - edgeM / 2, pxPerM >= 2),
    polygons("junctions", junctions, isClose ? COLORS.white : COLORS.roadEdge),
  ];
}

/** Where its name begins. */
function northWestCorner({ polygons, lanes }: SceneArea, scene: Scene): [number, number] | undefined {
  const shape = polygons[0]?.[0] ?? scene.lanes[lanes[0] ?? -1]?.shape;
  if (shape === undefined) return undefined;
  const reach = (index: number): number => 2 * shape[index + 1]! - shape[index]!;
  let best = 0;
  for (let index = 2; index < shape.length; index += 2) if (reach(index) > reach(best)) best = index;
  return [shape[best]!, shape[best + 1]!];
}

export const isActive = ({ startNs, endNs }: SceneArea, timeNs: number): boolean =>
  timeNs >= startNs && timeNs < (endNs ?? Number.POSITIVE_INFINITY);

export function areaLayers(scene: Scene, areas: readonly SceneArea[]): Layer[] {
  const colorOf = ({ kind }: SceneArea): Rgb => (kind === "cell" ? COLORS.cell : COLORS.event);
  const pairs = (shape: Shape): [number, number][] =>
    Array.from({ length: shape.length / 2 }, (_, index) => [shape[2 * index]!, shape[2 * index + 1]!]);
  const polygons = areas.flatMap((area) => area.polygons.map((rings) => ({ area, rings })));
  const paths = areas.flatMap((area) => [
    ...area.polygons.flat().map((ring) => ({ area, path: closed(ring), widthM: 0 })),
    ...area.lanes.map((lane) => ({ area, path: itself(scene.lanes[lane]!.shape), widthM: scene.lanes[lane]!.widthM })),
  ]);
  const labels = areas.flatMap((area) => {
    const position = northWestCorner(area, scene);
    return position === undefined ? [] : { area, position };
  });
  if (labels.length === 0) return [];
  return [
    new SolidPolygonLayer<(typeof polygons)[number]>({
      id: "areas",
      data: polygons,
      getPolygon: ({ rings }) => rings.map(pairs),
      getFillColor: ({ area }) => withAlpha(colorOf(area), area.kind === "cell" ? 0.04 : 0.2),
    }),
    new PathLayer<(typeof paths)[number]>({
      ...FLAT,
      id: "area-outlines",
      data: paths,
      getPath: ({ path }) => path,
      getWidth: ({ widthM }) => widthM,
      widthMinPixels: 1.5,
      getColor: ({ area }) => withAlpha(colorOf(area), area.kind === "cell" ? 0.45 : 0.8),
    }),
    new TextLayer<(typeof labels)[number]>({
      id: "area-names",
      data: labels,
      getText: ({ area }) => area.name,
      getPosition: ({ position }) => position,
      getPixelOffset: [2, -11],
      getTextAnchor: "start",
      background: true,
      backgroundPadding: [2, 1],
      getBackgroundColor: withAlpha(COLORS.ground, 0.75),
      getSize: 13,
      getColor: withAlpha(COLORS.ink, 0.85),
      characterSet: "auto",
      fontFamily: getComputedStyle(document.body).fontFamily,
      fontWeight: 600,
      fontSettings: { fontSize: Math.round(13 * devicePixelRatio) },
    }),
  ];
}

export function signalLayer({ stopLines }: Scene, states: readonly string[], pxPerM: number): Layer {
  const colorOf = ({ signal, links }: StopLine): Rgb => {
    const letters = links.map((link) => states[signal]?.[link] ?? "").join("");
    if (/g/i.test(letters)) return COLORS.green;
    return /[yu]/i.test(letters) ? COLORS.yellow : /[rs]/.test(letters) ? COLORS.red : COLORS.roadEdge;
  };
  return new PathLayer<StopLine>({
    ...FLAT,
    id: "signals",
    data: stopLines,
    visible: pxPerM >= 0.15,
    getPath: ({ shape }) => itself(shape),
    getColor: (line) => withAlpha(colorOf(line)),
    getWidth: 0.9,
    widthMinPixels: 3,
    capRounded: pxPerM < 2,
    updateTriggers: { getColor: states.join() },
  });
}
