import { Column } from "../base/column";
import { release } from "../base/memory";
import { SpatialIndex } from "./spatial-index";

/** A circle, or a polygon within that circle if it has corners. */
@unmanaged
export class Area {
  readonly x: f64;
  readonly y: f64;
  readonly radiusM: f64;
  /** x and y in turn. */
  readonly corners: Column<f64>;
  readonly cornerCount: i32;

  /** It holds until the next call, and is not released. */
  static circle(x: f64, y: f64, radiusM: f64): Area {
    const circle = memory.data(offsetof<Area>(), 8);
    store<f64>(circle, x, offsetof<Area>("x"));
    store<f64>(circle, y, offsetof<Area>("y"));
    store<f64>(circle, radiusM, offsetof<Area>("radiusM"));
    return changetype<Area>(circle);
  }

  contains(x: f64, y: f64): bool {
    if (this.cornerCount > 0) return this.polygonContains(x, y);
    return (x - this.x) * (x - this.x) + (y - this.y) * (y - this.y) <= this.radiusM * this.radiusM;
  }

  release(): void {
    this.corners.release();
    release(changetype<usize>(this));
  }

  /** By the even-odd rule, like `areaContains` in src/geo/shapes.ts. */
  polygonContains(x: f64, y: f64): bool {
    const corners = this.corners;
    const end = 2 * this.cornerCount;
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
