import type { Point } from "../../../geo/shapes.ts";
import { readDatabaseBuildings } from "../../../roads/database/read-map.ts";
import type { Shape } from "../../../roads/network.ts";
import type { Scenario } from "../../../scenario/model/scenario.ts";

const shapeOf = (corners: readonly Point[]): Shape => corners.flatMap(({ x, y }) => [x, y]);

/** Those that shadow the radio, if any do; otherwise those of the scenario's database. */
export function buildingsOf({ adhoc, traffic, projection }: Scenario): Shape[] {
  if (adhoc?.kind === "packet" && adhoc.shadowing !== undefined) return adhoc.shadowing.outlines.map(shapeOf);
  if (traffic?.databaseFile === undefined || projection === undefined) return [];
  return readDatabaseBuildings(traffic.databaseFile).map(({ outline }) =>
    shapeOf(outline.map((corner) => projection.toLocal(corner))),
  );
}
