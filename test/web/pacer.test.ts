import { expect, test } from "bun:test";
import { Pacer } from "../../src/rti/pacer.ts";
import { until } from "../support/cli.ts";
import { createRig } from "../support/federation.ts";

/** A federate that is granted each tenth of a second. */
function tickingRig(endNs, onTick) {
  const rig = createRig({ endNs });
  rig.join("ticker", (context) => ({
    start: () => context.requestAdvance(1e8, 2),
    advance(timeNs) {
      onTick(timeNs);
      context.requestAdvance(timeNs + 1e8, 2);
    },
  }));
  return rig.federation;
}

test("no time is granted before its moment, and the run lasts to its end", async () => {
  const ticks = [];
  const federation = tickingRig(1.05e9, (timeNs) => ticks.push({ timeNs, wallMs: performance.now() }));
  await federation.start();
  const startMs = performance.now();
  await new Pacer(5).run(federation, undefined);
  expect(ticks).toHaveLength(10);
  for (const { timeNs, wallMs } of ticks) expect(wallMs - startMs).toBeGreaterThanOrEqual(timeNs / 5e6);
  expect(federation.clock.nowNs).toBe(1.05e9);
});

test("a run at full speed can be paused, stepped and interrupted", async () => {
  let lastNs = 0;
  const federation = tickingRig(8e15, (timeNs) => {
    lastNs = timeNs;
  });
  const [pacer, interrupt] = [new Pacer(Number.POSITIVE_INFINITY), new AbortController()];
  await federation.start();
  const running = pacer.run(federation, interrupt.signal);
  await until(() => lastNs > 0);
  pacer.pause();
  const pausedNs = lastNs;
  await Bun.sleep(30);
  expect(lastNs).toBe(pausedNs);
  pacer.pause(pausedNs + 2e8);
  await until(() => lastNs > pausedNs + 1e8);
  interrupt.abort();
  await running;
  expect(lastNs).toBe(pausedNs + 2e8);
});
