import { UnitFlag } from "../../core/units.ts";
import { sensedEvents } from "../../interactions/environment.ts";
import { vehicleDetailsRequest, vehicleUpdates } from "../../interactions/vehicles.ts";
import type { Federate, FederateContext } from "../../rti/federate.ts";
import type { EnvironmentSettings } from "../../scenario/model/environment.ts";
import { EventField } from "./event-field.ts";
import { SpeedCaps } from "./speed-caps.ts";

/** The eventserver. A reading is worked out when an app asks for it, so events that nobody senses cost nothing. */
export function createEnvironmentFederate(context: FederateContext, { events }: EnvironmentSettings): Federate {
  const { units } = context.core;
  const field = new EventField(units, events);
  const caps = events.some(({ maxSpeedMps }) => maxSpeedMps !== undefined) ? new SpeedCaps(context, field) : undefined;
  let lastStepNs = context.clock.beginNs;

  context.subscribe(vehicleUpdates, ({ removed }) => {
    lastStepNs = context.clock.nowNs;
    caps?.followTraffic(removed);
  });
  context.answer(sensedEvents, (unit) =>
    field
      .activeAt(units.has(unit, UnitFlag.moves) ? lastStepNs : context.clock.nowNs)
      .filter((event) => field.covers(event, unit))
      .map(({ reading }) => reading),
  );
  return {
    start() {
      if (events.some(({ extent }) => extent.kind === "roads")) context.publish(vehicleDetailsRequest, ["road"]);
    },
  };
}
