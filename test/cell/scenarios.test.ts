import { expect, test } from "bun:test";
import { join } from "node:path";
import { runScenario } from "../support/cli.ts";
import { shared, testWith } from "../support/tools.ts";

const switchOn = (id) => ["--set", `vsimrti/vsimrti_config.xml:federates.federate[id=${id}].active=true`];
const corpusTest = testWith({ "the corpus": shared });
const runCorpus = (name, args) =>
  runScenario(join(shared, "corpus", name), ["--traffic", "builtin", "--seed", "1", ...args]);

test("Schwanebeck's one switch sends the warnings through the Geoserver, and the warned arrive sooner", async () => {
  const { summary } = await runScenario("schwanebeck", switchOn("cell"));
  expect(summary.warnings).toEqual([]);
  expect(summary.adhoc.deliveryByDistance).toEqual([]);
  expect(summary.messages.byType.DENM.received).toBeGreaterThan(0);
  // Two legs with a minimum of 40 ms and a mode of 80 ms have a mean of 240 ms.
  expect(summary.cell.meanLatencyMs).toBeWithin(200, 280);
  expect(summary.vehicles.rerouted).toBeGreaterThan(18);
  expect(summary.vehicles.meanTripSecondsEquipped).toBeLessThan(summary.vehicles.meanTripSecondsUnequipped);
});

corpusTest("Barnim with cell2 reroutes its cellular cars, beside those with an ad hoc radio", async () => {
  const { summary, csv, text } = await runCorpus("vsimrti-17/Barnim", [...switchOn("cell2"), "--log-level", "debug"]);
  const cellular = [...text("logs/mapping.log").matchAll(/(veh_\d+) .*WeatherWarningAppCell/g)].map(([, name]) => name);
  const rerouted = csv("trips.csv")
    .filter(({ reroutes }) => reroutes > 0)
    .map(({ vehicle }) => vehicle);
  expect(cellular).toHaveLength(12);
  // The first ones are past the exit before any of them has reached the ice.
  expect(rerouted).toEqual(expect.arrayContaining(cellular.slice(-6)));
  expect(rerouted.filter((name) => !cellular.includes(name)).length).toBeGreaterThanOrEqual(12);
  expect(summary.cell.meanLatencyMs).toBe(200);
});

for (const name of ["vsimrti-17/Castelldefels", "mosaic-25/Highway"]) {
  corpusTest(`${name} runs without its Java apps`, async () => {
    const { summary } = await runCorpus(name, ["--skip-missing-apps", "--end", "200"]);
    expect(summary.vehicles.departed).toBeGreaterThan(30);
    expect(summary.warnings.filter((text) => /cell|tmcs/.test(text) && !text.endsWith("It is skipped."))).toEqual([]);
  });
}
