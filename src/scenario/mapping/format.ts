import * as v from "valibot";
import {
  DEFAULT_PHYSICS,
  LANE_CHANGE_MODES,
  SPEED_MODES,
  VEHICLE_CLASSES,
  type VehiclePhysics,
} from "../../interactions/vehicle-type.ts";
import { geoCircle, geoPoint, latitude, longitude } from "../input/geography.ts";
import { alsoSpelt, defineFormat, ignored, optional, required, withoutEffect } from "../input/keys.ts";
import { distance, finiteNumber, nonNegative, positive, share, speed, time, wholeNumber } from "../input/quantities.ts";
import { LANE_SELECTION_MODES, SPAWNING_MODES } from "../model/mapping.ts";
import { appEntry } from "./app-reference.ts";

/** The mapping's name for each physical property. */
export const PHYSICS_KEYS = {
  length: "lengthM",
  width: "widthM",
  height: "heightM",
  minGap: "minGapM",
  maxSpeed: "maxSpeedMps",
  speedFactor: "speedFactor",
  accel: "accelMps2",
  decel: "decelMps2",
  emergencyDecel: "emergencyDecelMps2",
  sigma: "sigma",
  tau: "tauSeconds",
} as const satisfies Record<string, keyof VehiclePhysics>;

const usually = (key: keyof VehiclePhysics): string => `${DEFAULT_PHYSICS[key]} if nothing sets it.`;

const deviations = v.object({
  length: optional(distance, "Of `length`."),
  width: optional(distance, "Of `width`."),
  height: optional(distance, "Of `height`."),
  minGap: optional(distance, "Of `minGap`."),
  maxSpeed: optional(speed, "Of `maxSpeed`."),
  speedFactor: optional(nonNegative, "Of `speedFactor`."),
  accel: optional(nonNegative, "Of `accel`."),
  decel: optional(nonNegative, "Of `decel`."),
  tau: optional(nonNegative, "Of `tau`."),
});

const unitKeys = {
  name: optional(v.string(), "A prototype's name. What an entry leaves out comes from the prototype of its name."),
  group: optional(v.string(), "A label that apps and outputs can read."),
  applications: optional(
    v.array(appEntry),
    "Apps, which replace the prototype's. An empty list keeps the prototype's, except for vehicles from route files.",
  ),
};

const weight = optional(nonNegative, "A share, relative to the other entries. If none has one, all are equal.");

const vehicleType = v.object({
  ...unitKeys,
  weight,
  length: optional(distance, usually("lengthM")),
  width: optional(distance, usually("widthM")),
  height: optional(distance, usually("heightM")),
  minGap: optional(distance, `The gap to the leader at a standstill. ${usually("minGapM")}`),
  maxSpeed: optional(speed, usually("maxSpeedMps")),
  speedFactor: optional(
    nonNegative,
    `The share of the speed limit that the driver aims for. ${usually("speedFactor")}`,
  ),
  accel: optional(positive, `In m/s². ${usually("accelMps2")}`),
  decel: optional(positive, `In m/s². ${usually("decelMps2")}`),
  emergencyDecel: optional(finiteNumber, "In m/s². Equal to `decel` if nothing sets it."),
  sigma: optional(share, `The driver's imperfection. ${usually("sigma")}`),
  tau: optional(nonNegative, `The time headway in seconds. ${usually("tauSeconds")}`),
  vehicleClass: optional(
    v.picklist(VEHICLE_CLASSES),
    "Decides which lanes it may use. Under SUMO, `AutomatedVehicle` follows by ACC. `Car` if nothing sets it.",
  ),
  color: optional(v.string(), "For sumo-gui and outputs: `red`, `#ff8000`, `#f80` or `255,128,0`."),
  laneChangeMode: optional(v.picklist(LANE_CHANGE_MODES), "How readily the driver changes lanes."),
  speedMode: optional(v.picklist(SPEED_MODES), "Which safety rules the driver obeys."),
  deviations: optional(
    deviations,
    "Standard deviations. Each vehicle draws its own values, within two of them. A drawn `tau` is at least the step.",
  ),
});

/** A huge time is a common way to say "never". */
const departureTime = time("s", { isSigned: true, isUnbounded: true });

const flowKeys = {
  startingTime: optional(departureTime, "The first departure. Below 0, nothing is spawned.", 0),
  maxTime: alsoSpelt(optional(departureTime, "No vehicle leaves at or after this time."), "endingTime"),
  types: optional(v.array(vehicleType), "The types to choose from. A name may also be one of `typeDistributions`."),
  typeDistribution: optional(v.string(), "The name of a list in `typeDistributions`, in place of `types`."),
  deterministic: optional(
    v.boolean(),
    "Whether types follow their weights evenly, from a random first one. True in VSimRTI's layout.",
  ),
  laneSelectionMode: optional(v.picklist(LANE_SELECTION_MODES), "`DEFAULT` rotates through `lanes`.", "DEFAULT"),
  departSpeedMode: optional(v.picklist(["MAXIMUM", "PRECISE", "RANDOM"]), "`PRECISE` uses `departSpeed`.", "MAXIMUM"),
};

const spawner = v.object({
  ...flowKeys,
  targetFlow: alsoSpelt(optional(nonNegative, "Vehicles per hour.", 600), "targetDensity"),
  maxNumberVehicles: optional(wholeNumber(), "Unlimited if absent."),
  spawningMode: optional(v.picklist(SPAWNING_MODES), "How the flow is spread over time.", "CONSTANT"),
  route: optional(v.string(), "The id of a route in the database or in a route file."),
  origin: optional(geoCircle, "With `destination`, in place of `route`: vehicles start at a random place in here."),
  destination: optional(geoCircle, "Vehicles take the fastest route to a random place in here."),
  lanes: optional(v.array(wholeNumber(0, 255)), "Used in rotation; 0 is the rightmost.", [0]),
  departSpeed: optional(speed, "Counts only with the mode `PRECISE`.", 0),
  pos: optional(distance, "How far along the first road vehicles start.", 0),
  departConnectionIndex: optional(wholeNumber(), "The road of the route to start on.", 0),
  group: optional(v.string(), "Replaces the group of its types."),
});

const matrix = v.object({
  ...flowKeys,
  fixedOrder: withoutEffect("As in MOSAIC, only `config.fixedOrder` counts."),
  points: optional(
    v.array(v.object({ name: ignored("A label."), position: required(geoCircle, "The area.") })),
    "The origins, which are also the destinations. Required.",
  ),
  odValues: optional(
    v.array(v.array(finiteNumber)),
    "Vehicles per hour: a row for each origin, a column for each destination. Required.",
  ),
});

const roadsideUnit = v.object({
  ...unitKeys,
  position: optional(geoPoint, "Where it stands. Required, unless `lat` and `lon` are given."),
  lat: optional(latitude, "VSimRTI's form of the position."),
  lon: optional(longitude, "VSimRTI's form of the position."),
});

const trafficLight = v.object({
  ...unitKeys,
  tlGroupId: alsoSpelt(
    optional(v.string(), "The id of SUMO's `tlLogic`. Without it, the entry is drawn by weight."),
    "tlName",
  ),
  weight: optional(nonNegative, "Its share of the lights that no entry names. 1 for an entry without an id."),
});

const config = v.object({
  fixedOrder: optional(v.boolean(), "Whether types follow their weights evenly, from the heaviest, and not at random."),
  scaleTraffic: optional(nonNegative, "Scales the flows and counts of `vehicles`.", 1),
  start: optional(time("s"), "Vehicles that are due earlier are left out.", 0),
  end: optional(time("s", { isUnbounded: true }), "Vehicles that are due at or after this time are left out."),
  adjustStartingTimes: optional(v.boolean(), "Whether to move the departures of `vehicles` back by `start`.", false),
  randomizeFlows: optional(v.boolean(), "Whether each gap between vehicles varies by up to 10 %.", false),
  randomizeStartingTimes: optional(v.boolean(), "Whether constant flows start up to 20 s earlier or later.", false),
  randomizeWeights: optional(v.boolean(), "Whether the weights of `typeDistributions` vary by about 1 %.", false),
});

export const MAPPING_CONFIG = defineFormat(
  "mapping_config.json",
  "Which units exist and which apps they run, in `mapping/` or `mapping3/`.",
  v.object({
    config: optional(config, "Settings for all spawners.", {}),
    prototypes: optional(
      v.array(vehicleType),
      "Named sets of values. One named like a `vType` equips the route files' vehicles.",
    ),
    typeDistributions: optional(v.record(v.string(), v.array(vehicleType)), "Named lists of weighted types."),
    vehicles: optional(v.array(spawner), "The spawners, each a stream of vehicles."),
    matrixMappers: optional(v.array(matrix), "Origin-destination matrices. Each cell above 0 becomes a spawner."),
    rsus: optional(v.array(roadsideUnit), "Roadside units."),
    trafficLights: alsoSpelt(optional(v.array(trafficLight), "Apps for traffic lights."), "tls"),
    servers: optional(v.array(v.object(unitKeys)), "Units without a position, reached over the cellular network."),
    tmcs: optional(
      v.array(
        v.object({
          ...unitKeys,
          inductionLoops: optional(v.array(v.string()), "Ids from the traffic's additional files.", []),
          laneAreaDetectors: optional(v.array(v.string()), "Ids from the traffic's additional files.", []),
        }),
      ),
      "Traffic management centres: servers whose apps read detectors.",
    ),
    chargingStations: withoutEffect("Charging stations are not offered, so these units are skipped."),
    agents: withoutEffect("Agents are not offered, so these units are skipped."),
  }),
);

export type MappingValues = v.InferOutput<typeof MAPPING_CONFIG.schema>;
export type TypeEntry = v.InferOutput<typeof vehicleType>;
export type SpawnerEntry = v.InferOutput<typeof spawner>;
export type MatrixEntry = v.InferOutput<typeof matrix>;
