import { expect, test } from "bun:test";
import fc from "fast-check";
import { CamSchedule } from "../../src/core/cam-schedule.ts";
import { createCore } from "../../src/core/core.ts";
import { DEFAULT_CAM_RULES } from "../../src/scenario/model/applications.ts";

const MS = 1e6;

/** When the core sends, in ms, for a car that has `states[k]` from step k on. */
function sendTimes(states, { stepMs = 100, offsetMs = 30, gapMs = 0 } = {}) {
  const { units, wasm } = createCore();
  const schedule = new CamSchedule(wasm, stepMs * MS);
  units.add("rsu", "bystander");
  const unit = units.add("vehicle", "car");
  const sent = [];
  for (const [step, { x = 0, speed = 0, heading = 0 }] of states.entries()) {
    [units.x[unit], units.speedMps[unit], units.headingDeg[unit]] = [x, speed, heading];
    schedule.followTraffic(step * stepMs * MS, (step + 1) * stepMs * MS);
    if (step === 0) schedule.start(unit, offsetMs * MS, DEFAULT_CAM_RULES);
    for (let dueNs = schedule.nextTimeNs(); Number.isFinite(dueNs); dueNs = schedule.nextTimeNs()) {
      schedule.noteSent(schedule.takeDue(), dueNs, gapMs * MS);
      sent.push(dueNs / MS);
    }
  }
  return sent;
}

/** The rules as the standard words them, checked one instant after the other. */
function plainSendTimes(states, { stepMs, offsetMs }) {
  const sent = [];
  let [last, intervalMs, timed] = [undefined, 1000, 0];
  for (let ms = offsetMs; ms < states.length * stepMs; ms += 100) {
    const now = states[Math.floor(ms / stepMs)];
    const turn = last && Math.abs(now.heading - last.heading);
    if (
      last &&
      (Math.min(turn, 360 - turn) > 4 || Math.abs(now.x - last.x) > 4 || Math.abs(now.speed - last.speed) > 0.5)
    ) {
      [intervalMs, timed] = [Math.max(stepMs, ms - sent.at(-1)), 0];
    } else if (last && ms - sent.at(-1) < intervalMs) continue;
    else if (++timed >= 3) intervalMs = 1000;
    last = now;
    sent.push(ms);
  }
  return sent;
}

const steps = (count, stateAt) => Array.from({ length: count }, (_, step) => stateAt(step));

test("the schedule sends when a check of every instant would", () => {
  const state = fc.record({
    x: fc.constantFrom(0, 0, 0, 0, 4, 4.01),
    speed: fc.constantFrom(0, 0, 0, 0, 0.5, 0.51),
    heading: fc.constantFrom(0, 0, 0, 0, 4, 356, 355.9),
  });
  const spells = fc.array(fc.tuple(state, fc.integer({ min: 1, max: 15 })), { minLength: 1, maxLength: 30 });
  const timing = fc.record({ stepMs: fc.constantFrom(10, 100, 250, 1000), offsetMs: fc.integer({ min: 0, max: 999 }) });
  const property = fc.property(spells, timing, (held, options) => {
    const states = held.flatMap(([value, count]) => steps(count, () => value));
    expect(sendTimes(states, options)).toEqual(plainSendTimes(states, options));
  });
  fc.assert(property, { seed: 8, numRuns: 150 });
});

test("a heading that flips between 359° and 1° sends no extra CAM", () => {
  expect(sendTimes(steps(30, (step) => ({ heading: step % 2 ? 1 : 359 })))).toEqual([30, 1030, 2030]);
});

test("braking sends a CAM, three more at that interval, and then one a second", () => {
  const states = steps(25, (step) => ({ speed: step < 3 ? 10 : 9 }));
  expect(sendTimes(states)).toEqual([30, 330, 630, 930, 1230, 2230]);
});

test("1 s traffic steps send no bursts of equal CAMs", () => {
  const states = steps(4, (step) => ({ x: 30 * step }));
  expect(sendTimes(states, { stepMs: 1000, offsetMs: 730 })).toEqual([730, 1030, 2030, 3030]);
});

test("congestion control raises the shortest interval", () => {
  const states = steps(10, (step) => ({ x: 5 * step }));
  expect(sendTimes(states, { gapMs: 400 })).toEqual([30, 430, 830]);
});
