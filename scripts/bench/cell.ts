// Cars that report to the Geoserver each second and geocast to their neighbours, 100 to the square kilometre.

import { writeFiles } from "../write-files.ts";
import {
  atLeast,
  atMost,
  type Bench,
  type Benchmark,
  median,
  medianWall,
  type Row,
  seconds,
  type Usage,
} from "./harness.ts";

const SPACING_M = 100;
const SIMULATED_SECONDS = 120;
const LEAST_SPEED_UP = 20;
const BURST_GEOCASTS = 300_000;
const MOST_COST_RATIO = 2;

/** Every car reports at 1 Hz, geocasts over 500 m every 10 s, and may have a handler for what comes. */
const reporter = (listens: boolean): string => `import { defineApp, seconds } from "roadcast";
export default defineApp({
  reads: [],
  start(unit) {
    let heard = 0;
    unit.cell.enable();
    unit.after(seconds(unit.random()), () => unit.every(seconds(1), () => unit.cell.updatePosition()));
    const geocast = () => unit.cell.geocast({ type: "Notice" }, { center: unit.position, radius: 500 });
    unit.after(seconds(10 * unit.random()), () => (geocast(), unit.every(seconds(10), geocast)));
    ${listens ? 'unit.onMessage("Notice", () => heard++);' : ""}
    unit.onStop(() => unit.record("heard", heard));
  },
});`;

/** Every car reports once, and the first sends geocasts to places all over the square. */
const BURST = `import { defineApp, milliseconds, seconds } from "roadcast";
export default defineApp({
  reads: [],
  params: { perMs: 0, sideM: 0 },
  start(unit, { perMs, sideM }) {
    unit.cell.enable();
    unit.cell.updatePosition();
    if (unit.id !== "veh_0") return;
    const within = () => unit.random.uniform(500, sideM - 500);
    const stop = unit.every(milliseconds(1), () => {
      for (let sent = 0; sent < perMs; sent++) {
        unit.cell.geocast({ type: "Notice" }, { center: { x: within(), y: within() }, radius: 500 });
      }
    });
    unit.after(seconds(3), stop);
  },
});`;

/** `side` parallel roads with `side` cars each, who have room to drive for the whole run. */
function writeScenario(bench: Bench, side: number, app: string, params: object, duration: number): string {
  const lengthM = side * SPACING_M + 20 * duration;
  const indices = Array.from({ length: side }, (_, index) => index);
  const each = (make: (index: number, y: number) => string): string =>
    indices.map((index) => make(index, index * SPACING_M)).join("\n");
  const bounds = `0,0,${lengthM},${side * SPACING_M}`;
  return writeFiles(bench.folder(), {
    "scenario_config.json": {
      simulation: { id: "cell", duration, randomSeed: 1 },
      federates: { application: true, cell: true, traffic: true },
    },
    "mapping/mapping_config.json": { prototypes: [{ name: "car", applications: [{ app: "App", params }] }] },
    "application/App.ts": app,
    "cell/network.json": { delay: { delayType: "ConstantDelay", delayAverage: 300 } },
    "sumo/roads.sumocfg": `<configuration><input><net-file value="roads.net.xml"/><route-files value="roads.rou.xml"/></input></configuration>`,
    "sumo/roads.net.xml": `<net version="1.9">
<location netOffset="0,0" convBoundary="${bounds}" origBoundary="${bounds}" projParameter="!"/>
${each((road, y) => `<edge id="r${road}" from="w${road}" to="e${road}"><lane id="r${road}_0" index="0" speed="15" length="${lengthM}" shape="0,${y} ${lengthM},${y}"/></edge>`)}
${each((road, y) => `<junction id="w${road}" type="dead_end" x="0" y="${y}" incLanes="" intLanes=""/>`)}
${each((road, y) => `<junction id="e${road}" type="dead_end" x="${lengthM}" y="${y}" incLanes="r${road}_0" intLanes=""/>`)}
</net>`,
    "sumo/roads.rou.xml": `<routes><vType id="car"/>
${each((road) => `<route id="r${road}" edges="r${road}"/>`)}
${each((road) => each((car, x) => `<vehicle id="${road}.${car}" type="car" route="r${road}" depart="0" departPos="${side * SPACING_M - x}"/>`))}
</routes>`,
  });
}

async function speedRows(bench: Bench): Promise<Row[]> {
  const scenario = writeScenario(bench, 100, reporter(true), {}, SIMULATED_SECONDS);
  const unheard = writeScenario(bench, 100, reporter(false), {}, SIMULATED_SECONDS);
  const gamma = ["--set", "cell/network.json:delay.delayType=GammaRandomDelay"];
  const runs = await bench.sideBySide({
    constant: () => bench.run(scenario),
    gamma: () => bench.run(scenario, [...gamma, "--end", "60"]),
    constantUnheard: () => bench.run(unheard),
    gammaUnheard: () => bench.run(unheard, gamma),
  });
  const row = (work: string, name: keyof typeof runs): Row => {
    const wallSeconds = medianWall(runs[name]);
    const { messages, simulatedSeconds } = runs[name][0]!.summary;
    const { sent, received } = messages!;
    return {
      work,
      measured: `${seconds(wallSeconds)}; ${(sent / 1e6).toFixed(1)} million sent, ${(received / 1e6).toFixed(1)} million received`,
      ...atLeast(LEAST_SPEED_UP, simulatedSeconds / wallSeconds, 0, "real time"),
    };
  };
  return [
    row("cell: 10,000 cars at 1 Hz, 1,000 geocasts/s", "constant"),
    row("  with gamma delays", "gamma"),
    row("  with no handler for the receptions", "constantUnheard"),
    row("  with no handler, and gamma delays", "gammaUnheard"),
  ];
}

/** The same geocasts among 1,024 and among 25,600 nodes, less a run without them. */
async function scalingRow(bench: Bench): Promise<Row> {
  const contender = (side: number, geocasts: number): (() => Promise<Usage>) => {
    const scenario = writeScenario(bench, side, BURST, { perMs: geocasts / 3000, sideM: side * SPACING_M }, 5);
    // Short legs, so that little is under way and the search is what is measured.
    return () => bench.run(scenario, ["--set", "cell/network.json:delay.delayAverage=5"]);
  };
  const runs = await bench.sideBySide({
    few: contender(32, BURST_GEOCASTS),
    fewIdle: contender(32, 0),
    many: contender(160, BURST_GEOCASTS),
    manyIdle: contender(160, 0),
  });
  const cpu = (name: keyof typeof runs): number => median(runs[name].map((run) => run.cpuSeconds));
  const fewUs = (1e6 * (cpu("few") - cpu("fewIdle"))) / BURST_GEOCASTS;
  const manyUs = (1e6 * (cpu("many") - cpu("manyIdle"))) / BURST_GEOCASTS;
  return {
    work: "  a geocast among 25 times the nodes",
    measured: `${manyUs.toFixed(1)} µs CPU; ${fewUs.toFixed(1)} µs among 1,024`,
    ...atMost(MOST_COST_RATIO, manyUs / fewUs, 2, "the cost"),
  };
}

export const benchmark: Benchmark = async (bench) => [...(await speedRows(bench)), await scalingRow(bench)];
