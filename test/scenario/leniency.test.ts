// MOSAIC 25.2 runs with each of these inputs.
import { expect, test } from "bun:test";
import { checkScenario } from "../../src/simulation/check.ts";
import { runScenario } from "../support/cli.ts";
import { rsuAt, scenarioWith } from "../support/scenarios.ts";
import { load, mosaicFolder, ORIGIN, problemsOf, scenarioConfig } from "./fixtures.ts";

const SNS = "sns/sns_config.json";
const sns = (config) => ({ [SNS]: config });
const delayOf = ({ adhoc }) => adhoc.singleHop.delay;
const switchedOn = (id) => ({ "scenario_config.json": scenarioConfig({}, { [id]: true }) });

const point = { lat: ORIGIN.lat, lon: ORIGIN.lon };
const area = { type: "Circle", center: point, radius: 5 };
const events = (...list) => ({ ...switchedOn("environment"), "environment/environment_config.json": { events: list } });
const eventAt = (location) => events({ type: "Ice", value: 1, location });
const extentOf = ({ environment }) => environment.events[0].extent;
const NOWHERE = { kind: "roads", roads: new Set() };

const link = (delay = "5 ms") => ({ delay: { type: "ConstantDelay", delay } });
const links = (uplink = link(), multicast = link()) => ({ uplink, downlink: { unicast: link(), multicast } });
const cell = (network, regions = []) => ({
  ...switchedOn("cell"),
  "cell/network.json": { globalNetwork: links(), ...network },
  "cell/regions.json": { regions },
});

test.each([
  [
    "a brace too many",
    sns('{\n"singlehopRadius": 7 }\n, "maximumTtl": 2 }'),
    (it) => it.adhoc.rangeM,
    7,
    ":2: the outer",
  ],
  ["no hops", sns({ maximumTtl: 0 }), (it) => it.adhoc.maxHops, 1, "counts as 1"],
  ["countless hops", sns({ maximumTtl: 1000 }), (it) => it.adhoc.maxHops, 255, "counts as 255"],
  ["a prefix for a unit", sns({ singlehopDelay: link("3 m").delay }), (it) => delayOf(it).maxNs, 3e6, "milliseconds"],
  [
    "bounds in the wrong order",
    sns({ singlehopDelay: { type: "SimpleRandomDelay", steps: 2, minDelay: "3 ms", maxDelay: "1 ms" } }),
    delayOf,
    { kind: "stepped", minNs: 1e6, maxNs: 3e6, steps: 2 },
    "change places",
  ],
  [
    "a mean below the least",
    sns({ singlehopDelay: { type: "GammaRandomDelay", minDelay: "30 ms", expDelay: "10 ms" } }),
    delayOf,
    { kind: "gamma", minNs: 1e7, meanNs: 1e7, growsWithSpeed: false },
    "the delay is expDelay",
  ],
  [
    "an odd step",
    { "sumo/sumo_config.json": { updateInterval: "33.7 ms" } },
    (it) => it.traffic.stepNs,
    33e6,
    "is cut",
  ],
  [
    "a CAM check every 100 ns",
    { "application/EtsiApplication.json": { minInterval: 100 } },
    (it) => it.applications.camRules.minIntervalNs,
    1e8,
    'write "100 ms"',
  ],
  ["two radios", switchedOn("ns3"), (it) => it.adhoc.kind, "simple", '"ns3" is left out'],
  [
    "an endless run",
    { "scenario_config.json": scenarioConfig({ duration: 999_999_999 }) },
    (it) => it.endNs,
    104 * 86_400e9,
    "cut to 104 days",
  ],
  ["an event on no road", eventAt({ connectionId: "wast" }), extentOf, NOWHERE, 'no road "wast"'],
  ["an event nowhere", eventAt({}), extentOf, NOWHERE, "nobody meets"],
  ["an event in two places", eventAt({ area, connectionId: "west" }), (it) => extentOf(it).kind, "area", "no effect"],
  [
    "a leg without delay",
    cell({ globalNetwork: links(link(0)) }),
    (it) => it.cell.global.uplink.delay.minNs,
    1,
    "1 ns",
  ],
  [
    "a multicast that depends on speed",
    cell({ globalNetwork: links(link(), { delay: { type: "GammaSpeedDelay", expDelay: "5 ms" } }) }),
    (it) => it.cell.global.multicast.delay.growsWithSpeed,
    false,
    "no one speed",
  ],
  [
    "a server twice",
    cell({ servers: ["1 ms", "2 ms"].map((delay) => ({ id: "s", ...links(link(delay)) })) }),
    (it) => it.cell.serverNetworks.get("s").uplink.delay.minNs,
    1e6,
    "earlier server",
  ],
  [
    "a region without ground",
    cell({}, [{ area: { nw: point, se: { ...point, lat: 52.001 } }, ...links() }]),
    (it) => it.cell.regions.length,
    1,
    "no ground",
  ],
])("%s is a warning", async (_, files, read, expected, warning) => {
  const scenario = await load(mosaicFolder(files));
  expect([read(scenario), scenario.warnings]).toEqual([expected, [expect.stringContaining(warning)]]);
});

test("a command line has no such excuse", async () => {
  expect(await problemsOf(mosaicFolder(), { overrides: [`${SNS}:maximumTtl=1000`] })).toEqual([
    expect.stringContaining("at most 255"),
  ]);
});

test("the same warning for many entries is given once", async () => {
  const { warnings } = await load(mosaicFolder(events(...Array(50).fill({ type: "Ice", colour: "blue" }))));
  expect(warnings).toEqual([expect.stringMatching(/events\[0\]\.colour: .* 49 more entries, up to line \d+/)]);
});

test("a broken JSON file among the apps is an error only if an app takes its parameters from it", async () => {
  const checkWith = (name) => {
    const folder = mosaicFolder({ [`application/${name}.json`]: "{ speed = 5" });
    return checkScenario(folder, { traffic: "builtin", apps: ["driver"] });
  };
  expect((await checkWith("notes")).warnings).toEqual([expect.stringContaining("notes.json:1")]);
  await expect(checkWith("driver")).rejects.toThrow("driver.json:1");
});

test.each([
  [{ defaultUplinkCapacity: 0 }, 0],
  [{ globalNetwork: links({ ...link(), capacity: 0 }) }, 0],
  [{ globalNetwork: links({ ...link(0), capacity: "1 Mbps" }) }, 1],
])("a cell network with %j delivers %i of one message", async (network, delivered) => {
  const { summary } = await runScenario(
    scenarioWith({
      seconds: 2,
      mapping: { rsus: [rsuAt(0, ["Talk"]), rsuAt(9, ["Talk"])] },
      apps: {
        Talk: `unit.cell.enable(); unit.onMessage(() => {});
          if (unit.id === "rsu_0") unit.after(seconds(1), () => unit.cell.send({ type: "Hi", bytes: 9 }, "rsu_1"));`,
      },
      federates: { cell: true },
      files: { "cell/network.json": { globalNetwork: links(), ...network } },
    }),
  );
  expect(summary.messages).toMatchObject({ sent: 1, received: delivered });
});
