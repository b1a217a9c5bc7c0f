import { expect, test } from "bun:test";
import { runScenario } from "../support/cli.ts";
import { cars, rsuAt, scenarioWith, straightNet } from "../support/scenarios.ts";

async function warningsOf(radio, receivers) {
  const send = `for (const id of ${JSON.stringify(receivers)}) unit.${radio}.send({ type: "Note" }, id);`;
  const { summary } = await runScenario(
    scenarioWith({
      apps: { Sender: `unit.${radio}.enable(); unit.every(seconds(1), () => { ${send} });` },
      mapping: { rsus: [rsuAt(0, ["Sender"])], vehicles: [cars([], { startingTime: 5 })] },
      federates: { cell: true },
      files: { "cell/network.json": { delay: {} } },
      net: straightNet({ lengthM: 100 }),
    }),
  );
  expect(summary.vehicles.arrived).toBe(1);
  return summary.warnings;
}

test.each(["adhoc", "cell"])(
  "%s: an id that no unit ever has is warned of, unlike one that comes and goes",
  async (radio) => {
    expect(await warningsOf(radio, ["veh_0", "rsu0"])).toEqual([
      'Apps sent messages to "rsu0", but no unit of this run had such an id. Did you mean "rsu_0"?',
    ]);
  },
);

test("many unknown ids make one warning", async () => {
  expect(await warningsOf("cell", ["a", "b", "c", "d"])).toEqual([
    'Apps sent messages to "a", "b", "c" and others, but no unit of this run had such an id.',
  ]);
});
