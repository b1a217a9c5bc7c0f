import type { Core } from "./core.ts";
import type { DelayModel } from "./delay-model.ts";
import { type Calls, RunReader } from "./generated/boundary.ts";
import type { MessageType } from "./ledger.ts";
import type { RandomStream } from "./random.ts";
import { SpatialIndex } from "./spatial-index.ts";
import type { UnitHandle } from "./units.ts";

interface SingleHop {
  readonly delay: DelayModel;
  readonly lossProbability: number;
  readonly sharesDelay: boolean;
}

/** The receivers of one message at one time; listeners come first. */
interface Run {
  receivers: Int32Array;
  count: number;
  listenerCount: number;
}

/** The simple radio's part of the core: it draws and counts receptions, and queues those that have to wait. */
export class SimpleRadioCore {
  /** The units whose radio is on. Only this class changes it. */
  readonly radios: SpatialIndex;
  private readonly core: Core;
  private readonly calls: Calls;
  private readonly first: RunReader;

  constructor(core: Core, hop: SingleHop, random: RandomStream) {
    this.core = core;
    this.calls = core.wasm.calls;
    this.radios = new SpatialIndex(core.wasm);
    this.first = new RunReader(core.wasm.memory);
    this.calls.simpleRadioCreate({ ...hop, delay: hop.delay.pointer, index: this.radios.pointer, key: random.key });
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

  followTraffic(timeNs: number): void {
    this.calls.simpleRadioFollowTraffic(timeNs);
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

  broadcast(sender: UnitHandle, rangeM: number): void {
    this.calls["simpleRadioBroadcast(sender, rangeM)"](sender, rangeM);
  }

  /** One reception of the open transmission. A negative delay is a loss. */
  offer(receiver: UnitHandle, distanceM: number, delayNs: number): void {
    this.calls["simpleRadioOffer(receiver, distanceM, delayNs)"](receiver, distanceM, delayNs);
  }

  /** How many runs the open transmission has put into the queue. */
  runsScheduled(): number {
    return this.calls.simpleRadioRunsScheduled();
  }

  nextTimeNs(): number {
    return this.calls.simpleRadioNextTimeNs();
  }

  /** Moves the first run of the queue into `run`, and gives its ticket. */
  takeRun(run: Run): number {
    const first = this.first.at(this.calls.simpleRadioNextRun());
    run.count = first.count;
    run.listenerCount = first.listenerCount;
    run.receivers = this.core.wasm.memory.copyOut(first.receivers, run.count, run.receivers);
    return first.ticket;
  }

  /** Completes the ledger at the end of the run, and gives the losses that the core knows of. */
  settle(): { chance: number; departed: number; underWay: number } {
    const underWay = this.calls.simpleRadioSettle();
    return {
      chance: this.calls.simpleRadioLostToChance(),
      departed: this.calls.simpleRadioLostToDeparture(),
      underWay,
    };
  }
}
