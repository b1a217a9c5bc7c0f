// The packet radio on ns-3's reference cases, on ten times their road, and on the motorway.

import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { lengthened, readRadioCase } from "../validate/radio-case.ts";
import { writeCaseScenario } from "../validate/radio-scenario.ts";
import { atLeast, atMost, type Bench, type Benchmark, CASES, median, type Row, seconds } from "./harness.ts";

export const RADIO_CASES = resolve("test/packet-radio/cases");
export const TIMES_NS3 = 100;
const MAX_COST_OF_TEN_ROADS = 12;

async function caseRows(bench: Bench, name: string): Promise<Row[]> {
  const folder = join(RADIO_CASES, name);
  const runOn = (roads: number): (() => Promise<number>) => {
    const scenario = writeCaseScenario(lengthened(readRadioCase(folder), roads), bench.folder());
    return async () => (await bench.run(scenario, ["--seed", "1"])).cpuSeconds;
  };
  const runs = await bench.sideBySide({ one: runOn(1), ten: runOn(10) });
  const [oneSeconds, tenSeconds] = [median(runs.one), median(runs.ten)];
  const ns3Seconds: number = JSON.parse(readFileSync(join(folder, "case.json"), "utf8")).reference.cpu_s.mean;
  return [
    {
      work: `Packet radio, ${name}`,
      measured: `${seconds(oneSeconds)} CPU; ns-3 ${seconds(ns3Seconds)} as recorded`,
      ...atLeast(TIMES_NS3, ns3Seconds / oneSeconds, 0, "ns-3"),
    },
    {
      work: "  ten times the road",
      measured: `${seconds(tenSeconds)} CPU`,
      ...atMost(MAX_COST_OF_TEN_ROADS, tenSeconds / oneSeconds, 1, "the time"),
    },
  ];
}

export const benchmark: Benchmark = async (bench) => {
  const rows = [...(await caseRows(bench, "p2")), ...(await caseRows(bench, "p3"))];
  const { wallSeconds, summary } = await bench.run(join(CASES, "motorway-1000"), [
    "--traffic",
    "builtin",
    "--radio",
    "packet",
  ]);
  rows.push({
    work: "motorway-1000, packet radio",
    measured: `${seconds(wallSeconds)} for ${seconds(summary.simulatedSeconds)}, once`,
    ...atLeast(1, summary.simulatedSeconds / wallSeconds, 1, "real time"),
  });
  return rows;
};
