import type { GeoPoint } from "../geo/shapes.ts";

/** A sender, as the headers describe it. */
export interface Station {
  readonly id: number;
  /** ETSI TS 102 894-2, StationType. */
  readonly type: number;
  readonly position: GeoPoint;
  readonly speedMps: number;
  /** From true north. */
  readonly headingDeg: number;
}

export const ROADSIDE_UNIT = 15;
/** Of the kinds of unit that are no vehicle. */
export const TYPES_OF_KINDS = { rsu: ROADSIDE_UNIT, trafficLight: ROADSIDE_UNIT, server: ROADSIDE_UNIT } as const;
const PASSENGER_CAR = 5;

/** By the mapping's vehicle class. Where several share a type, the first is the one that it is read as. */
const STATION_TYPES: ReadonlyMap<string, number> = new Map([
  ["Unknown", 0],
  ["Bicycle", 2],
  ["Motorcycle", 4],
  ["Car", PASSENGER_CAR],
  ["PublicTransportVehicle", 6],
  ["MiniBus", 6],
  ["LightGoodsVehicle", 7],
  ["HeavyGoodsVehicle", 8],
  ["HighSideVehicle", 8],
  ["ExceptionalSizeVehicle", 8],
  ["EmergencyVehicle", 10],
  ["WorksVehicle", 10],
]);

export function stationTypeOf(vehicleClass: string | undefined): number {
  return STATION_TYPES.get(vehicleClass ?? "Unknown") ?? PASSENGER_CAR;
}

export function vehicleClassOf(stationType: number): string {
  return [...STATION_TYPES].find(([, type]) => type === stationType)?.[0] ?? "Unknown";
}

const ID_BLOCK = 100_000_000;
const NUMBERED_KINDS = ["veh", "rsu", "tl"];

/** `veh_7` is 100000007, `rsu_0` 200000000 and `tl_0` 300000000. Any other unit goes by its serial number. */
export function stationIdOf(unitName: string, serial: number): number {
  const [, kind = "", number] = /^([a-z]+)_(0|[1-9]\d{0,7})$/.exec(unitName) ?? [];
  const block = NUMBERED_KINDS.indexOf(kind) + 1;
  return block === 0 ? 4 * ID_BLOCK + serial : block * ID_BLOCK + Number(number);
}
