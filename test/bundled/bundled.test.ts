import { expect, test } from "bun:test";
import { appendFileSync } from "node:fs";
import { join } from "node:path";
import { repository, roadcast, runScenario } from "../support/cli.ts";
import { folderWith } from "../support/folders.ts";
import { sumoFolders, testWith } from "../support/tools.ts";

const WITHOUT_SUMO = { env: { PATH: folderWith(), SUMO_HOME: "" } };
const meanTripSeconds = (trips) => trips.reduce((sum, trip) => sum + (trip.arrive_s - trip.depart_s), 0) / trips.length;

for (const [traffic, needs, args, options] of [
  ["builtin", {}, [], WITHOUT_SUMO],
  ["sumo", { SUMO: sumoFolders.system }, ["--traffic", "sumo"], undefined],
]) {
  testWith(needs)(`Schwanebeck: warned cars take the detour and arrive sooner (${traffic})`, async () => {
    const { summary, csv } = await runScenario("schwanebeck", args, options);
    expect(summary).toMatchObject({ traffic, warnings: [], vehicles: { arrived: 120, equipped: 36, collisions: 0 } });
    const rerouted = csv("trips.csv").filter(({ reroutes }) => reroutes > 0);
    expect(rerouted.length).toBeGreaterThan(18);
    expect(rerouted.every(({ equipped }) => equipped === "true")).toBe(true);
    expect(meanTripSeconds(rerouted)).toBeLessThan(summary.vehicles.meanTripSecondsUnequipped - 60);
    expect(summary.vehicles.meanTripSecondsEquipped).toBeLessThan(summary.vehicles.meanTripSecondsUnequipped);
  });

  testWith(needs)(`Tiergarten: the roadside unit reads the user value in the cars' CAMs (${traffic})`, async () => {
    const { summary } = await runScenario("tiergarten", args, options);
    expect(summary).toMatchObject({ traffic, warnings: [], vehicles: { departed: 20, collisions: 0 } });
    expect(summary.metrics.peoplePerCar).toMatchObject({ min: 1, max: 4 });
  });
}

test("Schwanebeck's warnings get through on the packet radio too", async () => {
  const { summary } = await runScenario("schwanebeck", ["--radio", "packet"]);
  expect(summary.warnings).toEqual([]);
  expect(summary.vehicles.rerouted).toBeGreaterThan(18);
});

test("Schwanebeck's ice slows drivers who have no apps", async () => {
  const tripSeconds = async (...args) =>
    (await runScenario("schwanebeck", ["--equip", "0", ...args])).summary.vehicles.meanTripSeconds;
  const thawed = await tripSeconds("--set", "eventserver/eventserver_config.json:events[0].time.end=1");
  // 1.5 km at 25 km/h in place of 120 km/h take 171 s longer.
  expect((await tripSeconds()) - thawed).toBeWithin(160, 200);
});

test("a new scenario runs, and its declarations let an editor check the app", async () => {
  const cwd = folderWith();
  expect((await roadcast(["new", "my town"], { cwd })).exitCode).toBe(0);
  expect(await roadcast(["new", "my town"], { cwd })).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining("not empty"),
  });
  const { summary } = await runScenario(join(cwd, "my town"), [], WITHOUT_SUMO);
  expect(summary).toMatchObject({ scenario: "my town", warnings: [], vehicles: { arrived: 30 } });
  expect(summary.metrics.neighbours.min).toBeGreaterThan(0);
  const onPacketRadio = (await runScenario(join(cwd, "my town"), ["--radio", "packet"], WITHOUT_SUMO)).summary;
  expect(onPacketRadio.warnings).toEqual([]);
  expect(onPacketRadio.messages.received).toBeGreaterThan(summary.messages.received / 2);

  const typeCheck = () =>
    Bun.spawnSync([join(repository, "node_modules", ".bin", "tsc"), "-p", join(cwd, "my town")]).stdout.toString();
  expect(typeCheck()).toBe("");
  appendFileSync(
    join(cwd, "my town", "applicationNT", "Hello.ts"),
    "defineApp({ start: (unit) => void unit.every(1000, () => {}) });",
  );
  expect(typeCheck()).toContain("not assignable to parameter of type 'Duration'");
});
