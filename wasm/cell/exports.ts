import { Column } from "../base/column";
import { RadixQueue } from "../queue/radix-queue";
import { Area } from "../space/area";
import { Arrival, ArrivalBatch, Arrivals } from "./arrivals";
import { Dispatches } from "./dispatches";
import { Downlinks } from "./downlinks";
import { Forecast } from "./forecast";
import { Leg, LegOutcome } from "./leg";
import { Capacity, CellNetwork } from "./network";
import { Node, Nodes } from "./nodes";
import { PositionTable } from "./position-table";
import { Region, Regions } from "./regions";
import { ServedSet } from "./served-set";

export { LegOutcome } from "./leg";

@unmanaged
class CellSettings {
  readonly global: CellNetwork;
  readonly regions: Column<Region>;
  readonly regionCount: i32;
  readonly serverNetworks: Column<CellNetwork>;
  readonly randomKey: f64;
  /** Whether geocasts go by reported positions, and the interval at which those are extrapolated, if not 0. */
  readonly usesReports: bool;
  readonly guessIntervalNs: f64;
  readonly beginNs: f64;
}

let serverNetworks = changetype<Column<CellNetwork>>(0);

export function cellCreateCapacity(totalBps: f64): Capacity {
  if (totalBps < Infinity) Downlinks.shuffles = true;
  return Capacity.create(totalBps);
}

export function cellCreate(settings: CellSettings): void {
  serverNetworks = settings.serverNetworks;
  Regions.create(settings.global, settings.regions, settings.regionCount);
  Leg.create(settings.randomKey);
  Arrivals.create();
  PositionTable.create(settings.usesReports, settings.guessIntervalNs, settings.beginNs);
}

/** After each change of `UnitFlag.cellOn`. The index into `serverNetworks`, or -1, counts for a server only. */
export function cellSetUpNode(unit: i32, serverNetwork: i32, uplinkBps: f64, downlinkBps: f64): void {
  Nodes.reserve();
  const node = Node.of(unit);
  node.claim(unit, serverNetwork < 0 ? Regions.fallback : serverNetworks[serverNetwork]);
  node.modem(true).totalBps = uplinkBps;
  node.modem(false).totalBps = downlinkBps;
  if (min(uplinkBps, downlinkBps) < Infinity) Nodes.haveLimits = true;
  PositionTable.followModule(unit);
}

export function cellFollowTraffic(nowNs: f64): void {
  Nodes.steps++;
  Arrivals.sweep(nowNs);
  PositionTable.followTraffic(nowNs);
}

/** After the unit's `listens` has gained a bit. */
export function cellNoteListener(unit: i32, nowNs: f64): void {
  Nodes.reserve();
  if (Nodes.lastUnheardNs[unit] > nowNs) Arrivals.noteListener(unit, nowNs);
}

/** With a Geoserver, it also reports the position. */
export function cellUplink(unit: i32, bits: f64, nowNs: f64): LegOutcome {
  Leg.catchUp(nowNs);
  const outcome = Leg.run(Node.of(unit).networkOf(unit).uplink, unit, bits, nowNs);
  Downlinks.outcomes[outcome] += 1;
  if (outcome === LegOutcome.carried) PositionTable.report(unit, nowNs, Leg.endNs);
  return outcome;
}

/** When the last uplink or unicast ends, whatever its outcome. */
export function cellLegEndNs(): f64 {
  return Leg.endNs;
}

/** The downlinks that follow carry this message. Gives the ticket of their batches, which is reused after the last. */
export function cellOpenDispatch(
  nowNs: f64,
  originNs: f64,
  messageId: f64,
  typeId: i32,
  typeBit: u32,
  airBits: f64,
  wireBits: f64,
  isObserved: bool,
): i32 {
  Leg.catchUp(nowNs);
  Downlinks.nowNs = nowNs;
  Downlinks.airBits = airBits;
  Downlinks.wireBits = wireBits;
  const ticket = Arrivals.open(nowNs, isObserved);
  const dispatch = Dispatches.at(ticket);
  dispatch.originNs = originNs;
  dispatch.messageId = messageId;
  dispatch.typeId = typeId;
  dispatch.typeBit = typeBit;
  return ticket;
}

export function cellUnicast(unit: i32): LegOutcome {
  return Downlinks.unicast(unit);
}

export function cellBroadcast(): void {
  Downlinks.broadcast();
}

/** With a served set, only to the nodes that are not yet in it. */
export function cellGeocast(area: Area, served: ServedSet | null): void {
  Downlinks.geocast(area, served);
  area.release();
}

/** The usual geocast, which is spared the allocation of an area. */
export function cellGeocastInCircle(x: f64, y: f64, radiusM: f64): void {
  Downlinks.geocast(Area.circle(x, y, radiusM), null);
}

/** By the index into `CellSettings.regions`. */
export function cellMulticast(region: i32): void {
  Downlinks.multicast(region);
}

export function cellCreateServedSet(): ServedSet {
  return ServedSet.create();
}

export function cellDestroyServedSet(set: ServedSet): void {
  set.destroy();
}

export function cellArrivals(isObserved: bool): RadixQueue<Arrival> {
  return isObserved ? Arrivals.observed : Arrivals.heard;
}

export function cellDownlinksUnderWay(): i32 {
  return Arrivals.queuedCount + Arrivals.unheardCount;
}

export function cellTakeHeard(): i32 {
  return Arrivals.takeBatch(false);
}

export function cellTakeObserved(): i32 {
  return Arrivals.takeBatch(true);
}

export function cellBatch(): ArrivalBatch {
  return Arrivals.batch;
}

export function cellCreateForecast(): Forecast {
  return Forecast.create();
}

export function cellRenewForecast(forecast: Forecast): i32 {
  return forecast.renew();
}

/** Completes the ledger, and counts the downlinks that are still under way. */
export function cellSettle(nowNs: f64): i32 {
  return Arrivals.settle(nowNs);
}

/** How many legs have ended so. */
export function cellOutcomes(outcome: LegOutcome): f64 {
  return Downlinks.outcomes[outcome];
}

export function cellLostToDeparture(): f64 {
  return Arrivals.lostToDeparture;
}

/** NaN if nothing arrived. */
export function cellMeanLatencyNs(): f64 {
  return Arrivals.meanLatencyNs();
}
