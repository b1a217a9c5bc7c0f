import { expect, test } from "bun:test";
import { checkScenario, loadCheckingApps } from "../../src/simulation/check.ts";
import { mosaicFolder, net } from "./fixtures.ts";

test("unknown apps are listed together with the files' problems and warnings", async () => {
  const folder = mosaicFolder({
    "mapping/mapping_config.json": { vehicles: [{ rute: "main", types: [{ applications: ["Helo"] }] }] },
    "sns/sns_config.json": { maximumTtl: 0 },
  });
  const error = await loadCheckingApps(folder, {}, false).catch((reason) => reason);
  expect(error.problems.map(({ key }) => key)).toEqual([
    "vehicles[0].route",
    "maximumTtl",
    "vehicles[0].types[0].applications[0]",
  ]);
  expect(error.warnings).toEqual([expect.stringContaining('Did you mean "route"?')]);
  const skipping = await loadCheckingApps(folder, {}, true).catch((reason) => reason);
  expect([skipping.problems.length, skipping.warnings.length]).toEqual([2, 2]);
});

test.each(["builtin", "sumo"])(
  "check reads the route files and the whole network, with %s traffic",
  async (traffic) => {
    const faultsOf = async (files) => {
      const error = await checkScenario(mosaicFolder(files), { traffic }, false).catch((reason) => reason);
      return error.problems.map(({ file, line, key }) => [file.split("/").at(-1), line, key]);
    };
    const routes = '<routes>\n<route id="main" edges="west eats"/></routes>';
    expect(await faultsOf({ "sumo/town.rou.xml": routes, "sns/sns_config.json": { maximumTtl: 0 } })).toEqual([
      ["sns_config.json", 2, "maximumTtl"],
      ["town.rou.xml", 2, "<route> edges"],
    ]);
    const cutShort = await faultsOf({
      "sumo/town.rou.xml": "<routes><route",
      "sumo/town.net.xml": net().slice(0, -40),
    });
    expect(cutShort.map(([file]) => file)).toEqual(["town.net.xml", "town.rou.xml"]);
    expect(await checkScenario(mosaicFolder(), { traffic }, false)).toEqual({ id: "town", warnings: [] });
  },
);
