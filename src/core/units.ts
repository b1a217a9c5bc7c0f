import { type Calls, UnitColumns, UnitFlag, UnitTableReader } from "./generated/boundary.ts";
import { UNIT_KINDS, type UnitKind } from "./unit-kinds.ts";
import type { Wasm } from "./wasm.ts";

export { UnitFlag };

const MORE_PER_UNIT = 100;

/** A unit's row in the table. Rows are reused: whoever keeps a handle over time keeps its `generation` too. */
export type UnitHandle = number;

/** The units that receive one message at one time. */
export interface Receivers {
  /** Valid below `count`; all of them exist. Never a view on the core's memory, which a handler may cause to grow. */
  receivers: Int32Array;
  count: number;
  /** The first so many receivers go to the apps: those whose `Units.listens` has the type's bit. */
  listenerCount: number;
  /** By the index in `receivers`, if the network knows it. */
  signalDbm: Float32Array | undefined;
}

/** The state of all units. The columns are views on the core's memory, indexed by handle; see `Memory` on keeping them. */
export class Units extends UnitColumns {
  /** Every bit that was ever set in `listens`, so that a network can skip looking. */
  listenedTo = 0;

  /** The traffic federate sets this, and may append to it. */
  roadIds: readonly string[] = [];

  private readonly names: string[] = [];
  private readonly kinds: UnitKind[] = [];
  private readonly handles = new Map<string, UnitHandle>();
  private readonly calls: Calls;
  private readonly table: UnitTableReader;

  constructor({ calls, memory }: Wasm) {
    super();
    this.calls = calls;
    this.table = new UnitTableReader(memory).at(calls.unitsTable());
    memory.onLayoutChange(() => this.renewColumns(memory, calls.unitsColumns(), this.table.capacity));
  }

  /** One past the highest handle ever used. */
  get rows(): number {
    return this.table.rows;
  }

  /** Large runs get more of whatever is limited, as all their units may act at once. docs/apps.md states it. */
  grownLimit(least: number): number {
    return least + MORE_PER_UNIT * this.rows;
  }

  /** How many units were ever added. */
  get generations(): number {
    return this.table.generations;
  }

  add(kind: UnitKind, name: string): UnitHandle {
    const unit = this.calls.unitsAdd();
    this.clearRow(unit);
    this.road[unit] = -1;
    this.generation[unit] = this.generations;
    const { isVehicle, moves, hasPlace } = UNIT_KINDS[kind];
    this.flags[unit] =
      UnitFlag.alive |
      (isVehicle ? UnitFlag.vehicle : 0) |
      (moves ? UnitFlag.moves : 0) |
      (hasPlace ? 0 : UnitFlag.placeless);
    this.names[unit] = name;
    this.kinds[unit] = kind;
    this.handles.set(name, unit);
    return unit;
  }

  remove(unit: UnitHandle): void {
    if (this.handles.get(this.nameOf(unit)) === unit) this.handles.delete(this.nameOf(unit));
    this.calls.unitsRemove(unit);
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

  /** The units that have the flag and are not leaving, by handle. */
  present(flag: number = UnitFlag.alive): UnitHandle[] {
    const { flags, rows } = this;
    const found: UnitHandle[] = [];
    for (let unit = 0; unit < rows; unit++) if ((flags[unit]! & (flag | UnitFlag.leaving)) === flag) found.push(unit);
    return found;
  }

  setFlag(unit: UnitHandle, flag: number, on: boolean): void {
    this.flags[unit] = on ? this.flags[unit]! | flag : this.flags[unit]! & ~flag;
  }

  /** Whether the row still holds a unit that existed when `generations` had the given value. */
  survivedSince(unit: UnitHandle, generations: number): boolean {
    return this.has(unit, UnitFlag.alive) && this.generation[unit]! <= generations;
  }
}
