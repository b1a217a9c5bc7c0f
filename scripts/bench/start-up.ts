import { type Benchmark, medianWall, seconds } from "./harness.ts";

/** What MOSAIC 25.2 takes for an empty scenario, on two cores of an AMD EPYC. */
const MOSAIC_START_SECONDS = 1.3;

export const benchmark: Benchmark = async (bench) => {
  const runs = await bench.sideBySide({ tiergarten: () => bench.run("tiergarten") });
  const wallSeconds = medianWall(runs.tiergarten);
  return [
    {
      work: "roadcast run tiergarten",
      measured: `${seconds(wallSeconds)}; MOSAIC's recorded start-up ${seconds(MOSAIC_START_SECONDS)}`,
      ratio: `${(wallSeconds / MOSAIC_START_SECONDS).toFixed(2)} x`,
      target: "0.2 x",
      met: wallSeconds <= 0.2 * MOSAIC_START_SECONDS,
    },
  ];
};
