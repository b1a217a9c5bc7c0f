import type { GeoPoint, Point } from "../../geo/shapes.ts";
import { XML_DECLARATION } from "../../xml/writer.ts";

export interface ScenarioFacts {
  readonly name: string;
  readonly seed: number;
  readonly endSeconds: number;
  /** Undefined for a network that has no place on the globe. */
  readonly place: { readonly center: GeoPoint; readonly offset: Point } | undefined;
  readonly vehicles: number;
  /** The vehicles take these in turn. */
  readonly routeIds: readonly string[];
}

export const DEPARTURE_SECONDS = 600;

const json = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;

/** The configuration files of a scenario in VSimRTI's layout, by their paths. */
export function scenarioFiles(facts: ScenarioFacts): Record<string, string> {
  return {
    "vsimrti/vsimrti_config.xml": mainConfig(facts),
    "mapping3/mapping_config.json": mapping(facts),
    "sumo/sumo_config.json": json({ sumoConfigurationFile: `${facts.name}.sumo.cfg` }),
    "sns/sns_config.json": json({
      singlehop: { radius: 300, delay: { type: "SimpleRandomDelay", steps: 5, minDelay: 0.4, maxDelay: 2.4 } },
    }),
  };
}

function mainConfig({ name, seed, endSeconds, place }: ScenarioFacts): string {
  const degrees = (value: number): number => Number(value.toFixed(7));
  const transform = place && {
    centerCoordinates: { latitude: degrees(place.center.lat), longitude: degrees(place.center.lon) },
    cartesianOffset: place.offset,
  };
  const projection = transform
    ? `    <WGS84UTMTransformConfig>\n      ${JSON.stringify(transform)}\n    </WGS84UTMTransformConfig>\n`
    : "";
  const federates = ["sumo", "mapping3", "applicationNT", "sns"].map(
    (id) => `    <federate id="${id}" active="true"/>\n`,
  );
  return `${XML_DECLARATION}<configuration>
  <simulation>
    <id>${name}</id>
    <starttime>0</starttime>
    <endtime>${endSeconds}</endtime>
    <randomSeed>${seed}</randomSeed>
${projection}  </simulation>
  <federates>
${federates.join("")}  </federates>
</configuration>
`;
}

/** Departures are evenly spread, at whole seconds, as a spawner's start is cut to those. One spawner a line. */
function mapping({ vehicles, routeIds }: ScenarioFacts): string {
  const spawners = routeIds.slice(0, vehicles).map((route, index) => {
    const count = Math.ceil((vehicles - index) / routeIds.length);
    const startingTime = Math.floor((index * DEPARTURE_SECONDS) / vehicles);
    const flow = count === 1 ? {} : { targetDensity: (3600 * vehicles) / (DEPARTURE_SECONDS * routeIds.length) };
    return `    ${JSON.stringify({ startingTime, route, maxNumberVehicles: count, ...flow, laneSelectionMode: "BEST", types: [{ name: "Car" }] })}`;
  });
  return `{\n  "prototypes": [{ "name": "Car", "applications": ["cam"] }],\n  "vehicles": [\n${spawners.join(",\n")}\n  ]\n}\n`;
}
