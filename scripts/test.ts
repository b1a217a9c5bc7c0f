// Runs `bun test` and closes with one line that counts the results.
import { spawn } from "node:child_process";
import { stripVTControlCharacters } from "node:util";

const TEST_TIMEOUT_MS = 300_000;

const tests = spawn(
  process.execPath,
  ["test", "--parallel=2", `--timeout=${TEST_TIMEOUT_MS}`, ...process.argv.slice(2)],
  {
    stdio: ["ignore", "inherit", "pipe"],
  },
);
let tail = "";
tests.stderr.on("data", (chunk: Buffer) => {
  process.stderr.write(chunk);
  tail = (tail + chunk.toString()).slice(-2000);
});
tests.on("close", (exitCode) => {
  const count = (word: string): number =>
    Number(new RegExp(`^\\s*(\\d+) ${word}$`, "m").exec(stripVTControlCharacters(tail))?.[1] ?? 0);
  const failed = exitCode === 0 ? 0 : Math.max(1, count("fail"));
  const skipped = count("skip") > 0 ? `, ${count("skip")} skipped` : "";
  console.log(`${count("pass")} passed, ${failed} failed${skipped}`);
  process.exitCode = exitCode ?? 1;
});
