import type { VehiclePhysics, VehicleType } from "../../interactions/vehicle-type.ts";
import { sumoColourOf } from "../model/colour.ts";
import type { TypeChoice } from "../model/mapping.ts";
import { PHYSICS_KEYS } from "./format.ts";
import { equipmentOf, type Resolved, type Weighted } from "./prototypes.ts";

const UNNAMED = "unnamed";

type PhysicsKey = keyof typeof PHYSICS_KEYS;
type PhysicsValues = Partial<Record<PhysicsKey, number | undefined>>;

function physicsOf(values: PhysicsValues): Partial<VehiclePhysics> {
  const pairs = Object.entries(PHYSICS_KEYS).map(([key, property]) => [property, values[key as PhysicsKey]]);
  return Object.fromEntries(pairs.filter(([, value]) => value !== undefined));
}

/** MOSAIC lets these pass in a prototype that no spawner uses, and never hands width and height to SUMO. */
function drivableValues({ values, places }: Resolved): PhysicsValues {
  const result: PhysicsValues = { ...values };
  for (const key of ["length", "maxSpeed", "emergencyDecel", "tau", "width", "height"] as const) {
    if ((values[key] ?? 1) > 0) continue;
    if (key === "width" || key === "height") places[key]!.warn("is not above 0, so the default applies.");
    else places[key]!.error(`expected more than 0, found ${values[key]}.`);
    delete result[key];
  }
  if (values.speedFactor === 0) places.speedFactor!.warn("is 0, so these vehicles never move.");
  return result;
}

/** Gives equal types one object, and different types of one name the ids `Car`, `Car_0`, `Car_1`. */
export class VehicleTypes {
  private readonly byContent = new Map<string, VehicleType>();
  private readonly takenIds = new Set<string>();
  private readonly nextSuffixes = new Map<string, number>();
  private readonly reservedIds: ReadonlySet<string>;
  private readonly isMosaic: boolean;

  constructor(prototypeNames: Iterable<string>, isMosaic: boolean) {
    this.reservedIds = new Set(prototypeNames);
    this.isMosaic = isMosaic;
  }

  choiceOf(entry: Weighted, spawnerGroup: string | undefined): TypeChoice {
    const { values, places, weight } = entry;
    const { applications, group } = equipmentOf(entry);
    if (values.color !== undefined && sumoColourOf(values.color) === undefined)
      places.color!.warn(`has no effect, as "${values.color}" is no colour such as "red", "#ff8000" or "255,128,0".`);
    const content = {
      name: values.name ?? UNNAMED,
      physics: physicsOf(drivableValues(entry)),
      vehicleClass: values.vehicleClass,
      color: values.color,
      laneChangeMode: values.laneChangeMode ?? "DEFAULT",
      speedMode: values.speedMode ?? "DEFAULT",
    };
    const key = JSON.stringify(content);
    const type = this.byContent.get(key) ?? { id: this.freeId(content.name), ...content };
    this.byContent.set(key, type);
    return { type, weight, applications, group: spawnerGroup ?? group, deviations: this.deviationsOf(entry) };
  }

  private deviationsOf({ values, places }: Resolved): Partial<VehiclePhysics> {
    const deviations: PhysicsValues = { ...values.deviations };
    for (const key of this.isMosaic ? (Object.keys(deviations) as PhysicsKey[]) : []) {
      if (!deviations[key] || values[key] !== undefined) continue;
      places.deviations!.at(key).warn(`has no effect unless the type sets ${key} too, as in MOSAIC.`);
      delete deviations[key];
    }
    return physicsOf(deviations);
  }

  private freeId(name: string): string {
    let id = name;
    let suffix = this.nextSuffixes.get(name) ?? 0;
    for (; this.takenIds.has(id) || (id !== name && this.reservedIds.has(id)); suffix++) id = `${name}_${suffix}`;
    this.takenIds.add(id);
    this.nextSuffixes.set(name, suffix);
    return id;
  }
}
