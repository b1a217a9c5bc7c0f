import {
  type FoundRoute,
  findRoutes,
  nearestRoad,
  type RouteQuestion,
  roadDetails,
} from "../../interactions/navigation.ts";
import { signalLinks } from "../../interactions/traffic-lights.ts";
import { vehicleRoute } from "../../interactions/vehicles.ts";
import { readBannedTurns } from "../../roads/database/banned-turns.ts";
import type { RoadNetwork } from "../../roads/network.ts";
import type { Federate, FederateContext } from "../../rti/federate.ts";
import { Navigator } from "./navigator.ts";
import { signalLinksOf } from "./signal-links.ts";

interface NavigationSettings {
  roads(): RoadNetwork;
  /** Its turn restrictions hold besides the network's own. */
  readonly databaseFile: string | undefined;
}

/** Answers questions about roads and routes. A run in which nobody asks never loads the network for it. */
export function createNavigationFederate(context: FederateContext, settings: NavigationSettings): Federate {
  let loaded: Navigator | undefined;
  const navigator = (): Navigator => {
    if (loaded !== undefined) return loaded;
    const [network, { databaseFile }] = [settings.roads(), settings];
    loaded = new Navigator(network, databaseFile === undefined ? undefined : readBannedTurns(databaseFile, network));
    return loaded;
  };

  const routesFor = (question: RouteQuestion): FoundRoute[] => {
    const { from, to } = question;
    if (from.kind !== "vehicle") {
      if (to === undefined) throw new RangeError("A route that does not start at a vehicle needs a destination.");
      return navigator().routesBetween(from, to, question);
    }
    const roadsAhead = context.ask(vehicleRoute, from.unit)?.roadsAhead ?? [];
    if (roadsAhead.length === 0) return [];
    const { lanePositionM, speedMps, road } = context.core.units;
    const { unit } = from;
    if (road[unit]! < 0) return [];
    return navigator().routesOf({ positionM: lanePositionM[unit]!, speedMps: speedMps[unit]!, roadsAhead }, question);
  };

  context.answer(signalLinks, (id) => signalLinksOf(settings.roads(), id));
  context.answer(roadDetails, (id) => navigator().road(id));
  context.answer(nearestRoad, ({ point, sumoClass }) => navigator().nearest(point, sumoClass));
  context.answer(findRoutes, (question) => {
    const routes = routesFor(question);
    if (context.log.shows("debug")) {
      const found = routes.map(({ roads, lengthM }) => `${roads[0]} to ${roads.at(-1)} in ${Math.round(lengthM)} m`);
      context.log.write("debug", found.length === 0 ? "found no route" : `found ${found.join("; ")}`);
    }
    return routes;
  });
  return {};
}
