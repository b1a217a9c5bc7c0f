// npm run bench [-- TOPIC... [--repeats N]]
import { readdirSync, rmSync } from "node:fs";
import { cpus } from "node:os";
import { basename } from "node:path";
import { parseArgs } from "node:util";
import { formatTable } from "../../src/cli/terminal.ts";
import { Bench, type Benchmark, type Row } from "./harness.ts";

const { values, positionals } = parseArgs({
  options: { repeats: { type: "string", default: "3" } },
  allowPositionals: true,
});

const topics = new Map<string, Benchmark>();
for (const file of readdirSync(import.meta.dir).sort()) {
  if (!file.endsWith(".ts") || file === "main.ts") continue;
  const { benchmark } = (await import(`./${file}`)) as { benchmark?: Benchmark };
  if (benchmark !== undefined) topics.set(basename(file, ".ts"), benchmark);
}
const unknown = positionals.find((topic) => !topics.has(topic));
if (unknown !== undefined || !(Number(values.repeats) >= 1)) {
  console.error(`Usage: npm run bench -- [${[...topics.keys()].join(" | ")}]... [--repeats N]`);
  process.exit(2);
}

const bench = new Bench(Number(values.repeats));
const rows: Row[] = [];
try {
  for (const topic of positionals.length > 0 ? positionals : topics.keys()) {
    console.error(`Measuring ${topic} ...`);
    const topicRows = await topics.get(topic)!(bench);
    rows.push(
      ...(topicRows.length > 0 ? topicRows : [{ work: topic, measured: "skipped: a tool is missing", ratio: "" }]),
    );
  }
} finally {
  rmSync(bench.scratch, { recursive: true, force: true });
  const verdict = ({ met }: Row): string => (met === undefined ? "" : met ? "met" : "MISSED");
  console.log(`\n${cpus().length} cores of ${cpus()[0]?.model.trim()}; medians of ${bench.repeats}\n`);
  const cells = rows.map((row) => [row.work, row.measured, row.ratio, row.target ?? "", verdict(row)]);
  console.log(formatTable([["Work", "Measured", "Ratio", "Target", ""], ...cells]));
}
