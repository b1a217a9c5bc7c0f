import { join } from "node:path";
import { type Benchmark, medianWall, ROADCAST, type Row, seconds } from "./harness.ts";

const STUDY = ["--vary", "equip=0,0.25,0.5,1", "--seeds", "10"];
const FLOW = "mapping3/mapping_config.json:vehicles[0].targetDensity";
/** 20 flows, 5 equipment rates and 100 seeds. */
const LARGE_STUDY = ["--vary", `${FLOW}=100..2000:100`, "--vary", "equip=0..1:0.25", "--seeds", "100", "--dry-run"];

export const benchmark: Benchmark = async (bench) => {
  if (Bun.which("taskset") === null) return [];
  const sweep = (prefix: readonly string[], args: readonly string[]) => () =>
    bench.measure([
      ...prefix,
      ROADCAST,
      "sweep",
      "schwanebeck",
      "--out",
      join(bench.folder(), "study"),
      "--quiet",
      ...args,
    ]);
  const runs = await bench.sideBySide({
    oneCore: sweep(["taskset", "-c", "0"], [...STUDY, "--jobs", "1"]),
    oneJob: sweep(["taskset", "-c", "0,1"], [...STUDY, "--jobs", "1"]),
    twoJobs: sweep(["taskset", "-c", "0,1"], [...STUDY, "--jobs", "2"]),
    plan: sweep([], LARGE_STUDY),
  });
  const twoSeconds = medianWall(runs.twoJobs);
  const against = (work: string, oneSeconds: number): Row => ({
    work,
    measured: `${seconds(twoSeconds)}; ${seconds(oneSeconds)}`,
    ratio: `${(oneSeconds / twoSeconds).toFixed(2)} x as fast`,
  });
  const planSeconds = medianWall(runs.plan);
  return [
    {
      ...against("40 Schwanebeck runs, two cores against one", medianWall(runs.oneCore)),
      target: "1.7 x",
      met: medianWall(runs.oneCore) / twoSeconds >= 1.7,
    },
    // A lone run's compiler and collector threads already use the second core.
    against("  against one job that has both cores", medianWall(runs.oneJob)),
    {
      work: "Planning and validating 10,000 runs",
      measured: seconds(planSeconds),
      ratio: "",
      target: "1 s",
      met: planSeconds < 1,
    },
  ];
};
