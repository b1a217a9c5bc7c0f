import { expect, test } from "bun:test";
import { readdirSync } from "node:fs";
import { InputError, loadScenario, sweep } from "../../src/index.ts";
import { folderWith } from "../support/folders.ts";

const loaded = () => loadScenario("tiergarten");

test.each([
  ['sead: There is no such option. Did you mean "seed"?', () => loadScenario("tiergarten", { sead: 1 })],
  ["apps: Found 'cam'; expected a list", async () => (await loaded()).with({ apps: "cam" })],
  ["record: Found [ 'message' ]", async (out) => (await loaded()).run({ out, record: ["message"] })],
  ["watchdogSeconds: Found -1", async (out) => (await loaded()).start({ out, watchdogSeconds: -1 })],
  ['federates: The id "caller"', async (out) => (await loaded()).run({ out, federates: { caller: { start() {} } } })],
  ["out: A study needs a folder", () => sweep("tiergarten", {})],
  ["realtime: Found 0; expected a factor above 0", async (out) => (await loaded()).run({ out, realtime: 0 })],
  ["seeds: Found 1.5; expected a whole number from 1 to", (out) => sweep("tiergarten", { out, seeds: 1.5 })],
  ["vary: Found", (out) => sweep("tiergarten", { out, vary: { equip: 0.5 } })],
])("a wrong option is refused before anything starts: %s", async (message, call) => {
  const out = folderWith();
  const error = await call(out).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain(message);
  expect(readdirSync(out)).toEqual([]);
});
