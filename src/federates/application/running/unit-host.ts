import { UNIT_KINDS, type UnitKind } from "../../../core/unit-kinds.ts";
import type { UnitHandle } from "../../../core/units.ts";
import type { DetectorIds } from "../../../interactions/detectors.ts";
import type { Signal } from "../../../interactions/traffic-lights.ts";
import type { VehicleBody } from "../../../interactions/vehicles.ts";
import type { LoadedApp } from "./loaded-app.ts";

/** Names a method that only reads what a timer's action is likely to need, to have it in the cache. */
export const PREFETCH = Symbol("prefetch");

/** One app on one unit: the owner of timers and handlers. */
export interface AppInstance {
  readonly host: UnitHost;
  /** The host's, until the app has stopped. */
  readonly handle: UnitHandle;
  readonly loaded: LoadedApp;
  /** Once it is set, nothing of the app's is called again. */
  stopped: boolean;
  /** What the app was given. */
  unit: { [PREFETCH](): boolean } | undefined;
}

/** What the mapping and the traffic federate say of a unit. */
export interface UnitFacts {
  readonly name: string;
  readonly kind: UnitKind;
  readonly group: string | undefined;
  readonly vehicle?: VehicleBody & { readonly typeName: string };
  readonly signal?: Signal | undefined;
  /** For a traffic management centre. */
  readonly detectors?: DetectorIds | undefined;
}

/** A unit that has apps. What a module of the API knows of it is that module's own, in a `PerUnit`. */
export class UnitHost {
  /** Once it is set, the handle may be another unit's. */
  gone = false;
  readonly facts: UnitFacts;
  readonly apps: AppInstance[] = [];
  private readonly row: UnitHandle;

  constructor(handle: UnitHandle, facts: UnitFacts) {
    this.row = handle;
    this.facts = facts;
  }

  get handle(): UnitHandle {
    if (this.gone) throw new Error(`${this.facts.name} has left the simulation, and can no longer be used.`);
    return this.row;
  }

  /** For what needs a place on the map. `consequence` ends the error's sentence. */
  placedHandle(consequence = ""): UnitHandle {
    const { hasPlace, noun } = UNIT_KINDS[this.facts.kind];
    if (!hasPlace) throw new Error(`${noun.replace("a", "A")} has no position${consequence}.`);
    return this.handle;
  }
}
