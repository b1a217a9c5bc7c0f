import type { Summary } from "../results/summary.ts";
import type { Scenario } from "../scenario/model/scenario.ts";
import type { Duration } from "../sdk/duration.ts";
import type { World } from "../sdk/federate.ts";
import type { RunOptions as AllOptions } from "../simulation/options.ts";
import { type RunResult, Simulation } from "../simulation/simulation.ts";
import { InputError } from "../support/errors.ts";
import { checkOptions, RUN_RULES } from "./options.ts";

export type RunOptions = Omit<AllOptions, "pacer" | "onView">;

/** A run that has started. If it fails, its results are written and the call that was under way throws. */
export interface Run {
  readonly resultsDirectory: string;
  /** The units and the time, and subscriptions to steps, messages and events: what a federate of your own sees. */
  readonly world: World;
  /** Runs on for that long, or to the scenario's end. Gives whether there is time left. */
  step(duration: Duration): Promise<boolean>;
  /** Runs to the scenario's end, and writes the results. */
  finish(): Promise<Summary>;
  /** Ends it now, as an interrupt does. After the end it does nothing but give the summary. */
  stop(): Promise<Summary>;
}

function summaryOf({ summary, error }: RunResult): Summary {
  if (summary.status === "failed") throw error;
  return summary;
}

export async function startRun(scenario: Scenario, options: RunOptions): Promise<Run> {
  checkOptions(options, RUN_RULES);
  if (options.federates?.caller !== undefined) {
    throw new InputError({ key: "federates", message: 'The id "caller" is that of `run.world`. Choose another.' });
  }
  const stopper = new AbortController();
  const signal = options.signal === undefined ? stopper.signal : AbortSignal.any([options.signal, stopper.signal]);
  let world: World | undefined;
  const caller = {
    start(given: World): void {
      world = given;
    },
  };
  const simulation = await Simulation.create(scenario, {
    ...options,
    signal,
    federates: { ...options.federates, caller },
  });

  // Calls take turns, so that one that was not awaited cannot run inside another.
  let turn: Promise<unknown> = Promise.resolve();
  const inTurn = <Result>(work: () => Promise<Result>): Promise<Result> => {
    const result = turn.then(work);
    turn = result.catch(() => {});
    return result;
  };
  const advanceBy = async (spanNs: number): Promise<boolean> => {
    if (!Number.isInteger(spanNs) || spanNs < 0)
      throw new RangeError(`A step is a duration such as seconds(1), not ${spanNs}.`);
    const isSound = await simulation.runUntil(simulation.clock.nowNs + spanNs);
    if (!isSound) summaryOf(await simulation.run());
    return isSound && simulation.clock.nowNs < simulation.clock.endNs;
  };

  if (!(await simulation.start())) summaryOf(await simulation.run());
  if (world === undefined) throw signal.reason;
  return {
    resultsDirectory: simulation.resultsDirectory,
    world,
    step: (duration) => inTurn(() => advanceBy(duration)),
    finish: () => inTurn(async () => summaryOf(await simulation.run())),
    stop() {
      stopper.abort();
      return inTurn(async () => (await simulation.run()).summary);
    },
  };
}
