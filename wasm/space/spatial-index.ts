// Finds the members within a radius of a point. Members are unit handles with a position of the index's own.
//
//   entries:  | sorted by grid cell, row after row | tail, unsorted |
//               ^ cellStart[cell]                    ^ sortedCount    ^ entryCount
//
// The cells that a query touches in one grid row are contiguous, and SIMD scans them four entries at a time.
// A member that changes cell leaves a hole (x is NaN) and joins the tail, which every query scans whole.
// Once that has cost as much as sorting would, the entries are sorted again.
//
// Entries hold f32 offsets from the grid's origin. Those too near the rim to call are settled in f64, so that the
// answer is that of a plain search.

import { Column } from "../base/column";
import { create } from "../base/memory";
import { keepLoads, touch } from "../base/touch";
import { Grid } from "./grid";

const MIN_CELL_M: f64 = 128;
/** Sorting one member costs about as much as scanning this many entries. */
const SORT_COST: i32 = 16;
/** Up to this many members, the entries stay in the cache. */
const CACHED_MEMBERS: i32 = 4096;
/** Eight times the rounding error of an f32. */
const F32_MARGIN: f64 = 1.0 / 2097152.0;

/** For each mask of four bits, the byte shuffle that moves the chosen lanes to the front. */
const PACK_LANES = memory.data(256, 16);
for (let mask = 0; mask < 16; mask++) {
  let packed = 0;
  for (let lane = 0; lane < 4; lane++) {
    if (mask & (1 << lane)) store<u32>(PACK_LANES + mask * 16 + 4 * packed++, 0x03020100 + 0x04040404 * lane);
  }
}

@unmanaged
export class SpatialIndex extends Grid {
  /** The result of the last query. */
  found: Column<i32>;
  foundSquaredDistance: Column<f32>;

  // By member.
  x: Column<f64>;
  y: Column<f64>;
  /** The member's entry plus 1; 0 if it is absent. */
  private entryOf: Column<i32>;
  private cellOfMember: Column<i32>;
  private memberCapacity: i32;
  private memberCount: i32;

  // By entry. There is room for twice the members.
  private entryX: Column<f32>;
  private entryY: Column<f32>;
  private entryMember: Column<i32>;
  private sortedCount: i32;
  private entryCount: i32;
  private tailScanCost: i32;

  private cellStart: Column<i32>;
  private cellCapacity: i32;

  static create(): SpatialIndex {
    const index = create<SpatialIndex>();
    index.reserve(0);
    index.sort();
    return index;
  }

  @inline
  contains(member: i32): bool {
    return member < this.memberCapacity && this.entryOf[member] !== 0;
  }

  /** Until it is, each query brings the next sort nearer, and with it another order of what is found. */
  @inline
  get isSorted(): bool {
    return this.sortedCount === this.entryCount;
  }

  /** Fetches what `place` reads. The result is for `keepLoads`. */
  @inline
  touchMember(member: i32): i32 {
    if (member >= this.memberCapacity) return 0;
    return (
      this.entryOf[member] +
      this.cellOfMember[member] +
      touch(this.x.addressOf(member)) +
      touch(this.y.addressOf(member))
    );
  }

  /** Adds a member or moves it. */
  place(member: i32, x: f64, y: f64): void {
    if (member >= this.memberCapacity) this.reserve(member);
    this.x[member] = x;
    this.y[member] = y;
    let entry = this.entryOf[member] - 1;
    if (entry < 0 || (entry < this.sortedCount && this.cellOf(x, y) !== this.cellOfMember[member])) {
      this.remove(member);
      if (this.entryCount === 2 * this.memberCapacity) this.sort();
      entry = this.entryCount++;
      this.entryMember[entry] = member;
      this.entryOf[member] = entry + 1;
      this.memberCount++;
    }
    this.entryX[entry] = <f32>(x - this.originX);
    this.entryY[entry] = <f32>(y - this.originY);
  }

  remove(member: i32): void {
    if (!this.contains(member)) return;
    this.entryX[this.entryOf[member] - 1] = f32.NaN;
    this.entryOf[member] = 0;
    this.memberCount--;
  }

  /** Fills `found` with the members at most `radiusM` away, other than `except` (-1 for none), and counts them. */
  findWithin(x: f64, y: f64, radiusM: f64, except: i32): i32 {
    this.tailScanCost += this.entryCount - this.sortedCount;
    if (this.tailScanCost > SORT_COST * this.memberCount) this.sort();

    const firstColumn = this.columnOf(x - radiusM);
    const lastColumn = this.columnOf(x + radiusM);
    const lastRow = this.rowOf(y + radiusM);
    const firstRow = this.rowOf(y - radiusM);
    if (this.memberCount > CACHED_MEMBERS) this.fetchRows(firstRow, lastRow, firstColumn, lastColumn);
    let count = 0;
    for (let row = firstRow; row <= lastRow; row++) {
      const from = this.cellStart[row * this.columns + firstColumn];
      const to = this.cellStart[row * this.columns + lastColumn + 1];
      if (from < to) count = this.scan(from, to, x, y, radiusM, except, count);
    }
    if (this.isSorted) return count;
    return this.scan(this.sortedCount, this.entryCount, x, y, radiusM, except, count);
  }

  /** Asks for both ends of all rows at once, so that the scans do not wait for one after the other. */
  private fetchRows(firstRow: i32, lastRow: i32, firstColumn: i32, lastColumn: i32): void {
    let loads = 0;
    for (let row = firstRow; row <= lastRow; row++) {
      const from = this.cellStart[row * this.columns + firstColumn];
      const to = this.cellStart[row * this.columns + lastColumn + 1];
      loads += touch(this.entryX.addressOf(from)) + touch(this.entryX.addressOf(to));
      loads += touch(this.entryY.addressOf(from)) + touch(this.entryY.addressOf(to));
      loads += touch(this.entryMember.addressOf(from)) + touch(this.entryMember.addressOf(to));
    }
    keepLoads(loads);
  }

  private scan(from: i32, to: i32, x: f64, y: f64, radiusM: f64, except: i32, foundBefore: i32): i32 {
    const marginM = (abs(x - this.originX) + abs(y - this.originY) + 2 * radiusM) * F32_MARGIN;
    const innerM = radiusM - marginM;
    const surelyInside = f32x4.splat(innerM > 0 ? <f32>(innerM * innerM) : -1);
    const maybeInside = f32x4.splat(<f32>((radiusM + marginM) * (radiusM + marginM)));
    const centerX = f32x4.splat(<f32>(x - this.originX));
    const centerY = f32x4.splat(<f32>(y - this.originY));
    const excluded = i32x4.splat(except);
    const entryX = this.entryX;
    const entryY = this.entryY;
    const entryMember = this.entryMember;
    const found = this.found;
    const foundSquaredDistance = this.foundSquaredDistance;
    let count = foundBefore;
    for (let entry = from; entry < to; entry += 4) {
      const dx = f32x4.sub(entryX.vectorAt(entry), centerX);
      const dy = f32x4.sub(entryY.vectorAt(entry), centerY);
      const squared = f32x4.add(f32x4.mul(dx, dx), f32x4.mul(dy, dy));
      const members = entryMember.vectorAt(entry);
      let mask = i32x4.bitmask(v128.andnot(f32x4.le(squared, maybeInside), i32x4.eq(members, excluded)));
      if (to - entry < 4) mask &= (1 << (to - entry)) - 1;
      for (let doubt = mask & i32x4.bitmask(f32x4.gt(squared, surelyInside)); doubt !== 0; doubt &= doubt - 1) {
        const member = entryMember[entry + ctz(doubt)];
        const exactX = this.x[member] - x;
        const exactY = this.y[member] - y;
        if (exactX * exactX + exactY * exactY > radiusM * radiusM) mask ^= doubt & -doubt;
      }
      const pack = v128.load(PACK_LANES + (mask << 4));
      found.setVector(count, i8x16.swizzle(members, pack));
      foundSquaredDistance.setVector(count, i8x16.swizzle(squared, pack));
      count += popcnt(mask);
    }
    return count;
  }

  /** A counting sort by cell, on a grid fitted to the members. */
  private sort(): void {
    this.fitGrid();
    const cells = this.columns * this.rows;
    const cellStart = this.cellStart;
    memory.fill(cellStart.addressOf(0), 0, <usize>(cells + 1) * sizeof<i32>());
    for (let member = 0; member < this.memberCapacity; member++) {
      if (this.entryOf[member] === 0) continue;
      const cell = this.cellOf(this.x[member], this.y[member]);
      this.cellOfMember[member] = cell;
      cellStart[cell]++;
    }
    for (let cell = 1; cell <= cells; cell++) cellStart[cell] += cellStart[cell - 1];
    // Each cell fills from its end, which leaves cellStart at its beginning.
    for (let member = this.memberCapacity - 1; member >= 0; member--) {
      if (this.entryOf[member] === 0) continue;
      const entry = --cellStart[this.cellOfMember[member]];
      this.entryX[entry] = <f32>(this.x[member] - this.originX);
      this.entryY[entry] = <f32>(this.y[member] - this.originY);
      this.entryMember[entry] = member;
      this.entryOf[member] = entry + 1;
    }
    this.sortedCount = this.memberCount;
    this.entryCount = this.memberCount;
    this.tailScanCost = 0;
  }

  private fitGrid(): void {
    let minX = this.memberCount > 0 ? Infinity : 0;
    let minY = minX;
    let maxX = -minX;
    let maxY = -minX;
    for (let member = 0; member < this.memberCapacity; member++) {
      if (this.entryOf[member] === 0) continue;
      minX = min(minX, this.x[member]);
      maxX = max(maxX, this.x[member]);
      minY = min(minY, this.y[member]);
      maxY = max(maxY, this.y[member]);
    }
    this.cover(minX, minY, maxX, maxY, MIN_CELL_M, this.memberCount);
    if (this.columns * this.rows >= this.cellCapacity) {
      this.cellCapacity = 2 * (this.columns * this.rows + 1);
      this.cellStart = this.cellStart.enlarged(0, this.cellCapacity);
    }
  }

  private reserve(member: i32): void {
    const old = this.memberCapacity;
    const capacity = max(max(64, 2 * old), member + 1);
    this.found = this.found.enlarged(old, capacity);
    this.foundSquaredDistance = this.foundSquaredDistance.enlarged(old, capacity);
    this.x = this.x.enlarged(old, capacity);
    this.y = this.y.enlarged(old, capacity);
    this.entryOf = this.entryOf.enlarged(old, capacity);
    this.cellOfMember = this.cellOfMember.enlarged(old, capacity);
    this.entryX = this.entryX.enlarged(2 * old, 2 * capacity);
    this.entryY = this.entryY.enlarged(2 * old, 2 * capacity);
    this.entryMember = this.entryMember.enlarged(2 * old, 2 * capacity);
    this.memberCapacity = capacity;
  }
}
