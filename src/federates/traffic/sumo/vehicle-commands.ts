import type { VehicleAction } from "../../../interactions/vehicles.ts";
import type { FederateContext } from "../../../rti/federate.ts";
import { NS_PER_SECOND } from "../../../support/time.ts";
import { CommandRefusals, faultOf } from "../command-refusals.ts";
import { ignoreRefusal, readInteger, readStrings, type TraciBatch } from "./traci-batch.ts";
import { Command, VehicleVariable } from "./traci-codes.ts";
import type { TraciWriter } from "./traci-writer.ts";
import type { SumoVehicle } from "./vehicle.ts";

/** Longer than any run, and well within SUMO's clock. */
const FOR_EVER_SECONDS = 1e8;
const OWN_SPEED = -1;

/** SUMO's own `slowDown` takes a step longer in some versions, so we set the speed of each step. */
interface SpeedRamp {
  readonly fromMps: number;
  readonly toMps: number;
  readonly steps: number;
  readonly holds: boolean;
  stepsDone: number;
}

export function toSumoSeconds(durationNs: number): number {
  return Math.min(durationNs / NS_PER_SECOND, FOR_EVER_SECONDS);
}

/** Turns `VehicleAction`s into TraCI commands. */
export class VehicleCommands {
  private readonly context: FederateContext;
  private readonly stepNs: number;
  private readonly ramps = new Map<SumoVehicle, SpeedRamp>();
  private readonly refusals: CommandRefusals;
  private readonly searching = new Set<SumoVehicle>();
  private rerouted: SumoVehicle[] = [];

  constructor(context: FederateContext, stepNs: number) {
    this.context = context;
    this.stepNs = stepNs;
    this.refusals = new CommandRefusals(context);
  }

  write(batch: TraciBatch, vehicle: SumoVehicle, action: VehicleAction): void {
    const refused = (reason: string): void => this.refusals.report(vehicle.unit, action, reason);
    const set = (variable: number, write: (content: TraciWriter) => void): void =>
      batch.set(Command.setVehicle, variable, vehicle.id, write, refused);
    const fault = faultOf(action);
    if (fault !== undefined) {
      refused(fault);
      return;
    }
    switch (action.kind) {
      case "setMaxSpeed":
        // SUMO divides by it.
        set(VehicleVariable.maxSpeed, (content) => content.typedDouble(Math.max(action.speedMps, 1e-6)));
        break;
      case "slowDown":
      case "changeSpeed":
        this.ramps.set(vehicle, {
          fromMps: this.context.core.units.speedMps[vehicle.unit]!,
          toMps: action.speedMps,
          steps: Math.max(1, Math.floor(action.durationNs / this.stepNs)),
          holds: action.kind === "changeSpeed",
          stepsDone: 0,
        });
        break;
      case "releaseSpeed":
        this.ramps.delete(vehicle);
        set(VehicleVariable.speed, (content) => content.typedDouble(OWN_SPEED));
        break;
      case "changeLane":
        set(VehicleVariable.changeLane, (content) =>
          content.compound(2).typedByte(action.lane).typedDouble(toSumoSeconds(action.durationNs)),
        );
        break;
      case "stop":
        set(VehicleVariable.stop, (content) => {
          content.compound(5).typedString(action.road).typedDouble(action.positionM).typedByte(action.lane);
          // To SUMO a duration of 0 means to cancel a stop.
          content
            .typedDouble(toSumoSeconds(Math.max(action.durationNs, this.stepNs)))
            .typedByte(action.parking ? 1 : 0);
        });
        break;
      case "resume":
        set(VehicleVariable.resume, (content) => content.compound(0));
        break;
      case "reroute":
        this.searching.add(vehicle);
        break;
      case "changeRoute":
        this.searching.delete(vehicle);
        this.watchRoute(batch, vehicle, () =>
          set(VehicleVariable.replaceRoute, (content) => content.typedStrings(action.roads)),
        );
        break;
      default:
        action satisfies never;
    }
  }

  get needsTravelTimes(): boolean {
    return this.searching.size > 0;
  }

  /** Each vehicle knows the travel times for its search only, so that they cannot go stale or sway others. */
  writeSearches(batch: TraciBatch, travelTimes: ReadonlyMap<string, number>): void {
    const { roadTravelTime, reroute } = VehicleVariable;
    for (const vehicle of this.searching) {
      const set = (variable: number, write: (content: TraciWriter) => void): void =>
        batch.set(Command.setVehicle, variable, vehicle.id, write, (reason) =>
          this.refusals.report(vehicle.unit, { kind: "reroute" }, reason),
        );
      for (const [road, seconds] of travelTimes) {
        set(roadTravelTime, (content) => content.compound(2).typedString(road).typedDouble(seconds));
      }
      this.watchRoute(batch, vehicle, () => set(reroute, (content) => content.compound(0)));
      for (const road of travelTimes.keys()) set(roadTravelTime, (content) => content.compound(1).typedString(road));
    }
    this.searching.clear();
  }

  /** Call once before each step. */
  writeSpeeds(batch: TraciBatch): void {
    for (const [vehicle, ramp] of this.ramps) {
      const { fromMps, toMps, steps, holds } = ramp;
      const step = ++ramp.stepsDone;
      if (vehicle.isGone || step >= (holds ? steps : steps + 1)) this.ramps.delete(vehicle);
      if (vehicle.isGone) continue;
      const speedMps = step > steps ? OWN_SPEED : toMps + (fromMps - toMps) * (1 - step / steps);
      batch.set(
        Command.setVehicle,
        VehicleVariable.speed,
        vehicle.id,
        (content) => content.typedDouble(speedMps),
        ignoreRefusal,
      );
    }
  }

  /** Those that commands have given other roads since the last call. */
  takeRerouted(): SumoVehicle[] {
    const { rerouted } = this;
    this.rerouted = [];
    return rerouted;
  }

  private watchRoute(batch: TraciBatch, vehicle: SumoVehicle, change: () => void): void {
    const variables = {
      index: [VehicleVariable.routeIndex, readInteger],
      roads: [VehicleVariable.roads, readStrings],
    } as const;
    const askRoadsAhead = (use: (roads: string) => void): void =>
      batch.getAll(
        Command.getVehicle,
        vehicle.id,
        variables,
        ({ index, roads }) => use(roads.slice(index).join(" ")),
        ignoreRefusal,
      );
    let before = "";
    askRoadsAhead((roads) => {
      before = roads;
    });
    change();
    askRoadsAhead((roads) => {
      if (roads !== before) this.rerouted.push(vehicle);
    });
  }
}
