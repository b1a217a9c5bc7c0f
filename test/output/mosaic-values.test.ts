// The expected values are what MOSAIC 25.2 wrote for the same input, or follow from the geometry.
import { expect, test } from "bun:test";
import { join } from "node:path";
import { runScenario } from "../support/cli.ts";
import { appSource, cars, straightNet } from "../support/scenarios.ts";
import { shared, sumoFolders, testWith } from "../support/tools.ts";
import { fileOutput, scenarioWithOutputs, subscription } from "./configs.ts";

const lastRow = (text) => text.trim().split("\n").at(-1).split(";").map(Number);

testWith({ "the faults": shared, SUMO: sumoFolders.system })("a trip's fuel is MOSAIC's 167.6 ml", async () => {
  const { text } = await runScenario(join(shared, "faults/mosaic/fuel-unit"), ["--traffic", "sumo"]);
  // The driver dawdles by another seed there.
  expect(Math.abs(lastRow(text("o.csv")).at(-1) / 167.6 - 1)).toBeLessThan(0.05);
});

for (const [version, folder] of Object.entries(sumoFolders)) {
  testWith({ [`the ${version} SUMO`]: folder })(
    `the ${version} SUMO uphill: slope, altitude and fuel by step`,
    async () => {
      const columns = [
        "Slope",
        "Position.Altitude",
        "ProjectedPosition.X",
        "VehicleConsumptions.CurrentConsumptions.Fuel",
      ];
      const scenario = scenarioWithOutputs(
        [fileOutput("a.csv", [subscription("VehicleUpdates", ...columns.map((name) => `Updated:${name}`))])],
        {
          traffic: "sumo",
          stepMs: 500,
          net: straightNet({ lanes: 1 }).replace('shape="0,-1.60 2000,-1.60"', 'shape="0,-1.60,0 2000,-1.60,100"'),
          mapping: { vehicles: [cars(["Meter"])] },
          files: {
            "application/Meter.ts": appSource(
              'unit.onStop(() => unit.record("mg", unit.emissions.lastStep.fuel));',
              'reads: ["emissions"],',
            ),
          },
        },
      );
      const { text, summary } = await runScenario(scenario, [], { env: { PATH: `${folder}:${process.env.PATH}` } });
      const [slope, altitude, x, fuelMl] = lastRow(text("a.csv"));
      expect(slope).toBeCloseTo((Math.atan(0.05) * 180) / Math.PI, 6);
      expect(x).toBeGreaterThan(50);
      expect(altitude).toBeCloseTo(0.05 * x, 6);
      expect(fuelMl).toBeGreaterThan(0);
      expect(fuelMl * 740).toBeCloseTo(summary.metrics.mg.sum, 2);
    },
  );
}

test.each([
  ["100", [expect.stringContaining("Altitude and Slope are 0")]],
  ["0.00", []],
])("the built-in traffic says if it leaves out a height of %s m", async (height, warnings) => {
  const scenario = scenarioWithOutputs([fileOutput("a.csv", [subscription("VehicleUpdates", "Updated:Slope")])], {
    net: straightNet({ lanes: 1 }).replace('2000,-1.60"', `2000,-1.60,${height}"`),
    mapping: { vehicles: [cars([])] },
  });
  expect((await runScenario(scenario)).summary.warnings).toEqual(warnings);
});

test("what has no value is written as MOSAIC writes it", async () => {
  const subscriptions = [
    subscription("VehicleRegistration", '"depart"', "Departure.DepartureSpeed"),
    subscription("VehicleSpeedChange", "Type", "Speed"),
    subscription("V2xMessageReception", '"signal"', "ReceiverInformation.ReceiveSignalStrength"),
  ];
  const scenario = scenarioWithOutputs([fileOutput("a.csv", subscriptions)], {
    mapping: { vehicles: [cars(["Car"], { maxNumberVehicles: 2, targetFlow: 1800 })] },
    apps: { Car: 'unit.adhoc.enable(); unit.releaseSpeed(); unit.adhoc.broadcast({ type: "Hello" });' },
  });
  const rows = (await runScenario(scenario)).text("a.csv").trim().split("\n");
  expect(new Set(rows)).toEqual(new Set(["depart;0.0", "RESET;0.0", "signal;0.0"]));
});

for (const traffic of ["traffic", "sumo"]) {
  const needs = traffic === "sumo" ? { SUMO: sumoFolders.system } : {};
  testWith(needs)(`with "${traffic}", a loop measures from the begin, and has a speed of -1 while empty`, async () => {
    const columns = ["TrafficFlow", "MeanSpeed"].map((name) => `UpdatedInductionLoops:${name}`);
    const scenario = scenarioWithOutputs([fileOutput("a.csv", [subscription("TrafficDetectorUpdates", ...columns)])], {
      traffic,
      mapping: { vehicles: [cars([], { lanes: [0] })] },
      files: {
        "sumo/loop.add.xml":
          '<additional><e1Detector id="d" lane="main_0" pos="30" freq="100" file="NUL"/></additional>',
        "sumo/road.sumocfg": `<configuration><net-file value="road.net.xml"/><route-files value="road.rou.xml"/>
          <additional-files value="loop.add.xml"/></configuration>`,
      },
    });
    // One car in 6 s.
    expect(lastRow((await runScenario(scenario)).text("a.csv"))).toEqual([600, -1]);
  });
}
