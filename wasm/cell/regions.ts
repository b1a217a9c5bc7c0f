import { Column } from "../base/column";
import { Area } from "../space/area";
import { SpatialIndex } from "../space/spatial-index";
import { CellNetwork } from "./network";

@unmanaged
export class Region {
  /** A polygon. */
  readonly area: Area;
  readonly network: CellNetwork;
}

/** Which network serves a place. Where regions overlap, the first one counts. */
export class Regions {
  static fallback: CellNetwork = changetype<CellNetwork>(0);
  static all: Column<Region> = changetype<Column<Region>>(0);
  static count: i32 = 0;
  private static centers: SpatialIndex = changetype<SpatialIndex>(0);
  private static largestRadiusM: f64 = 0;

  static create(fallback: CellNetwork, all: Column<Region>, count: i32): void {
    Regions.fallback = fallback;
    Regions.all = all;
    Regions.count = count;
    Regions.centers = SpatialIndex.create();
    for (let region = 0; region < count; region++) {
      const area = all[region].area;
      Regions.centers.place(region, area.x, area.y);
      Regions.largestRadiusM = max(Regions.largestRadiusM, area.radiusM);
    }
  }

  static networkAt(x: f64, y: f64): CellNetwork {
    if (Regions.count === 0) return Regions.fallback;
    const near = Regions.centers.findWithin(x, y, Regions.largestRadiusM, -1);
    let first = Regions.count;
    for (let entry = 0; entry < near; entry++) {
      const region = Regions.centers.found[entry];
      if (region < first && Regions.all[region].area.polygonContains(x, y)) first = region;
    }
    return first < Regions.count ? Regions.all[first].network : Regions.fallback;
  }
}
