import { join } from "node:path";
import { UnitFlag } from "../../src/core/units.ts";
import { signalCommand } from "../../src/interactions/traffic-lights.ts";
import {
  vehicleCommand,
  vehicleDetailsRequest,
  vehicleRegistration,
  vehicleRerouted,
  vehicleRoute,
  vehicleUpdates,
} from "../../src/interactions/vehicles.ts";
import { readRoadNetwork } from "../../src/roads/read-network.ts";
import { writeNetFile } from "../../src/roads/sumo-net/write-net.ts";
import { secondsToNs } from "../../src/support/time.ts";
import { createRig } from "../support/federation.ts";
import { folderWith } from "../support/folders.ts";

export const LIMIT_MPS = 20;

/**
 * All roads run east. `in` has two lanes, the others one. L is a signal with one link.
 *
 *                 up   D  down
 *                   /     \
 *   A ---- in ---- B ----- C ---- out ---- E        K -- before -- L -- after -- M
 *        1000 m      direct       300 m                 300 m           300 m
 */
export const PLAIN_FILES = {
  "roads.nod.xml": `<nodes>
    <node id="A" x="0" y="100"/> <node id="B" x="1000" y="100"/> <node id="C" x="1400" y="100"/>
    <node id="D" x="1200" y="250"/> <node id="E" x="1700" y="100"/>
    <node id="K" x="0" y="0"/> <node id="L" x="300" y="0" type="traffic_light"/> <node id="M" x="600" y="0"/>
  </nodes>`,
  "roads.edg.xml": `<edges>${[
    ["in", "A", "B", 2],
    ["direct", "B", "C"],
    ["up", "B", "D"],
    ["down", "D", "C"],
    ["out", "C", "E"],
    ["before", "K", "L"],
    ["after", "L", "M"],
  ]
    .map(
      ([id, from, to, lanes = 1]) =>
        `<edge id="${id}" from="${from}" to="${to}" numLanes="${lanes}" speed="${LIMIT_MPS}"/>`,
    )
    .join("\n")}</edges>`,
};

export function plainNetwork(folder = folderWith(PLAIN_FILES)) {
  return { kind: "plain", nodeFile: join(folder, "roads.nod.xml"), edgeFile: join(folder, "roads.edg.xml") };
}

export const NET_FILE = join(folderWith(), "roads.net.xml");
writeNetFile(plainNetwork(), NET_FILE);

export const ROUTES = new Map([
  ["short", ["in", "direct", "out"]],
  ["long", ["in", "up", "down", "out"]],
  ["signal", ["before", "after"]],
]);

/** Without `sigma` it drives the same in every model. */
export function carType({ physics = {}, ...rest } = {}) {
  const name = rest.name ?? "Car";
  return {
    id: name,
    name,
    physics: { sigma: 0, ...physics },
    laneChangeMode: "DEFAULT",
    speedMode: "DEFAULT",
    ...rest,
  };
}

export function trafficSettings({ stepSeconds = 1, routeXml, additionalXml, options = {}, ...rest } = {}) {
  const folder = folderWith({
    "test.rou.xml": `<routes>\n${routeXml}\n</routes>`,
    "test.add.xml": `<additional>\n${additionalXml}\n</additional>`,
  });
  const network = rest.network ?? { kind: "net", file: NET_FILE };
  return {
    simulator: "sumo",
    stepNs: secondsToNs(stepSeconds),
    network,
    roads: () => readRoadNetwork(network),
    routes: ROUTES,
    vehicleTypes: [carType()],
    extraTypeAttributes: new Map(),
    timeGapOffsetSeconds: 0,
    routeFiles: routeXml === undefined ? [] : [join(folder, "test.rou.xml")],
    additionalFiles: additionalXml === undefined ? [] : [join(folder, "test.add.xml")],
    sumoOptions: new Map(Object.entries(options)),
    failOnInsertionError: true,
    showSumoWindow: false,
    ...rest,
  };
}

/**
 * A traffic federate and a probe that notes all it reports. Times are in seconds. After `run`, `world.cars[name]` has
 * `added`, `removed`, `body`, `registration`, `states` (one for each step) and `at(seconds)`.
 */
export function createWorld(create, { begin = 0, end = 30, seed = 1, details = ["road"], ...rest } = {}) {
  const rig = createRig({ beginNs: secondsToNs(begin), endNs: secondsToNs(end), seed });
  const settings = trafficSettings(rest);
  rig.join("traffic", (context) => create(context, settings));
  const probe = rig.probe(() => probe.publish(vehicleDetailsRequest, details));
  const { units } = rig;
  const now = () => probe.clock.nowNs / 1e9;
  const at = (seconds, action) => probe.at(secondsToNs(seconds), action);
  const world = {
    ...rig,
    settings,
    probe,
    now,
    at,
    cars: {},
    steps: [],
    rerouted: [],
    spawn(seconds, name, fields = {}) {
      const departure = {
        type: settings.vehicleTypes[0],
        physics: {},
        route: "short",
        roadIndex: 0,
        lane: 0,
        positionM: 10,
        speed: "max",
        origin: { file: "mapping_config.json", key: "vehicles[0]" },
        ...fields,
      };
      const registration = { name, typeName: departure.type.name, applications: [], departure };
      at(seconds, () => probe.publish(vehicleRegistration, registration));
    },
    command: (seconds, name, action) =>
      at(seconds, () => probe.publish(vehicleCommand, { unit: units.find(name), action })),
    signal: (seconds, signalId, action) => at(seconds, () => probe.publish(signalCommand, { signalId, action })),
  };
  const stateOf = (unit) => ({
    time: now(),
    x: units.x[unit],
    y: units.y[unit],
    speed: units.speedMps[unit],
    heading: units.headingDeg[unit],
    acceleration: units.accelerationMps2[unit],
    distance: units.distanceM[unit],
    road: units.roadOf(unit),
    lane: units.lane[unit],
    lanePosition: units.lanePositionM[unit],
    stopped: units.has(unit, UnitFlag.stopped),
    leaving: units.has(unit, UnitFlag.leaving),
    braking: units.has(unit, UnitFlag.brakeLight),
    route: probe.ask(vehicleRoute, unit),
  });
  probe.subscribe(vehicleRerouted, (unit) => world.rerouted.push(units.nameOf(unit)));
  probe.subscribe(vehicleUpdates, ({ added, removed, nextStepNs }) => {
    world.steps.push({ timeNs: probe.clock.nowNs, nextStepNs });
    for (const { unit, registration, body } of added) {
      if (registration.name in world.cars) throw new Error(`${registration.name} was added twice.`);
      const states = [];
      const stateAt = (seconds) => states.find(({ time }) => Math.abs(time - seconds) < 1e-6);
      world.cars[registration.name] = { unit, registration, body, added: now(), states, at: stateAt };
    }
    for (const car of Object.values(world.cars)) if (car.removed === undefined) car.states.push(stateOf(car.unit));
    for (const unit of removed) world.cars[units.nameOf(unit)].removed = now();
  });
  return world;
}

/** The roads that a car was seen on, in order. */
export function roadsOf(car) {
  return [...new Set(car.states.map(({ road }) => road))];
}
