import { AdhocTally } from "./adhoc-tally";
import { Ledger } from "./ledger";

export { BIN_COUNT, BIN_WIDTH_M } from "./adhoc-tally";
export { MAX_MESSAGE_TYPES } from "./ledger";

export function ledgerNoteMovements(timeNs: f64): void {
  Ledger.noteMovements(timeNs);
}

export function ledgerNoteSent(timeNs: f64, messageId: f64, typeId: i32, sender: i32, bytes: i32): void {
  Ledger.noteSent(timeNs, messageId, typeId, sender, bytes);
}

export function ledgerNoteReceived(timeNs: f64, messageId: f64, typeId: i32, receiver: i32): void {
  Ledger.noteReceived(timeNs, messageId, typeId, receiver);
}

export function ledgerFingerprint(): u64 {
  return Ledger.fingerprint;
}

export function ledgerMeanSpeedMps(): f64 {
  return Ledger.speedSumMps / Ledger.vehicleSteps;
}

export function ledgerSent(typeId: i32): f64 {
  return Ledger.sentByType[typeId];
}

export function ledgerReceived(typeId: i32): f64 {
  return Ledger.receivedByType[typeId];
}

export function tallyNoteOffered(distanceM: f32): void {
  AdhocTally.offered[AdhocTally.binOf(distanceM)] += 1;
}

export function tallyNoteReceived(distanceM: f32, latencyNs: f64): void {
  AdhocTally.noteReceived(AdhocTally.binOf(distanceM), latencyNs);
}

export function tallyOffered(bin: i32): f64 {
  return AdhocTally.offered[bin];
}

export function tallyReceived(bin: i32): f64 {
  return AdhocTally.received[bin];
}

export function tallyLatencySumNs(): f64 {
  return AdhocTally.latencySumNs;
}
