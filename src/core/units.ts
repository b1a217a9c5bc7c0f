import type { Pointer, Wasm } from "./wasm.ts";

/** A unit's row in the table. Rows are reused: whoever keeps a handle over time keeps its `generation` too. */
export type UnitHandle = number;

export type UnitKind = "vehicle" | "rsu" | "trafficLight" | "server";

/** Bits of `Units.flags`. wasm/units/unit-table.ts has those that the core reads. */
export const UnitFlag = {
  alive: 1,
  vehicle: 2,
  /** A server has no place on the map. */
  placeless: 4,
  /** Set during the traffic step in which the vehicle leaves the road. */
  leaving: 8,
  adhocOn: 16,
  cellOn: 32,
  /** The vehicle is at a stop, as opposed to standing in traffic. */
  stopped: 64,
  brakeLight: 128,
  blinkerLeft: 256,
  blinkerRight: 512,
} as const;

interface UnitExports {
  unitsAdd(flags: number): UnitHandle;
  unitsRemove(unit: UnitHandle): void;
  unitsCapacity(): number;
  unitsRows(): number;
  unitsGenerations(): number;
  unitsColumn(index: number): Pointer;
}

/** The state of all units. The columns are views on the core's memory, indexed by handle; see `Wasm` on keeping them. */
export class Units {
  /** Local metres. For a vehicle, the middle of its front bumper. */
  x = new Float64Array(0);
  y = new Float64Array(0);
  speedMps = new Float64Array(0);
  /** Clockwise from the local north, in [0, 360). */
  headingDeg = new Float64Array(0);
  accelerationMps2 = new Float64Array(0);
  /** Driven since it entered the road. */
  distanceM = new Float64Array(0);
  lanePositionM = new Float64Array(0);
  /** Index into `roadIds`, or -1. Inside a junction it is the road just left. */
  road = new Int32Array(0);
  /** 0 is the rightmost. */
  lane = new Int32Array(0);
  flags = new Uint32Array(0);
  /** 1 for the first unit ever added, 2 for the second, and so on. */
  generation = new Uint32Array(0);
  /** The `MessageType.bit` of each type that an app of the unit has a handler for. */
  listens = new Uint32Array(0);
  /** Every bit that was ever set in `listens`, so that a network can skip looking. */
  listenedTo = 0;

  /** The traffic federate sets this, and may append to it. */
  roadIds: readonly string[] = [];

  private readonly names: string[] = [];
  private readonly kinds: UnitKind[] = [];
  private readonly handles = new Map<string, UnitHandle>();
  private readonly exports: UnitExports;

  constructor(wasm: Wasm) {
    this.exports = wasm.exports<UnitExports>();
    wasm.onLayoutChange(() => this.renewViews(wasm.buffer));
  }

  /** One past the highest handle ever used. Loops over all units go up to it and test `UnitFlag.alive`. */
  get rows(): number {
    return this.exports.unitsRows();
  }

  /** How many units were ever added. */
  get generations(): number {
    return this.exports.unitsGenerations();
  }

  add(kind: UnitKind, name: string): UnitHandle {
    const unit = this.exports.unitsAdd(
      kind === "vehicle" ? UnitFlag.vehicle : kind === "server" ? UnitFlag.placeless : 0,
    );
    this.names[unit] = name;
    this.kinds[unit] = kind;
    this.handles.set(name, unit);
    return unit;
  }

  remove(unit: UnitHandle): void {
    if (this.handles.get(this.nameOf(unit)) === unit) this.handles.delete(this.nameOf(unit));
    this.exports.unitsRemove(unit);
  }

  nameOf(unit: UnitHandle): string {
    return this.names[unit]!;
  }

  kindOf(unit: UnitHandle): UnitKind {
    return this.kinds[unit]!;
  }

  roadOf(unit: UnitHandle): string | undefined {
    const road = this.road[unit]!;
    return road < 0 ? undefined : this.roadIds[road];
  }

  find(name: string): UnitHandle | undefined {
    return this.handles.get(name);
  }

  has(unit: UnitHandle, flag: number): boolean {
    return (this.flags[unit]! & flag) !== 0;
  }

  setFlag(unit: UnitHandle, flag: number, on: boolean): void {
    this.flags[unit] = on ? this.flags[unit]! | flag : this.flags[unit]! & ~flag;
  }

  /** Whether the row still holds a unit that existed when `generations` had the given value. */
  survivedSince(unit: UnitHandle, generations: number): boolean {
    return this.has(unit, UnitFlag.alive) && this.generation[unit]! <= generations;
  }

  private renewViews(buffer: ArrayBuffer): void {
    const length = this.exports.unitsCapacity();
    let column = 0;
    const next = (): Pointer => this.exports.unitsColumn(column++) >>> 0;
    this.x = new Float64Array(buffer, next(), length);
    this.y = new Float64Array(buffer, next(), length);
    this.speedMps = new Float64Array(buffer, next(), length);
    this.headingDeg = new Float64Array(buffer, next(), length);
    this.accelerationMps2 = new Float64Array(buffer, next(), length);
    this.distanceM = new Float64Array(buffer, next(), length);
    this.lanePositionM = new Float64Array(buffer, next(), length);
    this.road = new Int32Array(buffer, next(), length);
    this.lane = new Int32Array(buffer, next(), length);
    this.flags = new Uint32Array(buffer, next(), length);
    this.generation = new Uint32Array(buffer, next(), length);
    this.listens = new Uint32Array(buffer, next(), length);
  }
}
