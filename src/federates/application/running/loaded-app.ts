import type { AppReference } from "../../../interactions/equipment.ts";
import type { App } from "../../../sdk/app.ts";

/** An app that was found, checked and given its parameters. */
export interface LoadedApp {
  /** Names its log and its random stream. */
  readonly name: string;
  /** Undefined for a stock app. */
  readonly file: string | undefined;
  readonly app: App;
  paramsFor(unitName: string): Readonly<Record<string, unknown>>;
}

/** It has every reference that the mapping holds. */
export type LoadedApps = ReadonlyMap<AppReference, LoadedApp>;

export function detailsReadBy({ reads }: App): NonNullable<App["reads"]> {
  return reads ?? ["road"];
}
