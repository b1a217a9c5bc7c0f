import { type Delay, DelayModel } from "./delay-model.ts";
import type { MessageType } from "./ledger.ts";
import type { RandomStream } from "./random.ts";
import type { UnitHandle } from "./units.ts";
import type { Pointer, Wasm } from "./wasm.ts";

/** How a leg ends. wasm/cell/leg.ts has the same order. */
const OUTCOMES = ["carried", "lost", "networkFull", "nodeFull", "moduleOff"] as const;
export type LegOutcome = (typeof OUTCOMES)[number];

const AREA_HEADER_NUMBERS = 4;

export interface CellLink {
  readonly delay: Delay;
  /** Per attempt. */
  readonly lossProbability: number;
  /** Further attempts after a failed one. Each takes the delay again. */
  readonly maxRetries: number;
  /** Each node loses that share of its legs at even intervals, in place of a draw. */
  readonly losesEvenly: boolean;
}

export interface CellNetwork {
  readonly uplink: CellLink;
  readonly unicast: CellLink;
  readonly multicast: CellLink;
  /** Infinity if unlimited. Unicast and multicast share the downlink. */
  readonly uplinkBps: number;
  readonly downlinkBps: number;
  /** The most of the downlink that one multicast may take. */
  readonly multicastShare: number;
}

interface XY {
  readonly x: number;
  readonly y: number;
}

/** A circle, or a polygon within that circle. */
export interface CellArea {
  readonly center: XY;
  readonly radiusM: number;
  readonly corners: readonly XY[];
}

/** One message as it leaves the server. */
export interface Dispatch {
  readonly messageId: number;
  readonly type: MessageType;
  readonly uplinkNs: number;
  /** Its size with the headers: over the air, and by wire to a server. */
  readonly airBits: number;
  readonly wireBits: number;
}

export interface CellSetup {
  readonly global: CellNetwork;
  readonly regions: readonly { readonly area: CellArea; readonly network: CellNetwork }[];
  readonly serverNetworks: ReadonlyMap<string, CellNetwork>;
  /** Undefined: geocasts go by true positions. Otherwise by reports, which are extrapolated at this interval, if not 0. */
  readonly guessIntervalNs: number | undefined;
  readonly beginNs: number;
  readonly random: RandomStream;
}

interface CellExports {
  cellCreateCapacity(totalBps: number): Pointer;
  cellCreateLink(
    delay: Pointer,
    capacity: Pointer,
    loss: number,
    retries: number,
    evenly: boolean,
    maxBps: number,
  ): Pointer;
  cellCreateNetwork(uplink: Pointer, unicast: Pointer, multicast: Pointer): Pointer;
  cellCreate(global: Pointer, regionCount: number, key: number): void;
  cellAddRegion(area: Pointer, network: Pointer): void;
  cellCreatePositionTable(usesReports: boolean, guessIntervalNs: number, beginNs: number): void;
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
  private readonly global: Pointer;
  private readonly serverNetworks: ReadonlyMap<string | undefined, Pointer>;
  // Places in the core's memory that are read for each arrival, which is cheaper than a call.
  private readonly nextHeardIndex: number;
  private readonly nextObservedIndex: number;
  private readonly batchIndex: number;
  private readonly forecastBlock: Pointer;
  /** Holds the area of one geocast at a time. */
  private areaBlock = { pointer: 0, corners: -1 };

  constructor(wasm: Wasm, { global, regions, serverNetworks, guessIntervalNs, beginNs, random }: CellSetup) {
    this.wasm = wasm;
    this.exports = wasm.exports<CellExports>();
    this.global = this.createNetwork(global);
    this.serverNetworks = new Map([...serverNetworks].map(([group, network]) => [group, this.createNetwork(network)]));
    this.exports.cellCreate(this.global, regions.length, random.key);
    for (const { area, network } of regions) {
      this.exports.cellAddRegion(this.writeArea(area, this.allocateArea(area)), this.createNetwork(network));
    }
    this.exports.cellCreatePositionTable(guessIntervalNs !== undefined, guessIntervalNs ?? 0, beginNs);
    this.nextHeardIndex = this.exports.cellArrivals(false) >>> 3;
    this.nextObservedIndex = this.exports.cellArrivals(true) >>> 3;
    this.batchIndex = this.exports.cellBatch() >>> 2;
    this.forecastBlock = this.exports.cellCreateForecast();
  }

  /** After each change of `UnitFlag.cellOn`. The group counts for a server only. */
  setUpNode(unit: UnitHandle, group: string | undefined, uplinkBps: number, downlinkBps: number): void {
    this.exports.cellSetUpNode(unit, this.serverNetworks.get(group) ?? this.global, uplinkBps, downlinkBps);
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
      this.areaBlock = { pointer: this.allocateArea(area), corners: area.corners.length };
    }
    this.exports.cellGeocast(this.writeArea(area, this.areaBlock.pointer), servedSet);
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

  private createNetwork({ uplinkBps, downlinkBps, multicastShare, ...links }: CellNetwork): Pointer {
    const link = (
      { delay, lossProbability, maxRetries, losesEvenly }: CellLink,
      capacity: Pointer,
      maxBps = Infinity,
    ) => {
      const { pointer } = new DelayModel(this.wasm, delay);
      return this.exports.cellCreateLink(pointer, capacity, lossProbability, maxRetries, losesEvenly, maxBps);
    };
    const downlink = this.exports.cellCreateCapacity(downlinkBps);
    return this.exports.cellCreateNetwork(
      link(links.uplink, this.exports.cellCreateCapacity(uplinkBps)),
      link(links.unicast, downlink),
      link(links.multicast, downlink, multicastShare === 0 ? 0 : multicastShare * downlinkBps),
    );
  }

  private allocateArea({ corners }: CellArea): Pointer {
    return this.wasm.allocate(8 * (AREA_HEADER_NUMBERS + 2 * corners.length));
  }

  /** See wasm/cell/area.ts. */
  private writeArea({ center, radiusM, corners }: CellArea, block: Pointer): Pointer {
    const numbers = this.wasm.f64;
    let next = block >>> 3;
    numbers[next++] = center.x;
    numbers[next++] = center.y;
    numbers[next++] = radiusM;
    numbers[next++] = corners.length;
    for (const { x, y } of corners) {
      numbers[next++] = x;
      numbers[next++] = y;
    }
    return block;
  }
}
