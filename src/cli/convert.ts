import { Interrupted } from "../support/signals.ts";
import { allOptionsOf, type Command, ExitCode } from "./command.ts";
import type { Option } from "./flags.ts";
import { catchInterrupts, type Interrupts } from "./interrupts.ts";
import { counted, printLine, printWarning, shortenPaths } from "./terminal.ts";

const OPTIONS: readonly Option[] = [
  ["--out <dir>", "The scenario to write; with one of the steps below, the folder for its files"],
  ["--vehicles <n>", "How many leave in the first ten minutes (default: 100)"],
  ["--seed <n>", "For the vehicles' trips, and the scenario's own seed (default: 1)"],
  ["--geojson <file>", "Write roads, signals, buildings and routes as GeoJSON"],
  ["-f, --force", "Overwrite existing files"],
  ["--quiet", "Print nothing but errors"],
];

const MAP_OPTIONS: readonly Option[] = [
  ["--road-classes <list>", "OpenStreetMap's highway classes to keep (default: all for cars but service)"],
  ["--left-hand", "Traffic keeps left"],
  ["--separate-junctions", "Keep junctions apart that are a few metres from each other"],
  ["--osm-speeds-file <file>", "Speeds by class, for roads without a limit"],
  ["--osm-speeds-overwrite", "Those speeds replace the map's limits too"],
  ["--ignore-turn-restrictions", "Allow every turn"],
  ["--disable-graph-cleanup", "Keep roads that do not touch the main network"],
  ["-o, --execute-osmosis", "Leave out minor roads; a step also writes <name>_cleaned.osm"],
  ["--import-zone <zone>", "The UTM zone of a SUMO network without projection, as 33N or 56S"],
  ["--import-lat <degrees>", "With --import-lon, a place in that zone"],
  ["--import-lon <degrees>", "See --import-lat"],
];

const ROUTE_OPTIONS: readonly Option[] = [
  ["-r, --route-file <file>", "SUMO routes to import; with --export-routes, the file to write"],
  ["-g, --generate-routes", "Add the fastest route from a begin to an end"],
  ["--route-begin-latlon <lat,lon>", "Where it begins"],
  ["--route-begin-lat <degrees>", "The same, with --route-begin-lon"],
  ["--route-begin-lon <degrees>", "See --route-begin-lat"],
  ["--route-begin-node-id <id>", "The node where it begins"],
  ["--route-start-node-id <id>", "The same"],
  ["--route-end-latlon <lat,lon>", "Where it ends"],
  ["--route-end-lat <degrees>", "The same, with --route-end-lon"],
  ["--route-end-lon <degrees>", "See --route-end-lat"],
  ["--route-end-node-id <id>", "The node where it ends"],
  ["--number-of-routes <n>", "The fastest and its alternatives (default: 1)"],
];

const STEP_OPTIONS: readonly Option[] = [
  ["--osm2db", "Step: OpenStreetMap to a database"],
  ["--osm2sumo", "Step: OpenStreetMap to a database and SUMO's plain files"],
  ["--db2sumo", "Step: a database to SUMO's plain files"],
  ["--sumo2db", "Step: a SUMO network to a database, or a route file into one"],
  ["--db2vsimrti", "Step: a database to a scenario"],
  ["--convert", "Step: upgrade a database of an older generation"],
  ["--export-routes", "Write the routes as a SUMO route file"],
  ["-i, --input-file <file>", "The map, in place of the argument"],
  ["-d, --database <file>", "The database to read or write (default: <name>.db)"],
  ["-s, --sumo-prefix <path>", "The SUMO files' name without ending (default: <name>)"],
  ["-b, --import-buildings", "Keep buildings in a step, as a scenario always does"],
  ["-l, --export-traffic-lights", "Keep signals in a step, as a scenario always does"],
  ["-n, --execute-netconvert", "Write the .net.xml in a step too; it needs no SUMO"],
  ["-c, --config-file <file>", "These options as JSON, with keys such as input_file"],
  ["--db2shp", "Not supported: use --geojson"],
  ["--osm2shp", "Not supported: use --geojson"],
  ["--srtm2db", "Not supported: roads have no height"],
];

export const convertCommand: Command = {
  usage: "convert [map]",
  help: "Turn an OpenStreetMap file or a SUMO network into a scenario",
  options: OPTIONS,
  furtherOptions: {
    "Reading the map": MAP_OPTIONS,
    Routes: ROUTE_OPTIONS,
    "The separate steps of VSimRTI's scenario-convert": STEP_OPTIONS,
  },
  async execute([map], flags) {
    const { ConvertSettings } = await import("./convert-settings.ts");
    const { conversionOf } = await import("./convert-request.ts");
    const { convert } = await import("../convert/convert.ts");
    const settings = new ConvertSettings(allOptionsOf(convertCommand), flags);
    const isQuiet = settings.isSet("quiet");
    const conversion = conversionOf(map, settings);
    let interrupts: Interrupts | undefined;
    const result = await convert(conversion, isQuiet ? () => {} : printWarning, () => {
      interrupts = catchInterrupts();
      return interrupts.signal;
    }).catch((error) => {
      if (!(error instanceof Interrupted)) throw error;
    });
    if (result === undefined) return interrupts?.exitCode() ?? ExitCode.SIGINT;
    if (isQuiet) return ExitCode.done;
    const { roads, lengthM, signals, roundabouts, buildings, routes, vehicles } = result;
    const counts = { signal: signals, roundabout: roundabouts, building: buildings, route: routes, vehicle: vehicles };
    const facts = [
      `${counted(roads, "road")} of ${(lengthM / 1000).toFixed(1)} km`,
      ...Object.entries(counts).flatMap(([noun, count]) => (count ? counted(count, noun) : [])),
    ];
    const lines = [facts.join(", "), ...result.files.map((file) => `  ${shortenPaths(file)}`)];
    if (conversion.scenario) lines.push(`To run it: roadcast run ${shortenPaths(conversion.scenario.directory)}`);
    printLine(lines.join("\n"));
    return ExitCode.done;
  },
};
