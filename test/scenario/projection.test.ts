import { expect, test } from "bun:test";
import {
  addDatabase,
  load,
  mosaicFolder,
  net,
  OFFSET,
  ORIGIN,
  PROJECTION,
  problemsOf,
  scenarioConfig,
  UTM_33,
  vsimrtiConfig,
  vsimrtiFolder,
} from "./fixtures.ts";

const UNPLACED_NET = { "sumo/town.net.xml": net({ offset: { x: 0, y: 0 }, projection: "!" }) };
const stating = (projection) => ({ "scenario_config.json": scenarioConfig({ projection }) });
const rsuAt = (latitude, longitude) => ({
  "mapping/mapping_config.json": { rsus: [{ position: { latitude, longitude } }] },
});

function expectOriginAtZero({ projection }, origin = ORIGIN) {
  const { x, y } = projection.toLocal(origin);
  expect(Math.hypot(x, y)).toBeLessThan(0.02);
}

const parameters = (...values) =>
  `<projection class="x.Y">${[...values, OFFSET.x, OFFSET.y].map((value) => `<parameter type="t">${value}</parameter>`).join("")}</projection>`;

test.each([
  [
    "JSON in an element",
    `<WGS84UTMTransformConfig>${JSON.stringify(PROJECTION).replaceAll('"', "")}</WGS84UTMTransformConfig>`,
  ],
  ["a zone", parameters(33)],
  ["a PROJ string", parameters(UTM_33)],
  ["a centre", parameters(52.4, 13.1)],
])("VSimRTI's projection as %s places a network that has none", async (_, simulation) => {
  const scenario = await load(
    vsimrtiFolder({ "vsimrti/vsimrti_config.xml": vsimrtiConfig({ simulation }), ...UNPLACED_NET }),
  );
  expectOriginAtZero(scenario);
  expect(scenario.warnings).toEqual([]);
});

test.each([UTM_33, "!"])("a stale offset yields to the network's, with projParameter %s", async (projection) => {
  const stale = (metres) => ({ ...PROJECTION, cartesianOffset: { x: OFFSET.x + metres, y: OFFSET.y } });
  const loadStale = (metres) =>
    load(mosaicFolder({ ...stating(stale(metres)), "sumo/town.net.xml": net({ projection }) }));
  const scenario = await loadStale(300);
  expectOriginAtZero(scenario);
  expect(scenario.warnings).toEqual([
    expect.stringMatching(/simulation.projection: the offset does not fit .* 300.0 m off/),
  ]);
  expect((await loadStale(0.14)).warnings).toEqual([]);
});

test("a southern network with negative northings agrees with MOSAIC's false northing", async () => {
  const south = { lat: -ORIGIN.lat, lon: ORIGIN.lon };
  const folder = mosaicFolder({
    ...stating({ centerCoordinates: south, cartesianOffset: { x: OFFSET.x, y: ORIGIN.northing - 10_000_000 } }),
    "sumo/town.net.xml": net({ offset: { x: OFFSET.x, y: ORIGIN.northing } }),
  });
  const scenario = await load(folder);
  expectOriginAtZero(scenario, south);
  expect(scenario.warnings).toEqual([]);
});

test("a centre in the wrong zone yields to the network's zone, or else to the database's", async () => {
  const swapped = stating({ ...PROJECTION, centerCoordinates: { latitude: ORIGIN.lon, longitude: ORIGIN.lat } });
  const unnamed = mosaicFolder({ ...swapped, "sumo/town.net.xml": net({ projection: "!" }), "application/x": "" });
  for (const folder of [mosaicFolder(swapped), addDatabase(unnamed, "application/town.db", {})]) {
    const scenario = await load(folder);
    expectOriginAtZero(scenario);
    expect(scenario.warnings).toEqual([expect.stringContaining("are latitude and longitude swapped?")]);
  }
});

test("with no projection at all, only what needs one is refused", async () => {
  const files = { ...stating(undefined), ...UNPLACED_NET };
  expect((await load(mosaicFolder(files))).projection).toBeUndefined();
  expect(await problemsOf(mosaicFolder({ ...files, ...rsuAt(52, 15) }))).toEqual([
    expect.stringContaining("rsus[0]: needs a place on the globe"),
  ]);
});

test("a unit off the map is named with its cause", async () => {
  expect((await load(mosaicFolder(rsuAt(15, 52)))).warnings).toEqual([
    expect.stringContaining("Latitude and longitude seem swapped"),
  ]);
  expect(await problemsOf(mosaicFolder(rsuAt(151.2, -33.9)))).toEqual([
    expect.stringContaining("Are latitude and longitude swapped?"),
  ]);
  // A tenth of a degree of latitude is 11.1 km.
  expect((await load(mosaicFolder(rsuAt(52.1, 15)))).warnings).toEqual([
    expect.stringMatching(/is 11 km off the map.*offset/),
  ]);
  const wrongOffset = stating({ ...PROJECTION, cartesianOffset: { x: OFFSET.x + 40_000, y: OFFSET.y } });
  const { warnings } = await load(mosaicFolder({ ...wrongOffset, ...UNPLACED_NET, ...rsuAt(52, 15) }));
  expect(warnings).toEqual([expect.stringMatching(/is 39 km off the map.*the projection's offset/)]);
});
