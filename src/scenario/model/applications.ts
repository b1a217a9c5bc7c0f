import { byPlacedKind, type PlacedKind } from "../../core/unit-kinds.ts";
import type { AppReference } from "../../interactions/equipment.ts";
import type { Problem } from "../../support/errors.ts";

/** ETSI EN 302 637-2, 6.1.3. */
export interface CamRules {
  readonly maxStartOffsetNs: number;
  /** Also the time between two checks. */
  readonly minIntervalNs: number;
  readonly maxIntervalNs: number;
  readonly positionChangeM: number;
  readonly headingChangeDeg: number;
  readonly speedChangeMps: number;
  /** Undefined unless the scenario sets a length. */
  readonly bytes: number | undefined;
}

export const DEFAULT_CAM_RULES: CamRules = {
  maxStartOffsetNs: 1e9,
  minIntervalNs: 1e8,
  maxIntervalNs: 1e9,
  positionChangeM: 4,
  headingChangeDeg: 4,
  speedChangeMps: 0.5,
  bytes: undefined,
};

/** The content of `<App>.json` or `<App>_<unit>.json` in the application folder. */
export interface AppConfiguration {
  readonly file: string;
  readonly values: Readonly<Record<string, unknown>>;
  /** Why it cannot be read. They are errors only if an app takes its parameters from it. */
  readonly problems?: readonly Problem[];
  /** Those of `values` that `--set` gave. */
  readonly overriddenParams: readonly string[];
}

/** The folders under `applications/` in which VSimRTI 0.13 keeps the apps of each kind of unit. */
export const APP_FOLDERS = byPlacedKind((kind) => kind.toLowerCase());

export interface ApplicationSettings {
  /** Searched in order for apps' files. They need not exist. */
  readonly directories: readonly string[];
  /** Searched before those, for a unit of that kind. */
  readonly kindDirectories: Readonly<Partial<Record<PlacedKind, string>>>;
  /** Apps that every unit of the kind gets before its own, if it has any. */
  readonly interceptors: Readonly<Record<PlacedKind, readonly AppReference[]>>;
  readonly minimalMessageBytes: number | undefined;
  /** By file name without `.json`. */
  readonly configurations: ReadonlyMap<string, AppConfiguration>;
  readonly camRules: CamRules;
  /** From `EtsiApplication_<unit>.json`. */
  readonly camRulesByUnit: ReadonlyMap<string, CamRules>;
  readonly minimalDenmBytes: number | undefined;
}
