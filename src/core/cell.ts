import { allocateArea, type CellArea, writeArea } from "./cell-area.ts";
import { type CellSetup, setUpCell } from "./cell-setup.ts";
import type { MessageType } from "./ledger.ts";
import type { UnitHandle } from "./units.ts";
import type { Pointer, Wasm } from "./wasm.ts";

/** How a leg ends. wasm/cell/leg.ts has the same order. */
const OUTCOMES = ["carried", "lost", "networkFull", "nodeFull", "moduleOff"] as const;
export type LegOutcome = (typeof OUTCOMES)[number];

/** One message as it leaves the server. */
export interface Dispatch {
  readonly messageId: number;
  readonly type: MessageType;
  readonly uplinkNs: number;
  /** Its size with the headers: over the air, and by wire to a server. */
  readonly airBits: number;
  readonly wireBits: number;
}

interface CellExports {
  cellSetUpNode(unit: UnitHandle, serverNetwork: Pointer, uplinkBps: number, downlinkBps: number): void;
  cellFollowTraffic(nowNs: number): void;
  cellNoteListener(unit: UnitHandle, nowNs: number): void;
  cellUplink(unit: UnitHandle, bits: number, nowNs: number): number;
  cellLegEndNs(): number;
  cellOpenDispatch(
    nowNs: number,
    originNs: number,
    messageId: number,
    typeId: number,
    typeBit: number,
    airBits: number,
    wireBits: number,
    isObserved: boolean,
  ): number;
  cellUnicast(unit: UnitHandle): number;
  cellBroadcast(): void;
  cellGeocast(area: Pointer, served: Pointer): void;
  cellMulticast(region: number): void;
  cellCreateServedSet(): Pointer;
  cellDestroyServedSet(set: Pointer): void;
  cellArrivals(isObserved: boolean): Pointer;
  cellTakeHeard(): number;
  cellTakeObserved(): number;
  cellBatch(): Pointer;
  cellCreateForecast(): Pointer;
  cellRenewForecast(forecast: Pointer): number;
  cellSettle(nowNs: number): number;
  cellOutcomes(outcome: number): number;
  cellLostToDeparture(): number;
  cellMeanLatencyNs(): number;
}

/** The cellular network's part of the core: it draws each leg, finds receivers, and counts and orders arrivals. */
export class CellCore {
  private readonly wasm: Wasm;
  private readonly exports: CellExports;
  private readonly networkOfGroup: (group: string | undefined) => Pointer;
  // Places in the core's memory that are read for each arrival, which is cheaper than a call.
  private readonly nextHeardIndex: number;
  private readonly nextObservedIndex: number;
  private readonly batchIndex: number;
  private readonly forecastBlock: Pointer;
  /** Holds the area of one geocast at a time. */
  private areaBlock = { pointer: 0, corners: -1 };

  constructor(wasm: Wasm, setup: CellSetup) {
    this.wasm = wasm;
    this.exports = wasm.exports<CellExports>();
    this.networkOfGroup = setUpCell(wasm, setup);
    this.nextHeardIndex = this.exports.cellArrivals(false) >>> 3;
    this.nextObservedIndex = this.exports.cellArrivals(true) >>> 3;
    this.batchIndex = this.exports.cellBatch() >>> 2;
    this.forecastBlock = this.exports.cellCreateForecast();
  }

  /** After each change of `UnitFlag.cellOn`. The group counts for a server only. */
  setUpNode(unit: UnitHandle, group: string | undefined, uplinkBps: number, downlinkBps: number): void {
    this.exports.cellSetUpNode(unit, this.networkOfGroup(group), uplinkBps, downlinkBps);
  }

  followTraffic(nowNs: number): void {
    this.exports.cellFollowTraffic(nowNs);
  }

  /** After the unit's `listens` has gained a bit. */
  noteListener(unit: UnitHandle, nowNs: number): void {
    this.exports.cellNoteListener(unit, nowNs);
  }

  /** With a Geoserver, it also reports the position. */
  uplink(sender: UnitHandle, bits: number, nowNs: number): LegOutcome {
    return OUTCOMES[this.exports.cellUplink(sender, bits, nowNs)]!;
  }

  /** When the last `uplink` or `unicast` ends, whatever its outcome. */
  legEndNs(): number {
    return this.exports.cellLegEndNs();
  }

  /** The downlinks that follow carry this message. Gives the ticket of their batches, which is reused after the last. */
  open(nowNs: number, { messageId, type, uplinkNs, airBits, wireBits }: Dispatch, isObserved: boolean): number {
    const originNs = nowNs - uplinkNs;
    return this.exports.cellOpenDispatch(nowNs, originNs, messageId, type.id, type.bit, airBits, wireBits, isObserved);
  }

  unicast(receiver: UnitHandle): LegOutcome {
    return OUTCOMES[this.exports.cellUnicast(receiver)]!;
  }

  broadcast(): void {
    this.exports.cellBroadcast();
  }

  /** With a served set, only to the nodes that are not yet in it. */
  geocast(area: CellArea, servedSet: Pointer = 0): void {
    if (area.corners.length > this.areaBlock.corners) {
      this.wasm.release(this.areaBlock.pointer);
      this.areaBlock = { pointer: allocateArea(this.wasm, area), corners: area.corners.length };
    }
    this.exports.cellGeocast(writeArea(this.wasm, area, this.areaBlock.pointer), servedSet);
  }

  /** By the index in the setup's regions. */
  multicast(region: number): void {
    this.exports.cellMulticast(region);
  }

  createServedSet(): Pointer {
    return this.exports.cellCreateServedSet();
  }

  destroyServedSet(set: Pointer): void {
    this.exports.cellDestroyServedSet(set);
  }

  /** Of the arrivals that an app listens to. */
  get nextHeardNs(): number {
    return this.wasm.f64[this.nextHeardIndex]!;
  }

  get nextObservedNs(): number {
    return this.wasm.f64[this.nextObservedIndex]!;
  }

  /** Moves the first arrivals of one message into the batch, and gives their ticket. It is stale if they are none. */
  takeBatch(isObserved: boolean, batch: { receivers: Int32Array; count: number }): number {
    const count = isObserved ? this.exports.cellTakeObserved() : this.exports.cellTakeHeard();
    if (count > batch.receivers.length) batch.receivers = new Int32Array(2 * count);
    const { receivers } = batch;
    const words = this.wasm.i32;
    const first = words[this.batchIndex + 1]! >>> 2;
    for (let index = 0; index < count; index++) receivers[index] = words[first + index]!;
    batch.count = count;
    return words[this.batchIndex]!;
  }

  /** Lists the heard arrivals that come next, of which there must be one. Gives the time of the last in the list. */
  forecast(ahead: { pairs: Int32Array }): number {
    const count = this.exports.cellRenewForecast(this.forecastBlock);
    const first = this.wasm.i32[(this.forecastBlock >>> 2) + 2]! >>> 2;
    ahead.pairs = this.wasm.i32.subarray(first, first + 2 * count);
    return this.wasm.f64[this.forecastBlock >>> 3]!;
  }

  /** Completes the ledger at the end of the run. The mean is NaN if nothing arrived. */
  settle(nowNs: number): { meanLatencyNs: number; departed: number; underWay: number } {
    const underWay = this.exports.cellSettle(nowNs);
    return { meanLatencyNs: this.exports.cellMeanLatencyNs(), departed: this.exports.cellLostToDeparture(), underWay };
  }

  legsThatEnded(outcome: LegOutcome): number {
    return this.exports.cellOutcomes(OUTCOMES.indexOf(outcome));
  }
}
