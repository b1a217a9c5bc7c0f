import type { Unit } from "../../sdk/app.ts";
import type { Cancel } from "../../sdk/cancel.ts";
import type { Message, Reception } from "../../sdk/message.ts";
import { witTime } from "./values.ts";

/** What the world `app` exports. */
export interface Guest {
  describe(): string;
  start(): void;
  onTimer(timer: number): void;
  onMessage(message: object): void;
  onUpdate(): void;
  onEvent(name: string, json: string): void;
  onStop(): void;
}

/** Of the timers and subscriptions that one instance has at a time. They are the host's memory, not its own. */
const MAX_HANDLES = 10_000;

/** One instance of a component, and all that its imports may reach. */
export class Session {
  guest: Guest | undefined;
  params: Readonly<Record<string, unknown>> = {};
  private ownUnit: Unit | undefined;
  private message: Message | undefined;
  private readonly cancels = new Map<number, Cancel>();
  private nextHandle = 0;

  get unit(): Unit {
    if (this.ownUnit === undefined) throw new Error("Before start, a component has no unit to call.");
    return this.ownUnit;
  }

  start(unit: Unit, params: Session["params"]): void {
    this.ownUnit = unit;
    this.params = params;
    unit.onStop(() => this.guest!.onStop());
    this.guest!.start();
  }

  unitOfKind<Kind extends Unit["kind"]>(kind: Kind): Extract<Unit, { kind: Kind }> {
    if (this.unit.kind !== kind) throw new Error(`This call is for a ${kind}, and the unit is a ${this.unit.kind}.`);
    return this.unit as Extract<Unit, { kind: Kind }>;
  }

  /** Gives the handle of what `begin` sets up. */
  keep(begin: (handle: number) => Cancel): number {
    if (this.cancels.size === MAX_HANDLES) throw new RangeError(`It has ${MAX_HANDLES} timers and subscriptions.`);
    const handle = this.nextHandle++;
    this.cancels.set(handle, begin(handle));
    return handle;
  }

  cancel(handle: number): void {
    this.cancels.get(handle)?.();
    this.cancels.delete(handle);
  }

  deliver(message: Message, reception: Reception): void {
    const { id, type, sender, sentAt, bytes } = message;
    this.message = message;
    this.guest!.onMessage({ id, type, sender, sentAt: witTime(sentAt), bytes, ...reception });
    this.message = undefined;
  }

  /** Of the message that is being handled. */
  dataOf<Data>(type?: string): Data {
    if (this.message === undefined) throw new Error("A message's data can only be read inside on-message.");
    if (this.message.type !== (type ?? this.message.type)) {
      throw new TypeError(`The message is a ${this.message.type}, not a ${type}.`);
    }
    return this.message.data as Data;
  }
}
