import { type Area, areaContains, distanceM, type Point, type Polygon } from "../../geo/shapes.ts";

function sidesOf({ corners }: Polygon): [Point, Point][] {
  return corners.map((corner, index) => [corners.at(index - 1)!, corner]);
}

function distanceToSideM(point: Point, [from, to]: [Point, Point]): number {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const along = ((point.x - from.x) * dx + (point.y - from.y) * dy) / (dx * dx + dy * dy);
  const share = Math.max(0, Math.min(1, along || 0));
  return distanceM(point, { x: from.x + share * dx, y: from.y + share * dy });
}

function separates([from, to]: [Point, Point], [a, b]: [Point, Point]): boolean {
  const isLeft = ({ x, y }: Point): boolean => (to.x - from.x) * (y - from.y) > (to.y - from.y) * (x - from.x);
  return isLeft(a) !== isLeft(b);
}

/** Whether the two have any ground in common. */
export function overlaps(region: Polygon, area: Area): boolean {
  const holds = (outer: Area, { x, y }: Point): boolean => areaContains(outer, x, y);
  const sides = sidesOf(region);
  if (area.kind === "circle") {
    return holds(region, area.center) || sides.some((side) => distanceToSideM(area.center, side) <= area.radiusM);
  }
  if (holds(region, area.corners[0]!) || holds(area, region.corners[0]!)) return true;
  return sidesOf(area).some((other) => sides.some((side) => separates(side, other) && separates(other, side)));
}
