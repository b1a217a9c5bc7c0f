import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { folderWith } from "./folders.ts";

export const repository = join(import.meta.dir, "..", "..");

/** The built executable; or the source, with ROADCAST_FROM_SOURCE=1, which saves a build while you work. */
export const roadcastCommand = process.env.ROADCAST_FROM_SOURCE
  ? [process.execPath, join(repository, "src", "main.ts")]
  : [join(repository, "dist", "roadcast")];

/** Starts roadcast in an empty folder. `done` gives its exit code and output. */
export function startRoadcast(args, { command = roadcastCommand, cwd = folderWith(), env = {} } = {}) {
  const child = spawn(command[0], [...command.slice(1), ...args], { cwd, env: { ...process.env, ...env } });
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) {
    child[name].setEncoding("utf8").on("data", (text) => {
      output[name] += text;
    });
  }
  const done = new Promise((resolve, reject) => {
    child.on("error", reject);
    child.on("close", (exitCode) => resolve({ exitCode, ...output, cwd }));
  });
  return { child, output, done };
}

export function roadcast(args, options) {
  return startRoadcast(args, options).done;
}

/** The rows of one of our CSV files, as objects of texts. */
export function readCsv(path) {
  const [header, ...rows] = readFileSync(path, "utf8")
    .trimEnd()
    .split("\n")
    .map((line) =>
      [...`${line},`.matchAll(/(?:"((?:[^"]|"")*)"|([^,]*)),/g)].map(
        ([, quoted, bare]) => bare ?? quoted.replaceAll('""', '"'),
      ),
    );
  return rows.map((row) => Object.fromEntries(header.map((name, index) => [name, row[index]])));
}

export function resultsIn(out) {
  return {
    out,
    summary: JSON.parse(readFileSync(join(out, "summary.json"), "utf8")),
    csv: (name) => readCsv(join(out, name)),
    text: (name) => readFileSync(join(out, name), "utf8"),
  };
}

/** `roadcast run`, which must succeed, and its results. */
export async function runScenario(scenario, args = [], options = undefined) {
  const out = join(folderWith(), "out");
  const { exitCode, stdout, stderr } = await roadcast(["run", scenario, "--out", out, ...args], options);
  if (exitCode !== 0) throw new Error(`roadcast run ended with exit code ${exitCode}:\n${stderr}`);
  return { ...resultsIn(out), stdout, stderr };
}

/** Waits until the condition gives something, and gives that. The test's timeout is the limit. */
export async function until(condition) {
  for (;;) {
    const result = await condition();
    if (result) return result;
    await Bun.sleep(20);
  }
}
