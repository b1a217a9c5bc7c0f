import type { UnitHandle } from "../core/units.ts";
import type { RunProfile } from "../results/profile.ts";
import { defineInteraction, defineQuery } from "../rti/interaction.ts";

/** Answered by the profiler, for the run so far. */
export const runProfile = defineQuery<undefined, RunProfile>("runProfile");

/** Anyone to the apps: somebody is about to read this unit's log files. */
export const logFlushRequest = defineInteraction<UnitHandle>("logFlushRequest");
