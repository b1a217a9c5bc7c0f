import type { CoreArea } from "../../core/spatial-index.ts";
import { type Area, boundingCircle } from "../../geo/shapes.ts";

/** Keeps a polygon's farthest corner inside its circle, whichever way the root was rounded. */
const ROUNDING_M = 1e-6;

export function coreAreaOf(area: Area): CoreArea {
  const { center, radiusM } = boundingCircle(area);
  if (area.kind === "circle") return { x: center.x, y: center.y, radiusM, corners: [], cornerCount: 0 };
  const corners = area.corners.flatMap(({ x, y }) => [x, y]);
  return { x: center.x, y: center.y, radiusM: radiusM + ROUNDING_M, corners, cornerCount: area.corners.length };
}
