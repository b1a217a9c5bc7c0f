import type { Driver } from "../../core/traffic/layout.ts";
import { InputError } from "../../support/errors.ts";
import { classMask, classNames } from "../permissions.ts";
import type { ReleaseDefaults } from "../sumo-release.ts";
import type { TypeDefinition } from "./demand.ts";
import { parseSpread, SPREAD_FORMS, type Spread } from "./spread.ts";
import { isTypeAttribute } from "./type-attribute-names.ts";

/** A `vType` with all its defaults filled in. */
export interface VehicleModel {
  readonly driver: Driver;
  readonly vClass: string;
  readonly classMask: number;
  readonly widthM: number;
  readonly speedFactor: Spread;
  /** Multiplies the number of its vehicles. */
  readonly scale: number;
}

const ANY = -1e9;
const KMH = 1 / 3.6;
export const MOST_SCALE = 10_000;
const UNLIMITED_MPS = 10_000 * KMH;
const CAR = {
  length: 5,
  width: 1.8,
  minGap: 2.5,
  maxSpeed: 200 * KMH,
  desiredMaxSpeed: UNLIMITED_MPS,
  accel: 2.6,
  decel: 4.5,
  emergencyDecel: 9,
  sigma: 0.5,
  speedDev: 0,
};
const HEAVY = { decel: 4, emergencyDecel: 7 };
const CYCLE = { minGap: 0.5, desiredMaxSpeed: 20 * KMH, accel: 1.2, decel: 3, emergencyDecel: 7, speedDev: 0.1 };
const WALKER = { desiredMaxSpeed: 5 * KMH, accel: 1.5, decel: 2, emergencyDecel: 5, speedDev: 0.1 };
const TRAM = { sigma: 0, accel: 1, decel: 3, emergencyDecel: 7 };
const TRAIN = { sigma: 0, length: 200, width: 2.95, minGap: 5, accel: 0.5, decel: 1.3, emergencyDecel: 5 };

/** Where SUMO's defaults for a `vClass` differ from `CAR`. */
const CLASS_DEFAULTS: Readonly<Record<string, Partial<typeof CAR>>> = {
  passenger: { speedDev: 0.1 },
  private: { speedDev: 0.1 },
  vip: { speedDev: 0.1 },
  hov: { speedDev: 0.1 },
  evehicle: { speedDev: 0.1 },
  custom1: { speedDev: 0.1 },
  custom2: { speedDev: 0.1 },
  taxi: { speedDev: 0.05 },
  emergency: { length: 6.5, width: 2.16 },
  delivery: { length: 6.5, width: 2.16, speedDev: 0.05 },
  truck: { ...HEAVY, length: 7.1, width: 2.4, maxSpeed: 130 * KMH, accel: 1.3, speedDev: 0.05 },
  trailer: { ...HEAVY, length: 16.5, width: 2.55, maxSpeed: 130 * KMH, accel: 1.1, speedDev: 0.05 },
  bus: { ...HEAVY, length: 12, width: 2.5, maxSpeed: 100 * KMH, accel: 1.2 },
  coach: { ...HEAVY, length: 14, width: 2.6, maxSpeed: 100 * KMH, accel: 2, speedDev: 0.05 },
  motorcycle: { length: 2.2, width: 0.9, accel: 6, decel: 10, emergencyDecel: 10, speedDev: 0.1 },
  moped: { length: 2.1, width: 0.78, maxSpeed: 60 * KMH, accel: 1.1, decel: 7, emergencyDecel: 10, speedDev: 0.1 },
  bicycle: { ...CYCLE, length: 1.6, width: 0.65, maxSpeed: 50 * KMH },
  scooter: { ...CYCLE, length: 1.2, width: 0.5, maxSpeed: 25 * KMH },
  pedestrian: { ...WALKER, length: 0.215, width: 0.478, minGap: 0.25, maxSpeed: 37.58 * KMH },
  wheelchair: { ...WALKER, length: 1.2, width: 0.72, minGap: 0.5, maxSpeed: 30 * KMH },
  subway: { length: 109.5, width: 3, minGap: 5, maxSpeed: 100 * KMH },
  container: { length: 6.096, width: 2.438 },
  aircraft: { length: 72.7, width: 79.8 },
  drone: { length: 0.5, width: 0.5 },
  tram: { ...TRAM, length: 22, width: 2.4, maxSpeed: 80 * KMH },
  rail_urban: { ...TRAM, length: 109.5, width: 3, minGap: 5, maxSpeed: 100 * KMH },
  rail: { ...TRAIN, length: 135, width: 2.84, maxSpeed: 160 * KMH, accel: 0.25 },
  rail_electric: { ...TRAIN, maxSpeed: 220 * KMH },
  rail_fast: { ...TRAIN, maxSpeed: 330 * KMH },
  ship: {
    length: 17,
    width: 4,
    maxSpeed: 8 / 1.94,
    accel: 0.1,
    decel: 0.15,
    emergencyDecel: 1,
    sigma: 0,
    speedDev: 0.1,
  },
};

/** The types that SUMO always has, with their classes. A file may define them anew. */
export const BUILT_IN_TYPES = {
  DEFAULT_VEHTYPE: "passenger",
  DEFAULT_PEDTYPE: "pedestrian",
  DEFAULT_BIKETYPE: "bicycle",
  DEFAULT_TAXITYPE: "taxi",
  DEFAULT_RAILTYPE: "rail",
} as const;

const OTHER_MODELLED =
  "id refId scale vClass probability speedFactor tau impatience jmTimegapMinor lcStrategic lcCooperative lcSpeedGain lcKeepRight lcAssertive";
/** They change how a vehicle looks, whom it carries or what only the sublane model does. */
const WITHOUT_BEARING =
  "color guiShape osgFile imgFile height mass personCapacity containerCapacity boardingDuration loadingDuration latAlignment minGapLat maxSpeedLat";
const KNOWN = new Set([...Object.keys(CAR), ...OTHER_MODELLED.split(" "), ...WITHOUT_BEARING.split(" ")]);
const OWN_MODELS = new Set(["carFollowModel=Krauss", "laneChangeModel=LC2013", "laneChangeModel=default"]);

/** The attributes that `vehicleModelOf` does not heed and SUMO does, as they go into a warning. */
export function unmodelledAttributes(attributes: Readonly<Record<string, string>>): string[] {
  const names = Object.entries(attributes)
    .filter(([name, value]) => isTypeAttribute(name) && !KNOWN.has(name) && !OWN_MODELS.has(`${name}=${value}`))
    .map(([name, value]) => (name.endsWith("Model") ? `<vType> ${name}="${value}"` : `<vType> ${name}`));
  return attributes.vClass?.startsWith("rail") ? [...names, "rail signals and level crossings"] : names;
}

/** `speedDev` and `classes` replace the classes' defaults. Throws an InputError for a value that makes no sense. */
export function vehicleModelOf(
  { attributes, origin }: TypeDefinition,
  { speedDev, classes }: Partial<ReleaseDefaults> = {},
): VehicleModel {
  const fail = (name: string, expected: string): never => {
    const message = `found "${attributes[name]}", expected ${expected}`;
    throw new InputError({ ...origin, key: `${origin.key} ${name}`, message });
  };
  const read = (name: string, fallback: number, least = Number.MIN_VALUE, most = Number.MAX_VALUE): number => {
    const text = attributes[name];
    if (text === undefined) return fallback;
    if (text.trim() !== "" && Number(text) >= least && Number(text) <= most) return Number(text);
    if (least === ANY) return fail(name, "a number");
    if (most < Number.MAX_VALUE) return fail(name, `a number from ${least} to ${most}`);
    return fail(name, least === Number.MIN_VALUE ? "a number above 0" : `a number of ${least} or more`);
  };
  const written = attributes.vClass ?? "passenger";
  const mask = classMask(written) ?? fail("vClass", "one of SUMO's vehicle classes, such as passenger, bus or truck");
  // A name that SUMO has retired stands for its heir.
  const vClass = classNames(mask)[0] ?? written;
  const usual = { ...CAR, ...CLASS_DEFAULTS[vClass], ...classes?.[vClass] };
  const decelMps2 = read("decel", usual.decel, 0.001);
  // A maximum speed that is given is also the desired one, as it was before SUMO told them apart.
  const desiredSpeedMps = read(
    "desiredMaxSpeed",
    usual.desiredMaxSpeed < UNLIMITED_MPS ? read("maxSpeed", usual.desiredMaxSpeed) : UNLIMITED_MPS,
  );
  const driver: Driver = {
    lengthM: read("length", usual.length),
    minGapM: read("minGap", usual.minGap, 0),
    maxSpeedMps: read("maxSpeed", Math.max(usual.maxSpeed, read("desiredMaxSpeed", 0))),
    desiredSpeedMps,
    accelMps2: read("accel", usual.accel),
    decelMps2,
    emergencyDecelMps2: Math.max(decelMps2, read("emergencyDecel", usual.emergencyDecel)),
    sigma: read("sigma", usual.sigma, 0, 1),
    tauSeconds: read("tau", 1),
    impatience: attributes.impatience === "off" ? ANY : read("impatience", 0, ANY),
    minorGapSeconds: read("jmTimegapMinor", 1, ANY),
    strategic: read("lcStrategic", 1, ANY),
    cooperative: read("lcCooperative", 1, ANY),
    speedGain: Math.max(0, read("lcSpeedGain", 1, ANY)),
    keepRight: Math.max(0, read("lcKeepRight", 1, ANY)),
    assertive: Math.max(0.001, read("lcAssertive", 1, ANY)),
  };
  const spread =
    speedFactorOf(attributes.speedFactor ?? "1", speedDev ?? usual.speedDev) ??
    fail("speedFactor", `a number above 0, ${SPREAD_FORMS}`);
  return {
    driver,
    vClass,
    classMask: mask,
    widthM: read("width", usual.width),
    speedFactor: { ...spread, deviation: read("speedDev", spread.deviation, 0) },
    scale: read("scale", 1, 0, MOST_SCALE),
  };
}

function speedFactorOf(text: string, deviation: number): Spread | undefined {
  const mean = Number(text);
  if (!(mean > 0 && Number.isFinite(mean))) return parseSpread(text, 0.2);
  return { mean, deviation, least: Math.min(0.2, mean), most: Math.max(2, mean) };
}
