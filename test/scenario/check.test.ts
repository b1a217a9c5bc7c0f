import { expect, test } from "bun:test";
import { loadCheckingApps } from "../../src/simulation/load-checking-apps.ts";
import { mosaicFolder } from "./fixtures.ts";

test("unknown apps are listed together with the files' problems and warnings", async () => {
  const folder = mosaicFolder({
    "mapping/mapping_config.json": { vehicles: [{ rute: "main", types: [{ applications: ["Helo"] }] }] },
    "sns/sns_config.json": { maximumTtl: 0 },
  });
  const error = await loadCheckingApps(folder, {}, false).catch((reason) => reason);
  expect(error.problems.map(({ key }) => key)).toEqual([
    "vehicles[0].route",
    "maximumTtl",
    "vehicles[0].types[0].applications[0]",
  ]);
  expect(error.warnings).toEqual([expect.stringContaining('Did you mean "route"?')]);
  const skipping = await loadCheckingApps(folder, {}, true).catch((reason) => reason);
  expect([skipping.problems.length, skipping.warnings.length]).toEqual([2, 2]);
});
