import type { Layer } from "@deck.gl/core";
import { BitmapLayer } from "@deck.gl/layers";
import { createProjection, type Projection } from "../../geo/projection.ts";
import type { Scene } from "../../results/view-format.ts";

const TILE_PX = 256;
const MAX_TILE_ZOOM = 19;
const MAX_TILES = 120;
const EQUATOR_M = 40_075_017;

export type Box = readonly [left: number, bottom: number, right: number, top: number];

/** Between the page's metres and the globe. */
export function projectionOf({ projection, origin }: Scene): Projection | undefined {
  if (projection === null) return undefined;
  const { definition, offset } = projection;
  return createProjection(definition, { x: offset.x - origin.x, y: offset.y - origin.y });
}

/** Web Mercator tiles, each stretched between its corners in the scenario's own projection. */
export function tileLayers(template: string, projection: Projection, box: Box, pxPerM: number): Layer[] {
  const [left, bottom, right, top] = box;
  const corners = [left, right].flatMap((x) => [bottom, top].map((y) => projection.toGeo(x, y)));
  const radians = corners.map(({ lat }) => (lat * Math.PI) / 180);
  const idealZoom = Math.log2((EQUATOR_M * Math.cos(radians[0]!) * pxPerM) / TILE_PX);
  const zoom = Math.min(MAX_TILE_ZOOM, Math.max(0, Math.round(idealZoom)));
  const size = 2 ** zoom;
  const span = (shares: number[]): number[] => {
    const [first, last] = [Math.floor(size * Math.min(...shares)), Math.floor(size * Math.max(...shares))];
    const length = Math.min(MAX_TILES, last - first + 1);
    return Array.from({ length }, (_, index) => first + index).filter((tile) => tile >= 0 && tile < size);
  };
  const columns = span(corners.map(({ lon }) => lon / 360 + 0.5));
  const rows = span(radians.map((lat) => 0.5 - Math.asinh(Math.tan(lat)) / (2 * Math.PI)));
  if (columns.length * rows.length > MAX_TILES) return [];
  const corner = (column: number, row: number): [number, number] => {
    const lat = (Math.atan(Math.sinh(Math.PI * (1 - (2 * row) / size))) * 180) / Math.PI;
    const { x, y } = projection.toLocal({ lat, lon: (360 * column) / size - 180 });
    return [x, y];
  };
  return columns.flatMap((x) =>
    rows.map((y) => {
      const image = template.replace("{z}", String(zoom)).replace("{x}", String(x)).replace("{y}", String(y));
      const bounds = [corner(x, y + 1), corner(x, y), corner(x + 1, y), corner(x + 1, y + 1)] as const;
      return new BitmapLayer({
        id: `tile ${zoom}/${x}/${y}`,
        image,
        bounds: [...bounds],
        desaturate: 0.5,
        opacity: 0.7,
      });
    }),
  );
}

export function tileCredit(template: string): string {
  const { hostname } = new URL(template);
  return /(^|\.)openstreetmap\./.test(hostname) ? "© OpenStreetMap contributors" : `Tiles: ${hostname}`;
}
