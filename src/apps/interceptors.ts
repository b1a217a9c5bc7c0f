// VSimRTI's facility timer interceptors: they generate CAMs, position updates or both, on every unit that has apps.
import { defineApp, nanoseconds, type Unit } from "../sdk/index.ts";

const PACKAGE = "com.dcaiti.vsimrti.fed.app.facilitytimerinterceptors";
const RUNS_ON = ["vehicle", "rsu", "trafficLight"] as const;

interface Generates {
  readonly cam: boolean;
  readonly pum: boolean;
}

/** Switches on what it needs. An app that switches a module off again silences it. */
function generator(unit: Unit, { cam, pum }: Generates): () => void {
  if (cam) unit.adhoc.enable();
  if (pum) unit.cell.enable();
  return () => {
    if (cam && unit.adhoc.enabled) unit.cam.send();
    if (pum && unit.cell.enabled) unit.cell.updatePosition();
  };
}

/** What is left undefined follows the scenario's CAM rules. */
const etsi = (generates: Generates) =>
  defineApp({
    params: {
      maxStartOffset: undefined,
      minInterval: undefined,
      maxInterval: undefined,
      positionChange: undefined,
      headingChange: undefined,
      velocityChange: undefined,
    },
    runsOn: RUNS_ON,
    reads: [],
    start: (unit, rules) => unit.cam.whenDue(generator(unit, generates), rules),
  });

const interval = (generates: Generates) =>
  defineApp({
    params: { interval: 1e9, maxStartOffset: undefined as number | undefined },
    runsOn: RUNS_ON,
    reads: [],
    start(unit, { interval, maxStartOffset = interval }) {
      const generate = generator(unit, generates);
      // Units start at traffic steps, so without an offset they would all send at the same instant.
      unit.after(nanoseconds(Math.floor(unit.random() * maxStartOffset)), () => {
        generate();
        unit.every(nanoseconds(interval), generate);
      });
    },
  });

/** The mode `default` of the older sections: every 5 s at rest, 0.1 s sooner for each km/h, and at most twice a second. */
const bySpeed = (generates: Generates) =>
  defineApp({
    runsOn: RUNS_ON,
    reads: [],
    start(unit) {
      const generate = generator(unit, generates);
      const periodNs = (): number => 1e9 * Math.max(0.5, 5 - 0.36 * unit.speed);
      const repeat = (): void => {
        generate();
        unit.after(nanoseconds(periodNs()), repeat);
      };
      unit.after(nanoseconds(unit.random() * periodNs()), repeat);
    },
  });

const CLASSES = {
  CAMGeneration: { cam: true, pum: false },
  PUMGeneration: { cam: false, pum: true },
  CAMandPUMGeneration: { cam: true, pum: true },
};

export const INTERCEPTORS = [
  ...Object.entries(CLASSES).flatMap(([name, generates]) => [
    { name: `${PACKAGE}.etsi.${name}`, app: etsi(generates) },
    { name: `${PACKAGE}.interval.${name}`, app: interval(generates) },
  ]),
  { name: "cam-by-speed", app: bySpeed(CLASSES.CAMGeneration) },
  { name: "pum-by-speed", app: bySpeed(CLASSES.PUMGeneration) },
];
