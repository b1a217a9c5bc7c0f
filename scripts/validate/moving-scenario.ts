// Two-way traffic on 1 km of road, for comparing radios. Cars enter and leave all the time, and send 300 bytes at 10 Hz.

import type { Summary } from "../../src/results/summary.ts";
import { writeFiles } from "../write-files.ts";

const LENGTH_M = 1000;
const SPEED_MPS = 30;
/** With fewer, chance alone would make two runs differ by some hundredths. */
const MIN_OFFERED = 1500;

const BEACON = `import { defineApp, milliseconds } from "roadcast";
export default defineApp({
  start(unit) {
    const send = () => unit.adhoc.broadcast({ type: "Beacon", bytes: 300 });
    const jittered = () => unit.after(milliseconds(unit.random.uniform(0, 10)), send);
    unit.adhoc.enable();
    unit.after(milliseconds(unit.random.uniform(0, 100)), () => unit.every(milliseconds(100), jittered));
  },
});`;

function network(): string {
  const edge = (id: string, from: string, to: string, shape: (y: number) => string): string => {
    const lane = (index: number): string =>
      `<lane id="${id}_${index}" index="${index}" speed="${SPEED_MPS}" length="${LENGTH_M}" shape="${shape(4.8 - 3.2 * index)}"/>`;
    return `<edge id="${id}" from="${from}" to="${to}">${lane(0)}${lane(1)}</edge>`;
  };
  const junction = (id: string, x: number, incoming: string): string =>
    `<junction id="${id}" type="dead_end" x="${x}" y="0" incLanes="${incoming}_0 ${incoming}_1" intLanes="" shape="${x},-6 ${x},6"/>`;
  const bounds = `0,0,${LENGTH_M},0`;
  return `<net version="1.9">
  <location netOffset="0,0" convBoundary="${bounds}" origBoundary="${bounds}" projParameter="!"/>
  ${edge("east", "a", "b", (y) => `0,${-y} ${LENGTH_M},${-y}`)}
  ${edge("west", "b", "a", (y) => `${LENGTH_M},${y} 0,${y}`)}
  ${junction("a", 0, "west")}${junction("b", LENGTH_M, "east")}
</net>`;
}

function routes(cars: number, seconds: number): string {
  const spacingM = (2 * LENGTH_M) / cars;
  const vehicles: string[] = [];
  // Those with a negative place are still to come.
  for (let index = 0, placeM = LENGTH_M - 10; placeM > -SPEED_MPS * seconds; index++, placeM -= spacingM / 2) {
    const when = `depart="${Math.max(0, -placeM / SPEED_MPS).toFixed(1)}" departPos="${Math.max(0, placeM).toFixed(1)}"`;
    const where = `route="${index % 2 === 0 ? "east" : "west"}" departLane="${(index >> 1) % 2}"`;
    vehicles.push(`<vehicle id="${index}" type="car" ${when} ${where} departSpeed="max"/>`);
  }
  return `<routes><vType id="car" speedDev="0"/><route id="east" edges="east"/><route id="west" edges="west"/>
${vehicles.join("\n")}</routes>`;
}

/** `cars` is how many are on the road at a time. */
export function writeMovingScenario(folder: string, { cars, seconds }: { cars: number; seconds: number }): string {
  return writeFiles(folder, {
    "scenario_config.json": {
      simulation: { id: "moving", duration: seconds, randomSeed: 1 },
      federates: { traffic: true, application: true, swans: true },
    },
    "mapping/mapping_config.json": { prototypes: [{ name: "car", applications: ["Beacon"] }] },
    "application/Beacon.ts": BEACON,
    "sumo/sumo_config.json": { updateInterval: 100 },
    "sumo/road.net.xml": network(),
    "sumo/road.rou.xml": routes(cars, seconds),
    "sumo/road.sumocfg":
      '<configuration><input><net-file value="road.net.xml"/><route-files value="road.rou.xml"/></input></configuration>',
  });
}

/** The largest difference in the delivery ratio, over the bins of distance in which both runs offered enough. */
export function largestDeliveryGap(one: Summary, other: Summary): { gap: number; bins: number } {
  const gaps = (one.adhoc?.deliveryByDistance ?? []).flatMap((bin, index) => {
    const twin = other.adhoc?.deliveryByDistance?.[index];
    if (twin === undefined || Math.min(bin.offered, twin.offered) < MIN_OFFERED) return [];
    return Math.abs(bin.received / bin.offered - twin.received / twin.offered);
  });
  return { gap: Math.max(...gaps), bins: gaps.length };
}
