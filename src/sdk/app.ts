import type { TrafficLight } from "./traffic-light.ts";
import type { RoadsideUnit, Server } from "./unit.ts";
import type { Vehicle } from "./vehicle.ts";

/** Test `unit.kind` to reach one kind's controls, or give the app a `runsOn`. */
export type Unit = Vehicle | RoadsideUnit | TrafficLight | Server;

export interface App<Params = Record<string, unknown>, Kind extends Unit["kind"] = Unit["kind"]> {
  /** The defaults. The mapping, or `<App>.json` in the application folder, overrides them. */
  readonly params?: Params;
  /** Mapping the app to another kind of unit is then refused before the run. */
  readonly runsOn?: Kind | readonly Kind[];
  /**
   * The details of a vehicle that the app reads beyond its motion; each slows SUMO down. Default: `["road"]`, which
   * stands for `road`, `lane`, `lanePosition`, `route` and `stopped`.
   */
  readonly reads?: readonly ("road" | "signals" | "emissions")[];
  /** Called once for each unit that has the app. Its local variables are that unit's state. */
  start(unit: Extract<Unit, { kind: Kind }>, params: Readonly<Params>): void;
}

/** Gives an app its types. The result is the file's default export. */
export function defineApp<Params extends object = Record<string, never>, Kind extends Unit["kind"] = Unit["kind"]>(
  app: App<Params, Kind>,
): App<Params, Kind> {
  return app;
}
