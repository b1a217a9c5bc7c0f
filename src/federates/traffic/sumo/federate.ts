import { rawTraciRequest, rawTraciResponse, sumoVehicleId } from "../../../interactions/raw-traci.ts";
import {
  type VehicleDetail,
  vehicleCommand,
  vehicleDetailsRequest,
  vehicleElevation,
  vehicleEmissions,
  vehicleRegistration,
  vehicleRerouted,
  vehicleRoute,
} from "../../../interactions/vehicles.ts";
import type { Summary } from "../../../results/summary.ts";
import { type Federate, type FederateContext, Phase } from "../../../rti/federate.ts";
import type { TrafficSettings } from "../../../scenario/model/traffic.ts";
import { NS_PER_SECOND } from "../../../support/time.ts";
import { StepPublisher } from "../step-publisher.ts";
import { checkTimesAreWholeMs, isOn, sumoArguments } from "./command-line.ts";
import { Departures } from "./departures.ts";
import { Detectors } from "./detectors.ts";
import { ELEVATION_PART } from "./elevation.ts";
import { emissionsOf, emissionsPart, PETROL_MG_PER_ML, reportsFuelByVolume } from "./emissions.ts";
import { Fleet } from "./fleet.ts";
import type { SumoHost } from "./host.ts";
import { localHost } from "./host.ts";
import { InputFiles } from "./input-files.ts";
import { lampsPart, motionPart } from "./motion.ts";
import { type QueuedRawRequest, sendRawRequests } from "./raw-requests.ts";
import { RoadPositions, routeOf } from "./road-positions.ts";
import { SumoSession } from "./session.ts";
import { Signals } from "./signals.ts";
import { stageScenario } from "./staging.ts";
import { type StepEvents, subscribeToStepEvents, writeStep } from "./step-events.ts";
import { TraciBatch } from "./traci-batch.ts";
import { askTravelTimes } from "./travel-times.ts";
import { VehicleCommands } from "./vehicle-commands.ts";
import type { PollPart } from "./vehicle-poll.ts";
import { WorkFolder } from "./work-folder.ts";

/** Traffic from SUMO, over TraCI. */
export function createSumoFederate(context: FederateContext, settings: TrafficSettings, host = localHost()): Federate {
  return new SumoFederate(context, settings, host);
}

class SumoFederate implements Federate {
  private readonly context: FederateContext;
  private readonly settings: TrafficSettings;
  private readonly folder: WorkFolder;
  private readonly files: InputFiles;
  private readonly session: SumoSession;
  private readonly publisher: StepPublisher;
  private readonly departures: Departures;
  private readonly fleet: Fleet;
  private readonly commands: VehicleCommands;
  private readonly signals: Signals;
  private readonly detectors: Detectors;
  private readonly rawRequests: QueuedRawRequest[] = [];
  private readonly details = new Set<VehicleDetail>();
  private detailParts: Readonly<Record<VehicleDetail, PollPart>> | undefined;
  private typeIds: ReadonlyMap<string, string> = new Map();
  /** The commands that go with the next step. */
  private pending = new TraciBatch();
  private teleported = 0;
  private collisions = 0;

  constructor(context: FederateContext, settings: TrafficSettings, host: SumoHost) {
    this.context = context;
    this.settings = settings;
    this.folder = new WorkFolder(context.results.lend("sumo"));
    this.files = new InputFiles(this.folder, settings);
    this.session = new SumoSession(context, host, this.folder);
    this.publisher = new StepPublisher(context);
    this.departures = new Departures(context, settings, this.files);
    this.fleet = new Fleet(this.session, this.publisher, this.departures);
    this.commands = new VehicleCommands(context, settings.stepNs);
    this.signals = new Signals(context);
    this.detectors = new Detectors(context, settings);
    this.listen();
  }

  async start(): Promise<void> {
    const { context, settings, session } = this;
    checkTimesAreWholeMs(context, settings);
    const staged = await stageScenario(settings, this.folder, this.files, session);
    this.typeIds = staged.typeIds;
    const args = sumoArguments(context, settings, this.folder, staged);
    const sumoName = await session.open(settings.showSumoWindow ? "sumo-gui" : "sumo", args);
    context.log.write("info", `Connected to ${sumoName}.`);
    this.preparePoll(sumoName);
    const batch = new TraciBatch();
    subscribeToStepEvents(batch);
    this.fleet.askForLoadedVehicles(batch);
    await session.send(batch);
    await this.signals.announce(session);
    await this.detectors.announce(session);
    context.requestAdvance(context.clock.beginNs + settings.stepNs, Phase.trafficStep);
  }

  async advance(timeNs: number): Promise<void> {
    const responses = await sendRawRequests(this.session, this.rawRequests.splice(0));
    if (responses.length > 0) this.fleet.askForChangesSinceStep(this.pending);
    const events = await this.step(timeNs - this.settings.stepNs);
    for (const detail of this.details) this.fleet.poll.include(this.detailParts![detail]);
    this.teleported += events.teleportsBegun;
    this.collisions += Math.ceil(events.collidingVehicles / 2);
    const followUp = new TraciBatch();
    const left = await this.fleet.update(events, followUp);
    this.signals.askWatched(followUp);
    this.detectors.askWatched(followUp);
    await this.session.send(followUp);

    for (const { unit } of this.commands.takeRerouted()) this.context.publish(vehicleRerouted, unit);
    this.publisher.publishStep(timeNs + this.settings.stepNs);
    this.fleet.forget(left);
    for (const { vehicle, ...response } of responses) {
      if (!vehicle.isGone) this.context.publish(rawTraciResponse, { unit: vehicle.unit, ...response });
    }
    if (events.expectedVehicles === 0 && !this.departures.hasQueued) this.publisher.noteRoadEmpty();
  }

  finish(): Promise<void> {
    return this.session.finish();
  }

  async close(): Promise<void> {
    await this.session.close();
    this.folder.removeInputs();
  }

  summarize(summary: Summary): void {
    summary.traffic = "sumo";
    summary.vehicles = { ...summary.vehicles, teleported: this.teleported, collisions: this.collisions };
  }

  describeActivity(): string | undefined {
    return this.session.describeActivity();
  }

  private listen(): void {
    const { context, fleet } = this;
    context.subscribe(vehicleRegistration, (registration) => this.departures.register(registration));
    context.subscribe(vehicleDetailsRequest, (details) => {
      for (const detail of details) this.details.add(detail);
    });
    context.subscribe(vehicleCommand, ({ unit, action }) => {
      const vehicle = fleet.find(unit);
      if (vehicle?.isGone === false) this.commands.write(this.pending, vehicle, action);
    });
    context.answer(vehicleRoute, (unit) => {
      const vehicle = fleet.find(unit);
      return vehicle && routeOf(vehicle);
    });
    context.answer(vehicleElevation, (unit) => fleet.find(unit)?.elevation);
    context.answer(vehicleEmissions, (unit) => {
      const vehicle = fleet.find(unit);
      return vehicle && emissionsOf(vehicle);
    });
    context.subscribe(rawTraciRequest, ({ unit, id, command }) => {
      const vehicle = fleet.find(unit);
      if (vehicle?.isGone !== false) return;
      this.rawRequests.push({ earlierCommands: this.pending, vehicle, id, command: Uint8Array.from(command) });
      this.pending = new TraciBatch();
    });
    context.answer(sumoVehicleId, (unit) => fleet.find(unit)?.id);
  }

  private preparePoll(sumoName: string): void {
    const { settings } = this;
    const { units } = this.context.core;
    const stepSeconds = settings.stepNs / NS_PER_SECOND;
    const askDistance =
      isOn(settings, "step-method.ballistic") ||
      isOn(settings, "mesosim") ||
      settings.sumoOptions.has("default.action-step-length");
    this.fleet.poll.include(motionPart(units, stepSeconds, askDistance));
    const byVolume = reportsFuelByVolume(sumoName) || isOn(settings, "emissions.volumetric-fuel");
    this.detailParts = {
      road: new RoadPositions(units),
      signals: lampsPart(units),
      elevation: ELEVATION_PART,
      emissions: emissionsPart(stepSeconds, byVolume ? PETROL_MG_PER_ML : 1),
    };
  }

  /** Sends all commands and the step itself as one message. */
  private async step(beginNs: number): Promise<StepEvents> {
    const batch = this.pending;
    this.pending = new TraciBatch();
    if (this.commands.needsTravelTimes) {
      this.commands.writeSearches(batch, await askTravelTimes(this.session, this.fleet.vehicles));
    }
    this.commands.writeSpeeds(batch);
    this.signals.writeCommands(batch);
    this.departures.write(batch, beginNs, this.typeIds);
    let events!: StepEvents;
    writeStep(batch, (result) => {
      events = result;
    });
    await this.session.send(batch);
    return events;
  }
}
