import type { Area } from "../../geo/shapes.ts";

export type EventExtent =
  | { readonly kind: "area"; readonly area: Area; readonly holes: readonly Area[] }
  | { readonly kind: "roads"; readonly roads: ReadonlySet<string> }
  | { readonly kind: "everywhere" };

export interface EnvironmentEvent {
  /** Spelt like `Ice` or `ParkingLot`, however the file spells it. */
  readonly type: string;
  readonly strength: number;
  /** MOSAIC's free-form value, if there is one. */
  readonly value: unknown;
  readonly extent: EventExtent;
  readonly startNs: number;
  /** Exclusive; Infinity if there is none. */
  readonly endNs: number;
  /** Every driver in it slows to this, with or without apps. */
  readonly maxSpeedMps: number | undefined;
}

export interface EnvironmentSettings {
  readonly events: readonly EnvironmentEvent[];
}
