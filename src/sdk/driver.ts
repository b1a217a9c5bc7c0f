import type { Cancel } from "./cancel.ts";
import type { Duration } from "./duration.ts";
import type { Message } from "./message.ts";
import type { MessageTypes } from "./unit.ts";

/** What an app puts before the driver. */
export interface Stimulus<Data = unknown> {
  /** What it asks of the driver, such as `takeDetour`. Models tell stimuli apart by it. */
  readonly kind: string;
  readonly data: Data;
}

/** Decides how long the driver takes to react. Undefined: not at all. */
export type DriverModel = (stimulus: Stimulus) => Duration | undefined;

/** Stands between a warning and the reaction to it. Without a model, the driver reacts at once. */
export interface Driver {
  /** `react` is called if and when the driver reacts. */
  notice<Data>(stimulus: Stimulus<Data>, react: (data: Data) => void): Cancel;
  /** Puts before the driver each message of this type that `match` makes a stimulus of. */
  watch<Type extends string, Data>(
    type: Type,
    match: (
      message: Message<Type extends keyof MessageTypes ? MessageTypes[Type] : unknown>,
    ) => Stimulus<Data> | undefined,
    react: (data: Data) => void,
  ): Cancel;
  /** Sets the model for all apps of this vehicle. */
  useModel(model: DriverModel): void;
}
