import type { ConfigFiles } from "./input/config-files.ts";
import type { Reporter } from "./input/findings.ts";
import type { ScenarioLocation } from "./locate.ts";
import type { FederateRole, Scenario } from "./model/scenario.ts";
import type { LoadOptions } from "./options.ts";
import type { FederateDefaults, Plan } from "./plan.ts";
import type { Site } from "./site.ts";
import type { Catalog } from "./traffic/catalog.ts";

/** What is known before the road network is. */
export interface BaseContext {
  readonly files: ConfigFiles;
  readonly location: ScenarioLocation;
  readonly options: LoadOptions;
  readonly plan: Plan;
  readonly federates: readonly ActiveFederate[];
}

/** What a federate's reader works with. */
export interface ReadContext extends BaseContext {
  readonly site: Site;
  /** Undefined without traffic, or after an error in its files. */
  readonly catalog: Catalog | undefined;
}

/** Gives its part of the scenario. After an error it may give anything, as the scenario will not run. */
export type FederateReader = (
  context: ReadContext,
  federate: ActiveFederate,
) => Partial<Scenario> | Promise<Partial<Scenario>>;

export interface ActiveFederate {
  readonly id: string;
  readonly role: FederateRole;
  /** Undefined for simulated traffic, which is read before all others. */
  readonly read: FederateReader | undefined;
  /** These two need not exist. */
  readonly folder: string;
  readonly configFile: string;
  readonly defaults: FederateDefaults | undefined;
  /** Where it was switched on. */
  readonly place: Reporter;
}
