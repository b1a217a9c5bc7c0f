import type { UnitHandle } from "../core/units.ts";
import { defineQuery } from "../rti/interaction.ts";
import type { SensedEvent } from "../sdk/sensors.ts";

/** Answered by the environment: what a unit's sensors read. A vehicle's were read at the last traffic step. */
export const sensedEvents = defineQuery<UnitHandle, readonly SensedEvent[]>("sensedEvents");
