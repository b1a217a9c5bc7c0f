const CELLS_PER_MEMBER: f64 = 4;

/** Square cells over a box, numbered row after row. What lies outside belongs to the nearest cell on the border. */
@unmanaged
export class Grid {
  originX: f64;
  originY: f64;
  cellM: f64;
  private cellsPerMetre: f64;
  columns: i32;
  rows: i32;

  /** The cells double in size until they are few for so many members. */
  cover(minX: f64, minY: f64, maxX: f64, maxY: f64, leastCellM: f64, members: i32): void {
    const maxCells = CELLS_PER_MEMBER * <f64>members + 16;
    let cellM = leastCellM;
    while (((maxX - minX) / cellM + 1) * ((maxY - minY) / cellM + 1) > maxCells) cellM *= 2;
    this.originX = minX;
    this.originY = minY;
    this.cellM = cellM;
    this.cellsPerMetre = 1 / cellM;
    this.columns = <i32>((maxX - minX) / cellM) + 1;
    this.rows = <i32>((maxY - minY) / cellM) + 1;
  }

  @inline
  columnOf(x: f64): i32 {
    return max(0, min(this.columns - 1, <i32>((x - this.originX) * this.cellsPerMetre)));
  }

  @inline
  rowOf(y: f64): i32 {
    return max(0, min(this.rows - 1, <i32>((y - this.originY) * this.cellsPerMetre)));
  }

  @inline
  cellOf(x: f64, y: f64): i32 {
    return this.rowOf(y) * this.columns + this.columnOf(x);
  }
}
