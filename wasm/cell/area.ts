//   area:  | centre x | centre y | radius | corner count | x, y of each corner |     all f64, written by the host
//
// An area without corners is the circle. A polygon lies within it.
import { Column } from "../base/column";
import { SpatialIndex } from "../space/spatial-index";

@unmanaged
export class Area {
  x: f64;
  y: f64;
  radiusM: f64;
  private cornerCount: f64;

  /** By the even-odd rule, like `areaContains` in src/geo/shapes.ts. */
  polygonContains(x: f64, y: f64): bool {
    const corners = changetype<Column<f64>>(changetype<usize>(this) + offsetof<Area>());
    const end = 2 * <i32>this.cornerCount;
    let crossings = 0;
    for (let to = 0, from = end - 2; to < end; from = to, to += 2) {
      const toY = corners[to + 1];
      const fromY = corners[from + 1];
      if (toY > y === fromY > y) continue;
      crossings += <i32>(x < corners[to] + ((y - toY) * (corners[from] - corners[to])) / (fromY - toY));
    }
    return (crossings & 1) !== 0;
  }

  /** Leaves the members that lie in the area in `index.found`, and counts them. */
  findIn(index: SpatialIndex): i32 {
    const near = index.findWithin(this.x, this.y, this.radiusM, -1);
    if (this.cornerCount === 0) return near;
    let count = 0;
    for (let entry = 0; entry < near; entry++) {
      const member = index.found[entry];
      if (this.polygonContains(index.x[member], index.y[member])) index.found[count++] = member;
    }
    return count;
  }
}
