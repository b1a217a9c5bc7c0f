import { expect, test } from "bun:test";
import { Phase } from "../../src/rti/federate.ts";
import { defineInteraction, defineQuery } from "../../src/rti/interaction.ts";
import { createRig } from "../support/federation.ts";

const ping = defineInteraction("ping");

function joinRequester(rig, grants, id, priority, requests) {
  const create = (context) => ({
    start: () => {
      for (const [timeNs, phase] of requests) context.requestAdvance(timeNs, phase);
    },
    advance: (timeNs) => {
      grants.push(`${id}@${timeNs}`);
    },
  });
  rig.federation.join({ id, priority, create });
}

test("grants go by time, phase, priority and then the order of asking", async () => {
  const rig = createRig({ endNs: 10 });
  const grants = [];
  joinRequester(rig, grants, "late", 60, [[5, Phase.wakeUp]]);
  joinRequester(rig, grants, "first", 50, [[5, Phase.wakeUp]]);
  joinRequester(rig, grants, "second", 50, [[5, Phase.wakeUp]]);
  joinRequester(rig, grants, "traffic", 100, [[5, Phase.trafficStep]]);
  joinRequester(rig, grants, "early", 100, [[4, Phase.output]]);
  await rig.run();
  expect(grants).toEqual(["early@4", "traffic@5", "first@5", "second@5", "late@5"]);
});

test("equal requests are merged, and the end is the last time that runs", async () => {
  const rig = createRig({ endNs: 10 });
  const grants = [];
  const requests = [3, 7, 3, 7, 10, 11].map((timeNs) => [timeNs, Phase.wakeUp]);
  joinRequester(rig, grants, "a", 50, requests);
  await rig.run();
  expect(grants).toEqual(["a@3", "a@7", "a@10"]);
});

test("a request in the past names the federate", async () => {
  const rig = createRig();
  const probe = rig.probe();
  probe.at(9, () => probe.requestAdvance(8, Phase.wakeUp));
  await expect(rig.run()).rejects.toThrow(/"probe" asked for the time 8 ns/);
});

test("a lookahead delays what a federate publishes, and cannot be undercut", async () => {
  const rig = createRig();
  const probe = rig.probe();
  const slow = rig.federation.join({ id: "slow", lookaheadNs: 100, create: () => ({}) });
  const heard = [];
  probe.subscribe(ping, (content) => heard.push([content, probe.clock.nowNs]));
  probe.at(5, () => {
    slow.publish(ping, "delayed");
    probe.publish(ping, "at once");
  });
  probe.at(200, () => slow.publishAt(299, ping, "too soon"));
  await expect(rig.run()).rejects.toThrow(/within its lookahead/);
  expect(heard).toEqual([
    ["at once", 5],
    ["delayed", 105],
  ]);
});

test("a query has one answerer or none", () => {
  const double = defineQuery("double");
  const probe = createRig().probe();
  expect(probe.ask(double, 2)).toBeUndefined();
  probe.answer(double, (value) => 2 * value);
  expect(probe.ask(double, 2)).toBe(4);
  expect(() => probe.answer(double, () => 0)).toThrow(/Two federates/);
});

const spin = () => {
  for (;;);
};

test.each([
  ["waits for ever", () => new Promise(() => {})],
  ["spins", spin],
])("the watchdog ends a federate that %s, and all are closed", async (_, advance) => {
  const rig = createRig({ watchdogSeconds: 0.5 });
  const closed = [];
  rig.join("stuck", (context) => ({
    start: () => context.requestAdvance(2e9, Phase.wakeUp),
    advance,
    close: () => closed.push("stuck"),
    describeActivity: () => "last words",
  }));
  rig.join("other", () => ({ close: () => closed.push("other") }));
  await expect(rig.run()).rejects.toThrow(/watchdog.*"stuck" at 2 s\.\nlast words/s);
  expect(closed).toEqual(["other", "stuck"]);
});

test("a federate that advances in place never passes another's request, the caller's limit or the end", async () => {
  const rig = createRig({ endNs: 200 });
  const grants = [];
  let inPlace = 0;
  rig.join("eager", (context) => ({
    start: () => context.requestAdvance(1, Phase.wakeUp),
    advance() {
      const { clock } = context;
      for (grants.push(`eager@${clock.nowNs}`); context.tryAdvance(clock.nowNs + 1); inPlace++) {
        grants.push(`eager@${clock.nowNs}`);
      }
      context.requestAdvance(clock.nowNs + 1, Phase.wakeUp);
    },
  }));
  joinRequester(rig, grants, "other", 50, [[50, Phase.delivery]]);
  await rig.federation.start();
  await rig.federation.runUntil(100);
  expect(grants.at(-1)).toBe("eager@100");
  await rig.federation.runUntil(Number.POSITIVE_INFINITY);
  const eager = Array.from({ length: 200 }, (_, index) => `eager@${index + 1}`);
  expect(grants).toEqual(eager.toSpliced(49, 0, "other@50"));
  expect(inPlace).toBeGreaterThan(0);
});
