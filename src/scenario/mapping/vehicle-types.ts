import type { TypeChoice } from "../model/mapping.ts";
import type { VehiclePhysics, VehicleType } from "../model/vehicle-type.ts";
import { PHYSICS_KEYS } from "./format.ts";
import { equipmentOf, type Weighted } from "./prototypes.ts";

const UNNAMED = "unnamed";

export function physicsOf(
  values: Partial<Record<keyof typeof PHYSICS_KEYS, number | undefined>>,
): Partial<VehiclePhysics> {
  const pairs = Object.entries(PHYSICS_KEYS).map(([key, property]) => [
    property,
    values[key as keyof typeof PHYSICS_KEYS],
  ]);
  return Object.fromEntries(pairs.filter(([, value]) => value !== undefined));
}

/** Gives equal types one object, and different types of one name the ids `Car`, `Car_0`, `Car_1`. */
export class VehicleTypes {
  private readonly byContent = new Map<string, VehicleType>();
  private readonly takenIds = new Set<string>();
  private readonly nextSuffixes = new Map<string, number>();
  private readonly reservedIds: ReadonlySet<string>;

  constructor(prototypeNames: Iterable<string>) {
    this.reservedIds = new Set(prototypeNames);
  }

  choiceOf(entry: Weighted, spawnerGroup: string | undefined): TypeChoice {
    const { values, weight } = entry;
    const { applications, group } = equipmentOf(entry);
    const content = {
      name: values.name ?? UNNAMED,
      physics: physicsOf(values),
      vehicleClass: values.vehicleClass,
      color: values.color,
      laneChangeMode: values.laneChangeMode ?? "DEFAULT",
      speedMode: values.speedMode ?? "DEFAULT",
    };
    const key = JSON.stringify(content);
    const type = this.byContent.get(key) ?? { id: this.freeId(content.name), ...content };
    this.byContent.set(key, type);
    return { type, weight, applications, group: spawnerGroup ?? group, deviations: physicsOf(values.deviations ?? {}) };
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
