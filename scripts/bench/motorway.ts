// 1,000 cars that send CAMs on 5 km of motorway: 55 million receptions in 60 s.

import { join } from "node:path";
import {
  atLeast,
  atMost,
  type Benchmark,
  CASES,
  median,
  medianWall,
  type Row,
  seconds,
  type Usage,
} from "./harness.ts";
import { findMosaic } from "./mosaic.ts";

const SCENARIO = join(CASES, "motorway-1000");
const MAX_OWN_MIB = 250;

const TARGETS = [
  { name: "builtin", work: "motorway-1000, built-in traffic", maxTimesSumo: 0.4, minTimesMosaic: 100 },
  { name: "app", work: "  with an app that reads every CAM", maxTimesSumo: 1.4, minTimesMosaic: 30 },
  { name: "sumo", work: "motorway-1000 with SUMO", maxTimesSumo: 2.8, minTimesMosaic: 15 },
] as const;

type Runs = Readonly<Record<string, readonly Usage[]>>;

function rowsAgainstSumo(runs: Runs): Row[] {
  const bareSeconds = medianWall(runs.bare!);
  return TARGETS.map(({ name, work, maxTimesSumo }) => {
    const wallSeconds = medianWall(runs[name]!);
    return {
      work,
      measured: `${seconds(wallSeconds)}; bare sumo ${seconds(bareSeconds)}`,
      ...atMost(maxTimesSumo, wallSeconds / bareSeconds, 2, "bare sumo"),
    };
  });
}

function ownProcessRows({ sumo: runs = [], bare = [] }: Runs): Row[] {
  if (runs.some(({ own }) => own === undefined)) return [];
  const ownSeconds = median(runs.map(({ own }) => own!.cpuSeconds));
  const sumoSeconds = median(runs.map(({ own, cpuSeconds }) => cpuSeconds - own!.cpuSeconds));
  const ownMiB = median(runs.map(({ own }) => own!.peakMiB));
  return [
    {
      work: "  our own process",
      measured: `${seconds(ownSeconds)} CPU (SUMO ${seconds(sumoSeconds)}), ${ownMiB.toFixed(0)} MiB`,
      ratio: `${(ownSeconds / medianWall(bare)).toFixed(2)} x bare sumo`,
      target: `${MAX_OWN_MIB} MiB`,
      met: ownMiB < MAX_OWN_MIB,
    },
  ];
}

function rowsAgainstMosaic(runs: Runs): Row[] {
  if (runs.mosaic === undefined) return [];
  const [mosaicSeconds, bareSeconds] = [medianWall(runs.mosaic), medianWall(runs.bare!)];
  const mosaicRow = {
    work: "motorway-1000 in MOSAIC",
    measured: `${seconds(mosaicSeconds)}, ${median(runs.mosaic.map((run) => run.peakMiB)).toFixed(0)} MiB`,
    ratio: `${(mosaicSeconds / bareSeconds).toFixed(1)} x bare sumo`,
  };
  const ours = TARGETS.map(({ name, work, minTimesMosaic }) => {
    const wallSeconds = medianWall(runs[name]!);
    return {
      work,
      measured: `${seconds(wallSeconds)}; MOSAIC ${seconds(mosaicSeconds)}`,
      ...atLeast(minTimesMosaic, mosaicSeconds / wallSeconds, 1, "as fast"),
    };
  });
  return [mosaicRow, ...ours];
}

export const benchmark: Benchmark = async (bench) => {
  if (Bun.which("sumo") === null) return [];
  const mosaic = findMosaic(bench);
  const runs = await bench.sideBySide<string, Usage>({
    bare: () => bench.bareSumo(join(SCENARIO, "sumo", "motorway.sumocfg")),
    builtin: () => bench.run(SCENARIO, ["--traffic", "builtin"]),
    app: () => bench.run(SCENARIO, ["--traffic", "builtin", "--app", join(CASES, "ReadEveryCam.ts")]),
    sumo: () => bench.run(SCENARIO, ["--traffic", "sumo"], { sampleOwn: true }),
    ...(mosaic && { mosaic: () => mosaic.run(SCENARIO) }),
  });
  return [...rowsAgainstSumo(runs), ...ownProcessRows(runs), ...rowsAgainstMosaic(runs)];
};
