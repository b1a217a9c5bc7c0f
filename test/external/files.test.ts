import { describe, expect, test } from "bun:test";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { loadScenario } from "../../src/scenario/load.ts";
import { cars, geoAt, scenarioWith } from "../support/scenarios.ts";
import { mutationsOf, problemsOf, simulate } from "./support.ts";

async function survivesDamage(folder, name, text, options) {
  const property = fc.asyncProperty(mutationsOf(text), async (bytes) => {
    writeFileSync(join(folder, name), bytes);
    const outcome = await loadScenario(folder, options).catch((error) => error);
    if (outcome instanceof Error) expect(outcome.name).toBe("InputError");
    else expect(JSON.stringify([outcome.adhoc, outcome.environment])).not.toMatch(/NaN|undefined|\\u0000/);
  });
  await fc.assert(property, { seed: 1, numRuns: 150 });
}

describe("ns-3's files", () => {
  const NS3 = { radio: "ns3" };
  const withFiles = (files) => scenarioWith({ traffic: null, files });
  async function read(files) {
    const { adhoc, warnings } = await loadScenario(withFiles(files), NS3);
    return { ...adhoc.launch.wifi, warnings };
  }

  const CONF_WIFI = `<wifi>
    <ipConfiguration><ip address="192.168.0.0" mask="255.255.0.0"/></ipConfiguration>
    <propagationDelayModel><delay model="ns3::NonePropagationDelayModel"/></propagationDelayModel>
    <propagationLossModel>
      <loss property="Model" value="ns3::TwoRayGroundPropagationLossModel"/>
      <loss property="HeightAboveZ" value="2"/><loss property="Exponent" value="2"/>
      <loss model="ns3::NakagamiPropagationLossModel"/><loss property="m0" value="3"/>
    </propagationLossModel>
    <wifiConfiguration>
      <wifiMac property="type" value="ns3::OcbWifiMac"/>
      <wifiManager property="phyMode" value="OfdmRate4_5MbpsBW10MHz"/>
      <wifiPhy property="EnergyDetectionThreshold" value="-81"/><wifiPhy property="CcaMode1Threshold" value="-99"/>
      <wifiPhy property="TxGain" value="2"/><wifiPhy property="ChannelNumber" value="1"/>
    </wifiConfiguration>
  </wifi>`;
  const MOSAIC = `<ns3><global name="RngSeed" value="1"/>
    <default name="ns3::LteUeRrc::N310" value="20"/><default name="ns3::WifiPhy::ChannelWidth" value="10"/>
    <default name="ns3::WifiPhy::TxPowerEnd" value="17"/><default name="ns3::FriisPropagationLossModel::MinLoss" value="3"/>
    <default name="ns3::ConstantRateWifiManager::DataMode" value="OfdmRate12Mbps"/>
  </ns3>`;

  test("without any, the radio is the packet radio's", async () => {
    expect(await read({})).toMatchObject({
      mode: "OfdmRate6MbpsBW10MHz",
      qos: true,
      loss: [
        { attributes: { ReferenceLoss: "47.8648", Distance1: "100", Exponent2: "3.8" } },
        { attributes: { m0: "1", m2: "1" } },
      ],
      defaults: {
        "ns3::WifiPhy::TxPowerStart": "23.00",
        "ns3::WifiPhy::CcaSensitivity": "-82.00",
        "ns3::WifiPhy::RxNoiseFigure": "7.00",
      },
      warnings: [],
    });
  });

  test("configTechnologies.xml names the file, each value of which arrives or is warned of", async () => {
    const technologies = `<ns3Configuration><installers>
      <installer type="ns3::WifiVehicleInstaller" name="Wifi" file="radio.xml" default="true"/>
      <installer type="ns3::LteInstaller"/></installers></ns3Configuration>`;
    expect(await read({ "ns3/configTechnologies.xml": technologies, "ns3/radio.xml": CONF_WIFI })).toMatchObject({
      mode: "OfdmRate4_5MbpsBW10MHz",
      qos: false,
      loss: [
        { type: "ns3::TwoRayGroundPropagationLossModel", attributes: { Frequency: "5900000000", HeightAboveZ: "2" } },
        { type: "ns3::NakagamiPropagationLossModel", attributes: { m0: "3" } },
      ],
      delay: { attributes: { Speed: "1e30" } },
      defaults: {
        "ns3::WifiPhy::TxGain": "2",
        "ns3::ThresholdPreambleDetectionModel::MinimumRssi": "-81",
        "ns3::WifiPhy::CcaSensitivity": "-95.99",
      },
      warnings: ["LteInstaller has no effect", "no use for Exponent", "ChannelNumber has no effect"].map((words) =>
        expect.stringContaining(words),
      ),
    });
    expect(await problemsOf(withFiles({ "ns3/configTechnologies.xml": technologies }), NS3)).toContain(
      "radio.xml: this file is missing",
    );
  });

  test("MOSAIC's file gives free space with its values", async () => {
    const wifi = await read({ "ns3/ns3_federate_config.xml": MOSAIC });
    expect(wifi).toMatchObject({ mode: "OfdmRate12MbpsBW10MHz", qos: false, loss: [{ attributes: { MinLoss: "3" } }] });
    expect([wifi.defaults, wifi.warnings]).toEqual([
      { "ns3::WifiPhy::TxPowerEnd": "17" },
      [expect.stringContaining("ns3::LteUeRrc")],
    ]);
  });

  test("wrong values are listed together", async () => {
    const text = CONF_WIFI.replace("HeightAboveZ", "HightAboveZ")
      .replace('"-81"', '"low"')
      .replace("OfdmRate4_5Mbps", "Fast")
      .replace('value="3"', 'value="x"');
    const problems = await problemsOf(withFiles({ "ns3/confWifi.xml": text }), NS3);
    for (const words of [
      'Did you mean "HeightAboveZ"',
      'found "low", expected a number',
      "expected a mode",
      "a number for m0",
    ])
      expect(problems).toContain(words);
  });

  test.each([
    ["confWifi.xml", CONF_WIFI],
    ["ns3_federate_config.xml", MOSAIC],
  ])("a damaged %s is read or refused", (name, text) =>
    survivesDamage(withFiles({ [`ns3/${name}`]: "" }), `ns3/${name}`, text, NS3),
  );
});

describe("eWorld", () => {
  const events = {
    events: [
      { type: "Ice", rectangle: { a: geoAt(100, -50), b: geoAt(200, 50) }, strength: 4, time: { start: 0, end: 60 } },
    ],
  };
  const { longitude, latitude } = geoAt(150);
  const features = {
    type: "FeatureCollection",
    features: [
      {
        type: "Feature",
        geometry: { type: "Point", coordinates: [longitude, latitude] },
        properties: { type: "Ice", radius: 50, strength: 4 },
      },
    ],
  };
  const eworld = (config, files = {}, more = {}) =>
    scenarioWith({ federates: { eworld: true }, files: { "eworld/eworld_config.json": config, ...files }, ...more });

  test.each([
    [{ jsonFile: "Export.json" }, { "eworld/Export.json": events }],
    [{ jsonFile: { name: "ice.txt", path: "sub" } }, { "eworld/sub/ice.txt": features }],
    [{ jsonString: JSON.stringify(events) }, {}],
  ])("events in a known form reach the sensors (%#)", async (config, files) => {
    const apps = {
      Sense: 'unit.onUpdate(() => unit.sensors.strength("Ice") && unit.record("ice", unit.sensors.strength("Ice")));',
    };
    const { summary } = await simulate(
      eworld(config, files, { mapping: { vehicles: [cars(["Sense"], { pos: 10 })] }, apps }),
    );
    expect(summary).toMatchObject({ metrics: { ice: { count: 5, mean: 4 } }, warnings: [] });
  });

  test.each([
    [{ ewdFile: { name: "a.ewd" } }, {}, "ewdFile: eWorld's binary files cannot be read"],
    [{ database: { url: "db", password: "qzxjv" } }, {}, "database: eWorld's database cannot be read"],
    [{}, { "eworld/town.ewd": "x" }, "town.ewd cannot be read"],
    [{ jsonString: '{"world": {"weather": []}}' }, {}, "jsonString: holds no events in a form that is known"],
    [
      { jsonFile: "e.json" },
      { "eworld/e.json": [{ type: "Ice", polygon: [] }] },
      "jsonFile: holds no events in a form",
    ],
  ])("its own forms are refused with the way to move the events (%#)", async (config, files, words) => {
    const problems = await problemsOf(eworld(config, files));
    expect(problems).toContain(words);
    expect(problems).toContain("Write the events as GeoJSON");
    expect(problems).not.toContain("qzxjv");
  });

  test("a file that is cut off after a backslash is refused", async () => {
    expect(await problemsOf(eworld('{ "jsonString": "{\\'))).toContain("the file ends too early");
  });

  test("a damaged configuration is read or refused", () =>
    survivesDamage(
      eworld({}, {}, { traffic: null }),
      "eworld/eworld_config.json",
      JSON.stringify({ jsonString: JSON.stringify(events) }),
    ));
});
