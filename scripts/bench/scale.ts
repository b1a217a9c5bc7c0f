import { writeCity, writeThoroughfare } from "./generated.ts";
import { atMost, type Benchmark, median, medianWall, seconds, type Usage } from "./harness.ts";

const CITY_SECONDS = 60;
const WITH_CAMS = ["--traffic", "builtin", "--app", "cam"];

const peakMiB = (runs: readonly Usage[]): number => median(runs.map((run) => run.peakMiB));

export const benchmark: Benchmark = async (bench) => {
  const contender = (scenario: string) => () => bench.run(scenario, WITH_CAMS);
  const runs = await bench.sideBySide({
    town: contender(writeCity(bench.folder(), 10_000, CITY_SECONDS)),
    city: contender(writeCity(bench.folder(), 100_000, CITY_SECONDS)),
    short: contender(writeThoroughfare(bench.folder(), 40_000, 1800)),
    long: contender(writeThoroughfare(bench.folder(), 40_000, 18_000)),
  });
  const [townSeconds, citySeconds] = [medianWall(runs.town), medianWall(runs.city)];
  const [shortMiB, longMiB] = [peakMiB(runs.short), peakMiB(runs.long)];
  return [
    {
      work: `A city with ${runs.city[0]!.summary.vehicles?.departed} cars that send CAMs, ${CITY_SECONDS} s`,
      measured: `${seconds(citySeconds)}, ${peakMiB(runs.city).toFixed(0)} MiB`,
      ratio: `${(CITY_SECONDS / citySeconds).toFixed(1)} x real time`,
      target: "1 x, 2 GiB",
      met: citySeconds < CITY_SECONDS && peakMiB(runs.city) < 2048,
    },
    {
      work: "  against a tenth of it",
      measured: `${seconds(citySeconds)}; ${seconds(townSeconds)}`,
      ...atMost(12, citySeconds / townSeconds, 1, "the time"),
    },
    {
      work: "Five simulated hours against half an hour",
      measured: `${longMiB.toFixed(0)} MiB; ${shortMiB.toFixed(0)} MiB`,
      ...atMost(1.1, longMiB / shortMiB, 2, "the memory"),
    },
  ];
};
