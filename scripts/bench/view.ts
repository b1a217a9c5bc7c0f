// What watching costs: 5,000 cars that send CAMs, with and without --view; and the time to draw the report.

import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import type { Summary } from "../../src/results/summary.ts";
import { decodeFrame } from "../../src/results/view-format.ts";
import { writeFiles } from "../write-files.ts";
import { type Bench, type Benchmark, median, ROADCAST, type Row, seconds } from "./harness.ts";

const CARS = 5000;
const LANES = 4;
const GAP_M = 40;
const OPTIONS = ["--traffic", "builtin", "--app", "cam", "--seed", "1", "--quiet"];
/** As the page has them. */
const FRAME_POLL_MS = 40;
const STATUS_POLL_MS = 300;

function writeMotorway(folder: string): string {
  const lengthM = (CARS / LANES) * GAP_M + 5000;
  const lanes = Array.from({ length: LANES }, (_, index) => {
    const y = -3.2 * (LANES - index - 0.5);
    return `<lane id="road_${index}" index="${index}" speed="30" length="${lengthM}" shape="0,${y} ${lengthM},${y}"/>`;
  });
  const cars = Array.from({ length: CARS }, (_, car) => {
    const place = `departLane="${car % LANES}" departPos="${GAP_M * Math.ceil((CARS - car) / LANES)}"`;
    return `<vehicle id="car${car}" route="all" depart="0" departSpeed="15" ${place}/>`;
  });
  writeFiles(folder, {
    "road.net.xml": `<net version="1.9">
<location netOffset="0,0" convBoundary="0,0,${lengthM},0" origBoundary="0,0,${lengthM},0" projParameter="!"/>
<edge id="road" from="a" to="b" priority="1">${lanes.join("")}</edge>
<junction id="a" type="dead_end" x="0" y="0" incLanes="" intLanes=""/>
<junction id="b" type="dead_end" x="${lengthM}" y="0" incLanes="" intLanes=""/></net>`,
    "road.rou.xml": `<routes><route id="all" edges="road"/>${cars.join("\n")}</routes>`,
    "road.sumocfg": `<configuration><net-file value="road.net.xml"/><route-files value="road.rou.xml"/>
<end value="30"/><step-length value="0.1"/></configuration>`,
  });
  return join(folder, "road.sumocfg");
}

/** Asks for all that the page asks for, and draws nothing: a browser without a graphics card would take the cores. */
async function watch(url: string): Promise<void> {
  await (await fetch(`${url}api/scene`)).arrayBuffer();
  await fetch(`${url}api/control?action=speed&speed=max`, { method: "POST" });
  const presence = await fetch(`${url}api/presence`);
  let isRunning = true;
  const pollFrames = async (): Promise<void> => {
    for (let last = { timeNs: -1, markCount: 0 }; isRunning; await Bun.sleep(FRAME_POLL_MS)) {
      const response = await fetch(`${url}api/frame?after=${last.timeNs}&marks=${last.markCount}`);
      if (response.status === 200) last = decodeFrame(await response.arrayBuffer());
    }
  };
  const frames = pollFrames();
  while (isRunning) {
    await Bun.sleep(STATUS_POLL_MS);
    isRunning = (await (await fetch(`${url}api/status`)).json()).state === "running";
  }
  await frames;
  await presence.body?.cancel();
}

type Outcome = Summary & { readonly reportMs: number; readonly cpuSeconds: number };

async function run(bench: Bench, scenario: string, options: readonly string[]): Promise<Outcome> {
  const out = bench.folder();
  const child = Bun.spawn([ROADCAST, "run", scenario, "--out", out, ...options], { stderr: "pipe" });
  if (options.includes("--view")) {
    const line = new TextDecoder().decode((await child.stderr.getReader().read()).value);
    await watch(/http:\S+/.exec(line)![0]);
    child.kill("SIGINT");
  }
  if ((await child.exited) !== 0) throw new Error(`${scenario} ended with exit code ${child.exitCode}.`);
  const writtenMs = (name: string): number => statSync(join(out, name)).mtimeMs;
  // trips.csv is flushed as the federates close, so this includes summing up.
  const reportMs = writtenMs("report.html") - writtenMs("trips.csv");
  const cpuSeconds = Number(child.resourceUsage()!.cpuTime.total) / 1e6;
  return { ...JSON.parse(readFileSync(join(out, "summary.json"), "utf8")), reportMs, cpuSeconds };
}

export const benchmark: Benchmark = async (bench) => {
  const motorway = writeMotorway(bench.folder());
  const runs = await bench.sideBySide({
    plain: () => run(bench, motorway, OPTIONS),
    viewed: () => run(bench, motorway, [...OPTIONS, "--view"]),
    schwanebeck: () => run(bench, "schwanebeck", ["--quiet"]),
  });
  if (runs.plain[0]!.vehicles?.departed !== CARS) throw new Error(`Expected ${CARS} cars on the road.`);
  const wall = (name: keyof typeof runs): number => median(runs[name].map((run) => run.wallSeconds));
  const cpu = (name: keyof typeof runs): number => median(runs[name].map((run) => run.cpuSeconds));
  const isSame = new Set([...runs.plain, ...runs.viewed].map(({ fingerprint }) => fingerprint)).size === 1;
  const reportRow = (work: string, name: keyof typeof runs): Row => {
    const ms = median(runs[name].map((run) => run.reportMs));
    const share = ms / 1000 / wall(name);
    const measured = `${ms.toFixed(0)} ms; the run ${seconds(wall(name))}`;
    return {
      work,
      measured,
      ratio: `${(100 * share).toFixed(1)} %`,
      target: "5 % or 50 ms",
      met: share <= 0.05 || ms <= 50,
    };
  };
  return [
    {
      work: "5,000 cars with --view, unpaced",
      measured: `${seconds(wall("viewed"))}; without ${seconds(wall("plain"))}; ${isSame ? "same" : "OTHER"} fingerprint`,
      ratio: `${(wall("viewed") / wall("plain")).toFixed(2)} x (CPU ${(cpu("viewed") / cpu("plain")).toFixed(2)} x)`,
      target: "1.2 x",
      met: isSame && wall("viewed") <= 1.2 * wall("plain"),
    },
    reportRow("Drawing report.html, 5,000 cars", "plain"),
    reportRow("Drawing report.html, Schwanebeck", "schwanebeck"),
  ];
};
