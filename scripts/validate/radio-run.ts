import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Summary } from "../../src/results/summary.ts";
import { RunError } from "../../src/support/errors.ts";
import type { RadioCase } from "./radio-case.ts";
import { writeCaseScenario } from "./radio-scenario.ts";

const SEEDS = [1, 2, 3];
const BIN_WIDTH_M = 50;
const BIN_COUNT = 20;

interface CaseResult {
  readonly bins: readonly { readonly from: number; readonly to: number; readonly pdr: number }[];
  readonly busyRatio: number;
  /** Over the deliveries in the bins. */
  readonly latencyMs: number;
  /** Of the whole process, with its start-up: user and system time. */
  readonly cpuSecondsPerSeed: number;
}

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);
const rounded = (value: number): number => Math.round(value * 1e5) / 1e5;

/** Runs the case once for each seed. `command` starts roadcast, and `options` are further ones for its `run`. */
export function runRadioCase(
  radioCase: RadioCase,
  command: readonly string[],
  options: readonly string[] = [],
): CaseResult {
  const folder = mkdtempSync(join(tmpdir(), "roadcast-radio-"));
  try {
    const scenario = writeCaseScenario(radioCase, join(folder, "scenario"));
    return averaged(
      SEEDS.map((seed) => {
        const out = join(folder, `seed-${seed}`);
        const run = Bun.spawnSync([
          ...command,
          "run",
          scenario,
          "--seed",
          `${seed}`,
          "--out",
          out,
          "--json",
          ...options,
        ]);
        if (run.exitCode !== 0) throw new RunError(`roadcast ended with exit code ${run.exitCode}:\n${run.stderr}`);
        const { adhoc = {}, warnings } = JSON.parse(run.stdout.toString()) as Summary;
        if (seed === SEEDS[0]) for (const warning of warnings) console.error(`warning: ${warning}`);
        return { ...adhoc, cpuSeconds: Number(run.resourceUsage.cpuTime.total) / 1e6 };
      }),
    );
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function averaged(runs: readonly (NonNullable<Summary["adhoc"]> & { cpuSeconds: number })[]): CaseResult {
  const bins = Array.from({ length: BIN_COUNT }, (_, bin) => {
    const from = bin * BIN_WIDTH_M;
    const counts = runs.map(({ deliveryByDistance, latencyByDistance }) => {
      const { offered = 0, received = 0 } = deliveryByDistance?.[bin] ?? {};
      return {
        offered,
        received,
        latencySumMs: received * (latencyByDistance?.find((each) => each.from === from)?.meanMs ?? 0),
      };
    });
    const total = (key: keyof (typeof counts)[number]): number => sum(counts.map((each) => each[key]));
    return { from, offered: total("offered"), received: total("received"), latencySumMs: total("latencySumMs") };
  });
  return {
    // Nothing is offered, or received, beyond the radio's reach.
    bins: bins.map(({ from, offered, received }) => ({
      from,
      to: from + BIN_WIDTH_M,
      pdr: offered === 0 ? 0 : rounded(received / offered),
    })),
    busyRatio: rounded(sum(runs.map(({ busyRatio = 0 }) => busyRatio)) / runs.length),
    latencyMs: rounded(sum(bins.map((bin) => bin.latencySumMs)) / sum(bins.map((bin) => bin.received))),
    cpuSecondsPerSeed: rounded(sum(runs.map(({ cpuSeconds }) => cpuSeconds)) / runs.length),
  };
}
