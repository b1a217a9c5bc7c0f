import { expect, test } from "bun:test";
import { join } from "node:path";
import { DatabaseSync } from "node:sqlite";
import { loadScenario } from "../../src/scenario/load.ts";
import { DEFAULT_PACKET_RADIO } from "../../src/scenario/model/packet-radio.ts";
import { runScenario } from "../support/cli.ts";
import { cars, geoAt, rsuAt, scenarioWith } from "../support/scenarios.ts";

const XML = "swans/swans_config.xml";
const JSON_FILE = "swans/swans_config.json";
const load = (files, overrides = []) => loadScenario(scenarioWith({ files }), { radio: "packet", overrides });
const problemsOf = (config, files = {}) =>
  load({ [JSON_FILE]: config, ...files }).then(
    () => "accepted",
    ({ message }) => message,
  );

const SWANS_FILE = `<?xml version="1.0" encoding="UTF-8"?>
<configuration>
  <common>
    <dimX>1500</dimX> <dimY>22000</dimY>
    <pathloss>
      <model>threelogdistance</model> <d0>2</d0> <d1>200</d1> <d2>500</d2> <n0>1.9</n0> <n1>3.7</n1> <n2>3.9</n2>
    </pathloss>
    <fastfading> <model>rice</model> <kfactor>4</kfactor> </fastfading>
    <frequency>2400000000</frequency> <bandwidth>10000000</bandwidth>
    <temperature>280</temperature> <tempfactor>10</tempfactor> <ambientnoise>1e-11</ambientnoise>
    <routing> <protocol>none</protocol> </routing>
    <random>MersenneTwister</random>
  </common>
  <vehicle>
    <antennaheight>1.6</antennaheight> <txpower>15</txpower> <txantennagain>1</txantennagain>
    <rxsensitivity>-91</rxsensitivity> <rxthreshold>-81</rxthreshold>
  </vehicle>
  <rsu>
    <antennaheight>10</antennaheight> <txpower>16</txpower> <txantennagain>2</txantennagain>
    <rxsensitivity>-92</rxsensitivity> <rxthreshold>-82</rxthreshold>
  </rsu>
</configuration>`;

test("without a file the radio has its defaults", async () => {
  const { adhoc, warnings } = await load({});
  expect(adhoc).toEqual(DEFAULT_PACKET_RADIO);
  expect(warnings).toEqual([]);
});

test("every value of swans_config.xml arrives", async () => {
  const { adhoc, warnings } = await load({ [XML]: SWANS_FILE });
  expect(adhoc).toMatchObject({
    pathLoss: { model: "threeLogDistance", distancesM: [2, 200, 500], exponents: [1.9, 3.7, 3.9] },
    fading: { model: "rice", kFactorDb: 4 },
    frequencyHz: 2.4e9,
    rateBps: 9e6,
    noise: { temperatureK: 280, factor: 10, ambientMw: 1e-11 },
    routing: { forwards: false },
    generator: "mersenneTwister",
    vehicle: { antennaHeightM: 1.6, txPowerDbm: 15, txGainDb: 1, sensitivityDbm: -91, thresholdDbm: -81 },
    rsu: { antennaHeightM: 10, txPowerDbm: 16, txGainDb: 2, sensitivityDbm: -92, thresholdDbm: -82 },
  });
  expect(warnings).toEqual([
    expect.stringContaining("swans_config.xml:4: common.dimX: 1.5 km is less than the map's 2.0 km"),
    expect.stringContaining("common.bandwidth: 10 Mbit/s is no rate of 802.11, so 9 Mbit/s is used"),
  ]);
});

test("the JSON file is laid over the XML file, and every addition arrives", async () => {
  const { adhoc } = await load({
    [XML]: SWANS_FILE,
    [JSON_FILE]: {
      common: {
        pathloss: { referenceLoss: 50 },
        fastfading: { model: "nakagami", m: [3, 1], distances: ["0.1 km"] },
        bandwidth: "54 Mbps",
        routing: { protocol: "cggc", maxHops: 5, jitter: 3, cacheTime: 2 },
      },
      vehicle: { txPower: 30, rxAntennaGain: 3 },
      phy: { channelWidth: 20, ignoreBelow: -110, interferenceRange: 3000, preambleSinr: 5, preambleDetection: "3 us" },
      mac: {
        access: "dcf",
        aifsn: 3,
        cwMin: 7,
        cwMax: 63,
        errorWait: "1 us",
        sendJitter: 5,
        maxAttempts: 4,
        queuePackets: 9,
        queueLifetime: 70,
      },
      congestionControl: "adaptive",
      busyRatioWindow: { from: 1, to: 2 },
      ns3Quirks: true,
    },
  });
  expect(adhoc).toMatchObject({
    pathLoss: { distancesM: [2, 200, 500], referenceLossDb: 50 },
    fading: { model: "nakagami", m: [3, 1], distancesM: [100] },
    rateBps: 54e6,
    routing: { forwards: true, maxHops: 5, jitterNs: 3e6, cacheNs: 2e9 },
    vehicle: { antennaHeightM: 1.6, txPowerDbm: 30, rxGainDb: 3 },
    channelWidthHz: 20e6,
    ignoreBelowDbm: -110,
    interferenceRangeM: 3000,
    preambleSinrDb: 5,
    preambleDetectionNs: 3000,
    mac: {
      dcf: { aifsn: 3, minWindow: 7, maxWindow: 63 },
      slotNs: 9000,
      sifsNs: 16_000,
      errorWaitNs: 1000,
      sendJitterNs: 5e6,
      overheadBytes: 36,
      maxAttempts: 4,
      queuePackets: 9,
      queueLifetimeNs: 70e6,
    },
    congestionControl: "adaptive",
    busyRatioWindow: { fromNs: 1e9, toNs: 2e9 },
    ns3Quirks: true,
  });
});

const table = (...pairs) => ({ model: "table", table: pairs.map(([distance, loss]) => ({ distance, loss })) });

test.each([
  [{ common: { pathloss: { model: "tworay" } } }, 'common.pathloss.model: expected one of "freespace"'],
  [{ common: { pathloss: { d1: 400 } } }, "common.pathloss.d1: expected rising distances, found 400 m and then 300 m"],
  [{ common: { pathloss: table([10, 60], [10, 70]) } }, "table[1].distance: expected rising distances"],
  [{ common: { pathloss: table([10, 60], [20, 50]) } }, "table[1].loss: expected at least the 60 dB before it"],
  [{ common: { fastfading: { model: "nakagami" } } }, "common.fastfading.m: is missing"],
  [{ common: { fastfading: { model: "nakagami", m: [1, 2] } } }, "distances: expected one entry fewer than the 2"],
  [{ common: { frequency: 5.9 } }, "common.frequency: expected at least 10000000, found 5.9"],
  [{ rsu: { rxthreshold: 85 } }, "rsu.rxthreshold: expected at most 0, found 85"],
  [{ phy: { preambleDetection: "40 us" } }, "expected at most the preamble's 32 us, found 40 us"],
  [{ mac: { access: "dcf", cwMax: 3 } }, "mac.cwMax: expected at least cwMin, 15, found 3"],
  [{ busyRatioWindow: { from: 3, to: 2 } }, "busyRatioWindow.to: expected a time after 3 s"],
  [{ buildings: { source: "database" } }, "buildings.source: the scenario has no database"],
  [{ buildings: { source: "town.poly.xml" } }, "town.poly.xml does not exist"],
])("%j is refused", async (config, message) => {
  expect(await problemsOf(config)).toContain(message);
});

test.each([
  [{ common: { pathloss: { model: "freespace", d0: 1, n0: 2 } } }, 'd0: has no effect, as the model is "freespace"'],
  [{ common: { pathloss: { model: "table" } } }, "free space stands in"],
  [{ common: { fastfading: { m: 3 } } }, 'm: has no effect, as the model is "rayleigh"'],
  [{ mac: { cwMin: 7 } }, "mac.cwMin: has no effect"],
  [{ buildings: { wallLoss: 7 } }, "buildings.wallLoss: has no effect"],
  [{ busyRatioWindow: { from: 99 } }, "lies outside the run"],
])("%j gets a warning", async (config, message) => {
  expect((await load({ [JSON_FILE]: config })).warnings).toEqual([expect.stringContaining(message)]);
});

test("--set on the XML file is refused where the JSON file would hide it", async () => {
  const loading = load({ [JSON_FILE]: { rsu: { txpower: 10 } } }, [`${XML}:rsu.txpower=20`]);
  await expect(loading).rejects.toThrow("swans_config.json sets this key too");
});

test("a broken polygon is refused with its line", async () => {
  const files = { "swans/town.poly.xml": '<additional>\n<poly id="a" shape="0,0 1,1"/></additional>' };
  expect(await problemsOf({ buildings: { source: "town.poly.xml" } }, files)).toContain(
    "town.poly.xml:2: <poly> shape",
  );
});

test("the database's buildings are placed on the map", async () => {
  const scenario = scenarioWith({
    traffic: null,
    files: { [JSON_FILE]: { buildings: { source: "database" } }, "application/town.db": "" },
  });
  const corners = [
    { x: 10, y: 20 },
    { x: 50, y: 20 },
    { x: 10, y: 60 },
  ];
  const database = new DatabaseSync(join(scenario, "application", "town.db"));
  database.exec(`CREATE TABLE Node (id, lat, lon); CREATE TABLE Connection (id);
    CREATE TABLE Building (id, name, height); INSERT INTO Building VALUES ('b', 'Hall', 12);
    CREATE TABLE BuildingConsistsOf (building_id, lat, lon, sequence_number);`);
  for (const [index, { x, y }] of corners.entries()) {
    const { latitude, longitude } = geoAt(x, y);
    database.exec(`INSERT INTO BuildingConsistsOf VALUES ('b', ${latitude}, ${longitude}, ${index})`);
  }
  database.close();
  expect((await loadScenario(scenario, { radio: "packet" })).adhoc.shadowing.outlines).toEqual([corners]);
});

test("an app hears the signal strength, less what the buildings of a polygon file take", async () => {
  const geoShape = [geoAt(60, -10), geoAt(70, -10), geoAt(70, 10), geoAt(60, 10)];
  const scenario = scenarioWith({
    federates: { sns: false, swans: true },
    mapping: { rsus: [rsuAt(0, ["Send"]), rsuAt(100, ["Hear"])] },
    apps: {
      Send: 'unit.adhoc.enable(); unit.after(seconds(1), () => unit.adhoc.broadcast({ type: "Hello" }));',
      Hear: 'unit.adhoc.enable(); unit.onMessage("Hello", (_, { signalStrengthDbm }) => unit.record("dbm", signalStrengthDbm));',
    },
    files: {
      [JSON_FILE]: {
        common: { fastfading: { model: "none" } },
        buildings: { source: "town.poly.xml", wallLoss: 3, insideLoss: 0.1 },
      },
      "town.poly.xml": `<additional>
        <poly id="house" type="building.yes" shape="20,-5 40,-5 40,5 20,5 20,-5"/>
        <poly id="pond" type="natural.water" shape="45,-5 55,-5 55,5 45,5"/>
        <poly id="shed" geo="1" shape="${geoShape.map(({ longitude, latitude }) => `${longitude},${latitude}`).join(" ")}"/>
      </additional>`,
    },
  });
  const { summary } = await runScenario(scenario);
  expect(summary.radio).toBe("packet");
  expect(summary.metrics.dbm.mean).toBeCloseTo(23 - 87.865 - 4 * 3 - 30 * 0.1, 1);
});

test("CAMs of moving cars add up, obey congestion control, and are the same when recorded", async () => {
  const scenario = scenarioWith({
    mapping: { vehicles: [cars(["cam"], { maxSpeed: 30, maxNumberVehicles: 60, targetFlow: 3600, lanes: [0, 1] })] },
    seconds: 80,
    stepMs: 100,
    // Long frames at the lowest rate, so that these few cars load the channel.
    files: { [JSON_FILE]: { common: { bandwidth: 3e6 }, vehicle: { txpower: 33 }, mac: { overheadBytes: 2000 } } },
  });
  const run = (...options) => runScenario(scenario, ["--radio", "packet", ...options]);
  const { summary } = await run();
  const sum = (values) => values.reduce((total, value) => total + value, 0);
  const offered = sum(summary.adhoc.deliveryByDistance.map((bin) => bin.offered));
  expect(summary.vehicles.arrived).toBeGreaterThan(0);
  expect(offered).toBe(summary.messages.received + sum(Object.values(summary.adhoc.lost)));

  const controlled = ["--set", `${JSON_FILE}:congestionControl=reactive`];
  const [plain, recorded] = [await run(...controlled), await run(...controlled, "--record", "messages")];
  expect(plain.summary.messages.sent).toBeLessThan(0.8 * summary.messages.sent);
  expect(recorded.summary.fingerprint).toBe(plain.summary.fingerprint);
  expect(recorded.csv("messages.csv").filter(({ event }) => event === "received").length).toBe(
    plain.summary.messages.received,
  );
});
