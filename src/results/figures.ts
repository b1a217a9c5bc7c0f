// The figures of a run, as the terminal, the reports and studies name them.
import type { Summary } from "./summary.ts";

type NumbersOf<Part extends keyof Summary, Values = Required<NonNullable<Summary[Part]>>> = {
  [Key in keyof Values & string]: Values[Key] extends number ? `${Part}.${Key}` : never;
}[keyof Values & string];

/** The pace of a run is no result of it. */
type Part = Exclude<keyof Summary, "realtime">;
type FigureName = {
  [Each in Part]: NonNullable<Summary[Each]> extends string | number | unknown[] ? never : NumbersOf<Each>;
}[Part];

export interface Figure {
  readonly label: string;
  /** Counts and ratios have none. */
  readonly unit?: string;
  /** A single run shows it only when it is not 0. */
  readonly isRare?: true;
}

/** By their place in the summary, the most telling first. */
export const FIGURES: Readonly<Record<FigureName, Figure>> = {
  "vehicles.meanTripSeconds": { label: "Trip time", unit: "s" },
  "vehicles.meanSpeed": { label: "Speed", unit: "m/s" },
  "vehicles.meanTripSecondsEquipped": { label: "Trip time, equipped", unit: "s" },
  "vehicles.meanTripSecondsUnequipped": { label: "Trip time, unequipped", unit: "s" },
  "vehicles.meanTripMeters": { label: "Trip length", unit: "m" },
  "vehicles.departed": { label: "Vehicles departed" },
  "vehicles.arrived": { label: "Vehicles arrived" },
  "vehicles.equipped": { label: "Vehicles equipped" },
  "vehicles.rerouted": { label: "Vehicles rerouted", isRare: true },
  "vehicles.teleported": { label: "Vehicles teleported", isRare: true },
  "vehicles.collisions": { label: "Collisions", isRare: true },
  "messages.sent": { label: "Messages sent" },
  "messages.received": { label: "Messages received" },
  "adhoc.meanLatencyMs": { label: "Ad hoc latency", unit: "ms" },
  "adhoc.busyRatio": { label: "Channel busy ratio" },
  "cell.meanLatencyMs": { label: "Cellular latency", unit: "ms" },
};

export interface RunFigure extends Figure {
  readonly part: string;
  readonly key: string;
  readonly isMean: boolean;
  readonly value: number;
}

/** Those that a run shows. The label of a mean says that it is one. */
export function figuresOf(summary: Summary): RunFigure[] {
  return Object.entries(FIGURES).flatMap(([name, figure]) => {
    const [part, key] = name.split(".") as [keyof Summary, string];
    const value = (summary[part] as Readonly<Record<string, number | undefined>> | undefined)?.[key];
    if (value === undefined || (value === 0 && figure.isRare)) return [];
    const isMean = key.startsWith("mean");
    const label = isMean ? `Mean ${figure.label[0]!.toLowerCase()}${figure.label.slice(1)}` : figure.label;
    return { ...figure, label, part, key, isMean, value };
  });
}
