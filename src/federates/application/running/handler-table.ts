import type { UnitHandle } from "../../../core/units.ts";
import type { Receptions } from "../../../interactions/messages.ts";
import type { Message, Reception } from "../../../sdk/message.ts";
import type { AppRunner } from "./app-runner.ts";
import type { AppInstance } from "./unit-host.ts";

export type MessageHandler = (message: Message, reception: Reception) => void;

/** One link in the list of a unit's handlers. */
interface Subscription {
  /** How many the table had been given before it. */
  readonly turn: number;
  readonly owner: AppInstance;
  handler: MessageHandler;
  next: Subscription | undefined;
}

const WITHOUT_SIGNAL: Readonly<Record<Reception["via"], Reception>> = {
  adhoc: Object.freeze({ via: "adhoc", signalStrengthDbm: undefined }),
  cell: Object.freeze({ via: "cell", signalStrengthDbm: undefined }),
};

/** The handlers of all units for one message type. */
export class HandlerTable {
  /** By unit handle. */
  private readonly lists: (Subscription | undefined)[] = [];
  /** For each unit, the handler and the owner if it has just one. That spares a reception the read of the link. */
  private readonly soles: (MessageHandler | AppInstance | undefined)[] = [];
  private additions = 0;

  has(unit: UnitHandle): boolean {
    return this.lists[unit] !== undefined;
  }

  add(unit: UnitHandle, owner: AppInstance, handler: MessageHandler): Subscription {
    const subscription: Subscription = { turn: this.additions++, owner, handler, next: undefined };
    while (this.lists.length <= unit) {
      this.lists.push(undefined);
      this.soles.push(undefined, undefined);
    }
    let last = this.lists[unit];
    while (last?.next !== undefined) last = last.next;
    if (last !== undefined) last.next = subscription;
    this.setList(unit, this.lists[unit] ?? subscription);
    return subscription;
  }

  remove(unit: UnitHandle, subscription: Subscription): void {
    // A delivery that is under way may already hold this link.
    subscription.handler = () => {};
    const first = this.lists[unit];
    for (let link = first; link !== undefined; link = link.next) {
      if (link.next === subscription) link.next = subscription.next;
    }
    this.setList(unit, first === subscription ? subscription.next : first);
  }

  clear(unit: UnitHandle): void {
    if (unit < this.lists.length) this.setList(unit, undefined);
  }

  /** Reads the unit's handler, to have it in the cache. The result means nothing. */
  prefetch(unit: UnitHandle): boolean {
    return unit < this.lists.length && typeof (this.soles[2 * unit] ?? this.lists[unit]?.handler) === "function";
  }

  /** A handler that is added meanwhile waits for the next message. */
  deliver(runner: AppRunner, { message, via, receivers, listenerCount, signalDbm }: Receptions): void {
    const { lists, soles, additions } = this;
    const plain = WITHOUT_SIGNAL[via];
    let handler: MessageHandler | undefined;
    try {
      for (let index = 0; index < listenerCount; index++) {
        const unit = receivers[index]!;
        if (2 * unit >= soles.length) continue;
        const reception = signalDbm === undefined ? plain : { via, signalStrengthDbm: signalDbm[index] };
        handler = soles[2 * unit] as MessageHandler | undefined;
        if (handler !== undefined) {
          runner.running = soles[2 * unit + 1] as AppInstance;
          handler(message, reception);
          continue;
        }
        for (let link = lists[unit]; link !== undefined && link.turn < additions; link = link.next) {
          handler = link.handler;
          runner.running = link.owner;
          handler(message, reception);
        }
      }
    } catch (error) {
      throw runner.failure(error, handler!);
    }
  }

  private setList(unit: UnitHandle, first: Subscription | undefined): void {
    const sole = first?.next === undefined ? first : undefined;
    this.lists[unit] = first;
    this.soles[2 * unit] = sole?.handler;
    this.soles[2 * unit + 1] = sole?.owner;
  }
}
