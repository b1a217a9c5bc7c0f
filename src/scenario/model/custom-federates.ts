import type { Launch, Placement } from "./programs.ts";

/** A federate of the user's own: a module that runs in our process, or a program that is reached over TCP. */
export type CustomFederateSettings = {
  readonly id: string;
  readonly priority: number | undefined;
  readonly params: Readonly<Record<string, unknown>>;
} & (
  | { readonly kind: "module"; readonly file: string }
  /** A step makes it the source of traffic. */
  | ({ readonly kind: "program"; readonly launch: Launch; readonly trafficStepNs: number | undefined } & Placement)
);
