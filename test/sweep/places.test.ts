import { expect, test } from "bun:test";
import { copyFileSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readCsv, roadcast } from "../support/cli.ts";
import { cars, scenarioWith } from "../support/scenarios.ts";

const oneCar = () =>
  scenarioWith({
    mapping: { vehicles: [cars(["cam"])] },
    routes: '<vehicle id="own" route="through" depart="0"/>',
    seconds: 3,
  });
const statusesIn = (cwd) => readCsv(join(cwd, "study", "runs.csv")).map(({ status }) => status);

test("a study may be started inside its scenario, and resumed there, but never mixes with its files", async () => {
  const cwd = oneCar();
  copyFileSync(join(cwd, "scenario_config.json"), join(cwd, "scenario_config_b.json"));
  for (const seeds of ["1", "2"]) {
    expect((await roadcast(["sweep", ".", "--seeds", seeds, "--out", "study"], { cwd })).exitCode).toBe(0);
  }
  expect(statusesIn(cwd)).toEqual(["completed", "completed"]);
  const other = await roadcast(["sweep", "scenario_config_b.json", "--seeds", "2", "--out", "study"], { cwd });
  expect(other).toMatchObject({ exitCode: 2, stderr: expect.stringContaining("other options") });
  const refused = await roadcast(["sweep", ".", "--out", "mapping", "--force"], { cwd });
  expect(refused).toMatchObject({ exitCode: 2, stderr: expect.stringContaining("belongs to the scenario") });
  expect(readdirSync(join(cwd, "mapping"))).toEqual(["mapping_config.json"]);
});

test("a study beside a bare .sumocfg warns of an idle share, and notices a new configuration file", async () => {
  const cwd = join(oneCar(), "sumo");
  const args = ["sweep", "road.sumocfg", "--traffic", "builtin", "--vary", "equip=0.5", "--out", "study"];
  const first = await roadcast(args, { cwd });
  expect(first).toMatchObject({ exitCode: 0, stderr: expect.stringContaining("--equip: has no effect") });
  expect(statusesIn(cwd)).toEqual(["completed"]);
  mkdirSync(join(cwd, "sns"));
  writeFileSync(join(cwd, "sns", "sns_config.json"), '{ "singlehopRadius": 30 }');
  const second = await roadcast(args, { cwd });
  expect(second).toMatchObject({ exitCode: 2, stderr: expect.stringContaining("changed (sns_config.json)") });
});
