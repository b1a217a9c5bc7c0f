// Runs a .sumocfg in SUMO or in roadcast, and gives the same figures for both.
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import process from "node:process";
import type { Summary } from "../../src/results/summary.ts";
import { readXml } from "../../src/xml/reader.ts";

export interface Figures {
  readonly arrived: number;
  /** Of the vehicles that arrived; 0 if none did. */
  readonly tripSeconds: number;
  /** Over all vehicle steps. */
  readonly speedMps: number;
  readonly teleports: number;
  readonly collisions: number;
}

export function runToEnd(command: string[], cwd: string): string {
  const { exitCode, stdout, stderr } = Bun.spawnSync(command, { cwd });
  if (exitCode !== 0) throw new Error(`${command.join(" ")} failed in ${cwd}:\n${stderr}`);
  return stdout.toString();
}

/** The result is kept beside the configuration under `label`, as SUMO takes most of the time. */
export function runSumo(sumo: string, label: string, config: string, seed: number): Figures {
  const folder = dirname(config);
  const kept = join(folder, `${label}-seed-${seed}.json`);
  if (existsSync(kept)) return JSON.parse(readFileSync(kept, "utf8")) as Figures;
  const steps = join(folder, `${label}-steps.xml`);
  const options = `--seed ${seed} --no-step-log -W --xml-validation never --precision 4 --summary-output`;
  runToEnd([sumo, "-c", basename(config), ...options.split(" "), steps], folder);
  let [speedSum, vehicleSteps] = [0, 0];
  let last: Record<string, string> = {};
  readXml(steps, {
    open(element) {
      if (element.name !== "step") return;
      last = element.attributes();
      speedSum += element.number("running") * Math.max(0, element.number("meanSpeed"));
      vehicleSteps += element.number("running");
    },
  });
  rmSync(steps);
  const figures = {
    arrived: Number(last.arrived),
    tripSeconds: Math.max(0, Number(last.meanTravelTime)),
    speedMps: speedSum / vehicleSteps,
    teleports: Number(last.teleports),
    collisions: Number(last.collisions),
  };
  writeFileSync(kept, JSON.stringify(figures));
  return figures;
}

/** With the defaults of the `release` of SUMO that it is compared to, whichever wrote the network. */
export function runBuiltIn(config: string, seed: number, release: string): Figures {
  const roadcast = process.env.ROADCAST_FROM_SOURCE
    ? [process.execPath, resolve("src/main.ts")]
    : [resolve("dist/roadcast")];
  const options = [
    "--traffic",
    "builtin",
    "--seed",
    String(seed),
    "--set",
    `sumo/sumo_config.json:defaultsOfRelease=${release}`,
    "--json",
    "--force",
    "--out",
    `${dirname(config)}-results`,
  ];
  const { vehicles = {} } = JSON.parse(runToEnd([...roadcast, "run", config, ...options], dirname(config))) as Summary;
  const { arrived = 0, meanTripSeconds = 0, meanSpeed = 0, teleported = 0, collisions = 0 } = vehicles;
  return { arrived, tripSeconds: meanTripSeconds, speedMps: meanSpeed, teleports: teleported, collisions };
}
