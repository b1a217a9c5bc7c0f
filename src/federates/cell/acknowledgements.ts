import type { LegOutcome } from "../../core/cell.ts";
import { EventQueue } from "../../core/event-queue.ts";
import type { UnitHandle } from "../../core/units.ts";
import { cellAcknowledgement } from "../../interactions/cell.ts";
import type { FederateContext } from "../../rti/federate.ts";
import type { CellRefusal } from "../../sdk/radios.ts";

const REFUSALS: Readonly<Record<Exclude<LegOutcome, "carried">, CellRefusal>> = {
  lost: "packetLoss",
  networkFull: "channelCapacityExceeded",
  nodeFull: "nodeCapacityExceeded",
  moduleOff: "nodeDeactivated",
};

interface Verdict {
  readonly messageId: number;
  /** Asked when it is due. */
  readonly refusal: () => CellRefusal | undefined;
}

/** Tells the sender of an acknowledged unicast its fate, at the moment when that is sealed. */
export class Acknowledgements {
  private readonly context: FederateContext;
  private readonly queue: EventQueue<Verdict>;

  constructor(context: FederateContext) {
    this.context = context;
    this.queue = new EventQueue(context.core.wasm);
  }

  get nextTimeNs(): number {
    return this.queue.nextTimeNs;
  }

  refuse(timeNs: number, messageId: number, outcome: keyof typeof REFUSALS | "unknownReceiver"): void {
    const refusal = outcome === "unknownReceiver" ? "addressRoutingError" : REFUSALS[outcome];
    this.queue.push(timeNs, 0, { messageId, refusal: () => refusal });
  }

  /** It turns into a refusal if the receiver leaves before then. */
  confirm(timeNs: number, messageId: number, receiver: UnitHandle): void {
    const { units } = this.context.core;
    const { generations } = units;
    const refusal = () => (units.survivedSince(receiver, generations) ? undefined : REFUSALS.moduleOff);
    this.queue.push(timeNs, 0, { messageId, refusal });
  }

  publishNext(): void {
    const { messageId, refusal } = this.queue.pop();
    this.context.publish(cellAcknowledgement, { messageId, refusal: refusal() });
  }
}
