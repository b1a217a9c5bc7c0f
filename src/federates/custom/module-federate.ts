import type { Summary } from "../../results/summary.ts";
import type { Federate, FederateContext } from "../../rti/federate.ts";
import type { CustomFederate } from "../../sdk/federate.ts";
import { messageOf, RunError } from "../../support/errors.ts";
import { formatSeconds } from "../../support/time.ts";
import { BadValue } from "./checks.ts";
import { Participant, type ParticipantSetup } from "./participant.ts";

export interface LoadedModule {
  readonly federate: CustomFederate;
  readonly params: Readonly<Record<string, unknown>>;
  /** The `file:line` of the user's code from which an error came. */
  placeOf(error: unknown): string | undefined;
}

/** Runs a federate that is written in TypeScript, and blames it for what it throws. */
export class ModuleFederate implements Federate {
  private readonly context: FederateContext;
  private readonly setup: ParticipantSetup;
  private readonly module: LoadedModule;
  private readonly participant: Participant;
  private isRunning = false;

  constructor(context: FederateContext, setup: ParticipantSetup, module: LoadedModule) {
    this.context = context;
    this.setup = setup;
    this.module = module;
    this.participant = new Participant(context, setup, (action) => this.call(action));
  }

  start(): void {
    const { participant } = this;
    this.call(() => {
      this.module.federate.start(participant.world, this.module.params);
      if (participant.isStepDue && participant.stepHandler === undefined) {
        throw new BadValue("It has a trafficStep, so start must call world.onStep");
      }
    });
  }

  advance(): void {
    const { participant } = this;
    if (!participant.isStepDue) {
      participant.fireTimers();
      return;
    }
    const publish = this.call(() => {
      const vehicles = participant.stepHandler!();
      const isIterable = typeof vehicles === "object" && vehicles !== null && Symbol.iterator in vehicles;
      return participant.prepareStep(isIterable ? [...(vehicles as Iterable<unknown>)] : vehicles);
    });
    publish();
  }

  finish(): void {
    this.participant.stop();
  }

  summarize(summary: Summary): void {
    this.participant.summarize(summary);
  }

  describeActivity(): string | undefined {
    return this.isRunning ? `The federate "${this.setup.id}" has not returned.` : undefined;
  }

  private call<Result>(action: () => Result): Result {
    this.isRunning = true;
    try {
      const result = action();
      // Not in a `finally`, which the watchdog's interruption might run.
      this.isRunning = false;
      return result;
    } catch (error) {
      const reason = error instanceof BadValue ? `${error.message}.` : messageOf(error);
      const place = this.module.placeOf(error);
      const when = formatSeconds(this.context.clock.nowNs);
      const text = `The federate "${this.setup.id}" failed at ${when} s. ${reason}${place ? `\n  at ${place}` : ""}`;
      throw new RunError(text, { cause: error });
    }
  }
}
