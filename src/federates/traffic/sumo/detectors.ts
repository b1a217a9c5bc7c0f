import {
  detectorsAnnounced,
  detectorWatch,
  type InductionLoopReading,
  inductionLoopReading,
  type LaneAreaReading,
  laneAreaReading,
} from "../../../interactions/detectors.ts";
import type { FederateContext } from "../../../rti/federate.ts";
import type { TrafficSettings } from "../../../scenario/model/traffic.ts";
import { FlowMeter } from "../flow-meter.ts";
import type { SumoSession } from "./session.ts";
import { readDouble, readInteger, TraciBatch } from "./traci-batch.ts";
import { Command, DetectorVariable, ID_LIST } from "./traci-codes.ts";
import type { TraciReader } from "./traci-reader.ts";

interface Loop {
  readonly meter: FlowMeter;
  /** SUMO lists a vehicle again if it left exactly between two steps. */
  lastPassed: readonly string[];
}

/** SUMO's induction loops and lane area detectors. */
export class Detectors {
  private readonly context: FederateContext;
  private readonly knownLoops = new Set<string>();
  private readonly knownAreas = new Set<string>();
  private readonly watchedLoops = new Map<string, Loop>();
  private readonly watchedAreas = new Set<string>();
  private readonly loopReadings = new Map<string, InductionLoopReading>();
  private readonly areaReadings = new Map<string, LaneAreaReading>();

  constructor(context: FederateContext, { stepNs, flowWindowNs }: TrafficSettings) {
    this.context = context;
    context.subscribe(detectorWatch, ({ inductionLoops, laneAreas }) => {
      for (const id of laneAreas) this.watchedAreas.add(id);
      for (const id of inductionLoops) {
        if (!this.watchedLoops.has(id))
          this.watchedLoops.set(id, { meter: new FlowMeter(stepNs, flowWindowNs), lastPassed: [] });
      }
    });
    context.answer(inductionLoopReading, (id) => this.loopReadings.get(id));
    context.answer(laneAreaReading, (id) => this.areaReadings.get(id));
  }

  async announce(session: SumoSession): Promise<void> {
    const batch = new TraciBatch();
    const list = (command: number, ids: Set<string>): void =>
      batch.get(command, ID_LIST, "", (reply) => {
        for (const id of reply.typedStrings().sort()) ids.add(id);
      });
    list(Command.getInductionLoop, this.knownLoops);
    list(Command.getLaneArea, this.knownAreas);
    await session.send(batch);
    this.context.publish(detectorsAnnounced, { inductionLoops: [...this.knownLoops], laneAreas: [...this.knownAreas] });
  }

  askWatched(batch: TraciBatch): void {
    for (const [id, loop] of this.watchedLoops) if (this.knownLoops.has(id)) this.askLoop(id, loop, batch);
    for (const id of this.watchedAreas) if (this.knownAreas.has(id)) this.askArea(id, batch);
  }

  private askLoop(id: string, loop: Loop, batch: TraciBatch): void {
    const { vehicleData, meanSpeed, occupancy } = DetectorVariable;
    const variables = {
      passed: [vehicleData, readPassed],
      meanSpeedMps: [meanSpeed, readSpeed],
      occupancy: [occupancy, readShare],
    } as const;
    batch.getAll(Command.getInductionLoop, id, variables, ({ passed, ...measures }) => {
      const counts = loop.meter.count(passed.filter((vehicle) => !loop.lastPassed.includes(vehicle)).length);
      loop.lastPassed = passed;
      this.loopReadings.set(id, { ...counts, ...measures });
    });
  }

  private askArea(id: string, batch: TraciBatch): void {
    const variables = {
      lengthM: [DetectorVariable.length, readDouble],
      vehicles: [DetectorVariable.vehicles, readInteger],
      haltingVehicles: [DetectorVariable.haltingVehicles, readInteger],
      meanSpeedMps: [DetectorVariable.meanSpeed, readSpeed],
      occupancy: [DetectorVariable.occupancy, readShare],
    } as const;
    batch.getAll(Command.getLaneArea, id, variables, (measures) =>
      this.areaReadings.set(id, { ...measures, densityPerKm: (1000 * measures.vehicles) / measures.lengthM }),
    );
  }
}

/** SUMO gives -1 for no vehicles. */
function readSpeed(reply: TraciReader): number | undefined {
  const speedMps = reply.typedDouble();
  return speedMps < 0 ? undefined : speedMps;
}

function readShare(reply: TraciReader): number {
  return Math.min(1, Math.max(0, reply.typedDouble() / 100));
}

/** Each vehicle has an id, a length, a time of entry, a time of leaving (or -1) and a type. */
function readPassed(reply: TraciReader): string[] {
  reply.compound();
  const vehicles = reply.list(reply.typedInteger(), () => {
    const id = reply.typedString();
    reply.typedDouble();
    reply.typedDouble();
    const hasLeft = reply.typedDouble() >= 0;
    reply.typedString();
    return hasLeft ? [id] : [];
  });
  return vehicles.flat();
}
