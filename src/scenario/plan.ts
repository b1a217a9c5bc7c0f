import * as v from "valibot";
import type { Reporter } from "./input/findings.ts";
import { noted } from "./input/keys.ts";
import type { Place } from "./input/place.ts";
import type { Subnets } from "./model/output.ts";
import type { StatedProjection } from "./projection.ts";

/** What a scenario's main file says, in any layout. */
export interface Plan {
  readonly id: string | undefined;
  readonly seed: number | undefined;
  readonly beginNs: number;
  readonly endNs: number;
  readonly projection: StatedProjection | undefined;
  readonly subnets?: Subnets | undefined;
  /** The active ones. */
  readonly federates: readonly { readonly id: string; readonly place: Reporter }[];
}

/** What `defaults.xml` or `runtime.json` says about one federate. */
export interface FederateDefaults {
  readonly id: string;
  readonly configName?: string | undefined;
  readonly priority?: number | undefined;
  readonly host?: string | undefined;
  readonly port?: number | undefined;
  readonly deploy?: boolean | undefined;
  readonly start?: boolean | undefined;
  readonly dockerImage?: string | undefined;
  /** Of `sumo` in VSimRTI 0.9, the step in milliseconds. */
  readonly update?: number | undefined;
  readonly place: Place;
}

const withinSafeRange = (seed: number): number => seed % 2 ** 53;

/** Java's seeds have 64 bits, and ours 53. */
export const randomSeed = noted(v.pipe(v.number(), v.integer(), v.transform(withinSafeRange)), {
  doubt: (seed) =>
    Number.isInteger(seed) && !Number.isSafeInteger(seed)
      ? `has more than 15 digits, of which the last are lost. It stands for the seed ${withinSafeRange(seed as number)}.`
      : undefined,
});
