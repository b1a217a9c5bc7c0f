import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { plainFromMap } from "../roads/build/from-map.ts";
import { withDatabase } from "../roads/database/open.ts";
import { writeBuiltNetwork } from "../roads/sumo-net/write-net.ts";
import { InputError } from "../support/errors.ts";
import { isFolder } from "../support/files.ts";
import { Outputs } from "./files.ts";
import type { Conversion, ConversionResult } from "./request.ts";
import { searchRoutes } from "./route-search.ts";
import { planScenario } from "./scenario.ts";
import { Source } from "./source.ts";
import { addRoutes, writeDatabase } from "./write/database.ts";
import { writeGeoJson } from "./write/geojson.ts";
import { writeCleanedOsm } from "./write/osm.ts";
import {
  writeConnectionFile,
  writeEdgeFile,
  writeNodeFile,
  writeRouteFile,
  writeSumoConfig,
} from "./write/sumo-files.ts";

/**
 * Reads one map and writes whatever the conversion asks for: all of it or, after an error, none.
 * `catchSignals` is called before the first file is made, as until then a signal may simply end the process.
 */
export async function convert(
  conversion: Conversion,
  warn: (text: string) => void,
  catchSignals: () => AbortSignal,
): Promise<ConversionResult> {
  const { input, force, scenario, databaseFile, sumo, exportedRouteFile, cleanedOsmFile, geoJsonFile } = conversion;
  if (scenario !== undefined) checkDirectory(scenario.directory, force);
  const source = new Source(input, warn);
  if (input.routeFile !== undefined) source.importRoutes(input.routeFile, force, scenario === undefined);
  for (const { roads, seconds } of input.search ? searchRoutes(source, input.search, warn) : [])
    source.addRoute(roads, seconds);

  const outputs = new Outputs(force);
  const vehicles = scenario && planScenario(source, conversion, outputs, warn);
  const { routes } = source;
  if (databaseFile !== undefined) outputs.add(databaseFile, (file) => writeDatabase(file, source.map, routes));
  else if (source.kind === "database" && scenario === undefined && source.newRoutes.size > 0)
    planNewRoutes(source, outputs);
  if (sumo !== undefined) planSumoFiles(source, sumo, outputs, warn);
  if (exportedRouteFile !== undefined) outputs.add(exportedRouteFile, (file) => writeRouteFile(file, routes));
  if (cleanedOsmFile !== undefined)
    outputs.add(cleanedOsmFile, (file) => writeCleanedOsm(file, input.file, source.map, input.osm!));
  if (geoJsonFile !== undefined) outputs.add(geoJsonFile, (file) => writeGeoJson(file, source.map, routes));
  return { ...figuresOf(source), routes: routes.size, vehicles, files: await outputs.write(warn, catchSignals()) };
}

function checkDirectory(directory: string, force: boolean): void {
  if (!existsSync(directory)) return;
  if (!isFolder(directory)) throw new InputError({ file: directory, message: "found a file, expected a folder" });
  if (!force && readdirSync(directory).length > 0) {
    throw new InputError({ file: directory, message: "is not empty; --force overwrites the scenario's files in it" });
  }
}

function planNewRoutes(source: Source, outputs: Outputs): void {
  if (withDatabase(source.file, (database) => database.isLegacy)) {
    throw new InputError({
      file: source.file,
      message: "is of the oldest generation; upgrade it with --convert before adding routes",
    });
  }
  outputs.extend(source.file, (file) => {
    writeFileSync(file, readFileSync(source.file));
    addRoutes(file, source.map, source.newRoutes);
  });
}

function planSumoFiles(
  source: Source,
  { prefix, withSignals, withNet }: NonNullable<Conversion["sumo"]>,
  outputs: Outputs,
  warn: (text: string) => void,
): void {
  const { map, routes } = source;
  if (!withSignals && map.nodes.some(({ hasSignal }) => hasSignal))
    warn("The map's signals are left out; --export-traffic-lights keeps them.");
  if (map.leftHand && !withNet) warn("Plain files cannot say that traffic keeps left; give netconvert --lefthand.");
  const plain = plainFromMap(
    withSignals ? map : { ...map, nodes: map.nodes.map((node) => ({ ...node, hasSignal: false })) },
    source.frame,
  );
  const name = basename(prefix);
  outputs.add(`${prefix}.nod.xml`, (file) => writeNodeFile(file, plain));
  outputs.add(`${prefix}.edg.xml`, (file) => writeEdgeFile(file, plain));
  outputs.add(`${prefix}.con.xml`, (file) => writeConnectionFile(file, plain));
  outputs.add(`${prefix}.rou.xml`, (file) => writeRouteFile(file, routes));
  outputs.add(`${prefix}.sumo.cfg`, (file) => writeSumoConfig(file, `${name}.net.xml`, [`${name}.rou.xml`]));
  if (withNet) outputs.add(`${prefix}.net.xml`, (file) => writeBuiltNetwork(plain, file));
}

function figuresOf(source: Source): Omit<ConversionResult, "files" | "routes" | "vehicles"> {
  const { network, graph } = source;
  const lengthM = graph.lengthM.reduce((sum, metres) => sum + metres, 0);
  if (network === undefined) {
    const { roads, nodes, roundabouts, buildings } = source.map;
    const signals = nodes.filter(({ hasSignal }) => hasSignal).length;
    return { roads: roads.length, lengthM, signals, roundabouts: roundabouts.length, buildings: buildings.length };
  }
  const roads = network.edges.filter(({ kind }) => kind === "normal").length;
  const signals = new Set(network.signalPrograms.map(({ signalId }) => signalId)).size;
  return { roads, lengthM, signals, roundabouts: network.roundabouts.length, buildings: 0 };
}
