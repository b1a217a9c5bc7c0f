// The mapping's values, with the meaning that MOSAIC 25.2 gives them, on every traffic model.
import { describe, expect, test } from "bun:test";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { MappingFederate } from "../../src/federates/mapping/federate.ts";
import { vTypeOf } from "../../src/federates/traffic/sumo/mapping-types.ts";
import { refusedTypeAttributes } from "../../src/federates/traffic/sumo/try-types.ts";
import { vehicleRegistration } from "../../src/interactions/vehicles.ts";
import { loadScenario } from "../../src/scenario/load.ts";
import { sumoClassOf, vehicleClassOf } from "../../src/scenario/model/sumo-vehicle-type.ts";
import { checkTrafficFiles } from "../../src/simulation/check-traffic.ts";
import { vsimrtiFolder } from "../scenario/fixtures.ts";
import { SUMO_VERSIONS } from "../sumo/versions.ts";
import { runScenario } from "../support/cli.ts";
import { createRig } from "../support/federation.ts";
import { straightNet } from "../support/scenarios.ts";
import { shared, sumoFolders, testWith } from "../support/tools.ts";
import { NET_FILE } from "../traffic-contract/world.ts";
import { BUILT_IN, drive, folderFor, MODELS } from "./drive.ts";

const CLASSES = {
  Unknown: "private",
  Car: "passenger",
  LightGoodsVehicle: "delivery",
  HeavyGoodsVehicle: "truck",
  PublicTransportVehicle: "bus",
  EmergencyVehicle: "emergency",
  WorksVehicle: "coach",
  ExceptionalSizeVehicle: "army",
  VehicleWithTrailer: "trailer",
  HighSideVehicle: "vip",
  Taxi: "taxi",
  ElectricVehicle: "evehicle",
  AutomatedVehicle: "custom1",
  Bicycle: "bicycle",
  Motorcycle: "motorcycle",
  HighOccupancyVehicle: "hov",
};

const spawning = (type, spawner = {}) => ({
  prototypes: [{ name: "T", ...type }],
  vehicles: [{ route: "short", types: [{ name: "T" }], ...spawner }],
});
const netWith = (lane, allow) => readFileSync(NET_FILE, "utf8").replace(`<lane id="${lane}"`, `$& allow="${allow}"`);
const startLanes = ({ cars }) => cars.map(({ states }) => states[0].lane);

test("the classes pair up with SUMO's, and what has no partner is a car", () => {
  for (const [ours, sumos] of Object.entries(CLASSES))
    expect([sumoClassOf(ours), vehicleClassOf(sumos)]).toEqual([sumos, ours]);
  expect([sumoClassOf("MiniBus"), vehicleClassOf("tram")]).toEqual(["passenger", "Car"]);
});

for (const model of MODELS) {
  describe(model.name, () => {
    model.test("an automated vehicle may use a lane for custom1", async () => {
      const mapping = spawning({ vehicleClass: "AutomatedVehicle" }, { lanes: [1], maxNumberVehicles: 2 });
      expect(startLanes(await drive(model, folderFor(mapping, { net: netWith("in_1", "custom1") })))).toEqual([1, 1]);
    });

    model.test("a drawn tau is at least the step, also beside a further attribute", async () => {
      const type = { tau: 0.2, sigma: 0, laneChangeMode: "OFF", deviations: { tau: 0.05 } };
      const mapping = spawning(type, {
        route: "signal",
        maxNumberVehicles: 1,
        startingTime: 2,
        departSpeedMode: "RANDOM",
      });
      mapping.vehicles.unshift({
        route: "signal",
        maxNumberVehicles: 1,
        pos: 20,
        types: [{ name: "S", maxSpeed: 5, sigma: 0 }],
      });
      const sumo = { additionalVehicleTypeParameters: { T: { tau: 3 } } };
      const [leader, follower] = (await drive(model, folderFor(mapping, { sumo }))).cars.map(({ states }) =>
        states.at(-1),
      );
      // A length, a standing gap and one second at 5 m/s.
      expect(leader.x - follower.x).toBeCloseTo(5 + 2.5 + 5, 0);
    });

    model.test("each lane selection mode picks its lanes", async () => {
      const lanesOf = async (laneSelectionMode, { type = {}, roads, ...more } = {}) => {
        const spawner = { laneSelectionMode, targetFlow: 3600, maxNumberVehicles: 16, ...more };
        const mapping = spawning({ laneChangeMode: "OFF", ...type }, spawner);
        return startLanes(await drive(model, folderFor(mapping, { ...roads, seconds: 60 })));
      };
      const used = async (...args) => [...new Set(await lanesOf(...args))].sort().join("");
      expect((await lanesOf("ROUNDROBIN", { lanes: [1, 1, 0], targetFlow: 900 })).slice(0, 6)).toEqual([
        1, 1, 0, 1, 1, 0,
      ]);
      const bus = { type: { vehicleClass: "PublicTransportVehicle" } };
      expect(await used("ROUNDROBIN_HIGHWAY", { ...bus, lanes: [1, 0] })).toBe("0");
      const wide = { roads: { net: straightNet({ lanes: 3 }), files: {} }, route: "through" };
      expect(await used("HIGHWAY", { ...wide, type: { vehicleClass: "VehicleWithTrailer" } })).toBe("0");
      expect(await used("HIGHWAY", { ...wide, ...bus })).toBe("012");
      for (const mode of ["RANDOM", "FREE", "ALLOWED", "BEST"]) expect(await used(mode, wide)).toBe("012");
      const net = wide.roads.net.replace('id="main_0"', '$& allow="bus"');
      expect(await used("FIRST", { ...wide, roads: { net, files: {} } })).toBe("1");
    });

    model.test("a flow of a billion sends vehicles as fast as there is room, and holds the rest back", async () => {
      const starts = async (spawner) => {
        const { cars, warnings } = await drive(model, folderFor(spawning({ sigma: 0 }, spawner), { seconds: 12 }));
        return { seconds: cars.map(({ states }) => states[0].seconds), warnings };
      };
      const packed = await starts({ targetFlow: 36_000 });
      const endless = await starts({ targetFlow: 1e9 });
      expect(packed.seconds.length).toBeGreaterThan(5);
      expect(endless.seconds).toEqual(packed.seconds);
      expect(endless.warnings).toEqual([
        expect.stringContaining("as fast as"),
        expect.stringContaining("10000 of its"),
      ]);
    });

    model.test(
      "any colour runs, as do a standing vehicle and one that draws less than its departure speed",
      async () => {
        const colours = ["pink", "#F00", "#ff000080", "Grey", "255, 0, 0", "0.5,0,1", "purple", "#12", ""];
        const types = colours.map((color) => ({ name: "T", color }));
        const spawner = {
          types,
          deterministic: true,
          targetFlow: 1200,
          maxNumberVehicles: 9,
          departSpeedMode: "PRECISE",
          departSpeed: 13.89,
        };
        const mapping = spawning({ maxSpeed: "50 km/h", deviations: { maxSpeed: 1 } }, spawner);
        mapping.vehicles.push({
          route: "signal",
          pos: 50,
          maxNumberVehicles: 1,
          types: [{ name: "P", speedFactor: 0 }],
        });
        const { cars } = await drive(model, folderFor(mapping, { seconds: 40 }));
        expect(cars).toHaveLength(10);
        expect(cars.find(({ registration }) => registration.typeName === "P").states.at(-1).x).toBeCloseTo(50, 0);
      },
    );
  });
}

test("a light without an id or a weight stands for all lights, each in the group of its id", async () => {
  const { fixed } = await drive(BUILT_IN, folderFor({ trafficLights: [{ applications: ["A"] }] }));
  expect(fixed).toMatchObject([{ name: "tl_0", group: "L", applications: [{ name: "A" }] }]);
});

test("a held spawner goes on as its vehicles enter", async () => {
  let registered = 0;
  const count = (probe) => probe.subscribe(vehicleRegistration, () => registered++);
  const { cars } = await drive(
    BUILT_IN,
    folderFor(spawning({}, { spawningMode: "INSTANT", maxNumberVehicles: 1e9 })),
    count,
  );
  expect(registered).toBe(10_000 + cars.length);
});

test("SUMO gets a type as MOSAIC writes it", async () => {
  const written = async (type, extras) => {
    const sumo = { timeGapOffset: 0.5, additionalVehicleTypeParameters: { T: extras } };
    const { traffic } = await loadScenario(folderFor(spawning(type), { sumo }));
    return vTypeOf("T", traffic.vehicleTypes[0], undefined, traffic);
  };
  const automated = await written(
    { vehicleClass: "AutomatedVehicle", color: "pink" },
    { "has.emissions.device": true },
  );
  for (const part of [
    'carFollowModel="ACC"',
    'color="255,175,175"',
    'tau="1.5"',
    '<param key="has.emissions.device" value="true"/>',
  ])
    expect(automated).toContain(part);
  const electric = await written({ vehicleClass: "ElectricVehicle", color: "#F80" }, { tau: 2 });
  for (const part of ['emissionClass="Energy/unknown"', 'color="240,128,0"', 'tau="2"'])
    expect(electric).toContain(part);
});

test("the built-in traffic names what it lacks of a type, in a run and in a check", async () => {
  const sumo = { additionalVehicleTypeParameters: { T: { carFollowModel: "IDM", "has.ssm.device": true } } };
  const { scenario, warnings } = await drive(BUILT_IN, folderFor(spawning({ speedMode: "AGGRESSIVE" }), { sumo }));
  expect(warnings).toEqual([expect.stringMatching(/carFollowModel="IDM".*has\.ssm\.device.*speedMode AGGRESSIVE/)]);
  expect(checkTrafficFiles(scenario).warnings()).toEqual(warnings);
});

test.each([
  [{ lanes: [0, 2] }, "has 2 lanes, so none with index 2"],
  [{ lanes: [1] }, "class passenger is not allowed on lane 1"],
  [{ departSpeedMode: "PRECISE", departSpeed: 80 }, "above the type's maximum"],
  [{ departConnectionIndex: 3 }, "ends before departConnectionIndex"],
])("check finds the spawner %j that could not start", async (spawner, fault) => {
  const scenario = await loadScenario(folderFor(spawning({}, spawner), { net: netWith("in_1", "bus") }));
  expect(checkTrafficFiles(scenario).toError().problems).toMatchObject([
    { key: "vehicles[0]", message: expect.stringContaining(fault) },
  ]);
});

for (const { name, installation, test } of SUMO_VERSIONS) {
  test(`${name} is asked about further attributes`, async () => {
    const refused = async (extras) => {
      const sumo = { additionalVehicleTypeParameters: { T: { lcStrategic: 2, ...extras } } };
      return refusedTypeAttributes((await loadScenario(folderFor(spawning({}), { sumo }))).traffic, installation);
    };
    expect(await refused({ carFollowModel: "IDM", emissionClass: "HBEFA3/PC", "has.ssm.device": true })).toEqual([]);
    const bad = {
      carFollowModel: "Idm",
      color: "pink",
      emissionClass: "x",
      sigma: 2,
      "has.ssm.device": "maybe",
      "a b": 1,
    };
    for (const [key, value] of Object.entries(bad)) {
      const message = expect.stringContaining(`SUMO refuses ${key}="${value}"`);
      expect(await refused({ [key]: value })).toMatchObject([{ key: "additionalVehicleTypeParameters.T", message }]);
    }
  });
}

test("a further attribute that SUMO does not know is named once, with the one that was meant", async () => {
  const sumo = { additionalVehicleTypeParameters: { T: { lcStratgic: 2, lcSpeedGain: 2 } } };
  const scenario = await loadScenario(folderFor(spawning({}), { sumo }), { traffic: "builtin" });
  expect(scenario.warnings).toEqual([expect.stringMatching(/T.lcStratgic: has no effect.*mean "lcStrategic"/)]);
  expect(checkTrafficFiles(scenario).warnings()).toEqual([]);
});

describe("many short spawners with one mix", () => {
  const mix = [85, 10, 5].map((weight) => ({ name: `T${weight}`, weight, sigma: 0 }));
  const vehicles = Array.from({ length: 100 }, (_, index) => ({
    route: "short",
    startingTime: 4 * index,
    targetFlow: 1200,
    maxNumberVehicles: 2,
    typeDistribution: "mix",
  }));

  test("give that mix in VSimRTI's layout, and no type keeps to one place in their turns", async () => {
    const mapping = { typeDistributions: { mix }, vehicles: vehicles.map((each) => ({ ...each, route: "main" })) };
    const { mapping: read, warnings } = await loadScenario(vsimrtiFolder({ "mapping3/mapping_config.json": mapping }));
    const rig = createRig({ endNs: 500e9 });
    rig.join("mapping", (context) => new MappingFederate(context, read));
    const types = [];
    rig.probe().subscribe(vehicleRegistration, ({ typeName }) => types.push(typeName));
    await rig.run();
    expect(mix.map(({ name }) => types.filter((type) => type === name).length)).toEqual([170, 20, 10]);
    expect(
      new Set([...types.keys()].filter((index) => types[index] === "T5").map((index) => index % 4)).size,
    ).toBeGreaterThan(1);
    expect(warnings).toEqual([]);
  });

  test("get a warning where fixedOrder demands the bias", async () => {
    const mapping = { config: { fixedOrder: true }, typeDistributions: { mix }, vehicles };
    const { warnings } = await loadScenario(folderFor(mapping, { seconds: 500 }));
    expect(warnings).toEqual([expect.stringContaining("about 50 / 50 / 0 % in place of 85 / 10 / 5 %")]);
  });
});

describe("the figures of MOSAIC with SUMO 1.15", () => {
  const test = testWith({ shared, SUMO: sumoFolders.system });
  const run = (name) => runScenario(join(shared, "faults", "mosaic", name), ["--traffic", "sumo"]);

  test("95 automated vehicles depart", async () => {
    expect((await run("automated-vehicle")).summary.vehicles.departed).toBe(95);
  });

  test("drawn headways end in no collision", async () => {
    expect((await run("tau-below-step")).summary.vehicles.collisions).toBe(0);
  });

  test("a parameter with a dot gives each vehicle its device", async () => {
    const { out, text } = await run("dotted-type-parameter");
    const trips = readdirSync(out, { recursive: true }).find((name) => name.endsWith("ti.xml"));
    expect(text(trips).match(/<emissions /g)).toHaveLength(2);
  });
});
