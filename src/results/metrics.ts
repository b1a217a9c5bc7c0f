import type { Metric } from "./summary.ts";

/** docs/apps.md states it. */
const MAX_NAMES = 200_000;

/** What apps or a custom federate record, added up. */
export class Metrics {
  private readonly byName = new Map<string, Metric>();

  record(name: string, value: number): void {
    const metric = this.byName.get(name);
    if (metric === undefined) {
      if (this.byName.size === MAX_NAMES)
        throw new RangeError(
          `The metric "${name}" is one more than the limit of ${MAX_NAMES} names. Log a time series instead.`,
        );
      this.byName.set(name, { count: 1, sum: value, mean: value, min: value, max: value });
      return;
    }
    metric.count++;
    metric.sum += value;
    metric.mean = metric.sum / metric.count;
    metric.min = Math.min(metric.min, value);
    metric.max = Math.max(metric.max, value);
  }

  /** Undefined if nothing was recorded. */
  summary(): Record<string, Metric> | undefined {
    return this.byName.size === 0 ? undefined : Object.fromEntries(this.byName);
  }
}
