// 1,000 cars that send CAMs on 5 km of motorway: 55 million receptions in 60 s.
import { join } from "node:path";
import { type Benchmark, CASES, median, medianWall, type Row, seconds, type Usage } from "./harness.ts";

const SCENARIO = join(CASES, "motorway-1000");
const MAX_OWN_MIB = 250;

export const benchmark: Benchmark = async (bench) => {
  if (Bun.which("sumo") === null) return [];
  const runs = await bench.sideBySide<string, Usage>({
    bare: () => bench.bareSumo(join(SCENARIO, "sumo", "motorway.sumocfg")),
    builtin: () => bench.run(SCENARIO, ["--traffic", "builtin"]),
    app: () => bench.run(SCENARIO, ["--traffic", "builtin", "--app", join(CASES, "ReadEveryCam.ts")]),
    sumo: () => bench.run(SCENARIO, ["--traffic", "sumo"], true),
  });
  const bareSeconds = medianWall(runs.bare!);
  const row = (work: string, name: string, limit: number): Row => {
    const wallSeconds = medianWall(runs[name]!);
    return {
      work,
      measured: `${seconds(wallSeconds)}; bare sumo ${seconds(bareSeconds)}`,
      ratio: `${(wallSeconds / bareSeconds).toFixed(2)} x bare sumo`,
      target: `${limit} x`,
      met: wallSeconds / bareSeconds <= limit,
    };
  };
  const rows = [
    row("motorway-1000, built-in traffic", "builtin", 0.4),
    row("  with an app that reads every CAM", "app", 1.4),
    row("motorway-1000 with SUMO", "sumo", 2.8),
  ];
  if (runs.sumo!.some(({ own }) => own === undefined)) return rows;
  const ownSeconds = median(runs.sumo!.map(({ own }) => own!.cpuSeconds));
  const sumoSeconds = median(runs.sumo!.map(({ own, cpuSeconds }) => cpuSeconds - own!.cpuSeconds));
  const ownMiB = median(runs.sumo!.map(({ own }) => own!.peakMiB));
  return [
    ...rows,
    {
      work: "  our own process",
      measured: `${seconds(ownSeconds)} CPU (SUMO ${seconds(sumoSeconds)}), ${ownMiB.toFixed(0)} MiB`,
      ratio: `${(ownSeconds / bareSeconds).toFixed(2)} x bare sumo`,
      target: `${MAX_OWN_MIB} MiB`,
      met: ownMiB < MAX_OWN_MIB,
    },
  ];
};
