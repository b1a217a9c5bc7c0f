// What a run adds up as it goes: the fingerprint, and counts by message type.
import { Column } from "../base/column";
import { Hash } from "../random/hash";
import { UnitFlag, Units } from "../units/unit-table";

export const MAX_MESSAGE_TYPES: i32 = 4096;

export class Ledger {
  /** A sum of one hash per event, so the order in which a federate works through a batch does not matter. */
  static fingerprint: u64 = 0;
  static vehicleSteps: f64 = 0;
  static speedSumMps: f64 = 0;
  static readonly sentByType: Column<f64> = changetype<Column<f64>>(memory.data(MAX_MESSAGE_TYPES * 8, 16));
  static readonly receivedByType: Column<f64> = changetype<Column<f64>>(memory.data(MAX_MESSAGE_TYPES * 8, 16));

  static noteMovements(timeNs: f64): void {
    const timeHash = Hash.of64(<u64>timeNs);
    let fingerprint = Ledger.fingerprint;
    let speedSumMps: f64 = 0;
    let vehicles = 0;
    for (let unit = 0; unit < Units.rows; unit++) {
      if (!Units.has(unit, UnitFlag.moves) || Units.has(unit, UnitFlag.leaving)) continue;
      let hash = Hash.join(timeHash + Units.generation[unit], reinterpret<u64>(Units.x[unit]));
      hash = Hash.join(hash, reinterpret<u64>(Units.y[unit]));
      fingerprint += Hash.join(hash, reinterpret<u64>(Units.speedMps[unit]));
      if (!Units.has(unit, UnitFlag.vehicle)) continue;
      speedSumMps += Units.speedMps[unit];
      vehicles++;
    }
    Ledger.fingerprint = fingerprint;
    Ledger.speedSumMps += speedSumMps;
    Ledger.vehicleSteps += <f64>vehicles;
  }

  static noteSent(timeNs: f64, messageId: f64, typeId: i32, sender: i32, bytes: i32): void {
    const hash = Hash.join(Hash.join(<u64>messageId, <u64>timeNs), Units.generation[sender]);
    Ledger.fingerprint += Hash.join(hash, ((<u64>typeId) << 32) | <u64>bytes);
    Ledger.sentByType[typeId] += 1;
  }

  @inline
  static noteReceived(timeNs: f64, messageId: f64, typeId: i32, receiver: i32): void {
    Ledger.fingerprint += Hash.join(Hash.of64(<u64>messageId) + Units.generation[receiver], <u64>timeNs);
    Ledger.receivedByType[typeId] += 1;
  }
}
