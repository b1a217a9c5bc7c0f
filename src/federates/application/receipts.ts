import { cellAcknowledgement } from "../../interactions/cell.ts";
import type { FederateContext } from "../../rti/federate.ts";
import type { Acknowledgement } from "../../sdk/radios.ts";
import type { AppInstance, AppRunner } from "./app-runner.ts";

type Handler = (acknowledgement: Acknowledgement) => void;

/** The apps that wait for the acknowledgement of a cellular message. */
export class Receipts {
  private readonly waiting = new Map<number, { readonly owner: AppInstance; readonly handler: Handler }>();

  constructor(context: FederateContext, runner: AppRunner) {
    context.subscribe(cellAcknowledgement, ({ messageId, refusal }) => {
      const { owner, handler } = this.waiting.get(messageId)!;
      this.waiting.delete(messageId);
      runner.call(owner, () => handler({ messageId, delivered: refusal === undefined, refusal }), handler);
    });
  }

  expect(messageId: number, owner: AppInstance, handler: Handler): void {
    this.waiting.set(messageId, { owner, handler });
  }
}
