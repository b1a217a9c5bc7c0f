import { EventQueue } from "../../core/event-queue.ts";
import { type FederateContext, Phase } from "../../rti/federate.ts";
import type { Cancel } from "../../sdk/unit.ts";
import type { AppInstance, AppRunner } from "./app-runner.ts";

interface Timer {
  readonly owner: AppInstance;
  /** 0 fires once. */
  readonly periodNs: number;
  /** Undefined once it is cancelled. */
  action: (() => void) | undefined;
}

/** The timers of all apps. Those that are due together fire in the order in which they were set. */
export class Timers {
  private readonly context: FederateContext;
  private readonly runner: AppRunner;
  private readonly queue: EventQueue<Timer>;

  constructor(context: FederateContext, runner: AppRunner) {
    this.context = context;
    this.runner = runner;
    this.queue = new EventQueue(context.core.wasm);
  }

  get nextTimeNs(): number {
    return this.queue.nextTimeNs;
  }

  set(owner: AppInstance, delayNs: number, periodNs: number, action: () => void): Cancel {
    const timer: Timer = { owner, periodNs, action };
    const dueNs = this.context.clock.nowNs + delayNs;
    if (dueNs < this.queue.nextTimeNs) this.context.requestAdvance(dueNs, Phase.wakeUp);
    this.enqueue(dueNs, timer);
    return () => {
      timer.action = undefined;
    };
  }

  /** The caller asks for the next grant. */
  fireDue(timeNs: number): void {
    while (this.queue.nextTimeNs <= timeNs) {
      const timer = this.queue.pop();
      if (timer.action === undefined || timer.owner.stopped) continue;
      if (timer.periodNs > 0) this.enqueue(timeNs + timer.periodNs, timer);
      this.runner.call(timer.owner, timer.action);
    }
  }

  private enqueue(dueNs: number, timer: Timer): void {
    if (dueNs <= this.context.clock.endNs) this.queue.push(dueNs, 0, timer);
  }
}
