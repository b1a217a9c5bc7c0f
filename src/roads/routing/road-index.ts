import type { Point } from "../../geo/shapes.ts";
import type { Bounds, RoadNetwork } from "../network.ts";
import { PASSENGER, permits } from "../permissions.ts";
import { boundsOf, lengthOf, nearestOn, pointAt } from "../polyline.ts";
import type { RoadPlace } from "./router.ts";

export interface NearestRoad extends RoadPlace {
  /** The lane's index on its road. */
  readonly lane: number;
  /** On the middle of that lane. */
  readonly point: Point;
  readonly distanceM: number;
}

const MIN_CELL_M = 100;
const MAX_CELLS_ACROSS = 1024;
/** Farther apart, two edges between the same junctions are different roads. */
const MAX_ROAD_WIDTH_M = 30;

/** Finds the lane nearest to a point, through a grid of the lanes that cross each cell. */
export class RoadIndex {
  private readonly network: RoadNetwork;
  private readonly bounds: Bounds;
  private readonly cellM: number;
  private readonly columns: number;
  private readonly rows: number;
  private readonly cells = new Map<number, number[]>();

  constructor(network: RoadNetwork) {
    this.network = network;
    this.bounds = boundsOf(network.lanes.map(({ shape }) => shape));
    const { minX, minY, maxX, maxY } = this.bounds;
    this.cellM = Math.max(MIN_CELL_M, Math.max(maxX - minX, maxY - minY) / MAX_CELLS_ACROSS);
    this.columns = Math.floor((maxX - minX) / this.cellM) + 1;
    this.rows = Math.floor((maxY - minY) / this.cellM) + 1;
    network.lanes.forEach(({ edge, shape }, lane) => {
      if (network.edges[edge]!.kind !== "normal") return;
      // With a sample every half cell, each point of the lane is within a quarter cell of one.
      const lengthM = lengthOf(shape);
      for (let positionM = 0; positionM < lengthM + this.cellM / 2; positionM += this.cellM / 2) {
        const [column, row] = this.cellOf(pointAt(shape, positionM));
        const cell = this.cells.get(row * this.columns + column);
        if (cell === undefined) this.cells.set(row * this.columns + column, [lane]);
        else if (cell.at(-1) !== lane) cell.push(lane);
      }
    });
  }

  /** Undefined if no lane permits the class. */
  nearest(point: Point, vehicleClass = PASSENGER): NearestRoad | undefined {
    const { lanes } = this.network;
    const [column, row] = this.cellOf(point);
    let best = { lane: -1, positionM: 0, distanceM: Number.POSITIVE_INFINITY };
    const visit = (x: number, y: number): void => {
      if (x < 0 || x >= this.columns) return;
      for (const lane of this.cells.get(y * this.columns + x) ?? []) {
        if (!permits(lanes[lane]!.permissions, vehicleClass)) continue;
        const { positionM, distanceM } = nearestOn(lanes[lane]!.shape, point);
        if (distanceM < best.distanceM || (distanceM === best.distanceM && lane < best.lane))
          best = { lane, positionM, distanceM };
      }
    };
    const rings = Math.max(this.columns, this.rows);
    for (let ring = 0; ring < rings && (ring - 1.25) * this.cellM <= best.distanceM; ring++) {
      for (let y = Math.max(0, row - ring); y <= Math.min(this.rows - 1, row + ring); y++) {
        const step = Math.abs(y - row) === ring ? 1 : 2 * ring;
        for (let x = column - ring; x <= column + ring; x += step) visit(x, y);
      }
    }
    const lane = lanes[best.lane];
    if (lane === undefined) return undefined;
    const positionM = (best.positionM * lane.lengthM) / (lengthOf(lane.shape) || 1);
    return {
      road: lane.edge,
      lane: lane.index,
      positionM,
      point: pointAt(lane.shape, best.positionM),
      distanceM: best.distanceM,
    };
  }

  /** The nearest place, and on a two-way road the same place in the other direction: a point has no heading. */
  placesNear(point: Point, vehicleClass = PASSENGER): RoadPlace[] {
    const { edges, lanes, junctions } = this.network;
    const nearest = this.nearest(point, vehicleClass);
    if (nearest === undefined) return [];
    const { from, to } = edges[nearest.road]!;
    for (const index of junctions[from]!.incomingLanes) {
      const { edge, shape, lengthM, permissions } = lanes[index]!;
      if (edge === nearest.road || edges[edge]!.from !== to || !permits(permissions, vehicleClass)) continue;
      const { positionM, distanceM } = nearestOn(shape, nearest.point);
      if (distanceM < MAX_ROAD_WIDTH_M)
        return [nearest, { road: edge, positionM: (positionM * lengthM) / (lengthOf(shape) || 1) }];
    }
    return [nearest];
  }

  /** A point outside the grid gets the nearest cell. */
  private cellOf({ x, y }: Point): [column: number, row: number] {
    const cell = (metres: number, count: number): number =>
      Math.max(0, Math.min(count - 1, Math.floor(metres / this.cellM)));
    return [cell(x - this.bounds.minX, this.columns), cell(y - this.bounds.minY, this.rows)];
  }
}
