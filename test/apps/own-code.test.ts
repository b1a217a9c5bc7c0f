import { expect, test } from "bun:test";
import { appendFileSync } from "node:fs";
import { join } from "node:path";
import { roadcast, runScenario } from "../support/cli.ts";
import { folderWith } from "../support/folders.ts";
import { appSource, cars, rsuAt, scenarioWith } from "../support/scenarios.ts";

test("the stock apps pass over a CAM or DENM with other data, and over unknown roads", async () => {
  const Odd = `unit.adhoc.enable(); unit.cell.enable();
    const whole = { hazard: "Ice", strength: 1, position: unit.position, roads: [], radius: 9, detectedAt: 0, validity: 9e9 };
    unit.every(seconds(2), () => {
      for (const data of [undefined, null, 7, {}, { ...whole, roads: [1] }, { ...whole, speed: -1 }, { ...whole, own: 1 }]) {
        for (const type of ["CAM", "DENM"]) unit.adhoc.broadcast({ type, data });
      }
      unit.denm.send({ hazard: "Ice", roads: ["nowhere"] });
      unit.after(seconds(1), () => unit.denm.send({ hazard: "Ice", roads: ["main"] }));
    });`;
  const mapping = {
    vehicles: [cars(["weather-warning", "cam", "message-logger"], { startingTime: 2 })],
    rsus: [rsuAt(0, ["Odd"]), rsuAt(9, ["weather-server", "cam"])],
  };
  const { summary } = await runScenario(scenarioWith({ apps: { Odd }, mapping, seconds: 8 }));
  expect(summary.messages.byType.DENM.received).toBeGreaterThan(28);
});

const withNeighbour = (source) =>
  folderWith({
    "Own.js": `import { draw } from "./lib/draw.js";\n${appSource('unit.record("draw", draw());')}`,
    "lib/draw.ts": source,
  });
const oneCar = () => scenarioWith({ mapping: { vehicles: [cars([])] }, seconds: 3 });

test("what no seed repeats gets a warning with its line, also in an imported file, but not in a comment", async () => {
  const cwd = withNeighbour(`/* Not Math.random,
    or setTimeout(). */ // Math.random
    export const draw = (url = "//") => Math.random();
    export const later = () => setInterval(draw, 5);`);
  const { summary } = await runScenario(oneCar(), ["--app", "Own.js"], { cwd });
  expect(summary.warnings).toEqual([
    expect.stringMatching(/draw\.ts:3: Math\.random does not follow the seed/),
    expect.stringMatching(/draw\.ts:4: setInterval follows the wall clock/),
  ]);
});

test("a study notices a change in a file that its app imports", async () => {
  const [scenario, cwd] = [oneCar(), withNeighbour("export const draw = () => 1;")];
  const sweep = () => roadcast(["sweep", scenario, "--app", "Own.js", "--out", "study"], { cwd });
  expect((await sweep()).exitCode).toBe(0);
  appendFileSync(join(cwd, "lib", "draw.ts"), "\n");
  expect(await sweep()).toMatchObject({ exitCode: 2, stderr: expect.stringContaining("changed (draw.ts)") });
});

test("an app imports an installed package", async () => {
  const files = {
    "node_modules/seven/package.json": { name: "seven", exports: "./lib/main.js" },
    "node_modules/seven/lib/main.js": "module.exports = 7;",
    "application/Own.ts": `import seven from "seven";\n${appSource('unit.record("seven", seven);')}`,
  };
  const { summary } = await runScenario(scenarioWith({ files, mapping: { vehicles: [cars(["Own"])] } }));
  expect(summary.metrics.seven.mean).toBe(7);
});
