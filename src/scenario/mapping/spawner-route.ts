import { describeProblem } from "../../support/errors.ts";
import type { ReadContext } from "../context.ts";
import type { Place } from "../input/place.ts";
import type { Spawner } from "../model/mapping.ts";
import type { Catalog } from "../traffic/catalog.ts";
import type { SpawnerEntry } from "./format.ts";
import { idHint } from "./id-hint.ts";

/** What is wrong with a spawner that never fires stops neither MOSAIC nor us. */
export type Severity = "error" | "warn";

function checkRoute(catalog: Catalog, id: string, roadIndex: number, place: Place, severity: Severity): void {
  const length = catalog.routeLength(id);
  if (length !== undefined && roadIndex >= length) {
    const message = `expected less than ${length}, the route's number of roads, found ${roadIndex}.`;
    place.at("departConnectionIndex")[severity](message);
  }
  if (catalog.hasRoute(id)) return;
  const problem = catalog.routeProblem(id);
  const message =
    problem === undefined
      ? `there is no route "${id}" in the database or the route files.${place.suggest(() => idHint(id, catalog.routeIds()))}`
      : `this route cannot be driven: ${describeProblem(problem)}.`;
  place.at("route")[severity](message);
}

export function spawnerRoute(
  { site, catalog }: ReadContext,
  entry: SpawnerEntry,
  place: Place,
  severity: Severity,
): Spawner["route"] | undefined {
  const { route, origin, destination } = entry;
  const [from, to] = [place.at("origin"), place.at("destination")];
  if (origin !== undefined && destination !== undefined) {
    if (route !== undefined) place.at("route").warn("has no effect, as origin and destination are given too.");
    if (entry.departConnectionIndex > 0) place.at("departConnectionIndex").warn("has no effect without a route.");
    return { kind: "between", from: site.circle(origin, from), to: site.circle(destination, to) };
  }
  if (route !== undefined) {
    if (from.isGiven !== to.isGiven)
      (from.isGiven ? from : to).warn("has no effect, as a spawner needs both origin and destination.");
    if (catalog !== undefined) checkRoute(catalog, route, entry.departConnectionIndex, place, severity);
    return { kind: "named", id: route };
  }
  if (from.isGiven !== to.isGiven)
    (from.isGiven ? to : from).error("is missing. A spawner needs both origin and destination.");
  else if (!from.isGiven) place.at("route").error("is missing, expected a route's id, or origin and destination.");
  return undefined;
}
