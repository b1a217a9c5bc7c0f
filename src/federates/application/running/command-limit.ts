import { vehicleCommand, vehicleUpdates } from "../../../interactions/vehicles.ts";
import type { Runtime } from "./runtime.ts";

/** docs/apps.md states it. */
const MAX_COMMANDS = 5_000_000;

/** Commands wait for the next traffic step, so an app that gives them without end would fill the memory. */
export function limitCommands({ context, runner }: Runtime): void {
  let waiting = 0;
  context.subscribe(vehicleUpdates, () => {
    waiting = 0;
  });
  context.subscribe(vehicleCommand, () => {
    if (runner.running !== undefined && ++waiting > context.core.units.grownLimit(MAX_COMMANDS))
      throw new RangeError(`${waiting - 1} commands wait for the next traffic step, which is the limit.`);
  });
}
