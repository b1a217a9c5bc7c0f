import { atMost, type Benchmark, medianWall, seconds, type Usage } from "./harness.ts";
import { findMosaic } from "./mosaic.ts";

/** What MOSAIC 25.2 takes for an empty scenario, on two cores of an AMD EPYC. */
const RECORDED_START_SECONDS = 1.3;
const MAX_SHARE = 0.2;

export const benchmark: Benchmark = async (bench) => {
  const mosaic = findMosaic(bench);
  const runs = await bench.sideBySide<string, Usage>({
    tiergarten: () => bench.run("tiergarten"),
    ...(mosaic && { mosaic: mosaic.runEmpty }),
  });
  const wallSeconds = medianWall(runs.tiergarten!);
  const startSeconds = mosaic ? medianWall(runs.mosaic!) : RECORDED_START_SECONDS;
  return [
    {
      work: "roadcast run tiergarten",
      measured: `${seconds(wallSeconds)}; MOSAIC's ${mosaic ? "empty scenario" : "recorded start-up"} ${seconds(startSeconds)}`,
      ...atMost(MAX_SHARE, wallSeconds / startSeconds, 2, ""),
    },
  ];
};
