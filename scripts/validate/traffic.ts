// Prints the built-in traffic and SUMO side by side, and fails if they differ by more than we promise.
// Usage: traffic.ts [--seeds N] [--sumo PROGRAM] [--keep DIR] [--errors] [CASE...]
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import process from "node:process";
import { parseArgs } from "node:util";
import { isAvailable, prepareCase, TRAFFIC_CASES } from "./traffic-cases.ts";
import { type Figures, runBuiltIn, runSumo, runToEnd } from "./traffic-runs.ts";

const TOLERANCES = { arrived: 0.05, tripSeconds: 0.1, speedMps: 0.1 };
const BOUNDED = Object.keys(TOLERANCES) as (keyof typeof TOLERANCES)[];
const MOST_SEEDS = 32;
const DIGITS = { arrived: 0, tripSeconds: 1, speedMps: 2 };

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seeds: { type: "string", default: "8" },
    sumo: { type: "string", default: "sumo" },
    keep: { type: "string" },
    errors: { type: "boolean", default: false },
  },
});
const unknown = positionals.find((name) => !TRAFFIC_CASES.some((known) => known.name === name));
if (unknown !== undefined)
  throw new Error(`There is no case ${unknown}: ${TRAFFIC_CASES.map(({ name }) => name).join(", ")}`);
const root = values.keep === undefined ? mkdtempSync(join(tmpdir(), "roadcast-traffic-")) : resolve(values.keep);
mkdirSync(root, { recursive: true });
const leastSeeds = Number(values.seeds);
const version = /\d+\.\d+\.\d+/.exec(runToEnd([values.sumo, "--version"], root))?.[0] ?? "unknown";

function mean(runs: readonly Figures[], figure: keyof Figures): number {
  return runs.reduce((sum, run) => sum + run[figure], 0) / runs.length;
}

/** Of the mean over the seeds. */
function standardError(runs: readonly Figures[], figure: keyof Figures): number {
  const middle = mean(runs, figure);
  const variance = runs.reduce((sum, run) => sum + (run[figure] - middle) ** 2, 0) / (runs.length - 1);
  return Math.sqrt(variance / runs.length);
}

/** Whether SUMO's own means are still uncertain by more than a third of a bound. */
function scatters(runs: readonly Figures[]): boolean {
  return BOUNDED.some((figure) => standardError(runs, figure) > (mean(runs, figure) * TOLERANCES[figure]) / 3);
}

function meanText(runs: readonly Figures[], figure: keyof typeof DIGITS): string {
  const text = mean(runs, figure).toFixed(DIGITS[figure]);
  return values.errors ? `${text} ± ${standardError(runs, figure).toFixed(DIGITS[figure] + 1)}` : text;
}

console.log(`Built-in / SUMO ${version}: means over the seeds; teleports and collisions are sums.\n`);
console.log("| Case | Seeds | Arrivals | Trip time, s | Mean speed, m/s | Teleports | Collisions |");
console.log("|---|---|---|---|---|---|---|");
const missed = new Set<string>();
for (const trafficCase of TRAFFIC_CASES.filter(({ name }) => positionals.length === 0 || positionals.includes(name))) {
  const { name } = trafficCase;
  if (!isAvailable(trafficCase)) {
    console.log(`| ${name} | | skipped: its files are not here | | | | |`);
    continue;
  }
  const config = prepareCase(trafficCase, root);
  const theirs: Figures[] = [];
  while (theirs.length < leastSeeds || (theirs.length < MOST_SEEDS && scatters(theirs))) {
    theirs.push(runSumo(values.sumo, `sumo-${version}`, config, theirs.length + 1));
  }
  const ours = theirs.map((_, index) => runBuiltIn(config, index + 1, version));
  const isGridlocked = mean(theirs, "teleports") > 0;
  const cells = BOUNDED.map((figure) => {
    const [own, other] = [mean(ours, figure), mean(theirs, figure)];
    // Where no vehicle arrives in either model, there is no agreement to show.
    if (own === 0 && other === 0) return "";
    const share = own / other - 1;
    const text = `${meanText(ours, figure)} / ${meanText(theirs, figure)} (${share < 0 ? "" : "+"}${(100 * share).toFixed(1)} %)`;
    if (Math.abs(share) <= TOLERANCES[figure]) return text;
    missed.add(name);
    return `**${text}**`;
  });
  const sums = (figure: keyof Figures): string =>
    [ours, theirs].map((runs) => Math.round(mean(runs, figure) * runs.length)).join(" / ");
  if (mean(ours, "collisions") > 0 || (mean(ours, "teleports") > 0 && !isGridlocked)) missed.add(name);
  console.log(`| ${[name, ours.length, ...cells, sums("teleports"), sums("collisions")].join(" | ")} |`);
}
if (values.keep === undefined) rmSync(root, { recursive: true });
console.log(missed.size === 0 ? "\nAll are within the bounds." : `\nOutside the bounds: ${[...missed].join(", ")}.`);
process.exitCode = missed.size === 0 ? 0 : 1;
