import { format } from "node:util";
import { EventQueue } from "../../core/event-queue.ts";
import { UnitFlag } from "../../core/units.ts";
import type { Projection } from "../../geo/projection.ts";
import type { Point } from "../../geo/shapes.ts";
import { cellTransmission } from "../../interactions/cell.ts";
import { adhocTransmission, observedReceptions } from "../../interactions/messages.ts";
import { unitEventFired, unitEventRaised } from "../../interactions/unit-events.ts";
import { VEHICLE_COMMANDS, type VehicleAction, vehicleCommand, vehicleUpdates } from "../../interactions/vehicles.ts";
import { Metrics } from "../../results/metrics.ts";
import type { Summary } from "../../results/summary.ts";
import { type FederateContext, Phase } from "../../rti/federate.ts";
import type { InteractionType } from "../../rti/interaction.ts";
import type { Cancel } from "../../sdk/cancel.ts";
import type { UnitState, VehicleCommand, World } from "../../sdk/federate.ts";
import type { Place } from "../../sdk/position.ts";
import { PlacedFleet } from "../traffic/placed-fleet.ts";
import { BadValue, checked, finite, handler, name, nanoseconds, vehicleStates } from "./checks.ts";

export interface ParticipantSetup {
  readonly id: string;
  readonly projection: Projection | undefined;
  /** For the source of traffic. */
  readonly trafficStepNs: number | undefined;
}

/** Runs a piece of the federate's own code. */
type Caller = (action: () => void) => void;

function inAppTerms(vehicle: string, action: VehicleAction): VehicleCommand {
  const { publicName, takes } = VEHICLE_COMMANDS[action.kind];
  const entries = Object.entries(takes).map(([key, publicKey]) => [publicKey, Reflect.get(action, key)]);
  const stated = entries.filter(([, value]) => value !== Number.POSITIVE_INFINITY);
  return { vehicle, name: publicName, ...Object.fromEntries(stated) };
}

/** A custom federate's place in the run. Its code, or the link to its program, sees only `world`. */
export class Participant {
  readonly world: World;
  private readonly context: FederateContext;
  private readonly setup: ParticipantSetup;
  private readonly call: Caller;
  private readonly timers: EventQueue<() => void>;
  private readonly metrics = new Metrics();
  private readonly stopHandlers = new Set<() => void>();
  private readonly fleet: PlacedFleet | undefined;
  private nextStepNs: number | undefined;
  private takesCommands = false;
  /** Given to `world.onStep`. */
  stepHandler: (() => unknown) | undefined;

  constructor(context: FederateContext, setup: ParticipantSetup, call: Caller) {
    this.context = context;
    this.setup = setup;
    this.call = call;
    this.timers = new EventQueue(context.core.wasm);
    this.world = this.createWorld();
    if (setup.trafficStepNs === undefined) return;
    this.fleet = new PlacedFleet(context, setup.trafficStepNs);
    this.nextStepNs = context.clock.beginNs;
    context.requestAdvance(this.nextStepNs, Phase.trafficStep);
    context.subscribe(vehicleCommand, ({ action }) => {
      if (!this.takesCommands) context.warn(`The federate "${setup.id}" takes no commands, such as "${action.kind}".`);
    });
  }

  /** The step is the first grant of its time. */
  get isStepDue(): boolean {
    return this.context.clock.nowNs === this.nextStepNs;
  }

  /** Checks the vehicles, and gives the way to publish them, in which apps run. */
  prepareStep(reported: unknown): () => void {
    const ids = new Set<string>();
    const vehicles = checked("vehicles", vehicleStates, reported).map((state) => {
      const { id, type, position, speed: speedMps, heading: headingDeg, length: lengthM, width: widthM } = state;
      if (ids.has(id)) throw new BadValue(`vehicles: found the id "${id}" twice`);
      ids.add(id);
      return { id, type, ...this.toLocal(position), speedMps, headingDeg, lengthM, widthM };
    });
    this.nextStepNs! += this.setup.trafficStepNs!;
    return () => this.fleet!.publishStep(vehicles);
  }

  fireTimers(): void {
    while (this.timers.nextTimeNs <= this.context.clock.nowNs) this.call(this.timers.pop());
  }

  stop(): void {
    for (const action of this.stopHandlers) this.call(action);
  }

  summarize(summary: Summary): void {
    const metrics = this.metrics.summary();
    if (metrics !== undefined) summary.metrics = { ...summary.metrics, ...metrics };
    if (this.fleet !== undefined) summary.traffic = this.setup.id;
  }

  private createWorld(): World {
    const { context } = this;
    const { units } = context.core;
    return Object.freeze<World>({
      get now() {
        return context.clock.nowNs;
      },
      random: () => context.random.uniform(),
      log: (...parts) => context.log.write("info", format(...parts)),
      record: (metric, value) =>
        this.metrics.record(`${this.setup.id}.${checked("metric", name, metric)}`, checked("value", finite, value)),
      units: () => this.unitStates(),
      after: (delay, action) => this.setTimer(checked("delay", nanoseconds(0), delay), false, action),
      every: (period, action) => this.setTimer(checked("period", nanoseconds(1), period), true, action),
      onUpdate: (action) => this.listen(action, vehicleUpdates, () => action()),
      onStop: (action) => {
        this.stopHandlers.add(checked("handler", handler, action));
        return () => void this.stopHandlers.delete(action);
      },
      onSend: (action) => {
        const adhoc = this.listen(action, adhocTransmission, ({ message }) => action(message, "adhoc"));
        const cell = this.listen(action, cellTransmission, ({ message }) => action(message, "cell"));
        return () => void [adhoc(), cell()];
      },
      onReceive: (action) =>
        this.listen(action, observedReceptions, ({ message, receivers, count, via }) => {
          for (const unit of receivers.subarray(0, count)) action(message, units.nameOf(unit), via);
        }),
      onEvent: (action) => this.listen(action, unitEventFired, (event) => action(event.unit, event.name, event.data)),
      emit: (unit, eventName, data) => {
        const event = { unit: checked("unit", name, unit), name: checked("name", name, eventName), data };
        context.publishAt(context.clock.nowNs, unitEventRaised, event);
      },
      onStep: (action) => {
        this.requireTraffic("onStep");
        if (this.stepHandler !== undefined) throw new BadValue("onStep: it has its handler already");
        this.stepHandler = checked("handler", handler, action);
      },
      onCommand: (action) => {
        this.requireTraffic("commands");
        this.takesCommands = true;
        return this.listen(action, vehicleCommand, (command) => {
          if (!units.has(command.unit, UnitFlag.leaving))
            action(inAppTerms(units.nameOf(command.unit), command.action));
        });
      },
    });
  }

  private requireTraffic(what: string): void {
    if (this.fleet === undefined) throw new BadValue(`${what}: only for a federate that has a trafficStep`);
  }

  private listen<Content>(action: unknown, type: InteractionType<Content>, pass: (content: Content) => void): Cancel {
    checked("handler", handler, action);
    let isCancelled = false;
    this.context.subscribe(type, (content) => isCancelled || this.call(() => pass(content)));
    return () => {
      isCancelled = true;
    };
  }

  private setTimer(delayNs: number, repeats: boolean, action: () => void): Cancel {
    checked("action", handler, action);
    let isCancelled = false;
    const schedule = (): void => {
      const dueNs = this.context.clock.nowNs + delayNs;
      this.context.requestAdvance(dueNs, Phase.wakeUp);
      this.timers.push(dueNs, 0, () => {
        if (isCancelled) return;
        if (repeats) schedule();
        action();
      });
    };
    schedule();
    return () => {
      isCancelled = true;
    };
  }

  private unitStates(): UnitState[] {
    const { units } = this.context.core;
    return units.present().map((unit) => {
      const [x, y] = [units.x[unit]!, units.y[unit]!];
      return {
        id: units.nameOf(unit),
        kind: units.kindOf(unit),
        position: units.has(unit, UnitFlag.placeless) ? undefined : { x, y, ...this.setup.projection?.toGeo(x, y) },
        speed: units.speedMps[unit]!,
        heading: units.headingDeg[unit]!,
      };
    });
  }

  private toLocal(place: Place): Point {
    if ("x" in place) return place;
    const point = this.setup.projection?.toLocal(place);
    if (point !== undefined && Number.isFinite(point.x + point.y)) return point;
    throw new BadValue(`vehicles: the scenario has no projection for lat ${place.lat}, lon ${place.lon}`);
  }
}
