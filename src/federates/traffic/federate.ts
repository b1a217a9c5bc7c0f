import { TrafficCore } from "../../core/traffic/traffic-core.ts";
import { type SignalAction, signalCommand, signalState, signalsAnnounced } from "../../interactions/traffic-lights.ts";
import {
  vehicleCommand,
  vehicleDetailsRequest,
  vehicleRegistration,
  vehicleRoute,
} from "../../interactions/vehicles.ts";
import type { Summary } from "../../results/summary.ts";
import { readDemand } from "../../roads/demand/read-demand.ts";
import { type Federate, type FederateContext, Phase } from "../../rti/federate.ts";
import type { TrafficSettings } from "../../scenario/model/traffic.ts";
import { VehicleRoster } from "../shared/vehicle-roster.ts";
import { Detectors } from "./detectors.ts";
import { FileDepartures } from "./file-departures.ts";
import { Fleet } from "./fleet.ts";
import { loadNetwork } from "./load-network.ts";
import { MappingDepartures } from "./mapping-departures.ts";
import { readOptions } from "./options.ts";
import { Routes } from "./routes.ts";
import { Signals } from "./signals.ts";
import { VehicleCommands } from "./vehicle-commands.ts";

/** The built-in microscopic traffic. The model itself is in wasm/traffic. */
export function createTrafficFederate(context: FederateContext, settings: TrafficSettings): Federate {
  return new TrafficFederate(context, settings);
}

class TrafficFederate implements Federate {
  private readonly context: FederateContext;
  private readonly stepNs: number;
  private readonly core: TrafficCore;
  private readonly roster: VehicleRoster;
  private readonly fleet: Fleet;
  private readonly signals: Signals;
  private readonly detectors: Detectors;
  private readonly fromFiles: FileDepartures;
  private readonly fromMapping: MappingDepartures;
  private readonly commands: VehicleCommands;
  private readonly signalCommands: { readonly signalId: string; readonly action: SignalAction }[] = [];
  private readonly unmodelled: Set<string>;

  constructor(context: FederateContext, settings: TrafficSettings) {
    const { beginNs, endNs } = context.clock;
    const { stepNs } = settings;
    const options = readOptions(settings);
    const network = settings.roads();
    const demand = readDemand([...settings.additionalFiles, ...settings.routeFiles], network, {
      ...options,
      routes: settings.routes,
      beginNs,
      endNs,
    });
    const core = new TrafficCore(context.core.wasm);
    core.calls.trafficSetUp(beginNs, stepNs, context.random.fork("driving").key, network.leftHand);
    core.calls.trafficSetOptions(
      options.teleportAfterSeconds,
      options.impatientAfterSeconds,
      options.longestDepartDelayNs,
      options.passesOnEitherSide,
    );
    const links = loadNetwork(core, network);
    const routes = new Routes(core, network);
    context.core.units.roadIds = network.edges.map(({ id }) => id);
    this.context = context;
    this.stepNs = stepNs;
    this.core = core;
    this.roster = new VehicleRoster(context);
    this.fleet = new Fleet(core, this.roster, routes);
    this.signals = new Signals(core, network, links, demand.signalPrograms);
    this.signals.start(beginNs, options.signalsAreOff);
    this.detectors = new Detectors(context, settings, core, demand.detectors);
    this.fromFiles = new FileDepartures(context, stepNs, options, demand, this.fleet, routes);
    this.fromMapping = new MappingDepartures(context, settings, demand, this.fleet, routes);
    this.commands = new VehicleCommands(context, stepNs, core, this.fleet, routes);
    this.unmodelled = new Set([...demand.unmodelled, ...this.signals.unmodelled, ...options.unmodelled]);
    if (settings.showSumoWindow) this.unmodelled.add("SUMO's window");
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
    this.roster.publishStep(timeNs + this.stepNs);
    if (this.fleet.isEmpty && this.fromFiles.isDone && this.fromMapping.isDone) this.roster.noteRoadEmpty();
  }

  finish(): void {
    const { abandoned } = this.fleet;
    if (abandoned > 0) this.context.warn(`${abandoned} vehicles found no room to enter within --max-depart-delay.`);
  }

  summarize(summary: Summary): void {
    const { calls } = this.core;
    summary.traffic = "builtin";
    summary.vehicles = {
      ...summary.vehicles,
      teleported: calls.trafficTeleports(),
      collisions: calls.trafficCollisions(),
    };
  }

  private warnOfUnmodelled(): void {
    const names = [...this.unmodelled].join(", ");
    this.context.warn(`The built-in traffic does not model: ${names}. With --traffic sumo, SUMO does.`);
    this.unmodelled.clear();
  }

  private listen(routes: Routes): void {
    const { context } = this;
    context.subscribe(vehicleRegistration, (registration) => this.fromMapping.register(registration));
    context.subscribe(vehicleDetailsRequest, (details) => {
      if (details.includes("emissions")) this.unmodelled.add("emissions");
    });
    context.subscribe(vehicleCommand, ({ unit, action }) => this.commands.add(unit, action));
    context.answer(vehicleRoute, (unit) => {
      const vehicle = this.fleet.find(unit);
      return (
        vehicle && {
          id: vehicle.routeId,
          roadsAhead: this.core.roadsAhead(vehicle.pointer).map((road) => routes.idOf(road)),
        }
      );
    });
    context.subscribe(signalCommand, (command) => this.signalCommands.push(command));
    context.answer(signalState, (id) => this.signals.stateOf(id));
  }
}
