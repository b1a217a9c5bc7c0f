import { defineInteraction } from "../rti/interaction.ts";

interface UnitEvent {
  /** By name, as it may have gone. */
  readonly unit: string;
  readonly name: string;
  readonly data: unknown;
}

/** Application to all: an event of `unit.emit` fires. */
export const unitEventFired = defineInteraction<UnitEvent>("unitEventFired");

/** Anyone to application: for the `unit.onEvent` handlers of one unit. */
export const unitEventRaised = defineInteraction<UnitEvent>("unitEventRaised");
