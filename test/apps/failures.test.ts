import { expect, test } from "bun:test";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { resultsIn, roadcast, runScenario, startRoadcast, until } from "../support/cli.ts";
import { appSource, cars, rsuAt, scenarioWith } from "../support/scenarios.ts";

async function runFailing(scenario, args = []) {
  const result = await roadcast(["run", scenario, "--out", "out", ...args]);
  expect(result.stderr).not.toMatch(/\n\s+at .*\(|\$bunfs/);
  return { ...result, out: join(result.cwd, "out") };
}

const onCar = (body) => scenarioWith({ apps: { Faulty: body }, mapping: { vehicles: [cars(["Faulty"])] } });

test("an app that throws ends the run with the unit, the time and its own line, and results so far are kept", async () => {
  const body = `unit.log("began");
    unit.after(milliseconds(2500), () => {
      throw new RangeError("no way");
    });`;
  const { exitCode, stderr, out } = await runFailing(onCar(body), ["--record", "positions"]);
  expect(exitCode).toBe(1);
  expect(stderr).toMatch(/The app Faulty failed on veh_0 at 3\.5 s\. RangeError: no way\n {2}at .*Faulty\.ts:5\n/);
  const results = resultsIn(out);
  expect(results.summary).toMatchObject({
    status: "failed",
    simulatedSeconds: 3.5,
    error: expect.stringContaining("no way"),
  });
  expect(results.csv("trips.csv")).toMatchObject([{ vehicle: "veh_0", arrive_s: "" }]);
  expect(results.csv("positions.csv")).toHaveLength(3);
  expect(results.text("apps/veh_0/Faulty.log")).toContain("began");
});

test.each([
  ["unit.slowDown(NaN, seconds(1));", "The speed must be a finite number, but is NaN"],
  ["unit.every(0, () => {});", "The period must be a duration of more than 0"],
  ["unit.after(seconds(1), async () => {});", "not async"],
  ["unit.adhoc.enable({ rnage: 3 });", 'no key "rnage"'],
  ['unit.record("x", "1");', "The metric x must be a finite number"],
  ["unit.emissions.total;", 'must list "emissions"'],
])("a wrong call is explained: %s", async (body, explanation) => {
  const { exitCode, stderr } = await runFailing(onCar(body));
  expect(exitCode).toBe(1);
  expect(stderr).toContain(explanation);
  expect(stderr).toContain("Faulty.ts:3");
});

test("the watchdog names an app that never returns", async () => {
  const { exitCode, stderr, out } = await runFailing(onCar("unit.after(seconds(1), () => { for (;;); });"), [
    "-w",
    "3",
  ]);
  expect(exitCode).toBe(1);
  expect(stderr).toContain("The app Faulty on veh_0 has not returned");
  expect(resultsIn(out).summary.status).toBe("failed");
});

test("every app that cannot run is listed before anything starts", async () => {
  const files = {
    "application/Broken.ts": "export default {\n  start(unit) { let = ; }\n};",
    "application/Empty.ts": "export const nothing = 1;",
    "application/Typed.ts": appSource("", 'params: { range: 1 }, runsOn: "vehicle",'),
  };
  const rsus = [
    rsuAt(0, ["Broken", "Empty", "Typde", { app: "Typed", params: { range: "far" } }, "my.own.VehicleCamSendingApp"]),
  ];
  const { exitCode, stderr, out } = await runFailing(scenarioWith({ files, mapping: { rsus } }));
  expect(exitCode).toBe(2);
  expect(stderr).toContain("Broken.ts:2: ");
  expect(stderr).toContain("Empty.ts: The file exports no app");
  expect(stderr).toMatch(/mapping_config\.json:\d+: rsus\[0\]\.applications\[2\]: .*Did you mean "Typed"/);
  expect(stderr).toContain("is for a vehicle, not a roadside unit");
  expect(stderr).toContain('"range" of Typed is "far"; expected a number');
  expect(stderr).toContain('"my.own.VehicleCamSendingApp" is not a stock app');
  expect(existsSync(out)).toBe(false);
});

test("--skip-missing-apps runs without them, and their cars are not equipped", async () => {
  const scenario = scenarioWith({ mapping: { vehicles: [cars(["org.acme.Gone"])] } });
  const { summary } = await runScenario(scenario, ["--skip-missing-apps"]);
  expect(summary.vehicles).toMatchObject({ departed: 1, equipped: 0 });
  expect(summary.warnings).toEqual([expect.stringContaining("org.acme.Gone")]);
  expect((await roadcast(["check", scenario])).exitCode).toBe(2);
  expect((await roadcast(["check", scenario, "--skip-missing-apps"])).exitCode).toBe(0);
});

test.each([
  ["SIGINT", 130],
  ["SIGTERM", 143],
])("%s flushes the results and says so", async (signal, exitCode) => {
  const apps = { Busy: 'console.error("running"); unit.log("began"); unit.every(milliseconds(1), () => {});' };
  const scenario = scenarioWith({ apps, mapping: { vehicles: [cars(["Busy"], { maxSpeed: 1e-4 })] }, seconds: 8e6 });
  const run = startRoadcast(["run", scenario, "--out", "out"]);
  await until(() => run.output.stderr.includes("running"));
  run.child.kill(signal);
  const result = await run.done;
  expect(result.exitCode).toBe(exitCode);
  const results = resultsIn(join(result.cwd, "out"));
  expect(results.summary.status).toBe("interrupted");
  expect(results.csv("trips.csv")).toHaveLength(1);
  expect(results.text("apps/veh_0/Busy.log")).toContain("began");
});

test.each([
  ["application/Tuned.json:rang=2", 'The app Tuned has no parameter "rang". Did you mean "range"?'],
  ["mapping/mapping_config.json:rsus[0].applications[0].params.rang=2", 'The app Tuned has no parameter "rang"'],
  ["application/Tund.json:range=2", 'Tund.json has no effect, as no unit has an app "Tund". Did you mean "Tuned"?'],
])("--set %s is refused, as no app would read it", async (override, message) => {
  const scenario = scenarioWith({
    files: { "application/Tuned.ts": appSource("", "params: { range: 1 },"), "application/data.json": { any: 1 } },
    mapping: { rsus: [rsuAt(0, [{ app: "Tuned" }])] },
  });
  const check = (text) => roadcast(["check", scenario, "--set", text]);
  expect(await check(override)).toMatchObject({ exitCode: 2, stderr: expect.stringContaining(`--set: ${message}`) });
  expect(await check(override.replace("rang=", "range=").replace("Tund", "Tuned"))).toMatchObject({ exitCode: 0 });
});
