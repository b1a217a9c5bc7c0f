import type { UnitHandle, UnitKind } from "../../core/units.ts";
import type { DetectorIds } from "../../interactions/detectors.ts";
import type { Signal } from "../../interactions/traffic-lights.ts";
import type { VehicleBody } from "../../interactions/vehicles.ts";
import type { Logger } from "../../results/logger.ts";
import type { Cancel } from "../../sdk/cancel.ts";
import type { DriverModel } from "../../sdk/driver.ts";
import type { AdhocChannel } from "../../sdk/message.ts";
import type { Position } from "../../sdk/position.ts";
import type { TraciResponse } from "../../sdk/traci.ts";
import type { AppInstance } from "./app-runner.ts";
import type { Hooks } from "./hooks.ts";
import type { UserValue } from "./user-value.ts";

/** What the mapping and the traffic federate say of a unit. */
export interface UnitFacts {
  readonly handle: UnitHandle;
  readonly name: string;
  readonly kind: UnitKind;
  readonly group: string | undefined;
  readonly vehicle: (VehicleBody & { readonly typeName: string }) | undefined;
  readonly signal: Signal | undefined;
  /** For a traffic management centre. */
  readonly detectors?: DetectorIds | undefined;
}

/** What the apps of one unit share. A unit without apps has none. */
export class UnitHost {
  /** Once it is set, the handle may be another unit's. */
  gone = false;
  readonly facts: UnitFacts;
  readonly apps: AppInstance[] = [];
  stopHooks: Hooks | undefined;
  eventHooks: Map<string, Hooks<unknown>> | undefined;
  traciHooks: Hooks<TraciResponse> | undefined;
  /** By app name. */
  logs: Map<string, Logger> | undefined;
  /** The last one that was asked for. */
  position: Position | undefined;
  adhocRangeM: number | undefined;
  adhocPowerMw: number | undefined;
  adhocChannel: AdhocChannel = "CCH";
  cellUplinkBps: number | undefined;
  cellDownlinkBps: number | undefined;
  driver: { readonly owner: AppInstance; readonly model: DriverModel } | undefined;
  denmCount = 0;
  /** Ends what `cam.start` began. */
  stopCams: Cancel | undefined;
  camsSent = 0;
  /** Whether the latest CAM has the low-frequency container, and the time from which another may. */
  camIsLowFrequency = false;
  nextLowFrequencyNs = 0;
  camUserValue: UserValue | undefined;
  camHooks: Hooks | undefined;
  camBytes: number | undefined;

  constructor(facts: UnitFacts) {
    this.facts = facts;
  }

  get handle(): UnitHandle {
    if (this.gone) throw new Error(`${this.facts.name} has left the simulation, and can no longer be used.`);
    return this.facts.handle;
  }
}
