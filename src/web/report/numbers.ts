// Intl would cost several milliseconds to start.

/** Whole numbers in full, with commas; others to that many significant digits. */
export function formatNumber(value: number, digits = 4): string {
  if (!Number.isFinite(value)) return "–";
  const isWhole = Number.isInteger(value) || Math.abs(value) >= 10 ** digits;
  const [whole = "", fraction] = String(isWhole ? Math.round(value) : Number(value.toPrecision(digits))).split(".");
  return whole.replace(/\B(?=(\d{3})+$)/g, ",") + (fraction === undefined ? "" : `.${fraction}`);
}

/** Short enough for an axis: 1500000 gives "1.5 M". An axis gives its largest `size`, so that its ticks share a unit. */
export function formatCompact(value: number, size = Math.abs(value)): string {
  const [divisor, suffix] = size >= 1e9 ? [1e9, " G"] : size >= 1e6 ? [1e6, " M"] : size >= 1e5 ? [1e3, " k"] : [1, ""];
  return value === 0 ? "0" : formatNumber(value / divisor, 6) + suffix;
}

export function formatLength(metres: number): string {
  return metres < 1000 ? `${metres} m` : `${metres / 1000} km`;
}

/** The least of 1, 2, 5, 10, 20, ... and their tenths that is at least `least`. */
export function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((factor) => power * factor >= least * (1 - 1e-9)) ?? 10);
}
