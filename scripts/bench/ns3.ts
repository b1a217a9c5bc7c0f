// One moving scenario on real ns-3 and on the packet radio, at equal settings.
import { join } from "node:path";
import { largestDeliveryGap, writeMovingScenario } from "../validate/moving-scenario.ts";
import { type Benchmark, medianWall, ROADCAST, seconds } from "./harness.ts";

const TRAFFIC = { cars: 50, seconds: 10 };
const MAX_GAP = 0.05;

export const benchmark: Benchmark = async (bench) => {
  const environment = { ...process.env, XDG_DATA_HOME: bench.folder() };
  if (Bun.spawnSync([ROADCAST, "install", "ns3"], { env: environment }).exitCode !== 0) return [];
  const scenario = bench.folder();
  writeMovingScenario(scenario, TRAFFIC);
  const runOn = (radio: string) => async () => {
    const out = bench.folder();
    const run = [ROADCAST, "run", scenario, "--radio", radio, "--out", out, "--quiet"];
    const usage = await bench.measure(["env", `XDG_DATA_HOME=${environment.XDG_DATA_HOME}`, ...run]);
    return { ...usage, summary: await Bun.file(join(out, "summary.json")).json() };
  };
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
  ];
};
