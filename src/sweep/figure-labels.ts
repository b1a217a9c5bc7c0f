/** The figures that lead a report, in its order, with their units. */
const LABELS: Readonly<Record<string, string>> = {
  "vehicles.meanTripSeconds": "Trip time (s)",
  "vehicles.meanSpeed": "Speed (m/s)",
  "vehicles.meanTripSecondsEquipped": "Trip time, equipped (s)",
  "vehicles.meanTripSecondsUnequipped": "Trip time, unequipped (s)",
  "vehicles.meanTripMeters": "Trip length (m)",
  "vehicles.departed": "Vehicles departed",
  "vehicles.arrived": "Vehicles arrived",
  "vehicles.equipped": "Vehicles equipped",
  "vehicles.rerouted": "Vehicles rerouted",
  "vehicles.teleported": "Vehicles teleported",
  "vehicles.collisions": "Collisions",
  "messages.sent": "Messages sent",
  "messages.received": "Messages received",
  "adhoc.meanLatencyMs": "Ad hoc latency (ms)",
  "adhoc.busyRatio": "Channel busy ratio",
  "cell.meanLatencyMs": "Cellular latency (ms)",
};

const TIMES: Readonly<Record<string, string>> = {
  simulatedSeconds: "Simulated time (s)",
  wallSeconds: "Wall time (s)",
};

export function labelOf(figure: string): string {
  return (
    LABELS[figure] ??
    TIMES[figure] ??
    figure
      .replace(/^messages\.byType\.(.*)\.(\w+)$/, "$1 $2")
      .replace(/^(adhoc|cell)\.lost\.(.*)$/, "Receptions lost ($1): $2")
      .replace(/^metrics\.(.*)\.(\w+)$/, "$1, $2")
  );
}

/** The leading figures, then the apps' means, then the rest. */
export function byImportance(figures: readonly string[]): string[] {
  const leading = Object.keys(LABELS);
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
