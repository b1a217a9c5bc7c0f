// The sizes of packets without encoding them, from GeoNetworking's basic header on. Tests hold them to the encoder.
import type { DenmData } from "../sdk/denm.ts";
import type { MapemData, SpatemData } from "../sdk/intersection.ts";
import { NS_PER_SECOND } from "../support/time.ts";

/** GeoNetworking's basic, common and extended header, and BTP's. */
const HEADER_BYTES = { singleHop: 44, geocast: 60, unicast: 64 } as const;

export const DEFAULT_VALIDITY_SECONDS = 600;

export function camBytes(isVehicle: boolean, hasLowFrequencyContainer: boolean): number {
  return HEADER_BYTES.singleHop + (isVehicle ? (hasLowFrequencyContainer ? 43 : 41) : 26);
}

export function validitySecondsOf({ validity }: DenmData): number {
  return Math.min(86_400, Math.ceil(validity / NS_PER_SECOND));
}

export function denmBytes(data: DenmData, route: "geocast" | "unicast"): number {
  const validityBits = validitySecondsOf(data) === DEFAULT_VALIDITY_SECONDS ? 0 : 17;
  return HEADER_BYTES[route] + Math.ceil((359 + validityBits + (data.speed === undefined ? 0 : 24)) / 8);
}

export function spatemBytes({ groups }: SpatemData): number {
  let bits = 148;
  for (const { phases } of groups) {
    bits += 16;
    for (const { endsAt } of phases) bits += endsAt === undefined ? 8 : 29;
  }
  return HEADER_BYTES.singleHop + Math.ceil(bits / 8);
}

export function mapemBytes({ lanes }: MapemData): number {
  let bits = 173;
  for (const { points, connections } of lanes) {
    bits += 50 + 37 * points.length + (connections.length === 0 ? 0 : 4 + 21 * connections.length);
  }
  return HEADER_BYTES.singleHop + Math.ceil(bits / 8);
}
