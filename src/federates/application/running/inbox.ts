import type { MessageType } from "../../../core/ledger.ts";
import type { UnitHandle, Units } from "../../../core/units.ts";
import type { Receptions } from "../../../interactions/messages.ts";
import type { Cancel } from "../../../sdk/cancel.ts";
import type { AppRunner } from "./app-runner.ts";
import { HandlerTable, type MessageHandler } from "./handler-table.ts";
import type { AppInstance } from "./unit-host.ts";

const EVERY_TYPE = 0xffffffff;

/** Hands receptions to the apps' handlers, and tells the core who listens to what. */
export class Inbox {
  /** Keeps the compiler from dropping the reads of `prefetch`. */
  prefetched = 0;
  private readonly units: Units;
  private readonly runner: AppRunner;
  private readonly tablesByTypeId: (HandlerTable | undefined)[] = [];
  private everyType: HandlerTable | undefined;
  /** All tables, each with its bits of `Units.listens`. */
  private readonly bitsByTable = new Map<HandlerTable, number>();

  constructor(units: Units, runner: AppRunner) {
    this.units = units;
    this.runner = runner;
  }

  /** Without a type, to all types. */
  subscribe(owner: AppInstance, unit: UnitHandle, type: MessageType | undefined, handler: MessageHandler): Cancel {
    const table = this.tableOf(type);
    const bits = type?.bit ?? EVERY_TYPE;
    const subscription = table.add(unit, owner, handler);
    this.bitsByTable.set(table, bits);
    this.units.listens[unit]! |= bits;
    this.units.listenedTo |= bits;
    return () => {
      if (owner.stopped) return;
      table.remove(unit, subscription);
      this.renewListens(unit);
    };
  }

  forget(unit: UnitHandle): void {
    for (const table of this.bitsByTable.keys()) table.clear(unit);
  }

  deliver(batch: Receptions): void {
    const { runner } = this;
    const outer = runner.running;
    this.tablesByTypeId[batch.type.id]?.deliver(runner, batch);
    this.everyType?.deliver(runner, batch);
    runner.running = outer;
  }

  /** Reads the handlers for pairs of a unit and a type's id, so that the waits for memory overlap. */
  prefetch(pairs: Int32Array): void {
    const { tablesByTypeId, everyType } = this;
    let found = 0;
    for (let index = 0; index < pairs.length; index += 2) {
      if ((tablesByTypeId[pairs[index + 1]!] ?? everyType)?.prefetch(pairs[index]!)) found++;
    }
    this.prefetched = found;
  }

  private tableOf(type: MessageType | undefined): HandlerTable {
    if (type === undefined) {
      this.everyType ??= new HandlerTable();
      return this.everyType;
    }
    while (this.tablesByTypeId.length <= type.id) this.tablesByTypeId.push(undefined);
    this.tablesByTypeId[type.id] ??= new HandlerTable();
    return this.tablesByTypeId[type.id]!;
  }

  private renewListens(unit: UnitHandle): void {
    let listens = 0;
    for (const [table, bits] of this.bitsByTable) listens |= table.has(unit) ? bits : 0;
    this.units.listens[unit] = listens;
  }
}
