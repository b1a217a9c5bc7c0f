import { hasPlace, parseUnitName } from "../../../core/unit-kinds.ts";
import type { UnitHandle } from "../../../core/units.ts";
import type { Projection } from "../../../geo/projection.ts";
import type { GeoPoint } from "../../../geo/shapes.ts";
import { vehicleElevation } from "../../../interactions/vehicles.ts";
import type { FederateContext } from "../../../rti/federate.ts";
import type { FileOutput, OUTPUT_SUBJECTS, OutputSubject, Subnets } from "../../../scenario/model/output.ts";
import type { Registrations } from "../registrations.ts";
import type { Value } from "./values.ts";

/** What the properties of one file are read from. */
export interface Sources {
  readonly context: FederateContext;
  readonly registrations: Registrations;
  readonly subnets: Subnets;
  readonly messageTypeNames: FileOutput["messageTypeNames"];
  toGeo(x: number, y: number): GeoPoint | undefined;
}

/** A bare function's numbers are written with decimals. */
export type Getter<Item> = ((item: Item) => Value) | { readonly whole: (item: Item) => number | undefined };

type Declared<Name extends OutputSubject> = (typeof OUTPUT_SUBJECTS)[Name];

/** How to read each property and list that the scenario's model declares. */
export interface Subject<Name extends OutputSubject, Item> {
  readonly properties: Readonly<Record<Declared<Name>["properties"][number], Getter<Item>>>;
  readonly lists: Readonly<Record<keyof Declared<Name>["lists"], (item: Item) => readonly unknown[]>>;
}

/** The same getters under longer names. */
export function under<Prefix extends string, Getters extends object>(
  prefix: Prefix,
  getters: Getters,
): { [Name in keyof Getters & string as `${Prefix}.${Name}`]: Getters[Name] } {
  return Object.fromEntries(Object.entries(getters).map(([name, getter]) => [`${prefix}.${name}`, getter])) as never;
}

/** Latitude and longitude are asked for one after the other, and a projection is slow. */
export function rememberingLast(projection: Projection | undefined): Sources["toGeo"] {
  let lastX = Number.NaN;
  let lastY = Number.NaN;
  let last: GeoPoint | undefined;
  return (x, y) => {
    if (x !== lastX || y !== lastY) last = projection?.toGeo(x, y);
    lastX = x;
    lastY = y;
    return last;
  };
}

export function placeOf<Item>({ context, toGeo }: Sources, unitOf: (item: Item) => UnitHandle) {
  const { units } = context.core;
  const geo = (item: Item): GeoPoint | undefined => {
    const unit = unitOf(item);
    return hasPlace(units.kindOf(unit)) ? toGeo(units.x[unit]!, units.y[unit]!) : undefined;
  };
  const Altitude = (item: Item): number | undefined => {
    const unit = unitOf(item);
    return hasPlace(units.kindOf(unit)) ? (context.ask(vehicleElevation, unit)?.altitudeM ?? 0) : undefined;
  };
  return { Latitude: (item: Item) => geo(item)?.lat, Longitude: (item: Item) => geo(item)?.lon, Altitude };
}

/** As Java prints it. Unit n is host n of its subnet, where last bytes run from 1 to 254. */
export function addressOf(name: string, subnets: Subnets): string | undefined {
  const unit = parseUnitName(name);
  if (unit === undefined) return undefined;
  const thirds = Math.floor(unit.index / 254);
  const host = [0, thirds >> 8, thirds & 255, (unit.index % 254) + 1];
  const subnet = subnets[unit.kind].split(".");
  return `/${host.map((byte, index) => byte | Number(subnet[index])).join(".")}`;
}
