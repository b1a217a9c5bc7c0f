import { Column } from "../base/column";
import { Area } from "../space/area";
import { SpatialIndex } from "../space/spatial-index";
import { CellNetwork } from "./network";

/** Which network serves a place. Where regions overlap, the first one added counts. */
export class Regions {
  static fallback: CellNetwork = changetype<CellNetwork>(0);
  private static centers: SpatialIndex = changetype<SpatialIndex>(0);
  private static areas: Column<usize> = changetype<Column<usize>>(0);
  private static networks: Column<usize> = changetype<Column<usize>>(0);
  static count: i32 = 0;
  private static largestRadiusM: f64 = 0;

  static create(fallback: CellNetwork, capacity: i32): void {
    Regions.fallback = fallback;
    Regions.centers = SpatialIndex.create();
    Regions.areas = Column.create<usize>(capacity);
    Regions.networks = Column.create<usize>(capacity);
  }

  /** The area is a polygon. */
  static add(area: Area, network: CellNetwork): void {
    Regions.areas[Regions.count] = changetype<usize>(area);
    Regions.networks[Regions.count] = changetype<usize>(network);
    Regions.centers.place(Regions.count++, area.x, area.y);
    Regions.largestRadiusM = max(Regions.largestRadiusM, area.radiusM);
  }

  static areaOf(region: i32): Area {
    return changetype<Area>(Regions.areas[region]);
  }

  static networkOf(region: i32): CellNetwork {
    return region < Regions.count ? changetype<CellNetwork>(Regions.networks[region]) : Regions.fallback;
  }

  static networkAt(x: f64, y: f64): CellNetwork {
    if (Regions.count === 0) return Regions.fallback;
    const near = Regions.centers.findWithin(x, y, Regions.largestRadiusM, -1);
    let first = Regions.count;
    for (let entry = 0; entry < near; entry++) {
      const region = Regions.centers.found[entry];
      if (region < first && Regions.areaOf(region).polygonContains(x, y)) first = region;
    }
    return Regions.networkOf(first);
  }
}
