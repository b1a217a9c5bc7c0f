import { type CellSetup, setUpCell } from "./cell-setup.ts";
import { ArrivalBatchReader, ForecastReader, type LegOutcome, RadixQueueArrivalReader } from "./generated/boundary.ts";
import type { Memory, Pointer } from "./memory.ts";
import type { Receivers } from "./units.ts";
import type { CallsOf, Wasm } from "./wasm.ts";

export type { LegOutcome };
/** The nodes that a repeated geocast has reached. */
export type ServedSet = Pointer<"ServedSet">;

/** The cellular network's part of the core: it draws each leg, finds receivers, and counts and orders arrivals. */
export class CellCore {
  readonly calls: CallsOf<"cell">;
  private readonly memory: Memory;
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
    setUpCell(wasm, setup);
    this.heard = new RadixQueueArrivalReader(memory).at(calls.cellArrivals(false));
    this.observed = new RadixQueueArrivalReader(memory).at(calls.cellArrivals(true));
    this.batch = new ArrivalBatchReader(memory).at(calls.cellBatch());
    this.forecastPointer = calls.cellCreateForecast();
    this.lastForecast = new ForecastReader(memory).at(this.forecastPointer);
  }

  /** Of the arrivals that an app listens to. */
  get nextHeardNs(): number {
    return this.heard.nextTimeNs;
  }

  get nextObservedNs(): number {
    return this.observed.nextTimeNs;
  }

  /** Moves the first arrivals of one message into the batch, and gives their ticket. It is stale if they are none. */
  takeBatch(isObserved: boolean, batch: Receivers): number {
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
}
