import type { Layer } from "@deck.gl/core";
import { PathLayer, ScatterplotLayer, SolidPolygonLayer } from "@deck.gl/layers";
import { FrameFlag } from "../../results/view-format.ts";
import type { Moment, ShownMark, ShownUnit } from "./motion.ts";
import { COLORS, type Rgb, type Rgba, withAlpha } from "./palette.ts";
import { closed, FLAT } from "./scenery-layers.ts";

/** From this scale on, vehicles have their true size. */
const BODIES_FROM_PX_PER_M = 2;
/** Rings as wide as the radio's range hide the map if there are more. */
const MAX_RANGE_RINGS = 6;

interface Figure {
  readonly shape: number[];
  readonly color: Rgba;
}

interface Ring {
  readonly at: ShownUnit;
  readonly radiusPx: number;
  readonly color: Rgba;
}

const placeOf = ({ x, y }: ShownUnit): [number, number] => [x, y];

/** A vehicle's place is the middle of its front bumper. */
function bodyOf({ x, y, headingDeg, lengthM, widthM }: ShownUnit): number[] {
  const [sin, cos] = [Math.sin((headingDeg * Math.PI) / 180), Math.cos((headingDeg * Math.PI) / 180)];
  const [half, nose] = [widthM / 2, Math.min(0.9, lengthM / 4)];
  const side = [
    [0, half / 2],
    [nose, half],
    [lengthM, half],
  ] as const;
  return [...side, ...side.toReversed().map(([back, right]) => [back, -right] as const)].flatMap(([back, right]) => [
    x - back * sin + right * cos,
    y - back * cos - right * sin,
  ]);
}

function mastOf({ x, y }: ShownUnit, pxPerM: number): number[] {
  const size = 8 / pxPerM;
  return [x, y + size, x + 0.9 * size, y - 0.6 * size, x - 0.9 * size, y - 0.6 * size];
}

function filled(id: string, data: readonly Figure[]): Layer {
  const accessors = { getPolygon: ({ shape }: Figure) => shape, getFillColor: ({ color }: Figure) => color };
  return new SolidPolygonLayer<Figure>({ ...FLAT, id, data, ...accessors });
}

function stroked(id: string, data: readonly Figure[], widthPx: number): Layer {
  const accessors = { getPath: ({ shape }: Figure) => shape, getColor: ({ color }: Figure) => color };
  return new PathLayer<Figure>({ ...FLAT, id, data, ...accessors, widthUnits: "pixels", getWidth: widthPx });
}

function rings(id: string, data: readonly Ring[], widthPx: number): Layer {
  return new ScatterplotLayer<Ring>({
    id,
    data,
    getPosition: ({ at }) => placeOf(at),
    getRadius: ({ radiusPx }) => radiusPx,
    getLineColor: ({ color }) => color,
    getLineWidth: widthPx,
    radiusUnits: "pixels",
    lineWidthUnits: "pixels",
    stroked: true,
    filled: false,
  });
}

export function messageLayers({ marks, units }: Moment, pxPerM: number): Layer[] {
  const [waves, links, areas]: [Ring[], Figure[], Figure[]] = [[], [], []];
  const linkCount = marks.filter(({ to }) => to !== undefined).length;
  const showsRanges = marks.filter(({ rangeM }) => rangeM !== undefined).length <= MAX_RANGE_RINGS;
  const isCrowded = marks.length - linkCount > 100 && pxPerM < 0.4;
  const colorOf = ({ via, phase }: ShownMark, strength: number): Rgba =>
    withAlpha(COLORS[via], strength * Math.min(1, 2 * (1 - phase)));
  for (const mark of marks) {
    const [from, to] = [units.get(mark.from), units.get(mark.to ?? 0)];
    const travelled = Math.min(1, 2 * mark.phase);
    const pulsePx = Math.max(isCrowded ? 3 : 5, 3 * pxPerM) + (isCrowded ? 3 : 4) * travelled;
    if (mark.area !== undefined) areas.push({ shape: closed(mark.area), color: colorOf(mark, 0.45) });
    if (from !== undefined && to !== undefined) {
      const tip = [from.x + (to.x - from.x) * travelled, from.y + (to.y - from.y) * travelled];
      links.push({ shape: [from.x, from.y, ...tip], color: colorOf(mark, linkCount > 80 ? 0.3 : 0.6) });
    } else if (to !== undefined) {
      waves.push({ at: to, radiusPx: pulsePx, color: colorOf(mark, 0.7) });
    } else if (from !== undefined && mark.to === undefined) {
      waves.push({ at: from, radiusPx: pulsePx, color: colorOf(mark, isCrowded ? 0.45 : 0.7) });
      if (showsRanges && mark.rangeM !== undefined && mark.area === undefined) {
        waves.push({ at: from, radiusPx: mark.rangeM * pxPerM * travelled, color: colorOf(mark, 0.4) });
      }
    }
  }
  return [stroked("geocasts", areas, 1.2), stroked("links", links, 1.2), rings("waves", waves, 1.3)];
}

interface UnitStyle {
  readonly pxPerM: number;
  readonly selected: ShownUnit | undefined;
  isInSight(unit: ShownUnit): boolean;
  colorOf(unit: ShownUnit): Rgb;
}

export function unitLayers(moment: Moment, { pxPerM, selected, isInSight, colorOf }: UnitStyle): Layer[] {
  const units = [...moment.units.values()].filter(isInSight);
  const vehicles = units.filter(({ flags }) => flags & FrameFlag.vehicle);
  const hasBodies = pxPerM >= BODIES_FROM_PX_PER_M;
  const bodies = hasBodies ? vehicles.map((unit) => ({ shape: bodyOf(unit), color: withAlpha(colorOf(unit)) })) : [];
  const ink = withAlpha(COLORS.ink);
  const masts = units.flatMap((unit) =>
    unit.flags & FrameFlag.rsu ? { shape: mastOf(unit, pxPerM), color: ink } : [],
  );
  // A traffic light is a unit of its own only to those who gave it an app.
  const lights = units
    .filter(({ flags }) => flags === FrameFlag.equipped)
    .map((at) => ({ at, radiusPx: 5, color: ink }));
  const halo = selected && { at: selected, radiusPx: Math.max(12, 1.2 * selected.lengthM * pxPerM), color: ink };
  const radiusPx = Math.min(vehicles.length > 1500 ? 2.6 : 4.5, (vehicles.length > 300 ? 2.8 : 3.6) + 2 * pxPerM);
  return [
    rings("lights", lights, 1.5),
    filled("bodies", bodies),
    new ScatterplotLayer<ShownUnit>({
      id: "dots",
      data: hasBodies ? [] : vehicles.sort((a, b) => a.flags - b.flags),
      getPosition: placeOf,
      getFillColor: (unit) => withAlpha(colorOf(unit)),
      getRadius: radiusPx,
      radiusUnits: "pixels",
      stroked: true,
      getLineColor: withAlpha(COLORS.white),
      getLineWidth: radiusPx / 5,
      lineWidthUnits: "pixels",
    }),
    filled("masts", masts),
    rings("selection", halo ? [halo] : [], 2),
  ];
}
