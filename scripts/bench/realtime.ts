// 200 cars that send CAMs in real time, past a roadside unit whose gateway serves a program on loopback.

import { createSocket } from "node:dgram";
import { once } from "node:events";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { loadScenario } from "../../src/scenario/load.ts";
import { writeFiles } from "../write-files.ts";
import { type Benchmark, CASES, median } from "./harness.ts";

const CARS = 200;
const SECONDS = 30;
const MAX_LAG_MS = 10;

/** motorway-1000 with every fifth car, at ten traffic steps a second. */
async function writeScenario(folder: string, peerPort: number): Promise<void> {
  cpSync(join(CASES, "motorway-1000"), folder, { recursive: true });
  const edit = (file: string, change: (text: string) => string): void =>
    writeFileSync(join(folder, file), change(readFileSync(join(folder, file), "utf8")));
  let car = 0;
  edit("sumo/motorway.rou.xml", (text) => text.replace(/<vehicle .*/g, (line) => (car++ % (1000 / CARS) ? "" : line)));
  const { lat, lon } = (await loadScenario(folder)).projection!.toGeo(2500, 0);
  const rsus = [{ position: { latitude: lat, longitude: lon } }];
  edit("mapping/mapping_config.json", (text) => JSON.stringify({ ...JSON.parse(text), rsus }));
  edit("scenario_config.json", (text) => text.replace(/"federates": \{/, '$& "gateway": true,'));
  const gateways = [{ unit: "rsu_0", listen: 0, peer: peerPort }];
  writeFiles(folder, { "gateway/gateway_config.json": { gateways } });
}

export const benchmark: Benchmark = async (bench) => {
  const device = createSocket("udp4");
  let frames = 0;
  device.on("message", () => frames++);
  await once(device.bind(0, "127.0.0.1"), "listening");
  const scenario = bench.folder();
  await writeScenario(scenario, device.address().port);
  const args = ["--traffic", "builtin", "--realtime", "1", "--end", String(SECONDS)];
  const { paced } = await bench.sideBySide({ paced: () => bench.run(scenario, args) }).finally(() => device.close());

  const lagMs = (key: "median" | "p99" | "max"): number =>
    median(paced.map(({ summary }) => summary.realtime!.lagMs![key]));
  const load = median(paced.map(({ cpuSeconds, wallSeconds }) => cpuSeconds / wallSeconds));
  const rate = Math.round(frames / paced.length / SECONDS);
  return [
    {
      work: `real time, ${paced[0]!.summary.vehicles?.departed} cars and a gateway`,
      measured: `lag ${lagMs("median")} ms, longest ${lagMs("max")} ms; ${rate} frames/s; ${(100 * load).toFixed(0)}% of a core`,
      ratio: `99th percentile ${lagMs("p99")} ms`,
      target: `${MAX_LAG_MS} ms`,
      met: lagMs("p99") < MAX_LAG_MS,
    },
  ];
};
