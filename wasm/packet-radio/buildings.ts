// Shadowing by buildings, after Sommer, Eckhoff, German and Dressler (2011): so many dB for each wall that the line of
// sight crosses, and so many for each metre of it inside.
//
//   corners:  | x f64 | y f64 | ...     building b has the corners firstCorner[b] to firstCorner[b + 1] - 1
//   a grid of cells lists, row after row, the buildings whose bounding box touches each
import { Column } from "../base/column";

const MIN_CELL_M: f64 = 32;
const CELLS_PER_BUILDING: f64 = 4;

@unmanaged
class Box {
  minX: f64;
  minY: f64;
  maxX: f64;
  maxY: f64;

  @inline
  static of(corners: Column<f64>, from: i32, to: i32): Box {
    const box = changetype<Box>(memory.data(32, 8));
    box.minX = box.minY = Infinity;
    box.maxX = box.maxY = -Infinity;
    for (let corner = from; corner < to; corner++) {
      box.minX = min(box.minX, corners[2 * corner]);
      box.maxX = max(box.maxX, corners[2 * corner]);
      box.minY = min(box.minY, corners[2 * corner + 1]);
      box.maxY = max(box.maxY, corners[2 * corner + 1]);
    }
    return box;
  }
}

@unmanaged
export class Shadowing {
  readonly wallDb: f64;
  readonly insideDbPerM: f64;
  readonly count: i32;
  /** x and y in turn, and where each building's corners begin, with one more for the end. */
  readonly corners: Column<f64>;
  readonly firstCorner: Column<i32>;
}

export class Buildings {
  static count: i32 = 0;
  private static given: Shadowing = changetype<Shadowing>(0);
  /** The number of the last line that each building was tested against, as it may lie in several cells. */
  private static testedFor: Column<u64> = changetype<Column<u64>>(0);
  private static lines: u64 = 0;
  /** Four numbers a building: the middle of its bounding box, and half its width and height. */
  private static boxes: Column<f64> = changetype<Column<f64>>(0);
  private static cellStart: Column<i32> = changetype<Column<i32>>(0);
  private static cellBuildings: Column<i32> = changetype<Column<i32>>(0);
  private static originX: f64 = 0;
  private static originY: f64 = 0;
  private static cellM: f64 = MIN_CELL_M;
  private static cellsPerMetre: f64 = 0;
  private static columns: i32 = 0;
  private static rows: i32 = 0;

  static load(given: Shadowing): void {
    const count = given.count;
    Buildings.given = given;
    Buildings.count = count;
    Buildings.testedFor = Column.create<u64>(count);
    Buildings.boxes = Column.create<f64>(4 * count);
    for (let building = 0; building < count; building++) {
      const box = Box.of(given.corners, given.firstCorner[building], given.firstCorner[building + 1]);
      Buildings.boxes[4 * building] = (box.minX + box.maxX) / 2;
      Buildings.boxes[4 * building + 1] = (box.minY + box.maxY) / 2;
      Buildings.boxes[4 * building + 2] = (box.maxX - box.minX) / 2;
      Buildings.boxes[4 * building + 3] = (box.maxY - box.minY) / 2;
    }
    const town = Box.of(given.corners, 0, given.firstCorner[count]);
    const widthM = town.maxX - town.minX;
    const heightM = town.maxY - town.minY;
    while ((widthM / Buildings.cellM + 1) * (heightM / Buildings.cellM + 1) > CELLS_PER_BUILDING * count + 16) {
      Buildings.cellM *= 2;
    }
    Buildings.cellsPerMetre = 1 / Buildings.cellM;
    Buildings.originX = town.minX;
    Buildings.originY = town.minY;
    Buildings.columns = <i32>(widthM / Buildings.cellM) + 1;
    Buildings.rows = <i32>(heightM / Buildings.cellM) + 1;

    const cells = Buildings.columns * Buildings.rows;
    Buildings.cellStart = Column.create<i32>(cells + 1);
    Buildings.enterInCells(true);
    for (let cell = 1; cell <= cells; cell++) Buildings.cellStart[cell] += Buildings.cellStart[cell - 1];
    Buildings.cellBuildings = Column.create<i32>(Buildings.cellStart[cells]);
    Buildings.enterInCells(false);
  }

  /** The loss between two points. It stops adding up once that exceeds `enoughDb`. */
  static lossDb(fromX: f64, fromY: f64, toX: f64, toY: f64, enoughDb: f64): f64 {
    const dx = toX - fromX;
    const dy = toY - fromY;
    if (dx === 0 && dy === 0) return 0;
    const line = ++Buildings.lines;
    const lastRow = Buildings.rowOf(toY);
    const xPerY = dx / dy;
    let lossDb: f64 = 0;
    let entersColumn = Buildings.columnOf(fromX);
    for (let row = Buildings.rowOf(fromY); ; row += dy > 0 ? 1 : -1) {
      const borderY = Buildings.originY + Buildings.cellM * (dy > 0 ? row + 1 : row);
      const leavesX = row === lastRow ? toX : fromX + xPerY * (borderY - fromY);
      const leavesColumn = Buildings.columnOf(leavesX);
      const first = Buildings.cellStart[row * Buildings.columns + min(entersColumn, leavesColumn)];
      const end = Buildings.cellStart[row * Buildings.columns + max(entersColumn, leavesColumn) + 1];
      for (let entry = first; entry < end; entry++) {
        const building = Buildings.cellBuildings[entry];
        if (Buildings.missesBox(building, fromX, fromY, dx, dy) || Buildings.testedFor[building] === line) continue;
        Buildings.testedFor[building] = line;
        lossDb += Buildings.lossInDb(building, fromX, fromY, dx, dy);
        if (lossDb > enoughDb) return lossDb;
      }
      if (row === lastRow) break;
      entersColumn = leavesColumn;
    }
    return lossDb;
  }

  /** Whether one of three axes separates the line from the box: across the line, x or y. */
  @inline
  private static missesBox(building: i32, fromX: f64, fromY: f64, dx: f64, dy: f64): bool {
    const x = Buildings.boxes[4 * building] - fromX - dx / 2;
    const y = Buildings.boxes[4 * building + 1] - fromY - dy / 2;
    const halfWidthM = Buildings.boxes[4 * building + 2];
    const halfHeightM = Buildings.boxes[4 * building + 3];
    if (abs(dx * y - dy * x) > abs(dx) * halfHeightM + abs(dy) * halfWidthM) return true;
    return abs(x) > halfWidthM + abs(dx) / 2 || abs(y) > halfHeightM + abs(dy) / 2;
  }

  /**
   * Cuts the endless line with each wall. Entries and exits have opposite signs, so the signed sum of their places,
   * held to the two ends, is the share inside: also for a concave outline, or an end that lies within.
   */
  private static lossInDb(building: i32, fromX: f64, fromY: f64, dx: f64, dy: f64): f64 {
    const corners = Buildings.given.corners;
    const end = Buildings.given.firstCorner[building + 1];
    let lastX = corners[2 * end - 2] - fromX;
    let lastY = corners[2 * end - 1] - fromY;
    let lastSide = dx * lastY - dy * lastX;
    let walls = 0;
    let shareInside: f64 = 0;
    for (let corner = Buildings.given.firstCorner[building]; corner < end; corner++) {
      const x = corners[2 * corner] - fromX;
      const y = corners[2 * corner + 1] - fromY;
      const side = dx * y - dy * x;
      if (side > 0 !== lastSide > 0) {
        const place = (lastX * y - lastY * x) / (side - lastSide);
        if (place > 0 && place < 1) walls++;
        shareInside += (side > 0 ? 1.0 : -1.0) * max(0, min(1, place));
      }
      lastX = x;
      lastY = y;
      lastSide = side;
    }
    if (walls === 0 && shareInside === 0) return 0;
    return Buildings.given.wallDb * walls + Buildings.given.insideDbPerM * abs(shareInside) * sqrt(dx * dx + dy * dy);
  }

  /** The two passes of a counting sort. Each cell fills from its end, which leaves cellStart at its beginning. */
  private static enterInCells(onlyCount: bool): void {
    for (let building = 0; building < Buildings.count; building++) {
      const box = Box.of(
        Buildings.given.corners,
        Buildings.given.firstCorner[building],
        Buildings.given.firstCorner[building + 1],
      );
      for (let row = Buildings.rowOf(box.minY); row <= Buildings.rowOf(box.maxY); row++) {
        for (let column = Buildings.columnOf(box.minX); column <= Buildings.columnOf(box.maxX); column++) {
          const cell = row * Buildings.columns + column;
          Buildings.cellStart[cell] += onlyCount ? 1 : -1;
          if (!onlyCount) Buildings.cellBuildings[Buildings.cellStart[cell]] = building;
        }
      }
    }
  }

  // What lies outside the grid belongs to the nearest cell on its border.
  @inline
  private static columnOf(x: f64): i32 {
    return max(0, min(Buildings.columns - 1, <i32>((x - Buildings.originX) * Buildings.cellsPerMetre)));
  }

  @inline
  private static rowOf(y: f64): i32 {
    return max(0, min(Buildings.rows - 1, <i32>((y - Buildings.originY) * Buildings.cellsPerMetre)));
  }
}
