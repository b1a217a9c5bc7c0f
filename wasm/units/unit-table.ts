// The state of every unit, once, as columns. A unit's handle is its row.
//
// Rows are reused. `generation` counts the units ever added, so whoever keeps a handle over time keeps the
// generation with it, or `Units.generations` of that moment: a row with a later one holds another unit.
import { Column } from "../base/column";
import { layoutChanged } from "../base/host";
import { enlarge } from "../base/memory";

/** Bits of `Units.flags`. */
export enum UnitFlag {
  alive = 1,
  vehicle = 2,
  /** A server has no place on the map. */
  placeless = 4,
  /** Set during the traffic step in which the vehicle leaves the road. */
  leaving = 8,
  adhocOn = 16,
  cellOn = 32,
  /** The vehicle is at a stop, as opposed to standing in traffic. */
  stopped = 64,
  brakeLight = 128,
  blinkerLeft = 256,
  blinkerRight = 512,
  /** Traffic steps move it. Not all that moves need be a vehicle. */
  moves = 1024,
}

/** Each column grows with the table, and is 0 for a new unit. */
@unmanaged
export class UnitColumns {
  /** Local metres. For a vehicle, the middle of its front bumper. */
  x: Column<f64>;
  y: Column<f64>;
  speedMps: Column<f64>;
  /** Clockwise from the local north, in [0, 360). */
  headingDeg: Column<f64>;
  accelerationMps2: Column<f64>;
  /** Driven since it entered the road. */
  distanceM: Column<f64>;
  lanePositionM: Column<f64>;
  /** Index into the host's `roadIds`, or -1. Inside a junction it is the road just left. */
  road: Column<i32>;
  /** 0 is the rightmost. */
  lane: Column<i32>;
  flags: Column<u32>;
  /** 1 for the first unit ever added, 2 for the second, and so on. */
  generation: Column<u32>;
  /** The `MessageType.bit` of each type that an app of the unit has a handler for. */
  listens: Column<u32>;
}

/** Every column has room for the widest numbers, so that growing need not know their types. */
const ROW_BYTES: usize = sizeof<f64>();

@unmanaged
export class UnitTable extends UnitColumns {
  /** Rows allocated. A part with columns of its own enlarges them to this. */
  capacity: i32;
  /** One past the highest row ever used. */
  rows: i32;
  generations: u32;
  private freeRows: Column<i32>;
  private freeCount: i32;

  @inline
  has(unit: i32, flag: UnitFlag): bool {
    return (this.flags[unit] & flag) !== 0;
  }

  /** Whether the row still holds a unit that existed when `generations` had the given value. */
  @inline
  survivedSince(unit: i32, generations: u32): bool {
    return this.has(unit, UnitFlag.alive) && this.generation[unit] <= generations;
  }

  /** A row for a new unit, which the host fills. */
  add(): i32 {
    if (this.freeCount === 0 && this.rows === this.capacity) this.grow();
    this.generations++;
    return this.freeCount > 0 ? this.freeRows[--this.freeCount] : this.rows++;
  }

  remove(unit: i32): void {
    assert(this.has(unit, UnitFlag.alive), "A unit is removed twice");
    this.flags[unit] = 0;
    this.listens[unit] = 0;
    this.freeRows[this.freeCount++] = unit;
  }

  private grow(): void {
    const capacity = max(256, 2 * this.capacity);
    const columns = changetype<Column<usize>>(this);
    for (let index = 0; index < <i32>(offsetof<UnitColumns>() / sizeof<usize>()); index++) {
      columns[index] = enlarge(columns[index], <usize>this.capacity * ROW_BYTES, <usize>capacity * ROW_BYTES);
    }
    this.freeRows = this.freeRows.enlarged(this.capacity, capacity);
    this.capacity = capacity;
    layoutChanged();
  }
}

export const Units = changetype<UnitTable>(memory.data(offsetof<UnitTable>(), 16));
