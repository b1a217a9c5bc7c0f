import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { readColumns, readRadioCase } from "../../scripts/validate/radio-case.ts";
import { runRadioCase } from "../../scripts/validate/radio-run.ts";
import { contradictionsIn } from "../../scripts/validate/radio-scenario.ts";
import { roadcastCommand } from "../support/cli.ts";
import { folderWith } from "../support/folders.ts";

const caseFolder = (name) => join(import.meta.dir, "cases", name);
const caseJson = (name) => JSON.parse(readFileSync(join(caseFolder(name), "case.json"), "utf8"));

test.each(["p1", "p2", "p3"])("%s gives ns-3's delivery ratios, busy ratio and latency", (name) => {
  const radioCase = readRadioCase(caseFolder(name));
  expect(contradictionsIn(radioCase)).toEqual([]);
  const { bins, busyRatio, latencyMs } = runRadioCase(radioCase, roadcastCommand);
  const expected = readColumns(join(caseFolder(name), "expected.csv"), ["distance_from_m", "distance_to_m", "pdr"]);
  expect(bins.map(({ from, to }) => [from, to])).toEqual(expected.map(([from, to]) => [from, to]));
  for (const [bin, [, , pdr]] of expected.entries()) expect(Math.abs(bins[bin].pdr - pdr)).toBeLessThan(0.02);
  const { reference } = caseJson(name);
  expect(Math.abs(busyRatio - reference.channel_busy_ratio.mean)).toBeLessThan(0.005);
  expect(Math.abs(latencyMs / reference.latency_ms.mean - 1)).toBeLessThan(0.05);
});

test("a case that asks for what is not modelled is refused by key", () => {
  const p1 = caseJson("p1");
  const folder = folderWith({ "case.json": { ...p1, phy: { ...p1.phy, frame_capture: true, mimo: 2 } } });
  expect(() => readRadioCase(folder)).toThrow(/phy\.frame_capture[\s\S]*phy\.mimo/);
});
