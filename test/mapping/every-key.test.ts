// No setting is silently ignored: each key of the mapping changes the run, or a warning names it.
import { describe, expect } from "bun:test";
import { signalCommand } from "../../src/interactions/traffic-lights.ts";
import { inspect } from "../../src/scenario/input/keys.ts";
import { MAPPING_CONFIG } from "../../src/scenario/mapping/format.ts";
import { checkTrafficFiles } from "../../src/simulation/check-traffic.ts";
import { geoAt } from "../support/scenarios.ts";
import { BUILT_IN, drive, folderFor, MODELS } from "./drive.ts";

/** As in `vehicles.0.types.0.tau`. A record's one key is `mix`. */
function keysOf(schema, path = []) {
  const { notes, core } = inspect(schema);
  if (notes.effect === "ignored") return [];
  if (core.entries) return Object.entries(core.entries).flatMap(([key, each]) => keysOf(each, [...path, key]));
  const inner = core.item ?? core.value;
  const below = inner && keysOf(inner, [...path, core.item ? 0 : "mix"]);
  return below && (below.length > 1 || core.value) ? below : [path.join(".")];
}

const PHYSICS = {
  length: 5,
  width: 2,
  height: 2,
  minGap: 2,
  maxSpeed: 19,
  speedFactor: 1,
  accel: 2,
  decel: 4,
  tau: 1.5,
};
const area = (x, y) => ({ center: geoAt(x, y), radius: 1 });
const pair = () => [
  { name: "Car", weight: 1 },
  { name: "Van", weight: 1 },
];
const BASE = {
  config: { start: 2 },
  prototypes: [
    { name: "Car", ...PHYSICS },
    { name: "Van", maxSpeed: 9 },
    { name: "Other", applications: ["Other"] },
  ],
  typeDistributions: { mix: pair(), other: [{ name: "Other" }] },
  vehicles: [
    { route: "short", startingTime: 3, targetFlow: 2400, types: pair() },
    { route: "signal", targetFlow: 1800, typeDistribution: "mix" },
    { route: "signal", pos: 150, targetFlow: 1200, types: [{ name: "Car" }] },
  ],
  matrixMappers: [
    {
      points: [{ position: area(500, 98) }, { position: area(1600, 98) }],
      odValues: [
        [0, 1800],
        [0, 0],
      ],
      types: pair(),
    },
  ],
  rsus: [{ position: geoAt(10, 10) }],
  trafficLights: [{ applications: ["Light"] }, { applications: ["Second"], weight: 1e-9 }],
  servers: [{}],
  tmcs: [{}],
};

const BETWEEN = {
  "vehicles.0.route": undefined,
  "vehicles.0.pos": 900,
  "vehicles.0.origin": area(500, 98),
  "vehicles.0.destination": area(1200, 98),
};
const FLAT = { "rsus.0": { lat: geoAt(10).latitude, lon: geoAt(10).longitude } };
const AT_THE_LIGHT = {
  "vehicles.0.route": "signal",
  "vehicles.0.pos": 220,
  "matrixMappers.0.points": [{ position: area(100, -2) }, { position: area(500, -2) }],
};
const UNWEIGHTED = { "vehicles.0.types": [{ name: "Car" }, { name: "Van", weight: 1 }], "prototypes.0.weight": 1 };

/** For the keys that match: another value, and the changes that it needs to matter. The first that fits counts. */
const TRIALS = [
  [/deviations\.maxSpeed$/, 8],
  [/deviations\.(speedFactor|tau|width|height)$/, 0.45],
  [/deviations\.\w+$/, 1],
  [
    /config\.randomizeWeights$/,
    true,
    {
      "config.fixedOrder": true,
      "typeDistributions.mix": [3, 4, 5, 6, 7, 8].map((length) => ({ length })),
      "vehicles.1.route": "short",
    },
  ],
  [/config\.(fixedOrder|adjustStartingTimes|randomize\w+)$/, true],
  [/config\.scaleTraffic$/, 0.5],
  [/config\.(start|end)$/, 10],
  [/destination\.center\.latitude$/, geoAt(1200, 400).latitude, BETWEEN],
  [/destination\.center\.longitude$/, geoAt(950).longitude, BETWEEN],
  [/center\.latitude$/, geoAt(500, -300).latitude, BETWEEN],
  [/center\.longitude$/, geoAt(1650).longitude, BETWEEN],
  [/\.radius$/, 3000, BETWEEN],
  [/\.latitude$/, geoAt(10, 50).latitude],
  [/\.longitude$/, geoAt(50).longitude],
  [/\.lat$/, geoAt(10, 50).latitude, FLAT],
  [/\.lon$/, geoAt(50).longitude, FLAT],
  [/^prototypes\.0\.weight$/, 0, UNWEIGHTED],
  [/^trafficLights\.0\.name$/, "Other", { trafficLights: [{}] }],
  [/\.name$/, "Other"],
  [/\.group$/, "group"],
  [/\.applications$/, ["App"]],
  [/\.weight$/, 0],
  [/\.(length|width|height|minGap|maxSpeed)$/, 12],
  [/^matrix.*emergencyDecel$/, 20, { ...AT_THE_LIGHT, vehicles: [], "matrixMappers.0.types": [{ name: "Car" }] }],
  [/\.emergencyDecel$/, 20, AT_THE_LIGHT],
  [/\.(accel|decel|tau)$/, 3],
  [/\.(speedFactor|sigma)$/, 0.7],
  [/\.vehicleClass$/, "Taxi"],
  [/\.color$/, "red"],
  [/\.laneChangeMode$/, "OFF", { "vehicles.1.route": "short" }],
  [/\.speedMode$/, "AGGRESSIVE", AT_THE_LIGHT],
  [/\.(startingTime|maxTime|pos)$/, 12],
  [/\.typeDistribution$/, "other"],
  [/\.(deterministic|fixedOrder)$/, true],
  [/\.laneSelectionMode$/, "FREE"],
  [/\.departSpeedMode$/, "PRECISE"],
  [/\.departSpeed$/, 5, { "vehicles.0.departSpeedMode": "PRECISE" }],
  [/\.(targetFlow|maxNumberVehicles|departConnectionIndex)$/, 1],
  [/\.spawningMode$/, "POISSON"],
  [/\.route$/, "signal"],
  [/\.lanes$/, [1]],
  [
    /\.odValues$/,
    [
      [0, 900],
      [0, 0],
    ],
  ],
  [/\.tlGroupId$/, "nowhere"],
  [/\.inductionLoops$/, ["loop"]],
  [/\.laneAreaDetectors$/, ["area"]],
  [/^(chargingStations|agents)$/, [{ name: "Other" }]],
].map(([key, value, given = {}]) => ({ key, value, given }));

function withValue(mapping, key, value) {
  const copy = structuredClone(mapping);
  const steps = key.split(".");
  steps.slice(0, -1).reduce((parent, step) => (parent[step] ??= {}), copy)[steps.at(-1)] = value;
  return copy;
}

/** A light that turns red without warning calls for emergency braking. */
function flickerLight(probe) {
  for (let second = 8; second < 40; second += 3) {
    const action = { kind: "setState", state: second % 2 === 0 ? "r" : "G" };
    probe.at(second * 1e9, () => probe.publish(signalCommand, { signalId: "L", action }));
  }
}

/** What the run did. Of a departure, only what is a mere label for outputs counts. */
async function outcomeOf(model, mapping) {
  const { scenario, cars, fixed, warnings } = await drive(model, folderFor(mapping, { seconds: 40 }), flickerLight);
  const equipment = ({ applications, group }) => [applications.map(({ name }) => name), group];
  const labels = ({ type, physics }) => [type.color, physics.heightM ?? type.physics.heightM];
  const seen = JSON.stringify([
    cars.map(({ registration, body, states }) => [
      equipment(registration),
      labels(registration.departure),
      body,
      states,
    ]),
    fixed.map((unit) => [equipment(unit), unit.x, unit.y, unit.detectors]),
  ]);
  return { scenario, seen, warnings };
}

const KEYS = keysOf(MAPPING_CONFIG.schema);
/** Other keys are used up before a traffic model sees them. */
const REACHES_TRAFFIC = /^vehicles\.(?!.*\.(center|radius)\b)/;

for (const model of MODELS.slice(0, 2)) {
  describe(`${model.name}: it is used or named`, () => {
    const outcomes = new Map();
    const cached = (mapping) => {
      const text = JSON.stringify(mapping);
      if (!outcomes.has(text)) outcomes.set(text, outcomeOf(model, mapping));
      return outcomes.get(text);
    };
    for (const key of model === BUILT_IN ? KEYS : KEYS.filter((each) => REACHES_TRAFFIC.test(each))) {
      model.test(key, async () => {
        const trial = TRIALS.find(({ key: pattern }) => pattern.test(key));
        expect(trial, "A new key needs a line in TRIALS.").toBeDefined();
        const before = Object.entries(trial.given).reduce(
          (mapping, [path, value]) => withValue(mapping, path, value),
          BASE,
        );
        const [without, changed] = [await cached(before), await outcomeOf(model, withValue(before, key, trial.value))];
        const namesIt = (text) => text.includes(key.split(".").at(-1));
        if (changed.seen !== without.seen) return;
        expect([without.warnings.some(namesIt), changed.warnings.some(namesIt)]).toEqual([false, true]);
        const checked = [...changed.scenario.warnings, ...checkTrafficFiles(changed.scenario).warnings()];
        expect(checked.some(namesIt)).toBe(true);
      });
    }
  });
}
