import { expect, test } from "bun:test";
import { checkScenario, loadCheckingApps } from "../../src/simulation/check.ts";
import { mosaicFolder, net } from "./fixtures.ts";

test("unknown apps are listed together with the files' problems and warnings", async () => {
  const folder = mosaicFolder({
    "mapping/mapping_config.json": { vehicles: [{ rute: "main", types: [{ applications: ["Helo"] }] }] },
    "sns/sns_config.json": { maximumTtl: -1 },
  });
  const error = await loadCheckingApps(folder, {}).catch((reason) => reason);
  expect(error.problems.map(({ key }) => key)).toEqual([
    "vehicles[0].route",
    "maximumTtl",
    "vehicles[0].types[0].applications[0]",
  ]);
  expect(error.warnings).toEqual([expect.stringContaining('Did you mean "route"?')]);
  const skipping = await loadCheckingApps(folder, {}, { skipMissingApps: true }).catch((reason) => reason);
  expect([skipping.problems.length, skipping.warnings.length]).toEqual([2, 2]);
});

test.each(["builtin", "sumo"])(
  "check reads the route files and the whole network, with %s traffic",
  async (traffic) => {
    const faultsOf = async (files) => {
      const error = await checkScenario(mosaicFolder(files), { traffic }).catch((reason) => reason);
      return error.problems.map(({ file, line, key }) => [file.split("/").at(-1), line, key]);
    };
    const routes = '<routes>\n<route id="main" edges="west eats"/></routes>';
    expect(await faultsOf({ "sumo/town.rou.xml": routes, "sns/sns_config.json": { maximumTtl: -1 } })).toEqual([
      ["sns_config.json", 2, "maximumTtl"],
      ["town.rou.xml", 2, "<route> edges"],
    ]);
    const cutShort = await faultsOf({
      "sumo/town.rou.xml": "<routes><route",
      "sumo/town.net.xml": net().slice(0, -40),
    });
    expect(cutShort.map(([file]) => file)).toEqual(["town.net.xml", "town.rou.xml"]);
    expect(await checkScenario(mosaicFolder(), { traffic })).toEqual({ id: "town", warnings: [] });
  },
);

test("check lists every fault of the route files, but not what only follows from one", async () => {
  const routes = `<routes><route id="main" edges="west"/>
    <route id="typo" edges="wets"/>
    <vehicle id="follows" depart="0" route="typo"/>
    <vehicle id="a" depart="soon" route="main"/>
    <vehicle id="b" depart="0"><route edges="nowhere"/></vehicle>
    <vTypeDistribution id="mix"><vType id="bad" probability="-1"/><vType id="next"/></vTypeDistribution>
    <vehicle id="c" depart="0" route="main" type="next"/><vehicle id="fine" depart="0" route="main"/>
    <interval begin="0" end="9"><flow id="d" number="1" route="gone"/><flow id="e" number="1" route="main"/></interval>
    <vehicle id="fine" depart="0" route="main"/>
    <vehicle id="lost" depart="0"/>
    <vType id="long" length="very"/></routes>`;
  const faultsOf = (text) =>
    checkScenario(mosaicFolder({ "sumo/town.rou.xml": text }), { traffic: "builtin" }).catch((error) => error.problems);
  expect((await faultsOf(routes)).map(({ line }) => line)).toEqual([2, 4, 5, 6, 8, 9, 10, 11]);
  const many = await faultsOf(
    `<routes><route id="main" edges="west"/>${'\n<vehicle depart="0"/>'.repeat(500)}</routes>`,
  );
  expect([many.length, many.at(-1).message]).toEqual([51, "The route files may have more faults."]);
});
