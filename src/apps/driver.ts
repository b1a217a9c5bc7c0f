import { defineApp, milliseconds } from "../sdk/index.ts";

/**
 * A driver who follows a share of the advice, after a log-normal reaction time. Whether they follow is drawn once for
 * each kind of stimulus: drawn for each warning, repetition would wear every driver down.
 */
export const driver = defineApp({
  params: { complianceRate: 0.8, meanReactionSeconds: 1.5, reactionDeviationSeconds: 0.6 },
  runsOn: "vehicle",
  reads: [],
  start(unit, { complianceRate, meanReactionSeconds: mean, reactionDeviationSeconds: deviation }) {
    if (complianceRate < 0 || complianceRate > 1)
      throw new RangeError(`complianceRate is ${complianceRate}; expected 0 to 1.`);
    if (mean < 0 || deviation < 0) throw new RangeError("A reaction time and its deviation cannot be below 0.");
    const logVariance = mean > 0 ? Math.log1p((deviation / mean) ** 2) : 0;
    const complies = new Map<string, boolean>();
    unit.driver.useModel(({ kind }) => {
      if (!complies.has(kind)) complies.set(kind, unit.random() < complianceRate);
      if (!complies.get(kind)) return undefined;
      const factor = Math.exp(unit.random.normal(-logVariance / 2, Math.sqrt(logVariance)));
      // Whole milliseconds hide that runtimes differ in the last bit of exp.
      return milliseconds(Math.round(1000 * mean * factor));
    });
  },
});
