import { expect, test } from "bun:test";
import { join } from "node:path";
import { resultsIn, roadcast, startRoadcast, until } from "../support/cli.ts";
import { cars, rsuAt, scenarioWith } from "../support/scenarios.ts";

const PING = 'unit.adhoc.enable(); unit.every(seconds(1), () => unit.adhoc.broadcast({ type: "Ping" }));';

/** The body begins in line 3 of the app's file. */
const withApp = (body) =>
  scenarioWith({
    apps: { Faulty: body, Ping: PING },
    mapping: { vehicles: [cars(["Faulty"])], rsus: [rsuAt(0, ["Ping"])] },
  });

async function failureOf(body) {
  const { exitCode, stderr, cwd } = await roadcast(["run", withApp(body), "--out", "out"]);
  expect(exitCode).toBe(1);
  expect(resultsIn(join(cwd, "out")).summary.status).toBe("failed");
  return stderr;
}

test.each([
  "unit.every(seconds(1), () => unit.adhoc.broadcast({}));",
  'unit.onMessage("Ping", () => unit.setMaxSpeed(-1));',
  "unit.onStop(() => { return unit.record(1); });",
  'unit.driver.watch("Ping", () => ({ kind: "any" }), () => unit.setMaxSpeed(-1));',
])("a function that ends in the failing call is found: %s", async (line) => {
  const body = `unit.adhoc.enable(); unit.onUpdate(() => unit.record("fine", 1));\n${line}`;
  expect(await failureOf(body)).toMatch(/The app Faulty failed on veh_0 .*\n.*Faulty\.ts:4\n$/);
});

test.each([
  ['(async () => { await 0; throw new Error("late"); })();', "outside simulated time"],
  ['unit.onStop(() => { Promise.reject(new Error("last")); });', "Error: last"],
  ["unit.after(seconds(1), () => { process.exit(0); });", "process.exit would lose the results"],
])("an app cannot fail or leave behind the run's back: %s", async (body, explanation) => {
  const stderr = await failureOf(body);
  expect(stderr).toContain(explanation);
  expect(stderr).toMatch(/^error: .*\n.*Faulty\.ts:3\n$/m);
});

test("what an app throws after the results are written is a warning, without a stack", async () => {
  // The summary is printed when the run is over.
  const scenario = withApp(`const write = process.stdout.write.bind(process.stdout);
    process.stdout.write = (text) => (Promise.reject(new Error("too late")), write(text));`);
  const { exitCode, stderr } = await roadcast(["run", scenario, "--out", "out"]);
  expect([exitCode, stderr]).toEqual([
    0,
    "warning: Code that was still running after the run's end failed: too late\n",
  ]);
});

test("Ctrl-C ends an app that spins while the watchdog is off, and the results are written", async () => {
  const scenario = withApp('unit.after(seconds(2), () => { console.error("spinning"); for (;;); });');
  const run = startRoadcast(["run", scenario, "--out", "out", "-w", "0"]);
  await until(() => run.output.stderr.includes("spinning"));
  run.child.kill("SIGINT");
  const { exitCode, cwd } = await run.done;
  expect(exitCode).toBe(130);
  const results = resultsIn(join(cwd, "out"));
  expect(results.summary).toMatchObject({ status: "interrupted", simulatedSeconds: 3 });
  expect(results.csv("trips.csv")).toHaveLength(1);
});

test.each(["run", "check", "sweep"])(
  "%s: an exit while the app is loaded does not pass for success",
  async (command) => {
    const files = { "application/Leaver.ts": "process.exit(0);" };
    const { exitCode, stderr } = await roadcast([
      command,
      scenarioWith({ files, mapping: { vehicles: [cars(["Leaver"])] } }),
      ...(command === "sweep" ? ["--out", "out"] : []),
    ]);
    expect([exitCode, stderr]).toEqual([2, expect.stringMatching(/Leaver.ts:1: .*process.exit would lose/)]);
  },
);
