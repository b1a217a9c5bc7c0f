import { expect, test } from "bun:test";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describeProgress } from "../../src/cli/progress.ts";
import { resultsIn, roadcast } from "../support/cli.ts";
import { folderWith } from "../support/folders.ts";
import { rsuAt, scenarioWith } from "../support/scenarios.ts";

const scenario = scenarioWith({
  apps: { Chatty: 'console.log("chatter"); unit.log.debug("detail"); unit.record("draw", unit.random());' },
  mapping: { rsus: [rsuAt(0, ["Chatty"])] },
  traffic: null,
});

test.each([
  [["rnu", "x"], 'Did you mean "run"?'],
  [["run"], "<scenario> is missing"],
  [["run", "a", "b"], 'Unexpected argument "b"'],
  [["run", scenario, "--sead", "1"], 'Did you mean "--seed"?'],
  [["run", scenario, "--seed", "1.5"], '--seed: Found "1.5"; expected a whole number'],
  [["run", scenario, "--equip", "50"], "a share from 0 to 1"],
  [["run", scenario, "--end", "9000000"], "104 days"],
  [["run", scenario, "--record", "messages,position"], 'Did you mean "positions"?'],
  [["run", scenario, "--out"], "--out: The value is missing"],
])("a usage error is one line and exit code 2: case %#", async (args, explanation) => {
  const { exitCode, stderr, cwd } = await roadcast(args);
  expect(stderr).toContain(explanation);
  expect([exitCode, stderr.trimEnd().split("\n").length, readdirSync(cwd)]).toEqual([2, 1, []]);
});

test("--json prints summary.json alone, and numbers in arguments are kept as written", async () => {
  const { stdout, cwd } = await roadcast(["run", scenario, "--json", "--out", "007", "--seed", "-5"]);
  expect(stdout).toBe(readFileSync(join(cwd, "007", "summary.json"), "utf8"));
  expect(JSON.parse(stdout)).toMatchObject({
    format: 1,
    scenario: "test",
    seed: -5,
    status: "completed",
    simulatedSeconds: 20,
  });
});

test("VSimRTI's spelling works, and results go to a new folder under logs/", async () => {
  const config = join(scenario, "scenario_config.json");
  const { exitCode, cwd } = await roadcast(["-c", config, "-u", "anyone", "-w", "0", "-o", "TRACE", "-r", "9"]);
  expect(exitCode).toBe(0);
  const [name] = readdirSync(join(cwd, "logs"));
  expect(name).toMatch(/^log-\d{8}-\d{6}-test$/);
  const results = resultsIn(join(cwd, "logs", name));
  expect(results.summary.seed).toBe(9);
  expect(results.text("apps/rsu_0/Chatty.log")).toBe("0 s DEBUG detail\n");
});

test("a results folder in use needs --force, which removes only the earlier run's files", async () => {
  const cwd = folderWith({ "out/notes.txt": "mine", "out/apps/mine.ts": "mine" });
  const run = (...args) => roadcast(["run", scenario, "--out", "out", "--quiet", ...args], { cwd });
  expect(await run()).toMatchObject({ exitCode: 2, stderr: expect.stringContaining("--force") });
  expect(await run("--force", "--record", "messages", "-o", "debug")).toMatchObject({ exitCode: 0, stderr: "" });
  expect((await run("--force")).exitCode).toBe(0);
  expect(readdirSync(join(cwd, "out"))).toContain("notes.txt");
  expect(readdirSync(join(cwd, "out"))).not.toContain("messages.csv");
  expect(readdirSync(join(cwd, "out", "apps"))).toEqual(["mine.ts"]);
  const intoScenario = await roadcast(["run", scenario, "--out", scenario, "--force"]);
  expect(intoScenario).toMatchObject({ exitCode: 2, stderr: expect.stringContaining("belongs to the scenario") });
});

test("an unseeded scenario reports a seed that repeats it", async () => {
  const unseeded = ["run", scenario, "--json", "--set", "scenario_config.json:simulation.randomSeed=null"];
  const first = JSON.parse((await roadcast(unseeded)).stdout);
  const again = JSON.parse((await roadcast([...unseeded, "--seed", String(first.seed)])).stdout);
  expect(first.seed).not.toBe(1);
  expect(again.metrics).toEqual(first.metrics);
});

test("doctor says how to get a simulator that is missing", async () => {
  const { exitCode, stdout } = await roadcast(["doctor"], { env: { PATH: folderWith(), SUMO_HOME: "" } });
  expect(exitCode).toBe(0);
  expect(stdout).toMatch(/SUMO +missing +Install it/);
});

test("progress gives the real-time factor and the time left", () => {
  const clock = { beginNs: 0, nowNs: 250e9, endNs: 1000e9 };
  expect(describeProgress(clock, 5)).toBe("250.0 of 1000 s (25 %), 5.0x real time, 2 min 30 s left");
  expect(describeProgress({ ...clock, endNs: Number.POSITIVE_INFINITY }, 500)).toBe("250.0 s, 500x real time");
});

test("the help names the commands, and a command's help all its options", async () => {
  const [bare, overview, run] = await Promise.all([[], ["--help"], ["help", "run"]].map((args) => roadcast(args)));
  expect([bare.exitCode, overview.exitCode, run.exitCode]).toEqual([2, 0, 0]);
  expect(overview.stdout).toMatch(/run <scenario>.*sweep <scenario>.*roadcast run schwanebeck/s);
  expect(run.stdout).toMatch(/^Usage: roadcast run <scenario>.*--out <dir>.*--seed <n>.*--view/s);
});
