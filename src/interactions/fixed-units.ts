import type { UnitHandle } from "../core/units.ts";
import { defineInteraction } from "../rti/interaction.ts";
import type { DetectorIds } from "./detectors.ts";
import type { Equipment } from "./equipment.ts";
import type { Signal } from "./traffic-lights.ts";

/** Its name, kind and position are in `core.units`. */
export interface FixedUnit extends Equipment {
  readonly unit: UnitHandle;
  /** For a traffic light. */
  readonly signal: Signal | undefined;
  /** For a traffic management centre, which is a server that is named `tmc_n`. */
  readonly detectors?: DetectorIds | undefined;
}

/** Mapping to all, at the begin: a server, a roadside unit or a traffic light, with or without apps. */
export const fixedUnitRegistration = defineInteraction<FixedUnit>("fixedUnitRegistration");
