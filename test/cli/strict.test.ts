import { expect, test } from "bun:test";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { InputError, loadScenario } from "../../src/index.ts";
import { mosaicFolder } from "../scenario/fixtures.ts";
import { roadcast } from "../support/cli.ts";
import { folderWith } from "../support/folders.ts";

const DOUBTFUL = {
  "a configuration file": [{ "sns/sns_config.json": { singlehopRadios: 5 } }, "singlehopRadios"],
  "a route file": [{ "sumo/town.rou.xml": '<routes><container id="box" depart="0"/></routes>' }, "container"],
  "an app": [{ "mapping/mapping_config.json": { servers: [{ applications: ["org.Gone"] }] } }, "org.Gone"],
};

async function outcomesOf(files, flags) {
  const common = [mosaicFolder(files), "--traffic", "builtin", "--skip-missing-apps", "--end", "1", ...flags];
  const commands = [["check"], ["run", "--out", "out"], ["sweep", "--out", "out"]];
  return Promise.all(commands.map((command) => roadcast([...command, ...common])));
}

test.each(Object.keys(DOUBTFUL))("--strict refuses a warning about %s before anything is written", async (kind) => {
  const [files, name] = DOUBTFUL[kind];
  for (const { exitCode, stderr, cwd } of await outcomesOf(files, ["--strict"])) {
    expect(stderr).toMatch(new RegExp(`error: .*${name}`));
    expect([exitCode, existsSync(join(cwd, "out"))]).toEqual([2, false]);
  }
  expect((await outcomesOf(files, [])).map(({ exitCode }) => exitCode)).toEqual([0, 0, 0]);
});

test("--strict passes a scenario without warnings", async () => {
  expect((await outcomesOf({}, ["--strict"])).map(({ exitCode }) => exitCode)).toEqual([0, 0, 0]);
});

test("the library's strict throws an InputError", async () => {
  const scenario = await loadScenario(mosaicFolder(DOUBTFUL["a route file"][0]), { traffic: "builtin" });
  await expect(scenario.run({ out: join(folderWith(), "out"), strict: true })).rejects.toBeInstanceOf(InputError);
});
