import type { Core } from "./core.ts";
import { type Hop, RunReader } from "./generated/boundary.ts";
import type { MessageType } from "./ledger.ts";
import type { RandomStream } from "./random.ts";
import { SpatialIndex } from "./spatial-index.ts";
import type { Receivers, UnitHandle } from "./units.ts";
import type { CallsOf } from "./wasm.ts";

/** The simple radio's part of the core: it draws and counts receptions, and queues those that have to wait. */
export class SimpleRadioCore {
  /** The units whose radio is on. Only this class changes it. */
  readonly radios: SpatialIndex;
  readonly calls: CallsOf<"simpleRadio">;
  private readonly core: Core;
  private readonly first: RunReader;

  constructor(core: Core, hop: Hop, random: RandomStream) {
    this.core = core;
    this.calls = core.wasm.calls;
    this.radios = new SpatialIndex(core.wasm);
    this.first = new RunReader(core.wasm.memory);
    this.calls.simpleRadioCreate(this.radios.pointer, hop, random.key);
    core.ledger.beforeReading(() => this.calls.simpleRadioWorkOffBacklog());
  }

  switchOn(unit: UnitHandle): void {
    this.calls.simpleRadioWorkOffBacklog();
    this.radios.place(unit, this.core.units.x[unit]!, this.core.units.y[unit]!);
  }

  switchOff(unit: UnitHandle): void {
    this.calls.simpleRadioWorkOffBacklog();
    this.radios.remove(unit);
  }

  /**
   * Opens a transmission, whose runs will carry the ticket. A reception waits in the queue if an app listens or its
   * delay is at least `waitFromNs`; the others are only counted.
   */
  begin(timeNs: number, messageId: number, type: MessageType, ticket: number, waitFromNs: number): void {
    const listenerBit = type.bit & this.core.units.listenedTo;
    this.calls["simpleRadioBegin(timeNs, messageId, typeId, listenerBit, ticket, waitFromNs)"](
      timeNs,
      messageId,
      type.id,
      listenerBit,
      ticket,
      waitFromNs,
    );
  }

  /** Moves the first run of the queue into `run`, and gives its ticket. */
  takeRun(run: Receivers): number {
    const first = this.first.at(this.calls.simpleRadioNextRun());
    run.count = first.count;
    run.listenerCount = first.listenerCount;
    run.receivers = this.core.wasm.memory.copyOut(first.receivers, run.count, run.receivers);
    return first.ticket;
  }
}
