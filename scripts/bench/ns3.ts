// The same scenarios on real ns-3 and on the packet radio. ns-3 takes minutes for the two reference cases.

import { join } from "node:path";
import { largestDeliveryGap, writeMovingScenario } from "../validate/moving-scenario.ts";
import { readRadioCase } from "../validate/radio-case.ts";
import { writeCaseScenario } from "../validate/radio-scenario.ts";
import {
  atLeast,
  type Bench,
  type Benchmark,
  median,
  medianWall,
  ROADCAST,
  type Row,
  seconds,
  type Usage,
} from "./harness.ts";
import { RADIO_CASES, TIMES_NS3 } from "./packet-radio.ts";

const TRAFFIC = { cars: 50, seconds: 10 };
const MAX_GAP = 0.05;
const PAUSE_MS = 8000;

/** ns-3 runs once, and the packet radio again and again meanwhile, so that both meet the machine in the same state. */
async function referenceRows(bench: Bench, name: string, withNs3: string[]): Promise<Row[]> {
  const scenario = writeCaseScenario(readRadioCase(join(RADIO_CASES, name)), bench.folder());
  const coupled = bench.run(scenario, ["--radio", "ns3", "--seed", "1"], { roadcast: withNs3, sampleOwn: true });
  const runs: Usage[] = [];
  do runs.push(await bench.run(scenario, ["--seed", "1"]));
  while ((await Promise.race([coupled, Bun.sleep(PAUSE_MS)])) === undefined);
  const { cpuSeconds, own } = await coupled;
  const ns3Seconds = cpuSeconds - (own?.cpuSeconds ?? 0);
  const row = (work: string, ownSeconds: number): Row => ({
    work,
    measured: `${seconds(ownSeconds)}; ns-3's one thread ${seconds(ns3Seconds)}`,
    ...atLeast(TIMES_NS3, ns3Seconds / ownSeconds, 0, "ns-3"),
  });
  return [
    row(`Packet radio beside ns-3, ${name}: wall time`, medianWall(runs)),
    row("  CPU time of all threads", median(runs.map((run) => run.cpuSeconds))),
  ];
}

export const benchmark: Benchmark = async (bench) => {
  const withNs3 = ["env", `XDG_DATA_HOME=${bench.folder()}`, ROADCAST];
  if (Bun.spawnSync([...withNs3, "install", "ns3"]).exitCode !== 0) return [];
  const scenario = writeMovingScenario(bench.folder(), TRAFFIC);
  const runOn = (radio: string) => () => bench.run(scenario, ["--radio", radio], { roadcast: withNs3 });
  const runs = await bench.sideBySide({ ns3: runOn("ns3"), packet: runOn("packet") });
  const [ns3Seconds, packetSeconds] = [medianWall(runs.ns3), medianWall(runs.packet)];
  const { gap, bins } = largestDeliveryGap(runs.ns3[0]!.summary, runs.packet[0]!.summary);
  return [
    {
      work: `${TRAFFIC.cars} moving cars, packet radio`,
      measured: `${seconds(packetSeconds)}; coupled ns-3 ${seconds(ns3Seconds)}`,
      ratio: `${(ns3Seconds / packetSeconds).toFixed(0)} x coupled ns-3`,
    },
    {
      work: "  delivery by distance",
      measured: `the worst of ${bins} bins`,
      ratio: `${gap.toFixed(3)} from ns-3`,
      target: String(MAX_GAP),
      met: gap <= MAX_GAP,
    },
    ...(await referenceRows(bench, "p2", withNs3)),
    ...(await referenceRows(bench, "p3", withNs3)),
  ];
};
