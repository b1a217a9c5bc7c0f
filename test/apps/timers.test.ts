import { expect, test } from "bun:test";
import { runScenario } from "../support/cli.ts";
import { rsuAt, scenarioWith } from "../support/scenarios.ts";

test("timers that are due together fire in the order in which they were set or repeated", async () => {
  const body = `const fired = [];
    const note = (name) => () => fired.push(name + unit.now / 1e9);
    unit.every(seconds(2), note("a"));
    unit.after(seconds(2), note("b"));
    const cancel = unit.every(seconds(2), note("c"));
    unit.every(seconds(1), note("d"));
    unit.every(seconds(2), note("e"));
    unit.after(seconds(3), () => { cancel(); unit.every(seconds(1), note("f")); });
    unit.onStop(() => unit.record(fired.join(" "), 1));`;
  const { summary } = await runScenario(
    scenarioWith({ seconds: 4, mapping: { rsus: [rsuAt(0, ["App"])] }, apps: { App: body } }),
  );
  expect(Object.keys(summary.metrics)).toEqual(["d1 a2 b2 c2 e2 d2 d3 a4 e4 f4 d4"]);
});

test("many timers of one period each keep their own times, as they come and go", async () => {
  const body = `for (let n = 0; n < 300; n++) {
      unit.after(milliseconds(37 * n), () => {
        const setAt = unit.now;
        let fired = 0;
        const cancel = unit.every(seconds(1), () => {
          unit.record("errorNs", Math.abs(unit.now - setAt - ++fired * 1e9));
          if (fired === 5) cancel();
        });
      });
    }`;
  const { summary } = await runScenario(scenarioWith({ mapping: { rsus: [rsuAt(0, ["App"])] }, apps: { App: body } }));
  expect(summary.metrics.errorNs).toMatchObject({ count: 1500, max: 0 });
});
