// The scenarios on which the built-in traffic is compared with SUMO. All are made by SUMO's own tools.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { BOTTLENECKS, type Bottleneck, JAMMED_ROUNDABOUT, SATURATED_FORK, SECONDS } from "./traffic-bottlenecks.ts";

const TOOLS = join(process.env.SUMO_HOME ?? "/usr/share/sumo", "tools");
const REAL_WORLD = join(TOOLS, "sumolib", "scenario", "scenarios", "RealWorld");
const SHARED = process.env.ROADCAST_SHARED ?? "";

export interface TrafficCase {
  readonly name: string;
  /** The file or folder that it is made from, if any. */
  readonly source?: string;
  /** Fills an empty folder, and gives the name of the `.sumocfg` in it. */
  make(folder: string): string;
}

function run(folder: string, program: string, words: string, ...more: string[]): void {
  const env = { ...process.env, SUMO_HOME: join(TOOLS, "..") };
  execFileSync(program, [...more, ...words.split(" ")], { cwd: folder, env, stdio: "ignore" });
}

function writeConfig(folder: string, options: Record<string, string | number>): string {
  const lines = Object.entries(options).map(([name, value]) => `  <${name} value="${value}"/>\n`);
  writeFileSync(join(folder, "case.sumocfg"), `<configuration>\n${lines.join("")}</configuration>\n`);
  return "case.sumocfg";
}

interface Trips {
  /** Seconds between two departures, which go on for the whole run. */
  readonly period: number;
  readonly end?: number;
  readonly step?: number;
  readonly withTrucks?: boolean;
  /** The simulator finds the routes, as the vehicles depart. */
  readonly isUnrouted?: boolean;
}

/** Random trips on the folder's `net.xml`. */
function withTrips(
  folder: string,
  { period, end = 1800, step = 1, withTrucks = false, isUnrouted = false }: Trips,
): string {
  const shares = withTrucks ? { passenger: 0.9, truck: 0.1 } : { passenger: 1 };
  const files = Object.entries(shares).map(([vClass, share], index) => {
    const words = `-n net.xml -o ${vClass}.trips.xml -r ${vClass}.rou.xml -e ${end} -p ${period / share} --seed ${index + 1}`;
    const kind = `--vehicle-class ${vClass} --prefix ${vClass} --fringe-factor 5 --validate`;
    run(folder, "python3", `${words} ${kind}`, join(TOOLS, "randomTrips.py"), "-t", 'departLane="best"');
    return `${vClass}.${isUnrouted ? "trips" : "rou"}.xml`;
  });
  return writeConfig(folder, { "net-file": "net.xml", "route-files": files.join(), end, "step-length": step });
}

function generated(name: string, words: string, trips: Trips): TrafficCase {
  const make = (folder: string): string => {
    run(folder, "netgenerate", `${words} -o net.xml`);
    return withTrips(folder, trips);
  };
  return { name, make };
}

function imported(name: string, source: string, words: string, trips: Trips): TrafficCase {
  const make = (folder: string): string => {
    if (words === "") cpSync(source, join(folder, "net.xml"));
    else run(folder, "netconvert", `${words} -o net.xml`, source.endsWith(".osm") ? "--osm-files" : "-s", source);
    return withTrips(folder, trips);
  };
  return { name, source, make };
}

function drawn({ name, nodes, edges, trips, preamble = "" }: Bottleneck): TrafficCase {
  const routes = [preamble, ...trips.toSorted()].join("\n");
  const make = (folder: string): string => {
    for (const [kind, xml] of Object.entries({ nodes, edges, routes })) {
      writeFileSync(join(folder, `${kind}.xml`), `<${kind}>${xml}</${kind}>\n`);
    }
    run(folder, "netconvert", "-n nodes.xml -e edges.xml --no-turnarounds -o net.xml");
    return writeConfig(folder, {
      "net-file": "net.xml",
      "route-files": "routes.xml",
      end: SECONDS,
      "step-length": 0.5,
    });
  };
  return { name, make };
}

/** One of SUMO's games as it is shipped. */
function game(name: string): TrafficCase {
  const source = join(TOOLS, "game");
  const make = (folder: string): string => {
    for (const file of [name, `${name}.sumocfg`]) cpSync(join(source, file), join(folder, file), { recursive: true });
    // The games' own file only asks for output.
    writeFileSync(join(folder, "input_additional.add.xml"), "<additional/>\n");
    return `${name}.sumocfg`;
  };
  return { name, source: join(source, name), make };
}

/** One of SUMO's real places with its counted demand, for half an hour. */
function counted(name: string, place: string, net: string, routes: string, additions: readonly string[]): TrafficCase {
  const source = join(REAL_WORLD, place);
  const make = (folder: string): string => {
    cpSync(source, folder, { recursive: true });
    return writeConfig(folder, {
      "net-file": `${net}.net.xml`,
      "route-files": `${routes}.rou.xml`,
      "additional-files": additions.map((stem) => `${stem}.add.xml`).join(),
      end: 1800,
    });
  };
  return { name, source, make };
}

function countedBologna(name: string, part: string, ...more: string[]): TrafficCase {
  const additions = ["vtypes", "bus_stops", "busses", ...more].map((kind) => `${part}_${kind}`);
  return counted(name, part, `${part}_buslanes`, part, additions);
}

function motorway(cars: number): TrafficCase {
  const source = join(SHARED, "reference", "motorway", `motorway-${cars}`, "sumo");
  const make = (folder: string): string => {
    for (const file of ["net.xml", "rou.xml", "sumocfg"]) {
      cpSync(join(source, `motorway.${file}`), join(folder, `motorway.${file}`));
    }
    return "motorway.sumocfg";
  };
  return { name: `motorway-${cars}`, source, make };
}

const GRID = "--grid --grid.number 6 --grid.length 200 --grid.attach-length 200";
const RANDOM = "--rand --rand.iterations 150";
const TOWN =
  "--geometry.remove --roundabouts.guess --ramps.guess --junctions.join --tls.guess-signals --tls.discard-simple --tls.join --tls.default-type actuated --keep-edges.by-vclass passenger --remove-edges.isolated";
const RAW = "--keep-edges.by-vclass passenger";
const osm = (scenario: string, file: string): string => join(SHARED, "corpus", "vsimrti-17", scenario, "sources", file);
const gameNet = (file: string): string => join(TOOLS, "game", file);
const bologna = (part: string): string => join(REAL_WORLD, part, `${part}_buslanes.net.xml`);

function withTwoLoads(period: number, make: (name: string, trips: Trips) => TrafficCase): TrafficCase[] {
  const trips = { end: 1200, withTrucks: true };
  return [make("light", { ...trips, period }), make("heavy", { ...trips, period: period / 2.5 })];
}

export const TRAFFIC_CASES: readonly TrafficCase[] = [
  ...[100, 300, 1000].map(motorway),
  ...["A10KW", "bs3d", "cross", "grid6", "ramp", "square", "corridor"].map(game),
  ...BOTTLENECKS.map(drawn),
  generated("grid-signals", `${GRID} -L 2 --tls.guess`, { period: 0.8 }),
  generated("grid-actuated", `${GRID} -L 2 --turn-lanes 1 --tls.guess --tls.default-type actuated`, {
    period: 0.8,
    step: 0.5,
    withTrucks: true,
  }),
  generated("grid-trips", `${GRID} --tls.guess -j traffic_light`, { period: 0.9, isUnrouted: true }),
  generated("grid-right-before-left", `${GRID} -j right_before_left`, { period: 1.5 }),
  generated("grid-all-way-stop", `${GRID} -j allway_stop`, { period: 1.5 }),
  generated("grid-no-internal-lanes", `${GRID} --no-internal-links`, { period: 1.2 }),
  generated("random", `${RANDOM} --seed 1`, { period: 1.5 }),
  generated("random-lanes", `${RANDOM} --seed 2 -L 3 --rand.random-lanenumber --rand.random-priority --tls.guess`, {
    period: 1.5,
    withTrucks: true,
  }),
  generated(
    "random-right-before-left",
    "--rand --rand.iterations 120 --seed 32 -j right_before_left --rand.min-distance 40 --rand.max-distance 120",
    { period: 1, end: 1200 },
  ),
  generated("random-100ms", `${RANDOM} --seed 3 -L 2`, { period: 1, step: 0.1, end: 600 }),
  generated("spider", "--spider --spider.arm-number 7 --spider.circle-number 5 --spider.omit-center -L 2", {
    period: 1,
  }),
  imported("Adlershof", gameNet("DRT/osm.net.xml"), "", { period: 2 }),
  imported("A10KW-trips", gameNet("A10KW/osm.net.xml"), "--tls.discard-loaded --tls.guess", {
    period: 1.5,
    withTrucks: true,
  }),
  imported("Castelldefels", osm("Castelldefels", "castelldefels.osm"), TOWN, { period: 1.5, withTrucks: true }),
  imported("Castelldefels-raw", osm("Castelldefels", "castelldefels.osm"), RAW, { period: 1.5, step: 0.5 }),
  imported("Barnim", osm("Barnim", "Barnim_fixed.osm"), TOWN, { period: 1.5, withTrucks: true }),
  imported("Barnim-raw", osm("Barnim", "Barnim_fixed.osm"), RAW, { period: 1.5 }),
  imported("Tiergarten", osm("Tiergarten", "tiergarten.osm"), TOWN, { period: 2 }),
  imported("Tiergarten-segments", join(SHARED, "corpus/vsimrti-17/Tiergarten/sumo/tiergarten.net.xml"), "", {
    period: 3,
  }),
  imported("Sievekingplatz", join(SHARED, "corpus/mosaic-25/Sievekingplatz/sumo/sievekingplatz.net.xml"), "", {
    period: 2.5,
  }),
  countedBologna("Bologna-Acosta", "acosta", "tls"),
  // SUMO refuses the signal plans that come with it, so it has those of the network.
  countedBologna("Bologna-Pasubio", "pasubio"),
  ...[1, 2, 3, 4].map((number) =>
    counted(`RiLSA-${number}`, `RiLSA_example${number}`, `rilsa${number}`, "genroutes", [
      "vtypes",
      `rilsa${number}_tls`,
    ]),
  ),
  ...withTwoLoads(3, (name, trips) => imported(`Bologna-Acosta-${name}`, bologna("acosta"), "", trips)),
  ...withTwoLoads(3, (name, trips) => imported(`Bologna-Pasubio-${name}`, bologna("pasubio"), "", trips)),
  ...withTwoLoads(2, (name, trips) =>
    generated(
      `random-mixed-${name}`,
      `${RANDOM} --seed 11 -L 2 --rand.random-lanenumber --rand.random-priority`,
      trips,
    ),
  ),
  ...withTwoLoads(2, (name, trips) =>
    generated(`random-blocks-${name}`, `${RANDOM} --seed 12 --rand.grid --rand.min-distance 50 --tls.guess`, trips),
  ),
  ...withTwoLoads(1.6, (name, trips) =>
    generated(`grid-short-${name}`, "--grid --grid.number 7 --grid.length 80 -L 2 --tls.guess --no-turnarounds", trips),
  ),
  generated(
    "overloaded-stop-signs",
    "--rand --rand.iterations 100 --rand.neighbor-dist6 10 --seed 1 -j priority_stop",
    {
      period: 0.8,
      end: 1200,
    },
  ),
  imported("overloaded-left-hand", osm("Castelldefels", "castelldefels.osm"), `${TOWN} --lefthand`, {
    period: 0.5,
    end: 1200,
  }),
  generated("gridlocked-spider", "--spider --spider.arm-number 6 --spider.circle-number 3", { period: 0.6, end: 1200 }),
  ...[SATURATED_FORK, JAMMED_ROUNDABOUT].map(drawn),
];

export function isAvailable({ source }: TrafficCase): boolean {
  return source === undefined || existsSync(source);
}

/** Makes the case under `root` unless it is there, and gives the path of its `.sumocfg`. */
export function prepareCase(trafficCase: TrafficCase, root: string): string {
  const folder = join(root, trafficCase.name);
  const made = ["case", "motorway", trafficCase.name].map((name) => join(folder, `${name}.sumocfg`)).find(existsSync);
  if (made !== undefined) return made;
  mkdirSync(folder, { recursive: true });
  return join(folder, trafficCase.make(folder));
}
