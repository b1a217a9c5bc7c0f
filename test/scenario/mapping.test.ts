import { describe, expect, test } from "bun:test";
import { addDatabase, load, mosaicFolder, problemsOf, vsimrtiFolder } from "./fixtures.ts";

const CAR = { name: "Car" };
const mosaic = (mapping) => mosaicFolder({ "mapping/mapping_config.json": mapping, "application/x": "" });
const vsimrti = (mapping) => vsimrtiFolder({ "mapping3/mapping_config.json": mapping });
const spawning = (...spawners) => ({
  prototypes: [CAR],
  vehicles: spawners.map((each) => ({ route: "main", types: [CAR], ...each })),
});
const spawnersOf = async (folder) => (await load(folder)).mapping.spawners;
const namesOf = ({ applications }) => applications.map(({ name }) => name);
const circle = (longitude, radius) => ({ center: { latitude: 52, longitude }, radius });

describe("types", () => {
  test("a prototype with every field set arrives whole, under an entry's own values", async () => {
    const prototype = {
      ...{ name: "Lorry", group: "fleet", applications: ["A"], color: "red", vehicleClass: "heavygoodsvehicle" },
      ...{ length: "1200 cm", width: 2.5, height: 4, minGap: 3, maxSpeed: "90 km/h", speedFactor: 0.9 },
      ...{
        accel: 1.1,
        decel: 4,
        emergencyDecel: 7,
        sigma: 0.2,
        tau: 1.8,
        laneChangeMode: "Cautious",
        speedMode: "speeder",
      },
      deviations: { length: 0.5, tau: 0.1 },
    };
    const { mapping, traffic, warnings } = await load(
      mosaic({ ...spawning({ types: [{ name: "Lorry", tau: 2 }] }), prototypes: [prototype] }),
    );
    const physics = { lengthM: 12, widthM: 2.5, heightM: 4, minGapM: 3, maxSpeedMps: 25, speedFactor: 0.9 };
    const driving = { accelMps2: 1.1, decelMps2: 4, emergencyDecelMps2: 7, sigma: 0.2, tauSeconds: 2 };
    const modes = { vehicleClass: "HeavyGoodsVehicle", color: "red", laneChangeMode: "CAUTIOUS", speedMode: "SPEEDER" };
    expect(traffic.vehicleTypes).toEqual([
      { id: "Lorry", name: "Lorry", physics: { ...physics, ...driving }, ...modes },
    ]);
    expect(mapping.spawners[0].choices).toMatchObject([
      {
        type: traffic.vehicleTypes[0],
        group: "fleet",
        applications: [{ name: "A" }],
        deviations: { lengthM: 0.5, tauSeconds: 0.1 },
      },
    ]);
    expect(warnings).toEqual([]);
  });

  test("types of one name get their own ids only if they differ", async () => {
    const types = [CAR, { ...CAR, applications: ["A"] }, { ...CAR, length: 7 }];
    const [{ choices }] = await spawnersOf(mosaic(spawning({ types })));
    expect(choices.map(({ type }) => type.id)).toEqual(["Car", "Car", "Car_0"]);
  });

  test("a list of apps replaces the prototype's, and an empty one keeps it with a warning", async () => {
    const types = [CAR, { ...CAR, applications: ["B"] }, { ...CAR, applications: [] }];
    const { mapping, warnings } = await load(
      mosaic({ ...spawning({ types }), prototypes: [{ ...CAR, applications: ["A"] }] }),
    );
    expect(mapping.spawners[0].choices.map(namesOf)).toEqual([["A"], ["B"], ["A"]]);
    expect(warnings).toEqual([expect.stringContaining("types[2].applications: an empty list keeps")]);
  });

  test("without weights all are equal; beside weights, an entry without one is never chosen", async () => {
    const { mapping, warnings } = await load(
      mosaic(spawning({ types: [CAR, CAR] }, { types: [{ ...CAR, weight: 3 }, CAR] })),
    );
    expect(mapping.spawners.flatMap(({ choices }) => choices.map(({ weight }) => weight))).toEqual([1, 1, 3, 0]);
    expect(warnings).toEqual([expect.stringContaining("vehicles[1].types[1].weight: is missing")]);
  });

  test("a distribution is used by name, or shares out the weight of a type that names it", async () => {
    const typeDistributions = { mix: [1, 3].map((weight) => ({ ...CAR, weight })) };
    const types = [
      { name: "mix", weight: 8 },
      { ...CAR, weight: 2 },
    ];
    const spawners = await spawnersOf(
      mosaic({ ...spawning({ types: undefined, typeDistribution: "mix" }, { types }), typeDistributions }),
    );
    expect(spawners.map(({ choices }) => choices.map(({ weight }) => weight).join())).toEqual(["1,3", "2,6,2"]);
    expect(spawners.map(({ fromDistribution }) => fromDistribution)).toEqual([true, false]);
  });

  test("the order of types follows the layout's default, fixedOrder and deterministic", async () => {
    const orders = async (folder) => (await spawnersOf(folder)).map(({ order }) => order);
    expect(await orders(mosaic(spawning({}, { deterministic: true })))).toEqual(["random", "patternedFromRandom"]);
    expect(await orders(mosaic({ ...spawning({}), config: { fixedOrder: true } }))).toEqual(["patterned"]);
    expect(await orders(vsimrti(spawning({}, { deterministic: false })))).toEqual(["patternedFromRandom", "random"]);
  });

  test("apps take Java literals or parameters", async () => {
    const applications = [
      "org.acme.Beacon(3, -0.5d, 'a, b', \"7\", true, 10L)",
      { app: "Hello", params: { range: 100, to: ["x"] } },
    ];
    const { mapping } = await load(mosaic({ servers: [{ applications }] }));
    expect(mapping.servers[0].applications).toMatchObject([
      {
        name: "org.acme.Beacon",
        args: [3, -0.5, "a, b", "7", true, 10],
        origin: { line: 5, key: "servers[0].applications[0]" },
      },
      { name: "Hello", args: [], params: { range: 100, to: ["x"] } },
    ]);
    expect(
      await problemsOf(
        mosaic({ servers: [{ applications: ["Beacon(new X())", "Beacon(1 2)"] }, { applications: [{}] }] }),
      ),
    ).toEqual([
      expect.stringContaining("applications[0]: expected an app's name"),
      expect.stringContaining("applications[1]: expected an app's name"),
      expect.stringContaining("servers[1].applications[0].app: is missing"),
    ]);
  });
});

describe("spawners", () => {
  test("defaults, and every key in both spellings", async () => {
    const keys = {
      startingTime: "2 min",
      maxNumberVehicles: 9,
      spawningMode: "poisson",
      lanes: [1, 0],
      pos: 20,
      departConnectionIndex: 1,
    };
    const more = {
      ...keys,
      departSpeedMode: "PRECISE",
      departSpeed: "36 kmh",
      laneSelectionMode: "ROUNDROBIN",
      group: "g",
    };
    const [plain, ...full] = await spawnersOf(
      mosaic(
        spawning({}, { ...more, targetFlow: 900, maxTime: 300 }, { ...more, targetDensity: "900", endingTime: "300" }),
      ),
    );
    expect(plain).toMatchObject({
      startNs: 0,
      endNs: Infinity,
      flowPerHour: 600,
      maxVehicles: Infinity,
      mode: "CONSTANT",
      lanes: [0],
      departSpeed: "max",
    });
    for (const spawner of full) {
      expect(spawner).toMatchObject({
        startNs: 120e9,
        endNs: 300e9,
        flowPerHour: 900,
        maxVehicles: 9,
        mode: "POISSON",
        lanes: [1, 0],
      });
      expect(spawner).toMatchObject({
        departSpeed: 10,
        departPositionM: 20,
        departRoadIndex: 1,
        laneSelection: "ROUNDROBIN",
        choices: [{ group: "g" }],
      });
    }
  });

  test("MOSAIC cuts a start to whole seconds, and that is said", async () => {
    const { mapping, warnings } = await load(mosaic(spawning({ startingTime: 7.6 })));
    expect([mapping.spawners[0].startNs, warnings.length]).toEqual([7e9, 1]);
    expect((await spawnersOf(vsimrti(spawning({ startingTime: 7.6 }))))[0].startNs).toBe(7.6e9);
  });

  test("scaling carries fractions of a vehicle on, and adjusting moves the window to 0", async () => {
    const streams = [100, 100, 100, 10].map((startingTime) => ({
      startingTime,
      maxNumberVehicles: 3,
      targetFlow: 101,
    }));
    const config = { scaleTraffic: 0.5, start: 60, end: 200, adjustStartingTimes: true };
    const { mapping } = await load(mosaic({ ...spawning(...streams), config }));
    expect(mapping).toMatchObject({ windowStartNs: 0, windowEndNs: 140e9 });
    expect(mapping.spawners).toMatchObject(
      [1, 2, 1].map((maxVehicles) => ({ maxVehicles, flowPerHour: 51, startNs: 40e9 })),
    );
  });

  test("a matrix becomes a spawner for each cell above 0, row by row, after the others", async () => {
    const points = [{ position: circle(15, 10) }, { position: circle(15.01, 20) }];
    const matrixMappers = [
      {
        points,
        types: [CAR],
        odValues: [
          [0, 100],
          [200, 0],
        ],
      },
    ];
    const spawners = await spawnersOf(mosaic({ ...spawning({}), matrixMappers, config: { scaleTraffic: 2 } }));
    expect(spawners).toMatchObject([
      { flowPerHour: 1200, route: { kind: "named", id: "main" } },
      { flowPerHour: 100, route: { kind: "between", from: { radiusM: 10 }, to: { radiusM: 20 } } },
      { flowPerHour: 200, route: { kind: "between", from: { radiusM: 20 }, to: { radiusM: 10 } } },
    ]);
    // At 52° a hundredth of a degree of longitude is 686.8 m, and UTM's scale is 0.9996.
    expect(spawners[1].route.to.center.x).toBeCloseTo(686.5, 0);
  });

  test("of two routes with one id, MOSAIC drives the route file's, and VSimRTI the database's", async () => {
    const routes = { main: ["east"], other: ["west"] };
    const newer = await load(addDatabase(mosaic(spawning({})), "application/town.db", routes));
    const folder = vsimrtiFolder({ "mapping3/mapping_config.json": spawning({}), "applicationNT/x": "" });
    const older = await load(addDatabase(folder, "applicationNT/town.db", routes));
    expect([newer, older].map(({ traffic }) => [...traffic.routes.keys()].sort())).toEqual([
      ["other"],
      ["main", "other"],
    ]);
  });

  test("a route may be a number, and come from the database", async () => {
    const folder = addDatabase(mosaic(spawning({ route: 0 })), "application/town.db", {
      0: ["west", "east"],
      1: ["gone"],
    });
    const { mapping, traffic } = await load(folder);
    expect(traffic.routes.get(mapping.spawners[0].route.id)).toEqual(["west", "east"]);
    const overrides = ["mapping/mapping_config.json:vehicles[0].route=1"];
    expect(await problemsOf(folder, { overrides })).toEqual([expect.stringMatching(/cannot be driven.*"gone"/)]);
  });
});

describe("other units", () => {
  test("roadside units and lights read the same in both dialects", async () => {
    const prototypes = [{ name: "Unit", applications: ["A"] }];
    const shares = [{ name: "Unit", weight: 1 }, { weight: 3 }];
    const older = {
      prototypes,
      rsus: [{ name: "Unit", lat: 52, lon: 15 }],
      tls: [{ name: "Unit", tlName: "crossing" }, ...shares],
    };
    const newer = {
      prototypes,
      rsus: [{ name: "Unit", position: { latitude: 52, longitude: 15 } }],
      trafficLights: [{ name: "Unit", tlGroupId: "crossing" }, ...shares],
    };
    for (const { mapping, warnings } of [await load(vsimrti(older)), await load(mosaic(newer))]) {
      expect(mapping.roadsideUnits).toMatchObject([{ applications: [{ name: "A" }], position: { x: 0 } }]);
      expect(mapping.namedLights).toMatchObject([{ signalId: "crossing", applications: [{ name: "A" }] }]);
      expect(mapping.weightedLights.map((light) => [light.weight, ...namesOf(light)].join())).toEqual(["1,A", "3"]);
      expect(warnings).toEqual([]);
    }
  });

  test("route files' vehicles are equipped by a prototype's weight, or by a distribution", async () => {
    const prototypes = [
      { name: "DEFAULT_VEHTYPE", weight: 0.25, applications: ["A"] },
      { name: "bus", applications: ["B"] },
    ];
    const typeDistributions = {
      bus: [
        { name: "bus", weight: 4 },
        { name: "bus", weight: 6, applications: [] },
      ],
    };
    const { mapping, warnings } = await load(mosaic({ prototypes, typeDistributions }));
    const shares = (type) =>
      mapping.routeFileEquipment.get(type).map((choice) => [choice.weight, ...namesOf(choice)].join());
    expect([shares("DEFAULT_VEHTYPE"), shares("bus"), warnings]).toEqual([["0.25,A", "0.75"], ["4,B", "6"], []]);
    const spare = await load(mosaic({ ...spawning({}), prototypes: [CAR, { name: "RSU", applications: ["C"] }] }));
    expect([spare.mapping.routeFileEquipment.size, spare.warnings]).toEqual([0, []]);
    const slip = await load(mosaic({ prototypes: [{ name: "Bus", applications: ["B"] }] }));
    expect(slip.warnings).toEqual([expect.stringMatching(/no unit gets these apps.*Did you mean "bus"/)]);
  });

  test("in a distribution a name may be a mere label, but a near miss is named", async () => {
    const typeDistributions = {
      bus: [
        { name: "unequipped", weight: 7 },
        { name: "Carr", weight: 3 },
      ],
    };
    const { warnings } = await load(mosaic({ prototypes: [CAR], typeDistributions }));
    expect(warnings).toEqual([expect.stringMatching(/bus\[1\].name: there is no prototype "Carr".*"Car"/)]);
  });

  test("units that are not offered are skipped with a warning", async () => {
    const { warnings } = await load(mosaic({ chargingStations: [{}], tmcs: [] }));
    expect(warnings).toEqual([expect.stringMatching(/chargingStations: .* skipped/)]);
  });
});

describe("what MOSAIC runs, runs with a warning", () => {
  const ONE = { maxNumberVehicles: 1 };
  const points = [{ position: circle(15, 10) }, { position: circle(15.01, 10) }];
  const matrix = (odValues) => ({ prototypes: [CAR], matrixMappers: [{ points, types: [CAR], odValues }] });
  const typed = (values) => spawning({ types: [{ ...CAR, ...values }] });
  const weights = (...each) => [{ choices: each.map((weight) => ({ weight })) }];
  const zeros = spawning({ types: [0, 0].map((weight) => ({ ...CAR, weight })) });
  test.each([
    ['no prototype "Carr", so the defaults apply. Did you mean "Car"?', spawning({ types: [{ name: "Carr" }] }), [{}]],
    ['no traffic light "crosing". Did you mean "crossing"?', { trafficLights: [{ tlGroupId: "crosing" }] }, []],
    ["as fast as there is room", spawning({ targetFlow: 1e9, ...ONE }), [{ flowPerHour: 1e9 }]],
    ["as fast as there is room", { ...spawning(ONE), config: { scaleTraffic: 1e4 } }, [{ maxVehicles: 1e4 }]],
    ["sends one vehicle", spawning({ targetFlow: 0 }), [{ maxVehicles: 1 }]],
    ["with the mode INSTANT", spawning({ targetFlow: 0, spawningMode: "INSTANT", ...ONE }), [{ mode: "INSTANT" }]],
    ["keeps the flow that it starts with", spawning({ spawningMode: "GROW" }), [{ endNs: Infinity }]],
    ["may send fewer", spawning({ spawningMode: "POISSON", ...ONE }), [{ endsByCount: true }]],
    ["quoted number for nanoseconds", spawning({ startingTime: "30" }), [{ startNs: 30e9 }]],
    ['no route "gone"', spawning({ route: "gone", maxNumberVehicles: 0, types: undefined, typeDistribution: "x" }), []],
    ['no route "gone"', spawning({ route: "gone", startingTime: 1e9 }), []],
    ["only the first entry", zeros, weights(1, 0)],
    ["count as equal", { ...zeros, config: { fixedOrder: true } }, weights(1, 1)],
    [
      "odValues[0][1]: is below 0",
      matrix([
        [0, -1],
        [5, 0],
      ]),
      [{ flowPerHour: 5 }],
    ],
    [
      "found 3. The rest has no effect",
      matrix([
        [0, 5],
        [0, 0],
        [7, 7],
      ]),
      [{ flowPerHour: 5 }],
    ],
    [
      "found 3. The rest has no effect",
      matrix([
        [0, 5, 7],
        [0, 0],
      ]),
      [{ flowPerHour: 5 }],
    ],
    ["width: is not above 0", typed({ width: 0 }), [{}]],
    ["never move", typed({ speedFactor: 0 }), [{}]],
    ['"purple" is no colour', typed({ color: "purple" }), [{}]],
    ["deviations.tau: has no effect unless the type sets tau", typed({ deviations: { tau: 1 } }), [{}]],
    ['found "". It is skipped', typed({ applications: [""] }), [{ choices: [{ applications: [] }] }]],
    ['no such detector "gone"', { tmcs: [{ inductionLoops: ["gone"] }] }, []],
    [
      "(color, speedMode): vehicles from route",
      { prototypes: [{ name: "bus", color: "red", speedMode: "NORMAL" }] },
      [],
    ],
    ["(tau): vehicles from route", { typeDistributions: { bus: [{ name: "bus", tau: 2 }] } }, []],
  ])("%s", async (warning, mapping, spawners) => {
    const scenario = await load(mosaic(mapping));
    expect(scenario.warnings).toEqual([expect.stringContaining(warning)]);
    expect(scenario.mapping.spawners).toMatchObject(spawners);
  });

  test("or without one: an end in the far future, and a spare prototype that could not drive", async () => {
    const prototypes = [CAR, { name: "RSU", maxSpeed: 0, tau: 0 }];
    const { warnings } = await load(
      mosaic({ ...spawning({ maxTime: 999_999_999 }), prototypes, config: { end: 1e9 } }),
    );
    expect(warnings).toEqual([]);
    expect(await problemsOf(mosaic({ ...spawning({ types: [{ name: "RSU" }] }), prototypes }))).toEqual([
      expect.stringContaining("prototypes[1].maxSpeed: expected more than 0, found 0."),
      expect.stringContaining("prototypes[1].tau: expected more than 0, found 0."),
    ]);
  });

  test("VSimRTI's layout keeps a deviation around the default, and a light without a weight out of the draw", async () => {
    const tls = [{ applications: ["A"] }, { weight: 3 }];
    const [older, newer] = await Promise.all(
      [vsimrti, mosaic].map((layout) => load(layout({ ...typed({ deviations: { tau: 1 } }), tls }))),
    );
    const read = ({ mapping }) => [
      mapping.spawners[0].choices[0].deviations,
      mapping.weightedLights.map(({ weight }) => weight),
    ];
    expect([read(older), read(newer)]).toEqual([
      [{ tauSeconds: 1 }, [3]],
      [{}, [1, 3]],
    ]);
  });
});

test("every problem of every file is listed at once, and none twice", async () => {
  const folder = mosaicFolder({
    "sns/sns_config.json": '{\n"singlehopRadius": "300 parsecs"\n}',
    "mapping/mapping_config.json": `{
      "prototypes": [{ "name": "Car", "sigma": 2, "vehicleClass": "Bycicle" }],
      "vehicles": [
        { "route": "mian", "types": [{ "name": "Carr" }], "targetFlow": -5 },
        { "route": [], "typeDistribution": "mix", "spawningMode": "GROW" },
        { "origin": { "center": { "lat": 52 } }, "types": [{ "name": "Car" }] }
      ],
      "rsus": [{ "lat": 52 }],
      "tls": [{ "tlName": "crosing" }],
      "matrixMappers": [{ "points": [{ "position": { "center": { "lat": 52, "lon": 15 } } }], "odValues": [], "types": [{ "name": "bus" }] }]
    }`,
  });
  const expected = [
    ":2: prototypes[0].sigma: expected at most 1, found 2.",
    'found "Bycicle". Did you mean "Bicycle"?',
    ":4: vehicles[0].targetFlow: expected at least 0, found -5.",
    ':4: vehicles[0].route: there is no route "mian" in the database or the route files. Did you mean "main"?',
    ":5: vehicles[1].route: expected text, found an empty list.",
    ':5: vehicles[1].typeDistribution: there is no list "mix" in typeDistributions.',
    ":6: vehicles[2].origin.center.longitude: is missing.",
    ":6: vehicles[2].destination: is missing.",
    ":8: rsus[0].lon: is missing.",
    ":10: matrixMappers[0].odValues: expected 1 rows, one for each point, found 0.",
    'sns/sns_config.json:2: singlehopRadius: expected a distance such as "300 m", or a number of m, found "300 parsecs".',
  ];
  expect(await problemsOf(folder)).toEqual(expected.map((text) => expect.stringContaining(text)));
});
