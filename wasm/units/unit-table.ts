// The state of every unit, once, as columns. A unit's handle is its row.
//
// Rows are reused. `generation` counts the units ever added, so whoever keeps a handle over time keeps the
// generation with it, or `Units.generations` of that moment: a row with a later one holds another unit.
import { Column } from "../base/column";
import { layoutChanged } from "../base/host";

// src/core/units.ts has the same bits.
export const ALIVE: u32 = 1;
export const VEHICLE: u32 = 2;
/** A server has no place on the map. */
export const PLACELESS: u32 = 4;
/** Set during the traffic step in which the vehicle leaves the road. */
export const LEAVING: u32 = 8;
export const ADHOC_ON: u32 = 16;

export class Units {
  /** Rows allocated. A part with columns of its own enlarges them to this. */
  static capacity: i32 = 0;
  /** One past the highest row ever used. */
  static rows: i32 = 0;
  static generations: u32 = 0;

  static x: Column<f64> = changetype<Column<f64>>(0);
  static y: Column<f64> = changetype<Column<f64>>(0);
  static speedMps: Column<f64> = changetype<Column<f64>>(0);
  /** Clockwise from the local north, in [0, 360). */
  static headingDeg: Column<f64> = changetype<Column<f64>>(0);
  static accelerationMps2: Column<f64> = changetype<Column<f64>>(0);
  static distanceM: Column<f64> = changetype<Column<f64>>(0);
  static lanePositionM: Column<f64> = changetype<Column<f64>>(0);
  /** Index into the host's road names, or -1. */
  static road: Column<i32> = changetype<Column<i32>>(0);
  static lane: Column<i32> = changetype<Column<i32>>(0);
  static flags: Column<u32> = changetype<Column<u32>>(0);
  static generation: Column<u32> = changetype<Column<u32>>(0);
  /** A bit for each message type that an app of the unit has a handler for. */
  static listens: Column<u32> = changetype<Column<u32>>(0);

  private static freeRows: Column<i32> = changetype<Column<i32>>(0);
  private static freeCount: i32 = 0;

  @inline
  static has(unit: i32, flag: u32): bool {
    return (Units.flags[unit] & flag) !== 0;
  }

  /** Whether the row still holds a unit that existed when `Units.generations` had the given value. */
  @inline
  static survivedSince(unit: i32, generations: u32): bool {
    return Units.has(unit, ALIVE) && Units.generation[unit] <= generations;
  }

  static add(flags: u32): i32 {
    if (Units.freeCount === 0 && Units.rows === Units.capacity) Units.grow();
    const unit = Units.freeCount > 0 ? Units.freeRows[--Units.freeCount] : Units.rows++;
    Units.x[unit] = 0;
    Units.y[unit] = 0;
    Units.speedMps[unit] = 0;
    Units.headingDeg[unit] = 0;
    Units.accelerationMps2[unit] = 0;
    Units.distanceM[unit] = 0;
    Units.lanePositionM[unit] = 0;
    Units.road[unit] = -1;
    Units.lane[unit] = 0;
    Units.flags[unit] = flags | ALIVE;
    Units.generation[unit] = ++Units.generations;
    return unit;
  }

  static remove(unit: i32): void {
    Units.flags[unit] = 0;
    Units.listens[unit] = 0;
    Units.freeRows[Units.freeCount++] = unit;
  }

  static grow(): void {
    const old = Units.capacity;
    const capacity = max(256, 2 * old);
    Units.x = Units.x.enlarged(old, capacity);
    Units.y = Units.y.enlarged(old, capacity);
    Units.speedMps = Units.speedMps.enlarged(old, capacity);
    Units.headingDeg = Units.headingDeg.enlarged(old, capacity);
    Units.accelerationMps2 = Units.accelerationMps2.enlarged(old, capacity);
    Units.distanceM = Units.distanceM.enlarged(old, capacity);
    Units.lanePositionM = Units.lanePositionM.enlarged(old, capacity);
    Units.road = Units.road.enlarged(old, capacity);
    Units.lane = Units.lane.enlarged(old, capacity);
    Units.flags = Units.flags.enlarged(old, capacity);
    Units.generation = Units.generation.enlarged(old, capacity);
    Units.listens = Units.listens.enlarged(old, capacity);
    Units.freeRows = Units.freeRows.enlarged(old, capacity);
    Units.capacity = capacity;
    layoutChanged();
  }
}
