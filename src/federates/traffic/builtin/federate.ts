import type { TrafficCore } from "../../../core/traffic/traffic-core.ts";
import {
  type SignalAction,
  signalCommand,
  signalState,
  signalsAnnounced,
} from "../../../interactions/traffic-lights.ts";
import {
  vehicleCommand,
  vehicleDetailsRequest,
  vehicleRegistration,
  vehicleRoute,
} from "../../../interactions/vehicles.ts";
import type { Summary } from "../../../results/summary.ts";
import { LATEST_RELEASE } from "../../../roads/sumo-release.ts";
import { type Federate, type FederateContext, Phase } from "../../../rti/federate.ts";
import type { TrafficSettings } from "../../../scenario/model/traffic.ts";
import { describeProblem } from "../../../support/errors.ts";
import { StepPublisher } from "../step-publisher.ts";
import { Detectors } from "./detectors.ts";
import { FileDepartures } from "./file-departures.ts";
import { Fleet } from "./fleet.ts";
import { MappingDepartures } from "./mapping-departures.ts";
import { loadTrafficModel, unmodelledWarning } from "./model.ts";
import type { Routes } from "./routes.ts";
import type { Signals } from "./signals.ts";
import { VehicleCommands } from "./vehicle-commands.ts";

/** The built-in microscopic traffic. The model itself is in wasm/traffic. */
export function createTrafficFederate(context: FederateContext, settings: TrafficSettings): Federate {
  return new TrafficFederate(context, settings);
}

class TrafficFederate implements Federate {
  private readonly context: FederateContext;
  private readonly stepNs: number;
  private readonly core: TrafficCore;
  private readonly publisher: StepPublisher;
  private readonly fleet: Fleet;
  private readonly signals: Signals;
  private readonly detectors: Detectors;
  private readonly fromFiles: FileDepartures;
  private readonly fromMapping: MappingDepartures;
  private readonly commands: VehicleCommands;
  private readonly signalCommands: { readonly signalId: string; readonly action: SignalAction }[] = [];
  private readonly unmodelled: Set<string>;
  private readonly defaults: NonNullable<Summary["sumoDefaults"]>;

  constructor(context: FederateContext, settings: TrafficSettings) {
    const { stepNs } = settings;
    const model = loadTrafficModel(context.core.wasm, settings, context.clock, context.random.fork("driving").key);
    const { core, demand, routes } = model;
    context.core.units.roadIds = routes.network.edges.map(({ id }) => id);
    this.context = context;
    this.stepNs = stepNs;
    this.core = core;
    this.publisher = new StepPublisher(context);
    this.fleet = new Fleet(core, this.publisher, routes);
    this.signals = model.signals;
    this.detectors = new Detectors(context, settings, core, demand.detectors);
    this.fromFiles = new FileDepartures(context, stepNs, model, this.fleet);
    this.fromMapping = new MappingDepartures(context, settings, model, this.fleet);
    this.commands = new VehicleCommands(context, stepNs, core, this.fleet, routes);
    this.unmodelled = model.unmodelled;
    const { sumoRelease } = routes.network;
    this.defaults = {
      release: sumoRelease ?? LATEST_RELEASE,
      chosenBy: settings.defaultsOfRelease ? "setting" : sumoRelease ? "network" : "default",
      departLane: model.options.departLane,
      departSpeed: model.options.departSpeed,
    };
    for (const oddity of demand.oddities.all) context.warn(describeProblem(oddity));
    this.listen(routes);
  }

  start(): void {
    const { context } = this;
    if (context.hasSubscribers(signalsAnnounced)) context.publish(signalsAnnounced, this.signals.describe());
    this.detectors.announce();
    context.requestAdvance(context.clock.beginNs + this.stepNs, Phase.trafficStep);
  }

  advance(timeNs: number): void {
    const beginNs = timeNs - this.stepNs;
    // Only now have all federates said which details they want.
    if (this.unmodelled.size > 0) this.warnOfUnmodelled();
    for (const { signalId, action } of this.signalCommands.splice(0)) {
      const fault = this.signals.command(signalId, action, beginNs);
      if (fault !== undefined)
        this.context.warn(`The signal "${signalId}" cannot carry out "${action.kind}": ${fault}`);
    }
    this.commands.carryOutAll();
    this.fromFiles.sendDue(beginNs);
    this.fromMapping.sendDue(beginNs);
    this.core.calls.trafficStep(beginNs);
    this.fleet.update();
    this.detectors.read();
    this.commands.publishRerouted();
    this.publisher.publishStep(timeNs + this.stepNs);
    if (this.fleet.isEmpty && this.fromFiles.isDone && this.fromMapping.isDone) this.publisher.noteRoadEmpty();
  }

  finish(): void {
    const { abandoned } = this.fleet;
    if (abandoned > 0) this.context.warn(`${abandoned} vehicles found no room to enter within --max-depart-delay.`);
  }

  summarize(summary: Summary): void {
    const { calls } = this.core;
    summary.traffic = "builtin";
    summary.sumoDefaults = this.defaults;
    summary.vehicles = {
      ...summary.vehicles,
      teleported: calls.trafficTeleports(),
      collisions: calls.trafficCollisions(),
    };
  }

  private warnOfUnmodelled(): void {
    this.context.warn(unmodelledWarning(this.unmodelled));
    this.unmodelled.clear();
  }

  private listen(routes: Routes): void {
    const { context } = this;
    context.subscribe(vehicleRegistration, (registration) => this.fromMapping.register(registration));
    context.subscribe(vehicleDetailsRequest, (details) => {
      if (details.includes("emissions")) this.unmodelled.add("emissions");
      if (details.includes("elevation") && routes.network.hasHeights)
        this.unmodelled.add("the heights of roads (Altitude and Slope are 0)");
    });
    context.subscribe(vehicleCommand, ({ unit, action }) => this.commands.add(unit, action));
    context.answer(vehicleRoute, (unit) => {
      const vehicle = this.fleet.find(unit);
      return (
        vehicle && {
          id: vehicle.routeId,
          roadsAhead: this.core.roadsAhead(vehicle.handle).map((road) => routes.idOf(road)),
        }
      );
    });
    context.subscribe(signalCommand, (command) => this.signalCommands.push(command));
    context.answer(signalState, (id) => this.signals.stateOf(id));
  }
}
