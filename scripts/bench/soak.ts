import { writeThoroughfare } from "./generated.ts";
import { type Benchmark, seconds } from "./harness.ts";

const DAY_SECONDS = 86_400;

/** Run once, whatever the repeats: it shows that a long run holds, not how fast it is. */
export const benchmark: Benchmark = async (bench) => {
  const scenario = writeThoroughfare(bench.folder(), 42_000, DAY_SECONDS);
  const { summary, wallSeconds, peakMiB } = await bench.run(scenario, ["--traffic", "builtin", "--app", "cam"]);
  const arrived = summary.vehicles?.arrived ?? 0;
  return [
    {
      work: `24 hours, ${arrived} cars with CAMs`,
      measured: `${seconds(wallSeconds)}, ${peakMiB.toFixed(0)} MiB`,
      ratio: `${(DAY_SECONDS / wallSeconds).toFixed(0)} x real time`,
      target: "a million cars",
      met: arrived >= 1_000_000,
    },
  ];
};
