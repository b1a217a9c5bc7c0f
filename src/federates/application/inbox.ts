import type { MessageType } from "../../core/ledger.ts";
import type { UnitHandle, Units } from "../../core/units.ts";
import type { Receptions } from "../../interactions/messages.ts";
import type { Cancel } from "../../sdk/cancel.ts";
import type { Message, Reception } from "../../sdk/message.ts";
import type { AppInstance, AppRunner } from "./app-runner.ts";

export type MessageHandler = (message: Message, reception: Reception) => void;

/** One link in the list of a unit's handlers for one type. */
interface Subscription {
  readonly owner: AppInstance;
  handler: MessageHandler;
  next: Subscription | undefined;
}

/** By unit handle. */
type Table = (Subscription | undefined)[];

const EVERY_TYPE = 0xffffffff;
const WITHOUT_SIGNAL: Readonly<Record<Reception["via"], Reception>> = {
  adhoc: Object.freeze({ via: "adhoc", signalStrengthDbm: undefined }),
  cell: Object.freeze({ via: "cell", signalStrengthDbm: undefined }),
};

/** Hands receptions to the apps' handlers, and tells the core who listens to what. */
export class Inbox {
  /** Keeps the compiler from dropping the reads of `prefetch`. */
  prefetched = 0;
  private readonly units: Units;
  private readonly runner: AppRunner;
  /** By the type's id. */
  private readonly tables: (Table | undefined)[] = [];
  private readonly typesWithTable: MessageType[] = [];
  private readonly everyType: Table = [];

  constructor(units: Units, runner: AppRunner) {
    this.units = units;
    this.runner = runner;
  }

  /** Without a type, to all types. */
  subscribe(owner: AppInstance, unit: UnitHandle, type: MessageType | undefined, handler: MessageHandler): Cancel {
    const table = type === undefined ? this.everyType : this.tableOf(type);
    while (table.length <= unit) table.push(undefined);
    const subscription: Subscription = { owner, handler, next: undefined };
    let last = table[unit];
    while (last?.next !== undefined) last = last.next;
    if (last === undefined) table[unit] = subscription;
    else last.next = subscription;
    this.units.listens[unit]! |= type?.bit ?? EVERY_TYPE;
    this.units.listenedTo |= type?.bit ?? EVERY_TYPE;
    return () => this.cancel(table, unit, subscription);
  }

  forget(unit: UnitHandle): void {
    if (unit < this.everyType.length) this.everyType[unit] = undefined;
    for (const table of this.tables) {
      if (table !== undefined && unit < table.length) table[unit] = undefined;
    }
  }

  deliver(batch: Receptions): void {
    const table = this.tables[batch.type.id];
    const outer = this.runner.running;
    if (table !== undefined) this.callHandlers(table, batch);
    if (this.everyType.length > 0) this.callHandlers(this.everyType, batch);
    this.runner.running = outer;
  }

  /** Reads the handlers for pairs of a unit and a type's id, so that the waits for memory overlap. */
  prefetch(pairs: Int32Array): void {
    const { tables, everyType } = this;
    let found = 0;
    for (let index = 0; index < pairs.length; index += 2) {
      const link = (tables[pairs[index + 1]!] ?? everyType)[pairs[index]!];
      if (typeof link?.handler === "function") found++;
    }
    this.prefetched = found;
  }

  private tableOf(type: MessageType): Table {
    while (this.tables.length <= type.id) this.tables.push(undefined);
    if (this.tables[type.id] === undefined) this.typesWithTable.push(type);
    this.tables[type.id] ??= [];
    return this.tables[type.id]!;
  }

  private callHandlers(table: Table, { message, via, receivers, listenerCount, signalDbm }: Receptions): void {
    const { runner } = this;
    const plain = WITHOUT_SIGNAL[via];
    for (let index = 0; index < listenerCount; index++) {
      const unit = receivers[index]!;
      for (let link = unit < table.length ? table[unit] : undefined; link !== undefined; link = link.next) {
        const { handler } = link;
        runner.running = link.owner;
        try {
          handler(message, signalDbm === undefined ? plain : { via, signalStrengthDbm: signalDbm[index] });
        } catch (error) {
          throw runner.failure(error, handler);
        }
      }
    }
  }

  private cancel(table: Table, unit: UnitHandle, subscription: Subscription): void {
    if (subscription.owner.stopped) return;
    // A delivery that is under way may already hold this link.
    subscription.handler = () => {};
    if (table[unit] === subscription) table[unit] = subscription.next;
    for (let link = table[unit]; link !== undefined; link = link.next) {
      if (link.next === subscription) link.next = subscription.next;
    }
    let listens = this.everyType[unit] === undefined ? 0 : EVERY_TYPE;
    for (const { id, bit } of this.typesWithTable) listens |= this.tables[id]![unit] === undefined ? 0 : bit;
    this.units.listens[unit] = listens;
  }
}
