import { readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { RandomStream } from "../core/random.ts";
import { Wasm } from "../core/wasm.ts";
import { createProjection, utmDefinition } from "../geo/projection.ts";
import { plainFromMap } from "../roads/build/from-map.ts";
import { roundCm } from "../roads/polyline.ts";
import { writeBuiltNetwork } from "../roads/sumo-net/write-net.ts";
import { InputError } from "../support/errors.ts";
import { parseSeconds } from "../support/sumo-values.ts";
import type { XmlElement } from "../xml/element.ts";
import { readXml } from "../xml/reader.ts";
import type { Outputs } from "./files.ts";
import type { Conversion } from "./request.ts";
import { hasSignature } from "./signature.ts";
import type { Source } from "./source.ts";
import { randomTrips } from "./trips.ts";
import { writeDatabase } from "./write/database.ts";
import { DEPARTURE_SECONDS, type ScenarioFacts, scenarioFiles } from "./write/scenario-files.ts";
import { writeRouteFile, writeSumoConfig } from "./write/sumo-files.ts";

const DEFAULT_VEHICLES = 100;
/** More vehicles than this share routes. */
const MAX_ROUTES = 1000;
/** The run lasts until the last vehicle has had this many times what the longest trip takes on empty roads, and this long. */
const DELAY_FACTOR = 3;
const SPARE_SECONDS = 1800;
/** What one lane lets through behind a signal that is mostly red. The last vehicle may wait for all others on its road. */
const QUEUE_SECONDS_PER_VEHICLE = 8;
/** A network file takes about 700 bytes and 25 µs for each turn. Beyond this, the database alone holds the roads. */
const MAX_TURNS_IN_NET = 750_000;

/** Plans the files of a complete scenario, and gives the number of vehicles that its mapping spawns. */
export function planScenario(
  source: Source,
  { input, scenario }: Conversion,
  outputs: Outputs,
  warn: (text: string) => void,
): number {
  const { directory, seed } = scenario!;
  // SUMO reads commas and spaces in a file's name as separators.
  const name = basename(directory).replace(/[^\w.-]+/g, "_") || "scenario";
  const lastOwnSeconds = input.routeFile === undefined ? undefined : lastDepartureSeconds(input.routeFile);
  const vehicles = scenario!.vehicles ?? (lastOwnSeconds === undefined ? DEFAULT_VEHICLES : 0);
  // Routes that the user brought or asked for are the ones to drive.
  if (source.newRoutes.size === 0 && vehicles > 0) {
    const trips = randomTrips(
      source.graph,
      Math.min(vehicles, MAX_ROUTES),
      RandomStream.fromSeed(new Wasm(), seed).fork("trips"),
    );
    if (trips.length === 0) throw new InputError({ file: source.file, message: "has no road that cars may use" });
    for (const { roads, seconds } of trips) source.addRoute(roads, seconds);
  }
  const queueSeconds = QUEUE_SECONDS_PER_VEHICLE * vehicles * busiestShare([...source.newRoutes.values()]);
  const drivingSeconds =
    Math.max(DEPARTURE_SECONDS, lastOwnSeconds ?? 0, queueSeconds) + DELAY_FACTOR * source.longestRouteSeconds;
  const endSeconds = 60 * Math.ceil((drivingSeconds + SPARE_SECONDS) / 60);
  const files = scenarioFiles({
    name,
    seed,
    endSeconds,
    place: placeOf(source),
    vehicles,
    routeIds: [...source.newRoutes.keys()],
  });
  for (const [path, text] of Object.entries(files))
    outputs.add(join(directory, path), (file) => writeFileSync(file, text));

  const inSumo = (ending: string): string => join(directory, "sumo", name + ending);
  const copyOf = (original: string) => (file: string) => writeFileSync(file, readFileSync(original));
  const zipEnding = (file: string): string => (hasSignature(file, "\x1f\x8b") ? ".gz" : "");
  const netFile = inSumo(`.net.xml${source.network ? zipEnding(source.file) : ""}`);
  if (source.network) outputs.add(netFile, copyOf(source.file));
  else if (source.graph.turnTo.length <= MAX_TURNS_IN_NET)
    outputs.add(netFile, (file) => writeBuiltNetwork(plainFromMap(source.map, source.frame), file));
  else {
    outputs.drop(netFile);
    warn(
      `The map has ${source.graph.turnTo.length} turns, too many for a .net.xml; each run builds the network from the database.`,
    );
  }
  const routeFiles = [inSumo(".rou.xml")];
  outputs.add(routeFiles[0]!, (file) =>
    writeRouteFile(file, new Map([...source.routes].filter(([id]) => !source.importedIds.has(id)))),
  );
  if (input.routeFile !== undefined) {
    routeFiles.push(inSumo(`.demand.rou.xml${zipEnding(input.routeFile)}`));
    outputs.add(routeFiles[1]!, copyOf(input.routeFile));
  }
  outputs.add(inSumo(".sumo.cfg"), (file) =>
    writeSumoConfig(
      file,
      basename(netFile),
      routeFiles.map((route) => basename(route)),
    ),
  );
  const databaseFile = join(directory, "applicationNT", `${name}.db`);
  if (source.hasMap) outputs.add(databaseFile, (file) => writeDatabase(file, source.map, source.routes));
  else outputs.drop(databaseFile);
  return vehicles;
}

/** The share of the routes that use the road with the most. */
function busiestShare(routes: readonly (readonly string[])[]): number {
  const counts = new Map<string, number>();
  let most = 0;
  for (const edge of routes.flat()) {
    counts.set(edge, (counts.get(edge) ?? 0) + 1);
    most = Math.max(most, counts.get(edge)!);
  }
  return most / (routes.length || 1);
}

/** VSimRTI's layout can only say "the UTM zone of this place, shifted", so that is said of a network's middle. */
function placeOf(source: Source): ScenarioFacts["place"] {
  const { network, projection } = source;
  if (network === undefined) return { center: source.frame.center, offset: source.frame.location.offset };
  if (projection === undefined) return undefined;
  const { minX, minY, maxX, maxY } = network.location.bounds;
  const [x, y] = [(minX + maxX) / 2, (minY + maxY) / 2];
  const center = projection.toGeo(x, y);
  const inZone = createProjection(utmDefinition(center), { x: 0, y: 0 }).toLocal(center);
  return { center, offset: { x: roundCm(x - inZone.x), y: roundCm(y - inZone.y) } };
}

/** Infinity, or NaN, for a flow whose rate does not tell. */
function flowSpanSeconds(flow: XmlElement): number {
  const numberOf = (name: string): number => Number(flow.get(name)?.replace(/^exp\((.*)\)$/, "$1"));
  const period = flow.get("period") ?? "";
  const perHour = numberOf("vehsPerHour") || numberOf("perHour");
  const perSecond = period.startsWith("exp") ? numberOf("period") : 1 / parseSeconds(period);
  return numberOf("number") / (perSecond || perHour / 3600 || numberOf("probability"));
}

/** Undefined if the file only defines routes and types. */
function lastDepartureSeconds(file: string): number | undefined {
  let last: number | undefined;
  readXml(file, {
    open(element) {
      if (!["vehicle", "trip", "flow", "interval"].includes(element.name)) return;
      const secondsOf = (name: string): number => parseSeconds(element.get(name) ?? "") || 0;
      const spanSeconds = flowSpanSeconds(element);
      const ownEnd = secondsOf("begin") + (Number.isFinite(spanSeconds) ? spanSeconds : 0);
      last = Math.max(last ?? 0, secondsOf("depart") || secondsOf("end") || ownEnd);
    },
  });
  return last;
}
