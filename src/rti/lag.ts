import type { Summary } from "../results/summary.ts";

/** How late a paced run's work was done. Values are kept to three digits, so memory does not grow with time. */
export class Lag {
  private readonly countsByMs = new Map<number, number>();
  private total = 0;

  note(lagMs: number): void {
    const bin = Number(Math.max(0, lagMs).toPrecision(3));
    this.countsByMs.set(bin, (this.countsByMs.get(bin) ?? 0) + 1);
    this.total++;
  }

  /** Undefined if nothing was noted. */
  summary(): NonNullable<Summary["realtime"]>["lagMs"] {
    if (this.total === 0) return undefined;
    const bins = [...this.countsByMs].sort(([a], [b]) => a - b);
    const quantile = (share: number): number => {
      let left = share * this.total;
      for (const [lagMs, count] of bins) {
        left -= count;
        if (left <= 0) return lagMs;
      }
      return bins.at(-1)![0];
    };
    return { median: quantile(0.5), p99: quantile(0.99), max: quantile(1) };
  }
}
