// What the network keeps for each unit that has ever switched its module on.
//
//   row:  | Node | Modem for the uplink | Modem for the downlink |
import { Column } from "../base/column";
import { UnitFlag, Units } from "../units/unit-table";
import { Capacity, CellNetwork } from "./network";
import { Regions } from "./regions";

const GOLDEN_FRACTION: f64 = 0.6180339887498949;
const ROW_BYTES: i32 = <i32>(offsetof<Node>() + 2 * offsetof<Modem>());

/** One direction of a node's module. */
@unmanaged
export class Modem extends Capacity {
  /** Adds up the loss probability of each leg. A leg is lost, in the even pattern, whenever this passes 1. */
  lossDebt: f64;
}

@unmanaged
export class Node {
  /** The value of `Nodes.steps` for which `network` holds. */
  private networkStep: f64;
  private network: CellNetwork;
  private generation: u32;

  @inline
  static of(unit: i32): Node {
    return changetype<Node>(Nodes.rows.addressOf(unit * ROW_BYTES));
  }

  @inline
  modem(isUplink: bool): Modem {
    return changetype<Modem>(changetype<usize>(this) + offsetof<Node>() + (isUplink ? 0 : offsetof<Modem>()));
  }

  /** Makes the row this unit's, if it is not yet. `network` is for a server, which has no place to tell it by. */
  claim(unit: i32, network: CellNetwork): void {
    if (this.generation === Units.generation[unit]) return;
    memory.fill(changetype<usize>(this), 0, ROW_BYTES);
    this.generation = Units.generation[unit];
    this.network = network;
    // Each node enters the pattern at another point, so that the receivers of one message do not all lose it.
    const phase = (<f64>this.generation * GOLDEN_FRACTION) % 1;
    this.modem(true).lossDebt = phase;
    this.modem(false).lossDebt = phase;
  }

  @inline
  networkOf(unit: i32): CellNetwork {
    if (Regions.count === 0 && !Units.has(unit, UnitFlag.placeless)) return Regions.fallback;
    if (this.networkStep !== Nodes.steps) {
      this.networkStep = Nodes.steps;
      if (!Units.has(unit, UnitFlag.placeless)) this.network = Regions.networkAt(Units.x[unit], Units.y[unit]);
    }
    return this.network;
  }
}

export class Nodes {
  static rows: Column<u8> = changetype<Column<u8>>(0);
  /** One more than the traffic steps so far. */
  static steps: f64 = 1;
  /** Whether any module ever had a limit. Until then, and without regions or even loss, a leg reads no row. */
  static haveLimits: bool = false;
  /** By unit: when the last message arrives that is on its way to it and has no handler. */
  static lastUnheardNs: Column<f64> = changetype<Column<f64>>(0);
  private static capacity: i32 = 0;

  @inline
  static isOn(unit: i32): bool {
    return (Units.flags[unit] & (UnitFlag.cellOn | UnitFlag.leaving)) === UnitFlag.cellOn;
  }

  static reserve(): void {
    if (Nodes.capacity === Units.capacity) return;
    Nodes.rows = Nodes.rows.enlarged(Nodes.capacity * ROW_BYTES, Units.capacity * ROW_BYTES);
    Nodes.lastUnheardNs = Nodes.lastUnheardNs.enlarged(Nodes.capacity, Units.capacity);
    Nodes.capacity = Units.capacity;
  }
}
