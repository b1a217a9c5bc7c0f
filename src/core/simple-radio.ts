import type { Core } from "./core.ts";
import type { DelayModel } from "./delay-model.ts";
import type { MessageType } from "./ledger.ts";
import type { RandomStream } from "./random.ts";
import { SpatialIndex } from "./spatial-index.ts";
import type { UnitHandle } from "./units.ts";
import type { Pointer } from "./wasm.ts";

/** In 32-bit words; see `Run` in wasm/simple-radio/deliveries.ts. */
const RUN_HEADER_WORDS = 8;

interface RadioExports {
  simpleRadioCreate(index: Pointer, delay: Pointer, loss: number, sharesDelay: boolean, key: number): void;
  simpleRadioWorkOffBacklog(): void;
  simpleRadioFollowTraffic(timeNs: number): void;
  simpleRadioBegin(timeNs: number, id: number, typeId: number, bit: number, ticket: number, waitFromNs: number): void;
  simpleRadioBroadcast(sender: UnitHandle, rangeM: number): void;
  simpleRadioOffer(receiver: UnitHandle, distanceM: number, delayNs: number): void;
  simpleRadioRunsScheduled(): number;
  simpleRadioNextTimeNs(): number;
  simpleRadioNextRun(): Pointer;
  simpleRadioSettle(): number;
  simpleRadioLostToChance(): number;
  simpleRadioLostToDeparture(): number;
}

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
  private readonly exports: RadioExports;

  constructor(core: Core, hop: SingleHop, random: RandomStream) {
    this.core = core;
    this.exports = core.wasm.exports<RadioExports>();
    this.radios = new SpatialIndex(core.wasm);
    const { delay, lossProbability, sharesDelay } = hop;
    this.exports.simpleRadioCreate(this.radios.pointer, delay.pointer, lossProbability, sharesDelay, random.key);
    core.ledger.beforeReading(() => this.exports.simpleRadioWorkOffBacklog());
  }

  switchOn(unit: UnitHandle): void {
    this.exports.simpleRadioWorkOffBacklog();
    this.radios.place(unit, this.core.units.x[unit]!, this.core.units.y[unit]!);
  }

  switchOff(unit: UnitHandle): void {
    this.exports.simpleRadioWorkOffBacklog();
    this.radios.remove(unit);
  }

  followTraffic(timeNs: number): void {
    this.exports.simpleRadioFollowTraffic(timeNs);
  }

  /**
   * Opens a transmission, whose runs will carry the ticket. A reception waits in the queue if an app listens or its
   * delay is at least `waitFromNs`; the others are only counted.
   */
  begin(timeNs: number, messageId: number, type: MessageType, ticket: number, waitFromNs: number): void {
    const listenerBit = type.bit & this.core.units.listenedTo;
    this.exports.simpleRadioBegin(timeNs, messageId, type.id, listenerBit, ticket, waitFromNs);
  }

  broadcast(sender: UnitHandle, rangeM: number): void {
    this.exports.simpleRadioBroadcast(sender, rangeM);
  }

  /** One reception of the open transmission. A negative delay is a loss. */
  offer(receiver: UnitHandle, distanceM: number, delayNs: number): void {
    this.exports.simpleRadioOffer(receiver, distanceM, delayNs);
  }

  /** How many runs the open transmission has put into the queue. */
  runsScheduled(): number {
    return this.exports.simpleRadioRunsScheduled();
  }

  nextTimeNs(): number {
    return this.exports.simpleRadioNextTimeNs();
  }

  /** Moves the first run of the queue into `run`, and gives its ticket. */
  takeRun(run: Run): number {
    const header = this.exports.simpleRadioNextRun() >>> 2;
    const words = this.core.wasm.i32;
    const count = words[header + 1]!;
    if (count > run.receivers.length) run.receivers = new Int32Array(2 * count);
    const { receivers } = run;
    for (let index = 0; index < count; index++) receivers[index] = words[header + RUN_HEADER_WORDS + index]!;
    run.count = count;
    run.listenerCount = words[header + 2]!;
    return words[header]!;
  }

  /** Completes the ledger at the end of the run, and gives the losses that the core knows of. */
  settle(): { chance: number; departed: number; underWay: number } {
    const underWay = this.exports.simpleRadioSettle();
    return {
      chance: this.exports.simpleRadioLostToChance(),
      departed: this.exports.simpleRadioLostToDeparture(),
      underWay,
    };
  }
}
