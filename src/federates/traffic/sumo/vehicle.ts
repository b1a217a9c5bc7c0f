import { Buffer } from "node:buffer";
import type { UnitHandle } from "../../../core/units.ts";
import type { Elevation } from "../../../interactions/vehicles.ts";

export interface KnownRoute {
  readonly id: string;
  readonly idBytes: Uint8Array;
  readonly roads: readonly string[];
  /** The same roads as indices into `Units.roadIds`. */
  readonly roadNumbers: readonly number[];
}

/** What we keep of a vehicle on SUMO's roads, besides its row in `core.units`. */
export class SumoVehicle {
  readonly id: string;
  readonly idBytes: Uint8Array;
  readonly unit: UnitHandle;
  /** It was put where it is, by insertion or teleport, so its change of speed and place was not driven. */
  wasPlaced = true;
  /** False during a teleport, when SUMO has no values for it. */
  isOnRoad = true;
  isGone = false;
  odometerM = 0;
  lastStepM = 0;
  route: KnownRoute | undefined = undefined;
  routeIndex = 0;
  /** Those of the last step, then the totals. */
  emissionsMg: Float64Array | undefined = undefined;
  elevation: Elevation | undefined = undefined;

  constructor(id: string, unit: UnitHandle) {
    this.id = id;
    this.idBytes = Buffer.from(id);
    this.unit = unit;
  }
}
