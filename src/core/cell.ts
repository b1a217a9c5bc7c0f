import { areaOf, type BoundedArea } from "./area.ts";
import { type CellSetup, setUpCell } from "./cell-setup.ts";
import {
  ArrivalBatchReader,
  type Calls,
  ForecastReader,
  type LegOutcome,
  RadixQueueArrivalReader,
} from "./generated/boundary.ts";
import type { MessageType } from "./ledger.ts";
import type { Memory, Pointer } from "./memory.ts";
import type { UnitHandle } from "./units.ts";
import type { Wasm } from "./wasm.ts";

export type { LegOutcome };
/** The nodes that a repeated geocast has reached. */
export type ServedSet = Pointer<"ServedSet">;

/** One message as it leaves the server. */
export interface Dispatch {
  readonly messageId: number;
  readonly type: MessageType;
  readonly uplinkNs: number;
  /** Its size with the headers: over the air, and by wire to a server. */
  readonly airBits: number;
  readonly wireBits: number;
}

/** The cellular network's part of the core: it draws each leg, finds receivers, and counts and orders arrivals. */
export class CellCore {
  private readonly memory: Memory;
  private readonly calls: Calls;
  private readonly networkOfGroup: (group: string | undefined) => Pointer<"CellNetwork">;
  // Records that are read for each arrival, which is cheaper than a call.
  private readonly heard: RadixQueueArrivalReader;
  private readonly observed: RadixQueueArrivalReader;
  private readonly batch: ArrivalBatchReader;
  private readonly forecastPointer: Pointer<"Forecast">;
  private readonly lastForecast: ForecastReader;

  constructor(wasm: Wasm, setup: CellSetup) {
    const { calls, memory } = wasm;
    this.memory = memory;
    this.calls = calls;
    this.networkOfGroup = setUpCell(wasm, setup);
    this.heard = new RadixQueueArrivalReader(memory).at(calls.cellArrivals(false));
    this.observed = new RadixQueueArrivalReader(memory).at(calls.cellArrivals(true));
    this.batch = new ArrivalBatchReader(memory).at(calls.cellBatch());
    this.forecastPointer = calls.cellCreateForecast();
    this.lastForecast = new ForecastReader(memory).at(this.forecastPointer);
  }

  /** After each change of `UnitFlag.cellOn`. The group counts for a server only. */
  setUpNode(unit: UnitHandle, group: string | undefined, uplinkBps: number, downlinkBps: number): void {
    this.calls.cellSetUpNode({ unit, serverNetwork: this.networkOfGroup(group), uplinkBps, downlinkBps });
  }

  followTraffic(nowNs: number): void {
    this.calls.cellFollowTraffic(nowNs);
  }

  /** After the unit's `listens` has gained a bit. */
  noteListener(unit: UnitHandle, nowNs: number): void {
    this.calls.cellNoteListener({ unit, nowNs });
  }

  /** With a Geoserver, it also reports the position. */
  uplink(sender: UnitHandle, bits: number, nowNs: number): LegOutcome {
    return this.calls["cellUplink(unit, bits, nowNs)"](sender, bits, nowNs);
  }

  /** When the last `uplink` or `unicast` ends, whatever its outcome. */
  legEndNs(): number {
    return this.calls.cellLegEndNs();
  }

  /** The downlinks that follow carry this message. Gives the ticket of their batches, which is reused after the last. */
  open(nowNs: number, { messageId, type, uplinkNs, airBits, wireBits }: Dispatch, isObserved: boolean): number {
    const originNs = nowNs - uplinkNs;
    return this.calls["cellOpenDispatch(nowNs, originNs, messageId, typeId, typeBit, airBits, wireBits, isObserved)"](
      nowNs,
      originNs,
      messageId,
      type.id,
      type.bit,
      airBits,
      wireBits,
      isObserved,
    );
  }

  unicast(receiver: UnitHandle): LegOutcome {
    return this.calls.cellUnicast(receiver);
  }

  broadcast(): void {
    this.calls.cellBroadcast();
  }

  /** With a served set, only to the nodes that are not yet in it. */
  geocast(area: BoundedArea, servedSet?: ServedSet): void {
    this.calls.cellGeocast(areaOf(area), servedSet);
  }

  /** By the index in the setup's regions. */
  multicast(region: number): void {
    this.calls.cellMulticast(region);
  }

  createServedSet(): ServedSet {
    return this.calls.cellCreateServedSet();
  }

  destroyServedSet(set: ServedSet): void {
    this.calls.cellDestroyServedSet(set);
  }

  downlinksUnderWay(): number {
    return this.calls.cellDownlinksUnderWay();
  }

  /** Of the arrivals that an app listens to. */
  get nextHeardNs(): number {
    return this.heard.nextTimeNs;
  }

  get nextObservedNs(): number {
    return this.observed.nextTimeNs;
  }

  /** Moves the first arrivals of one message into the batch, and gives their ticket. It is stale if they are none. */
  takeBatch(isObserved: boolean, batch: { receivers: Int32Array; count: number }): number {
    const count = isObserved ? this.calls.cellTakeObserved() : this.calls.cellTakeHeard();
    batch.receivers = this.memory.copyOut(this.batch.receivers, count, batch.receivers);
    batch.count = count;
    return this.batch.ticket;
  }

  /** Lists the heard arrivals that come next, of which there must be one. Gives the time of the last in the list. */
  forecast(ahead: { pairs: Int32Array }): number {
    const count = this.calls.cellRenewForecast(this.forecastPointer);
    const first = this.memory.indexOf(this.lastForecast.pairs);
    ahead.pairs = this.memory.i32.subarray(first, first + 2 * count);
    return this.lastForecast.untilNs;
  }

  /** Completes the ledger at the end of the run. The mean is NaN if nothing arrived. */
  settle(nowNs: number): { meanLatencyNs: number; departed: number; underWay: number } {
    const underWay = this.calls.cellSettle(nowNs);
    return { meanLatencyNs: this.calls.cellMeanLatencyNs(), departed: this.calls.cellLostToDeparture(), underWay };
  }

  legsThatEnded(outcome: LegOutcome): number {
    return this.calls.cellOutcomes(outcome);
  }
}
