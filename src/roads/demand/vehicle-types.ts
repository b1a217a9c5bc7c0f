import type { Driver } from "../../core/traffic/layout.ts";
import { InputError } from "../../support/errors.ts";
import { classMask } from "../permissions.ts";
import type { TypeDefinition } from "./demand.ts";

/** A normal distribution that is cut off at both ends. */
export interface Spread {
  readonly mean: number;
  readonly deviation: number;
  readonly least: number;
  readonly most: number;
}

/** A `vType` with all its defaults filled in. */
export interface VehicleModel {
  readonly driver: Driver;
  readonly vClass: string;
  readonly classMask: number;
  readonly widthM: number;
  readonly speedFactor: Spread;
}

const KMH = 1 / 3.6;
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
  bicycle: {
    length: 1.6,
    width: 0.65,
    minGap: 0.5,
    maxSpeed: 50 * KMH,
    desiredMaxSpeed: 20 * KMH,
    accel: 1.2,
    decel: 3,
    emergencyDecel: 7,
    speedDev: 0.1,
  },
  pedestrian: {
    length: 0.215,
    width: 0.478,
    minGap: 0.25,
    maxSpeed: 37.58 * KMH,
    desiredMaxSpeed: 5 * KMH,
    accel: 1.5,
    decel: 2,
    emergencyDecel: 5,
    speedDev: 0.1,
  },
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
  DEFAULT_BIKETYPE: "bicycle",
  DEFAULT_TAXITYPE: "taxi",
  DEFAULT_RAILTYPE: "rail",
} as const;

const OTHER_MODELLED =
  "id vClass probability speedFactor tau impatience jmTimegapMinor lcStrategic lcCooperative lcSpeedGain lcKeepRight lcAssertive";
/** They change how a vehicle looks, whom it carries or what only the sublane model does. */
const WITHOUT_BEARING =
  "color guiShape osgFile imgFile height mass personCapacity containerCapacity boardingDuration loadingDuration latAlignment minGapLat maxSpeedLat";
const KNOWN = new Set([...Object.keys(CAR), ...OTHER_MODELLED.split(" "), ...WITHOUT_BEARING.split(" ")]);
const OWN_MODELS = new Set(["carFollowModel=Krauss", "laneChangeModel=LC2013", "laneChangeModel=default"]);

/** The attributes that `vehicleModelOf` does not heed, as they go into a warning. */
export function unmodelledAttributes(attributes: Readonly<Record<string, string>>): string[] {
  const names = Object.entries(attributes)
    .filter(([name, value]) => !KNOWN.has(name) && !OWN_MODELS.has(`${name}=${value}`))
    .map(([name, value]) => (name.endsWith("Model") ? `<vType> ${name}="${value}"` : `<vType> ${name}`));
  return attributes.vClass?.startsWith("rail") ? [...names, "rail signals and level crossings"] : names;
}

/** `speedDev` replaces the class's default. Throws an InputError for a value that makes no sense. */
export function vehicleModelOf({ attributes, origin }: TypeDefinition, speedDev?: number): VehicleModel {
  const fail = (name: string, expected: string): never => {
    const message = `found "${attributes[name]}", expected ${expected}`;
    throw new InputError({ ...origin, key: `${origin.key} ${name}`, message });
  };
  const read = (name: string, fallback: number, least = Number.MIN_VALUE, most = Number.MAX_VALUE): number => {
    const text = attributes[name];
    if (text === undefined) return fallback;
    if (text.trim() !== "" && Number(text) >= least && Number(text) <= most) return Number(text);
    if (most < Number.MAX_VALUE) return fail(name, `a number from ${least} to ${most}`);
    return fail(name, least === Number.MIN_VALUE ? "a number above 0" : `a number of ${least} or more`);
  };
  const vClass = attributes.vClass ?? "passenger";
  const usual = { ...CAR, ...CLASS_DEFAULTS[vClass] };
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
    impatience: attributes.impatience === "off" ? -1e9 : read("impatience", 0, -1e9),
    minorGapSeconds: read("jmTimegapMinor", 1, 0),
    strategic: read("lcStrategic", 1, -1),
    cooperative: read("lcCooperative", 1, -1),
    speedGain: read("lcSpeedGain", 1, 0),
    keepRight: read("lcKeepRight", 1, 0),
    assertive: read("lcAssertive", 1),
  };
  const spread =
    parseSpread(attributes.speedFactor ?? "1", speedDev ?? usual.speedDev) ?? fail("speedFactor", SPREAD_FORMS);
  return {
    driver,
    vClass,
    classMask: classMask(vClass) ?? fail("vClass", "one of SUMO's vehicle classes, such as passenger, bus or truck"),
    widthM: read("width", usual.width),
    speedFactor: { ...spread, deviation: read("speedDev", spread.deviation, 0) },
  };
}

const SPREAD_FORMS = "a number above 0, norm(mean,deviation) or normc(mean,deviation,min,max)";

function parseSpread(text: string, usualDeviation: number): Spread | undefined {
  const [, form, list] = /^\s*(normc?)\((.*)\)\s*$/.exec(text) ?? [];
  const numbers = (list ?? text).split(",").map(Number);
  if (numbers.length !== (form === "normc" ? 4 : form === "norm" ? 2 : 1) || !numbers.every(Number.isFinite))
    return undefined;
  const [
    mean = 1,
    deviation = usualDeviation,
    least = Math.min(0.2, mean),
    most = form ? Number.MAX_VALUE : Math.max(2, mean),
  ] = numbers;
  return mean > 0 && deviation >= 0 && least <= most && most > 0 ? { mean, deviation, least, most } : undefined;
}
