// The examples of docs/apps.md: each block of TypeScript that begins with its file's name.
import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { repository, runScenario } from "../support/cli.ts";
import { folderWith } from "../support/folders.ts";
import { cars, rsuAt, scenarioWith } from "../support/scenarios.ts";
import { sumoFolders, testWith } from "../support/tools.ts";

const page = readFileSync(join(repository, "docs", "apps.md"), "utf8");
const examples = Object.fromEntries(
  [...page.matchAll(/```ts\n\/\/ (\w+\.ts)\n(.*?)```/gs)].map(([, name, code]) => [name, code]),
);
const files = Object.fromEntries(Object.entries(examples).map(([name, code]) => [`application/${name}`, code]));

test("the examples compile, strictly", () => {
  expect(Object.keys(examples).length).toBeGreaterThanOrEqual(7);
  const compilerOptions = { types: [], paths: { roadcast: [join(repository, "src", "sdk", "index.ts")] } };
  const folder = folderWith({
    ...examples,
    "tsconfig.json": { extends: join(repository, "tsconfig.json"), compilerOptions, include: ["*.ts"] },
  });
  const { stdout, exitCode } = Bun.spawnSync([join(repository, "node_modules", ".bin", "tsc"), "-p", folder]);
  expect([stdout.toString(), exitCode]).toEqual(["", 0]);
});

test("the examples run", async () => {
  const scenario = scenarioWith({
    seconds: 60,
    federates: { cell: true },
    mapping: {
      vehicles: [cars(["Hello", "Reporter", "Passengers"]), cars(["Delivery"], { startingTime: 5 })],
      rsus: [rsuAt(100, ["Hello", "Reporter", "Passengers"])],
      tmcs: [{ applications: ["Counter"], inductionLoops: ["loop"] }],
    },
    files: {
      ...files,
      "application/applications_config.json": /```json\n(.*?facilityTimerInterceptors.*?)```/s.exec(page)[1],
      "cell/geoserver.json": {},
      "sumo/loop.add.xml": '<additional><inductionLoop id="loop" lane="main_0" pos="50" file="NUL"/></additional>',
      "sumo/road.sumocfg": `<configuration><input><net-file value="road.net.xml"/><route-files value="road.rou.xml"/><additional-files value="loop.add.xml"/></input></configuration>`,
    },
  });
  const { metrics, messages, warnings } = (await runScenario(scenario)).summary;
  expect(warnings).toEqual([]);
  expect(metrics).toMatchObject({
    neighbours: { count: 2, sum: 2 },
    reportedSpeed: { count: 11, mean: 20 },
    "passed loop": { sum: 2 },
  });
  expect(metrics.passengers.count).toBeGreaterThan(20);
  expect(metrics.stoppedAt.sum).toBeCloseTo(300, 0);
  // Every 2 s, from cars that entered at 1 s and 6 s.
  expect(messages.byType.PUM.sent).toBe(29 + 27);
});

testWith({ SUMO: sumoFolders.system })("the example of raw TraCI runs", async () => {
  const { summary } = await runScenario(
    scenarioWith({ traffic: "sumo", mapping: { vehicles: [cars(["AskSumo"])] }, files }),
  );
  expect(summary.metrics.allowedSpeed).toMatchObject({ count: 1, sum: 20 });
});
