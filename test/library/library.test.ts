import { expect, test } from "bun:test";
import { join } from "node:path";
import { InputError, loadScenario, milliseconds, RunError, seconds, sweep } from "../../src/index.ts";
import { resultsIn, runScenario } from "../support/cli.ts";
import { folderWith } from "../support/folders.ts";
import { cars, rsuAt, scenarioWith } from "../support/scenarios.ts";

const folder = scenarioWith({ mapping: { vehicles: [cars(["cam"], { pos: 10 })], rsus: [rsuAt(0, ["cam"])] } });
const fresh = () => ({ out: folderWith() });

test("two runs that are stepped in turn in one process equal the command line's", async () => {
  const scenario = await loadScenario(folder);
  const runs = [await scenario.start(fresh()), await (await scenario.with({ seed: 2 })).start(fresh())];
  let steps = 0;
  while ((await Promise.all(runs.map((run) => run.step(milliseconds(700))))).every(Boolean)) steps++;
  expect(steps).toBe(28);
  for (const [index, run] of runs.entries()) {
    const { summary } = await runScenario(folder, ["--seed", String(index + 1)]);
    expect(await run.finish()).toMatchObject({ status: "completed", fingerprint: summary.fingerprint });
  }
});

test("a caller sees the units between steps, subscribes, and stops early", async () => {
  const run = await (await loadScenario(folder)).start(fresh());
  const heard = [];
  run.world.onReceive((message, receiver) => heard.push(`${message.sender}>${receiver}`));
  await run.step(seconds(3));
  expect(run.world.now).toBe(3e9);
  expect(run.world.units().find(({ id }) => id === "veh_0")).toMatchObject({ speed: 20, position: { x: 50 } });
  const summary = await run.stop();
  expect(summary).toMatchObject({ status: "interrupted", simulatedSeconds: 3, messages: { received: heard.length } });
  expect(new Set(heard)).toEqual(new Set(["veh_0>rsu_0", "rsu_0>veh_0"]));
  expect(await run.step(seconds(1))).toBe(false);
  expect(await run.finish()).toBe(summary);
});

test("changes add up, and a bad one is an InputError", async () => {
  const deaf = await loadScenario(folder, { overrides: ["sns/sns_config.json:singlehopRadius=1"] });
  const summary = await (await deaf.with({ endSeconds: 5 })).run(fresh());
  expect(summary).toMatchObject({ simulatedSeconds: 5, messages: { received: 0 } });
  await expect(deaf.with({ equip: 2 })).rejects.toBeInstanceOf(InputError);
});

test("a step that fails throws, and leaves the summary", async () => {
  const apps = { Faulty: 'unit.after(seconds(2), () => { throw new Error("no way"); });' };
  const run = await (await loadScenario(scenarioWith({ apps, mapping: { rsus: [rsuAt(0, ["Faulty"])] } }))).start(
    fresh(),
  );
  expect(await run.step(seconds(1))).toBe(true);
  await expect(run.step(seconds(5))).rejects.toBeInstanceOf(RunError);
  expect(resultsIn(run.resultsDirectory).summary).toMatchObject({ status: "failed", simulatedSeconds: 2 });
});

test("a sweep gives its runs and means", async () => {
  const { status, runs, means } = await sweep(folder, {
    out: join(folderWith(), "study"),
    vary: { equip: [0, 1] },
    seeds: 2,
  });
  expect([status, runs.length]).toEqual(["completed", 4]);
  expect(means.map(({ settings, figures }) => [settings.equip, figures["vehicles.equipped"].mean])).toEqual([
    ["0", 0],
    ["1", 1],
  ]);
});
