import { expect, test } from "bun:test";
import fc from "fast-check";
import { createCore } from "../../src/core/core.ts";
import { EventQueue } from "../../src/core/event-queue.ts";

const push = fc.record({
  timeNs: fc.oneof(fc.integer({ min: 0, max: 5 }), fc.integer({ min: 0, max: Number.MAX_SAFE_INTEGER })),
  priority: fc.constantFrom(0, 1, 50, 65_535),
});

test("the queue serves events like a stable sort by time and priority", () => {
  const { wasm } = createCore();
  const steps = fc.array(fc.oneof({ arbitrary: push, weight: 3 }, fc.constant("pop")), { maxLength: 600, size: "max" });
  const property = fc.property(steps, (script) => {
    const queue = new EventQueue(wasm);
    const twin = [];
    const popBoth = () => {
      const first = twin.sort((a, b) => a.timeNs - b.timeNs || a.priority - b.priority).shift();
      expect(queue.nextTimeNs).toBe(first?.timeNs ?? Number.POSITIVE_INFINITY);
      if (first !== undefined) expect(queue.pop()).toBe(first.id);
    };
    for (const [id, step] of script.entries()) {
      if (step === "pop") popBoth();
      else {
        queue.push(step.timeNs, step.priority, id);
        twin.push({ ...step, id });
      }
    }
    while (twin.length > 0) popBoth();
    popBoth();
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});
