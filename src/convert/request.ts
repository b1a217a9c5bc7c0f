import type { GeoPoint } from "../geo/shapes.ts";
import type { OsmOptions } from "./osm/collector.ts";

/** A place, or the id of a node. */
export type RouteEnd = GeoPoint | string;

export interface RouteSearch {
  readonly from: RouteEnd;
  readonly to: RouteEnd;
  readonly count: number;
}

/** Paths are absolute. */
export interface ConversionInput {
  /** An OpenStreetMap file, a SUMO network or a scenario database. */
  readonly file: string;
  /** Needed for an OpenStreetMap file, and for no other. */
  readonly osm: OsmOptions | undefined;
  /** A PROJ string for a SUMO network in UTM that does not name its zone. */
  readonly zone: string | undefined;
  /** A SUMO route file for these roads. */
  readonly routeFile: string | undefined;
  readonly search: RouteSearch | undefined;
}

export interface Conversion {
  readonly input: ConversionInput;
  readonly force: boolean;
  readonly scenario:
    | { readonly directory: string; readonly vehicles: number | undefined; readonly seed: number }
    | undefined;
  /** If the input is a database and none is named here, new routes are added to the input. */
  readonly databaseFile: string | undefined;
  readonly sumo: { readonly prefix: string; readonly withSignals: boolean; readonly withNet: boolean } | undefined;
  readonly exportedRouteFile: string | undefined;
  readonly cleanedOsmFile: string | undefined;
  readonly geoJsonFile: string | undefined;
}

export interface ConversionResult {
  readonly files: readonly string[];
  readonly roads: number;
  /** Of all roads, each direction counted by itself. */
  readonly lengthM: number;
  readonly signals: number;
  readonly roundabouts: number;
  readonly buildings: number;
  readonly routes: number;
  /** Undefined unless a scenario was written. */
  readonly vehicles: number | undefined;
}
