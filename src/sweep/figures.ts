// How a study's figures are named, ordered and written, in its report and in the terminal.
import { FIGURES } from "../results/figures.ts";
import { formatNumber } from "../web/report/numbers.ts";
import { inWords } from "../web/report/run-settings.ts";
import type { Collected } from "./collect.ts";
import type { Estimate } from "./statistics.ts";

const LABELS = new Map(
  Object.entries(FIGURES).map(([name, { label, unit }]) => [name, unit === undefined ? label : `${label} (${unit})`]),
);

const TIMES: Readonly<Record<string, string>> = {
  simulatedSeconds: "Simulated time (s)",
  wallSeconds: "Wall time (s)",
};

export function labelOf(figure: string): string {
  return (
    LABELS.get(figure) ??
    TIMES[figure] ??
    figure
      .replace(/^messages\.byType\.(.*)\.(\w+)$/, "$1 $2")
      .replace(/^adhoc\.lost\.(.*)$/, (_, reason: string) => `Ad hoc losses: ${inWords(reason)}`)
      .replace(/^cell\.lost\.(.*)$/, (_, reason: string) => `Cellular losses: ${inWords(reason)}`)
      .replace(/^metrics\.(.*)\.(\w+)$/, "$1, $2")
  );
}

/** The leading figures, then the apps' means, then the rest. */
export function byImportance(figures: readonly string[]): string[] {
  const leading = Object.keys(FIGURES);
  const rank = (figure: string): number =>
    leading.includes(figure)
      ? leading.indexOf(figure)
      : /^metrics\..*\.mean$/.test(figure)
        ? 100
        : figure in TIMES
          ? 300
          : 200;
  return figures.toSorted((a, b) => rank(a) - rank(b));
}

/** The figures that differ anywhere in the study, the most telling first. */
export function varyingFigures({ figureNames, means }: Pick<Collected, "figureNames" | "means">): string[] {
  const varies = (name: string): boolean => {
    const estimates = means.flatMap(({ figures: all }) => all[name] ?? []);
    return estimates.some(
      ({ mean, low = mean }) => mean !== estimates[0]!.mean || Math.abs(mean - low) > 1e-9 * Math.abs(mean),
    );
  };
  return byImportance(figureNames).filter(varies);
}

/** The interval to two digits, and the mean to the same decimal place. */
export function formatEstimate(estimate: Estimate | undefined): string {
  if (estimate === undefined) return "–";
  const { mean, high } = estimate;
  if (high === undefined) return formatNumber(mean);
  const margin = high - mean;
  if (margin <= 1e-9 * Math.abs(mean)) return `${formatNumber(mean)} ± 0`;
  const decimals = Math.min(20, Math.max(0, 1 - Math.floor(Math.log10(margin))));
  const fixed = (value: number): string => (decimals === 0 ? formatNumber(Math.round(value)) : value.toFixed(decimals));
  return `${fixed(mean)} ± ${fixed(margin)}`;
}
