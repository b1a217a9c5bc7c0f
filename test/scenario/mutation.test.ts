import { expect, test } from "bun:test";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { parseJson } from "../../src/scenario/input/json.ts";
import { plainValue } from "../../src/scenario/input/node.ts";
import { loadScenario } from "../../src/scenario/load.ts";
import { InputError } from "../../src/support/errors.ts";
import { mosaicFolder, PROJECTION, scenarioConfig, sumocfg, vsimrtiConfig, vsimrtiFolder } from "./fixtures.ts";

/** MUTATION_RUNS=20000 searches for longer. */
const SETTINGS = { seed: 20_131, numRuns: Number(process.env.MUTATION_RUNS ?? 60) };

const circle = { center: { lat: 52, lon: 15 }, radius: "10 m" };
const types = [
  { name: "Car", weight: 1, applications: ["a.B(1, 'x')", { app: "C", params: { d: 1 } }] },
  { name: "mix", weight: 2 },
];
const gamma = { type: "GammaRandomDelay", minDelay: "1 ms", expDelay: "3 ms" };
const JSON_SAMPLES = {
  "scenario_config.json": scenarioConfig(),
  "mapping/mapping_config.json": {
    config: { scaleTraffic: 2, start: 1, end: 50, adjustStartingTimes: true },
    prototypes: [{ name: "Car", maxSpeed: "50 km/h", vehicleClass: "Car", deviations: { tau: 0.1 } }],
    typeDistributions: {
      mix: [
        { name: "Car", weight: 1 },
        { name: "bus", weight: 1 },
      ],
    },
    vehicles: [
      { startingTime: 2, route: "main", lanes: [0], maxNumberVehicles: 4, types },
      { origin: circle, destination: circle, typeDistribution: "mix" },
    ],
    matrixMappers: [{ points: [{ position: circle }], odValues: [[5]], types }],
    rsus: [{ lat: 52, lon: 15 }],
    tls: [{ tlName: "crossing" }, { weight: 1 }],
  },
  "sns/sns_config.json": { singlehopRadius: 300, singlehopDelay: gamma, multihop: { delay: { ...gamma, prpl: 0.1 } } },
  "sumo/sumo_config.json": {
    sumoConfigurationFile: "town.sumocfg",
    updateInterval: "1 s",
    additionalSumoParameters: "-W --scale 1",
    additionalVehicleTypeParameters: { Car: { b: 1 } },
  },
  "application/application_config.json": {
    minimalCamLength: 100,
    navigationConfiguration: { type: "database", source: "" },
  },
  "application/EtsiApplication.json": { minInterval: "100 ms", minimalPayloadLength: "200 B" },
};
const projection = `<WGS84UTMTransformConfig>${JSON.stringify(PROJECTION)}</WGS84UTMTransformConfig>`;
const TEXT_SAMPLES = {
  ...Object.fromEntries(Object.entries(JSON_SAMPLES).map(([name, value]) => [name, JSON.stringify(value, null, 1)])),
  "sumo/town.sumocfg": sumocfg('<time><begin value="0:00:00"/><end value="90"/></time><seed value="1"/>'),
  "vsimrti/vsimrti_config.xml": vsimrtiConfig({ simulation: `<!-- a --><randomSeed>1</randomSeed>${projection}` }),
};

const folderFor = (name) => (name.startsWith("vsimrti") ? vsimrtiFolder() : mosaicFolder(JSON_SAMPLES));

/** A scenario without a number that is none, or problems that each say where and what. */
async function expectResultOrClearError(folder, options = {}) {
  const outcome = await loadScenario(folder, options).catch((error) => error);
  if (!(outcome instanceof Error)) {
    JSON.stringify(outcome, (key, value) => (Number.isNaN(value) ? expect.unreachable(`${key} is NaN`) : value));
    return;
  }
  if (!(outcome instanceof InputError)) throw outcome;
  expect(outcome.problems.length).toBeGreaterThan(0);
  for (const { file, key, message } of outcome.problems) {
    expect(file ?? key).toBeString();
    expect(message).not.toMatch(/^Invalid |\[object |undefined|is not a function/);
  }
}

const SPLINTERS = [
  ..."{}[]<>/\\\"':,=#&-.@()\n\0 é",
  "/*",
  "<!--",
  "<![CDATA[",
  "<?",
  "1e999",
  "null",
  "__proto__",
  "&#0;",
  "\\u",
  "<a/>",
];
const edits = fc.array(fc.tuple(fc.nat(), fc.nat(12), fc.constantFrom("", ...SPLINTERS)), {
  minLength: 1,
  maxLength: 3,
});
const edited = (sample, changes) =>
  changes.reduce((text, [at, cut, splinter]) => {
    const start = at % (text.length + 1);
    return text.slice(0, start) + splinter + text.slice(start + cut);
  }, sample);

test.each(Object.keys(TEXT_SAMPLES))("damaged text in %s gives a result or a clear error", async (name) => {
  const folder = folderFor(name);
  writeFileSync(join(folder, name), TEXT_SAMPLES[name]);
  await loadScenario(folder);
  const property = fc.asyncProperty(edits, (changes) => {
    writeFileSync(join(folder, name), edited(TEXT_SAMPLES[name], changes));
    return expectResultOrClearError(folder);
  });
  await fc.assert(property, SETTINGS);
});

const pathsIn = (value, path = []) => [
  path,
  ...(typeof value === "object" ? Object.keys(value).flatMap((key) => pathsIn(value[key], [...path, key])) : []),
];
const ODD_VALUES = [
  undefined,
  null,
  0,
  -1,
  0.5,
  90,
  1e308,
  1e-320,
  "",
  ".",
  "/",
  "constructor",
  "__proto__",
  "mix",
  true,
  [],
  [[]],
  [null],
  {},
  [{}],
];

test.each(Object.keys(JSON_SAMPLES))("any value anywhere in %s gives a result or a clear error", async (name) => {
  const folder = folderFor(name);
  const change = fc.tuple(
    fc.constantFrom(...pathsIn(JSON_SAMPLES[name], ["root"])),
    fc.oneof(fc.constantFrom(...ODD_VALUES), fc.jsonValue({ maxDepth: 2 })),
  );
  const property = fc.asyncProperty(fc.array(change, { minLength: 1, maxLength: 3 }), (changes) => {
    const holder = { root: JSON.parse(JSON.stringify(JSON_SAMPLES[name])) };
    for (const [path, value] of changes) {
      const parent = path.slice(0, -1).reduce((inner, key) => inner?.[key], holder);
      if (typeof parent === "object" && parent !== null) parent[path.at(-1)] = structuredClone(value);
    }
    writeFileSync(join(folder, name), JSON.stringify(holder.root) ?? "");
    return expectResultOrClearError(folder);
  });
  await fc.assert(property, SETTINGS);
});

test.each([
  "mapping/mapping_config.json:vehicles[0].types[name=Car].applications=['A', {app: 'B'}]",
  "vsimrti/vsimrti_config.xml://federates/federate[@id='sns']/@active=false",
])("a damaged --set %s gives a result or a clear error", async (sample) => {
  const folder = folderFor(sample);
  await loadScenario(folder, { overrides: [sample] });
  const property = fc.asyncProperty(edits, (changes) =>
    expectResultOrClearError(folder, { overrides: [edited(sample, changes)] }),
  );
  await fc.assert(property, SETTINGS);
});

test("any bytes give a clear error", async () => {
  const folder = vsimrtiFolder();
  const property = fc.asyncProperty(fc.uint8Array({ maxLength: 40 }), (bytes) => {
    writeFileSync(join(folder, "vsimrti/vsimrti_config.xml"), bytes);
    return expectResultOrClearError(folder);
  });
  await fc.assert(property, SETTINGS);
});

test("strict JSON reads as JSON.parse reads it", () => {
  const property = fc.property(fc.json({ stringUnit: "binary" }), (text) => {
    expect(plainValue(parseJson(text, () => {}))).toEqual(JSON.parse(text));
  });
  fc.assert(property, { ...SETTINGS, numRuns: SETTINGS.numRuns * 5 });
});
