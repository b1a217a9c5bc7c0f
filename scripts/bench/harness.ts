import { mkdtempSync, readFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import type { Summary } from "../../src/results/summary.ts";

export const ROADCAST = resolve("dist/roadcast");
export const CASES = resolve("scripts/bench/cases");

/** One line of the table. */
export interface Row {
  readonly work: string;
  /** The medians that the ratio is made of. */
  readonly measured: string;
  readonly ratio: string;
  readonly target?: string;
  readonly met?: boolean;
}

/** Each file of scripts/bench that exports `benchmark` is a topic. It gives no rows if a tool that it needs is missing. */
export type Benchmark = (bench: Bench) => Promise<Row[]>;

export interface Usage {
  readonly wallSeconds: number;
  /** With the processes that it started. */
  readonly cpuSeconds: number;
  readonly peakMiB: number;
  /** Without the processes that it started. Sampled, so only on Linux and only if asked for. */
  readonly own: { readonly cpuSeconds: number; readonly peakMiB: number } | undefined;
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1]! + sorted[sorted.length >> 1]!) / 2;
}

export function seconds(value: number): string {
  return `${value.toFixed(value < 10 ? 2 : 1)} s`;
}

function ownUsageOf(pid: number): Usage["own"] {
  try {
    const ticks = readFileSync(`/proc/${pid}/stat`, "utf8").split(") ")[1]!.split(" ");
    const peakKiB = /VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))![1];
    return { cpuSeconds: (Number(ticks[11]) + Number(ticks[12])) / 100, peakMiB: Number(peakKiB) / 1024 };
  } catch {
    return undefined;
  }
}

export class Bench {
  /** Removed when the benchmark ends. */
  readonly scratch = mkdtempSync(join(tmpdir(), "roadcast-bench-"));
  readonly repeats: number;

  constructor(repeats: number) {
    this.repeats = repeats;
  }

  folder(): string {
    return mkdtempSync(join(this.scratch, "case-"));
  }

  /** Runs a program once, which must succeed. */
  async measure(command: readonly string[], { cwd = this.scratch, sampleOwn = false } = {}): Promise<Usage> {
    const startMs = performance.now();
    const child = Bun.spawn([...command], { cwd, stdout: "ignore", stderr: "pipe" });
    let own: Usage["own"];
    const sample = (): void => {
      own = ownUsageOf(child.pid) ?? own;
    };
    const sampler = sampleOwn ? setInterval(sample, 20) : undefined;
    const [exitCode, errors] = await Promise.all([child.exited, new Response(child.stderr).text()]);
    const wallSeconds = (performance.now() - startMs) / 1000;
    clearInterval(sampler);
    if (exitCode !== 0) throw new Error(`${command.join(" ")} ended with exit code ${exitCode}:\n${errors}`);
    const { cpuTime, maxRSS } = child.resourceUsage()!;
    return { wallSeconds, cpuSeconds: Number(cpuTime.total) / 1e6, peakMiB: maxRSS / 2 ** 20, own };
  }

  /** `roadcast run`, once. `roadcast` is the command that starts it. */
  async run(
    scenario: string,
    args: readonly string[] = [],
    { sampleOwn = false, roadcast = [ROADCAST] } = {},
  ): Promise<Usage & { summary: Summary }> {
    const out = this.folder();
    const usage = await this.measure([...roadcast, "run", scenario, "--out", out, "--quiet", ...args], { sampleOwn });
    return { ...usage, summary: JSON.parse(readFileSync(join(out, "summary.json"), "utf8")) };
  }

  /** SUMO alone on a `.sumocfg`, once: the yardstick. */
  bareSumo(config: string, args: readonly string[] = []): Promise<Usage> {
    return this.measure(["sumo", "-c", config, "--no-step-log", "-W", "--xml-validation", "never", ...args]);
  }

  /** Takes the contenders in turn, `repeats` times over, so that a slow spell of the machine hits all alike. */
  async sideBySide<Name extends string, Result>(
    contenders: Readonly<Record<Name, () => Promise<Result>>>,
  ): Promise<Record<Name, Result[]>> {
    const names = Object.keys(contenders) as Name[];
    const results = Object.fromEntries(names.map((name) => [name, [] as Result[]])) as Record<Name, Result[]>;
    for (let round = 0; round < this.repeats; round++) {
      for (const name of names) results[name].push(await contenders[name]());
    }
    return results;
  }
}

export function medianWall(runs: readonly Usage[]): number {
  return median(runs.map(({ wallSeconds }) => wallSeconds));
}

type Verdict = Pick<Row, "ratio" | "target" | "met">;

/** `what` follows the ratio and its "x", as in `real time`. */
export function atLeast(target: number, ratio: number, digits: number, what: string): Verdict {
  return { ratio: `${ratio.toFixed(digits)} x ${what}`.trim(), target: `${target} x`, met: ratio >= target };
}

export function atMost(target: number, ratio: number, digits: number, what: string): Verdict {
  return { ...atLeast(target, ratio, digits, what), met: ratio <= target };
}
