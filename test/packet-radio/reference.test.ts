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

/** How far the run is from ns-3: in the worst bin's delivery ratio, in the busy ratio, and as a share of the latency. */
function distanceFromNs3(name, options = []) {
  const radioCase = readRadioCase(caseFolder(name));
  expect(contradictionsIn(radioCase)).toEqual([]);
  const { bins, busyRatio, latencyMs } = runRadioCase(radioCase, roadcastCommand, options);
  const expected = readColumns(join(caseFolder(name), "expected.csv"), ["distance_from_m", "distance_to_m", "pdr"]);
  expect(bins.map(({ from, to }) => [from, to])).toEqual(expected.map(([from, to]) => [from, to]));
  const { reference } = caseJson(name);
  return {
    pdr: Math.max(...expected.map(([, , pdr], bin) => Math.abs(bins[bin].pdr - pdr))),
    busyRatio: Math.abs(busyRatio - reference.channel_busy_ratio.mean),
    latency: Math.abs(latencyMs / reference.latency_ms.mean - 1),
  };
}

const BOUNDS = { pdr: 0.02, busyRatio: 0.005, latency: 0.05 };
const WITHOUT_QUIRKS = ["--set", "swans/swans_config.json:ns3Quirks=false"];
const missesOf = (distance) => Object.keys(BOUNDS).filter((figure) => !(distance[figure] < BOUNDS[figure]));

test.each(["p1", "p2", "p3"])("%s gives ns-3's delivery ratios, busy ratio and latency with ns3Quirks", (name) => {
  expect(missesOf(distanceFromNs3(name))).toEqual([]);
});

test.each(["p1", "p2"])("%s gives them without ns3Quirks too, as a scenario has it by default", (name) => {
  expect(missesOf(distanceFromNs3(name, WITHOUT_QUIRKS))).toEqual([]);
});

test("p3, a saturated channel, misses the bounds without ns3Quirks by what docs/validation.md states", () => {
  const distance = distanceFromNs3("p3", WITHOUT_QUIRKS);
  expect(missesOf(distance)).not.toEqual([]);
  // These are no bounds: they keep the known miss from growing unnoticed.
  expect(distance.pdr).toBeLessThan(0.025);
  expect(distance.busyRatio).toBeLessThan(0.008);
  expect(distance.latency).toBeLessThan(0.11);
});

test("a case that asks for what is not modelled is refused by key", () => {
  const p1 = caseJson("p1");
  const folder = folderWith({ "case.json": { ...p1, phy: { ...p1.phy, frame_capture: true, mimo: 2 } } });
  expect(() => readRadioCase(folder)).toThrow(/phy\.frame_capture[\s\S]*phy\.mimo/);
});
