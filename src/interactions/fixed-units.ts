import type { UnitHandle } from "../core/units.ts";
import { defineInteraction } from "../rti/interaction.ts";
import type { Equipment } from "../scenario/model/mapping.ts";
import type { Signal } from "./traffic-lights.ts";

/** Its name, kind and position are in `core.units`. */
export interface FixedUnit extends Equipment {
  readonly unit: UnitHandle;
  /** For a traffic light. */
  readonly signal: Signal | undefined;
}

/** Mapping to all, at the begin: a server, a roadside unit or a traffic light, with or without apps. */
export const fixedUnitRegistration = defineInteraction<FixedUnit>("fixedUnitRegistration");
