// The built-in traffic alone, start-up included, against bare SUMO.

import { join } from "node:path";
import { isAvailable, prepareCase, TRAFFIC_CASES } from "../validate/traffic-cases.ts";
import { atLeast, type Benchmark, CASES, medianWall, type Row, seconds, type Usage } from "./harness.ts";

/** How many times as fast as SUMO each has to be. */
const TARGETS = { A10KW: 10, "grid-actuated": 5, "random-100ms": 5 };

export const benchmark: Benchmark = async (bench) => {
  if (Bun.which("sumo") === null) return [];
  const works = [{ name: "motorway-1000", config: join(CASES, "motorway-1000", "sumo", "motorway.sumocfg"), least: 5 }];
  for (const [name, least] of Object.entries(TARGETS)) {
    const trafficCase = TRAFFIC_CASES.find((known) => known.name === name)!;
    if (isAvailable(trafficCase)) works.push({ name, config: prepareCase(trafficCase, bench.folder()), least });
  }
  const rows: Row[] = [];
  for (const { name, config, least } of works) {
    const { runs, sumo } = await bench.sideBySide<"runs" | "sumo", Usage>({
      runs: () => bench.run(config, ["--traffic", "builtin", "--seed", "1"]),
      sumo: () => bench.bareSumo(config),
    });
    const sumoSeconds = medianWall(sumo);
    rows.push({
      work: `Built-in traffic alone, ${name}`,
      measured: `${seconds(medianWall(runs))}; bare sumo ${seconds(sumoSeconds)}`,
      ...atLeast(least, sumoSeconds / medianWall(runs), 1, "as fast"),
    });
  }
  return rows;
};
