// The expected values are those of MOSAIC 25.2, from its source and from runs of it.
import { expect, test } from "bun:test";
import { fileOutput, subscription } from "../output/configs.ts";
import { runScenario } from "../support/cli.ts";
import { cars, rsuAt, scenarioWith } from "../support/scenarios.ts";

const etsi = (kind) => `org.eclipse.mosaic.fed.application.app.etsi.${kind}CamSendingApp`;
const tutorial = (name) => `org.eclipse.mosaic.app.tutorial.${name}`;

async function run(mapping, files = {}, federates = {}) {
  const outputs = [
    fileOutput("sent.csv", [
      subscription(
        "V2xMessageTransmission",
        "SourceName",
        "Type",
        "Message.Payload.EffectiveLength",
        "Message.Routing.Destination.RoutingType",
      ),
    ]),
    fileOutput("radios.csv", [
      subscription("AdHocCommunicationConfiguration", "Configuration.NodeId", "Configuration.Conf0.Power"),
    ]),
    fileOutput("slowed.csv", [subscription("VehicleSpeedChange", "VehicleId")]),
  ];
  const { text } = await runScenario(
    scenarioWith({
      mapping,
      federates: { output: true, ...federates },
      files: { "output/output_config.xml": `<configuration>${outputs.join("")}</configuration>`, ...files },
    }),
  );
  const rows = (name) => text(name).split("\n").slice(0, -1);
  const kinds = (name) => [...new Set(rows(name))].sort();
  return {
    count: rows("sent.csv").length,
    sent: kinds("sent.csv"),
    radios: kinds("radios.csv"),
    slowed: kinds("slowed.csv"),
  };
}

test("CAMs have 200 bytes and 50 mW under MOSAIC's names, unless a file says otherwise", async () => {
  const { sent, radios } = await run(
    {
      vehicles: [cars([etsi("Vehicle")])],
      rsus: [etsi("RoadSideUnit"), etsi("RoadSideUnit"), etsi("RoadSideUnit"), "cam"].map((app) => rsuAt(0, [app])),
    },
    {
      "application/EtsiApplication_rsu_1.json": { minimalPayloadLength: "300 B" },
      "application/EtsiApplication_rsu_2.json": { minimalPayloadLength: 8 },
    },
  );
  expect(sent).toEqual(
    ["rsu_0;Cam;200", "rsu_1;Cam;300", "rsu_2;Cam;70", "rsu_3;Cam;70", "veh_0;Cam;200"].map(
      (row) => `${row};AD_HOC_TOPOCAST`,
    ),
  );
  expect(radios).toEqual(["rsu_0;50.0", "rsu_1;50.0", "rsu_2;50.0", "rsu_3;-1.0", "veh_0;50.0"]);
});

test.each([
  ["a minInterval above maxInterval gives a CAM at each check", { minInterval: "2 s" }, 10],
  ["null switches a trigger off", { maxInterval: "5 s", positionChange: null, velocityChange: null }, 4],
])("in EtsiApplication.json, %s", async (_, rules, expected) => {
  const files = { "application/EtsiApplication.json": { maxStartOffset: "1 ms", ...rules } };
  expect((await run({ vehicles: [cars([etsi("Vehicle")])] }, files)).count).toBe(expected);
});

test("Tiergarten's messages have 128 and 12 bytes, and the request 17 mW", async () => {
  const { sent, radios } = await run({
    vehicles: [cars([tutorial("VehicleToTrafficLightApp")])],
    rsus: [rsuAt(0, [tutorial("RoadSideUnitApp")])],
  });
  expect(sent).toEqual(["rsu_0;InterVehicleMsg;128;AD_HOC_TOPOCAST", "veh_0;GreenWaveMsg;12;AD_HOC_TOPOCAST"]);
  expect(radios).toEqual(["rsu_0;50.0", "veh_0;17.0"]);
});

const LINK = { delay: { type: "ConstantDelay", delay: "10 ms" }, transmission: { lossProbability: 0 } };
const NETWORK = { uplink: LINK, downlink: { unicast: LINK, multicast: LINK } };

const barnim = (event) =>
  run(
    {
      vehicles: [
        cars([tutorial("WeatherWarningApp"), tutorial("SlowDownApp")]),
        cars([tutorial("WeatherWarningAppCell")], { startingTime: 5 }),
      ],
      servers: [{ applications: [tutorial("WeatherServerApp")] }],
    },
    { "environment/environment_config.json": { events: [event] }, "cell/network.json": { globalNetwork: NETWORK } },
    { environment: true, cell: true },
  );

test("Barnim's DENMs have 200 bytes, and over cell go by way of the server", async () => {
  expect(await barnim({ type: "TRACTION_HAZARD", value: "ICE" })).toMatchObject({
    sent: ["server_0;Denm;200;CELL_GEOCAST", "veh_0;Denm;200;AD_HOC_GEOCAST", "veh_1;Denm;200;CELL_TOPOCAST"],
    radios: ["veh_0;50.0"],
    slowed: ["veh_0"],
  });
});

test("Barnim's apps heed fog only as it was written before MOSAIC 25.1", async () => {
  expect(await barnim({ type: "VISIBILITY_HAZARD", value: "FOG" })).toMatchObject({ sent: [], slowed: [] });
  expect((await barnim({ type: { sensorType: "FOG", value: 1 } })).slowed).toEqual(["veh_0"]);
});
