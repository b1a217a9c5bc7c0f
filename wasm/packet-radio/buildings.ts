// Shadowing by buildings, after Sommer, Eckhoff, German and Dressler (2011): so many dB for each wall that the line of
// sight crosses, and so many for each metre of it inside.
//
//   corners:  | x f64 | y f64 | ...     building b has the corners firstCorner[b] to firstCorner[b + 1] - 1
//   a grid of cells lists, row after row, the buildings whose bounding box touches each
import { Column } from "../base/column";
import { Grid } from "../space/grid";

const MIN_CELL_M: f64 = 32;
const GRID = changetype<Grid>(memory.data(offsetof<Grid>(), 8));

@unmanaged
class Box {
  minX: f64;
  minY: f64;
  maxX: f64;
  maxY: f64;

  @inline
  static of(corners: Column<f64>, from: i32, to: i32): Box {
    const box = changetype<Box>(memory.data(offsetof<Box>(), 8));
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
    GRID.cover(town.minX, town.minY, town.maxX, town.maxY, MIN_CELL_M, count);

    const cells = GRID.columns * GRID.rows;
    Buildings.cellStart = Column.create<i32>(cells + 1);
    Buildings.enterInCells(given, true);
    for (let cell = 1; cell <= cells; cell++) Buildings.cellStart[cell] += Buildings.cellStart[cell - 1];
    Buildings.cellBuildings = Column.create<i32>(Buildings.cellStart[cells]);
    Buildings.enterInCells(given, false);
  }

  /** The loss between two points. It stops adding up once that exceeds `enoughDb`. */
  static lossDb(fromX: f64, fromY: f64, toX: f64, toY: f64, enoughDb: f64): f64 {
    const dx = toX - fromX;
    const dy = toY - fromY;
    if (dx === 0 && dy === 0) return 0;
    const line = ++Buildings.lines;
    const lastRow = GRID.rowOf(toY);
    const xPerY = dx / dy;
    let lossDb: f64 = 0;
    let entersColumn = GRID.columnOf(fromX);
    for (let row = GRID.rowOf(fromY); ; row += dy > 0 ? 1 : -1) {
      const borderY = GRID.originY + GRID.cellM * (dy > 0 ? row + 1 : row);
      const leavesX = row === lastRow ? toX : fromX + xPerY * (borderY - fromY);
      const leavesColumn = GRID.columnOf(leavesX);
      const first = Buildings.cellStart[row * GRID.columns + min(entersColumn, leavesColumn)];
      const end = Buildings.cellStart[row * GRID.columns + max(entersColumn, leavesColumn) + 1];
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
  private static enterInCells(given: Shadowing, onlyCount: bool): void {
    for (let building = 0; building < Buildings.count; building++) {
      const box = Box.of(given.corners, given.firstCorner[building], given.firstCorner[building + 1]);
      for (let row = GRID.rowOf(box.minY); row <= GRID.rowOf(box.maxY); row++) {
        for (let column = GRID.columnOf(box.minX); column <= GRID.columnOf(box.maxX); column++) {
          const cell = row * GRID.columns + column;
          Buildings.cellStart[cell] += onlyCount ? 1 : -1;
          if (!onlyCount) Buildings.cellBuildings[Buildings.cellStart[cell]] = building;
        }
      }
    }
  }
}
