import { type VehicleRegistration, vehicleUpdates } from "../../interactions/vehicles.ts";
import type { FederateContext } from "../../rti/federate.ts";
import { FLOOD_PER_HOUR, type Spawner } from "../../scenario/model/mapping.ts";
import { describeProblem } from "../../support/errors.ts";

/** docs/scenarios.md states it. */
const MOST_WAITING = 10_000;

interface Queue<Source> {
  waiting: number;
  wasFull?: boolean;
  held?: Source | undefined;
}

/** Holds back a spawner that sends all at once while many of its vehicles wait for room, as they would fill the memory. */
export class Backlog<Source extends { readonly spawner: Spawner }> {
  private readonly context: FederateContext;
  private readonly queues = new Map<Spawner["origin"], Queue<Source>>();
  private readonly resume: (source: Source) => void;

  constructor(context: FederateContext, spawners: readonly Spawner[], resume: (source: Source) => void) {
    this.context = context;
    this.resume = resume;
    for (const { mode, flowPerHour, maxVehicles, origin } of spawners) {
      if ((mode === "INSTANT" || flowPerHour > FLOOD_PER_HOUR) && maxVehicles > MOST_WAITING)
        this.queues.set(origin, { waiting: 0 });
    }
    if (this.queues.size === 0) return;
    context.subscribe(vehicleUpdates, ({ added }) => {
      for (const { registration } of added) this.noteEntered(registration);
    });
  }

  /** Counts one more of its vehicles. True if it has to pause, until one of them has entered. */
  holds(source: Source): boolean {
    const { origin } = source.spawner;
    const queue = this.queues.get(origin);
    if (queue === undefined || ++queue.waiting < MOST_WAITING) return false;
    queue.held = source;
    const message = `${MOST_WAITING} of its vehicles wait for room. Further ones are created as those enter.`;
    if (!queue.wasFull) this.context.warn(describeProblem({ ...origin, message }));
    queue.wasFull = true;
    return true;
  }

  private noteEntered({ departure }: VehicleRegistration): void {
    const queue = departure && this.queues.get(departure.origin);
    if (queue === undefined) return;
    queue.waiting--;
    if (queue.held !== undefined) this.resume(queue.held);
    queue.held = undefined;
  }
}
