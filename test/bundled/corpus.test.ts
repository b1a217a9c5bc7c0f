// Other people's scenarios, unchanged, against what MOSAIC made of them.
import { expect } from "bun:test";
import { delimiter, join } from "node:path";
import { runScenario } from "../support/cli.ts";
import { folderWith } from "../support/folders.ts";
import { shared, sumoFolders, testWith } from "../support/tools.ts";

const corpus = (name) => join(shared, "corpus", name);
const expectNear = (value, reference, share) => expect(Math.abs(value / reference - 1)).toBeLessThan(share);

for (const [version, folder] of Object.entries(sumoFolders)) {
  const sumoTest = testWith({ "the corpus": shared, [`the ${version} SUMO`]: folder });
  const options = { env: { PATH: [folder, "/usr/bin", "/bin"].join(delimiter), SUMO_HOME: "" } };

  sumoTest(`HelloWorld has MOSAIC's vehicles and CAMs (${version} SUMO)`, async () => {
    const { summary } = await runScenario(corpus("mosaic-25/HelloWorld"), [], options);
    expect(summary).toMatchObject({ traffic: "sumo", vehicles: { departed: 450, arrived: 450, equipped: 90 } });
    expectNear(summary.messages.sent, 25_080, 0.1);
    expectNear(summary.messages.received, 122_519, 0.1);
    expectNear(summary.vehicles.meanSpeed, 33.7, 0.05);
  });

  for (const name of ["mosaic-25/Tiergarten", "vsimrti-17/Tiergarten"]) {
    sumoTest(`${name} keeps MOSAIC's times (${version} SUMO)`, async () => {
      const { summary, csv } = await runScenario(corpus(name), ["--record", "positions"], options);
      const [added, moved] = csv("positions.csv").filter(({ unit }) => unit === "veh_0");
      expect([added.time_s, moved.time_s]).toEqual(["2", "3"]);
      expect(moved.lane_pos_m - added.lane_pos_m).toBeGreaterThan(9);
      expect(summary.messages.byType.InterVehicleMsg.sent).toBe(91);
      expect(summary.vehicles.departed).toBe(4);
      if (name.startsWith("vsimrti")) return;
      expect(summary.messages.sent).toBe(263);
      expectNear(summary.messages.received, 1009, 0.1);
    });
  }
}

testWith({ "the corpus": shared })(
  "Barnim runs without SUMO, and only cars with WeatherWarningApp take the detour",
  async () => {
    const args = ["--log-level", "debug"];
    const { summary, csv, text } = await runScenario(corpus("vsimrti-17/Barnim"), args, {
      env: { PATH: folderWith(), SUMO_HOME: "" },
    });
    expect(summary).toMatchObject({ traffic: "builtin", vehicles: { arrived: 120, collisions: 0 } });
    const warnable = [...text("logs/mapping.log").matchAll(/(veh_\d+) .*\.WeatherWarningApp,/g)].map(
      ([, name]) => name,
    );
    const rerouted = csv("trips.csv").filter(({ reroutes }) => reroutes > 0);
    expect(warnable).toHaveLength(24);
    // The first ones are past the exit before anybody has reached the ice.
    expect(rerouted.length).toBeGreaterThanOrEqual(12);
    expect(rerouted.map(({ vehicle }) => vehicle).sort()).toEqual(warnable.slice(-rerouted.length).sort());
  },
);
