import * as v from "valibot";
import { NS_PER_MS } from "../../support/time.ts";
import { defineFormat, ignored, noted, optional, withoutEffect } from "../input/keys.ts";
import { aboveZero, finiteNumber, time } from "../input/quantities.ts";

export const stepLength = v.check<number, (issue: v.CheckIssue<number>) => string>(
  (ns) => ns > 0 && ns % NS_PER_MS === 0,
  ({ input }) => `expected a whole number of milliseconds, at least 1, found ${input / NS_PER_MS} ms.`,
);

const updateInterval = noted(v.pipe(time("ms"), stepLength), {
  mend(value) {
    const { success, output: ns } = v.safeParse(time("ms"), value);
    if (!success || ns < NS_PER_MS || ns % NS_PER_MS === 0) return undefined;
    const wholeMs = Math.floor(ns / NS_PER_MS);
    return [wholeMs, `is cut to ${wholeMs} ms, as in MOSAIC.`];
  },
});

const attributeValue = v.pipe(v.union([v.string(), v.number(), v.boolean()]), v.transform(String));

const release = v.pipe(
  v.union([v.string(), v.number()]),
  v.check(
    (value) => value !== 1.1 && value !== 1.2,
    'as a number, 1.1 may be 1.10 and 1.2 may be 1.20. Write three parts, as in "1.20.0".',
  ),
  v.transform((value) => (value === 1 ? "1.0" : String(value))),
  v.regex(/^\d+\.\d+(\.\d+)?$/, ({ input }) => `expected a release of SUMO such as "1.15", found "${input}".`),
);

export const SUMO_CONFIG = defineFormat(
  "sumo_config.json",
  "The traffic, in `sumo/`, whether SUMO or the built-in model simulates it.",
  v.object({
    sumoConfigurationFile: optional(v.string(), "The `.sumocfg`. By default, the first in this folder."),
    updateInterval: optional(updateInterval, "The traffic step.", "1 s"),
    additionalSumoParameters: optional(
      v.string(),
      "Options for SUMO's command line. `--time-to-teleport 0` if absent.",
    ),
    defaultsOfRelease: optional(
      release,
      "The release of SUMO whose defaults the built-in traffic takes, such as `1.15`. By default, the one that wrote the network.",
    ),
    exitOnInsertionError: optional(v.boolean(), "Whether a vehicle that cannot be inserted ends the run.", true),
    additionalVehicleTypeParameters: optional(
      v.record(v.string(), v.record(v.string(), attributeValue)),
      "Further `vType` attributes, by the name of a type of the mapping.",
    ),
    timeGapOffset: optional(finiteNumber, "Seconds added to the `tau` of the mapping's types.", 0),
    visualizer: optional(v.boolean(), "Whether to start `sumo-gui`.", false),
    subscriptions: ignored("SUMO is asked for what apps and outputs use."),
    subscribeToAllVehicles: withoutEffect("All vehicles are always reported.", true),
    trafficFlowMeasurementWindowInS: optional(
      aboveZero(time("s")),
      "The time over which an induction loop measures its flow.",
      300,
    ),
    debugTraciCalls: ignored("It only adds to the log."),
    trafficSignLaneWidth: ignored("It only places pictures in sumo-gui."),
    simulationClientOrder: withoutEffect("roadcast is SUMO's only client.", 1),
    moveToXyMode: withoutEffect("No other simulator moves SUMO's vehicles.", "SWITCH_ROUTE"),
    highlights: withoutEffect("Vehicles are not highlighted in sumo-gui."),
  }),
);
