// The host's calls before the run.
import { Column } from "../base/column";
import { Buildings } from "./buildings";
import { Generator } from "./generator";
import { LogTable } from "./log-table";
import { Propagation } from "./propagation";
import { Radio } from "./radio";
import { KIND_COUNT, MacSettings, Phy, RoutingSettings } from "./settings";

export function packetInit(generator: i32, key: f64, ns3Quirks: bool): void {
  Radio.init();
  Generator.seed(generator, key);
  Phy.ns3Quirks = ns3Quirks;
}

export function packetSetReceiver(noiseMw: f64, ignoreBelowMw: f32, preambleSinr: f64, detectionNs: f64): void {
  Phy.noiseMw = noiseMw;
  Phy.ignoreBelowMw = ignoreBelowMw;
  Phy.preambleSinr = preambleSinr;
  Phy.detectionNs = detectionNs;
}

export function packetSetThresholds(kind: i32, lockMw: f32, busyMw: f32): void {
  Phy.lockMw[kind] = lockMw;
  Phy.busyMw[kind] = busyMw;
}

export function packetSetFraming(symbolNs: f64, overheadBytes: i32, dataBits: i32, ackBits: i32): void {
  Phy.symbolNs = symbolNs;
  Phy.overheadBytes = overheadBytes;
  Phy.dataBitsPerSymbol = dataBits;
  Phy.ackBitsPerSymbol = ackBits;
}

export function packetSetHazards(header: LogTable, data: LogTable, ack: LogTable): void {
  Phy.headerHazard = header;
  Phy.dataHazard = data;
  Phy.ackHazard = ack;
}

export function packetSetGain(senderKind: i32, receiverKind: i32, gain: usize): void {
  Propagation.gains[senderKind * KIND_COUNT + receiverKind] = gain;
}

export function packetSetFading(zoneEnds: Column<f32>, quantiles: Column<usize>): void {
  Propagation.zoneEnds = zoneEnds;
  Propagation.quantiles = quantiles;
}

export function packetSetBuildings(
  corners: Column<f64>,
  firstCorner: Column<i32>,
  count: i32,
  wallDb: f64,
  insideDbPerM: f64,
): void {
  Buildings.wallDb = wallDb;
  Buildings.insideDbPerM = insideDbPerM;
  Buildings.load(corners, firstCorner, count);
}

export function packetSetAccess(edca: bool, slotNs: f64, sifsNs: f64, errorWaitNs: f64, maxAttempts: i32): void {
  MacSettings.edca = edca;
  MacSettings.slotNs = slotNs;
  MacSettings.sifsNs = sifsNs;
  MacSettings.errorWaitNs = errorWaitNs;
  MacSettings.maxAttempts = maxAttempts;
}

export function packetSetCategory(category: i32, aifsNs: f64, minWindow: i32, maxWindow: i32): void {
  MacSettings.aifsNs[category] = aifsNs;
  MacSettings.minWindow[category] = minWindow;
  MacSettings.maxWindow[category] = maxWindow;
}

export function packetSetQueues(packets: i32, lifetimeNs: f64, congestionControl: i32): void {
  MacSettings.queuePackets = packets;
  MacSettings.queueLifetimeNs = lifetimeNs;
  MacSettings.congestionControl = congestionControl;
}

export function packetSetRouting(jitterNs: f64, cacheNs: f64, sendJitterNs: f64): void {
  RoutingSettings.sendJitterNs = sendJitterNs;
  RoutingSettings.jitterNs = jitterNs;
  RoutingSettings.cacheNs = cacheNs;
}
