import { EventQueue } from "../../core/event-queue.ts";
import { exactMath, type RandomStream } from "../../core/random.ts";
import { unitName } from "../../core/unit-kinds.ts";
import type { Equipment } from "../../interactions/equipment.ts";
import { type Signal, signalsAnnounced } from "../../interactions/traffic-lights.ts";
import type { VehicleType } from "../../interactions/vehicle-type.ts";
import {
  type Departure,
  expectsMoreVehicles,
  registerDiscoveredVehicle,
  type VehicleRegistration,
  vehicleRegistration,
} from "../../interactions/vehicles.ts";
import { type Federate, type FederateContext, Phase } from "../../rti/federate.ts";
import type { Mapping, Spawner } from "../../scenario/model/mapping.ts";
import { Backlog } from "./backlog.ts";
import { departSpeedOf, drawPhysics, laneChooser } from "./departures.ts";
import { NO_EQUIPMENT, registerFixedUnits } from "./fixed-units.ts";
import { routeOf } from "./origin-destination.ts";
import { shareOut } from "./shares.ts";
import { spawnTimesNs } from "./spawn-times.ts";
import { jitteredWeights, typeOrder } from "./type-order.ts";

/** A spawner at work. */
interface Source {
  readonly spawner: Spawner;
  readonly index: number;
  readonly timesNs: Generator<number, undefined>;
  readonly choices: Generator<number, never>;
  readonly nextLane: (type: VehicleType) => Departure["lane"];
  readonly random: RandomStream;
}

/** Creates the units, names them and decides which apps each gets. */
export class MappingFederate implements Federate {
  private readonly context: FederateContext;
  private readonly mapping: Mapping;
  private readonly due: EventQueue<Source>;
  private readonly backlog: Backlog<Source>;
  private readonly nextShare: () => Equipment | undefined;
  /** By the type of vehicles from route files. */
  private readonly patterns = new Map<string, Generator<number, never>>();
  private signals: readonly Signal[] = [];
  private hasFixedUnits = false;
  private vehicleCount = 0;

  constructor(context: FederateContext, mapping: Mapping) {
    this.context = context;
    this.mapping = mapping;
    this.nextShare = shareOut(mapping.shares.vehicle, context.random.fork("vehicle shares"));
    this.due = new EventQueue(context.core.wasm);
    this.backlog = new Backlog(context, mapping.spawners, (source) => {
      this.queueNext(source);
      context.requestAdvance(context.clock.nowNs, Phase.wakeUp);
    });
    context.subscribe(signalsAnnounced, (signals) => {
      this.signals = signals;
    });
    context.answer(registerDiscoveredVehicle, ({ trafficId, typeName }) => this.discover(trafficId, typeName));
    context.answer(expectsMoreVehicles, () => Number.isFinite(this.due.nextTimeNs));
  }

  start(): void {
    const decks = new Map<string, Source["choices"]>();
    for (const [index, spawner] of this.mapping.spawners.entries()) {
      // Separate streams, so that a change to one spawner's types moves nobody's times.
      const random = this.context.random.fork(`spawner ${index}`);
      let weights = spawner.choices.map(({ weight }) => weight);
      if (this.mapping.randomizeWeights && spawner.fromDistribution) weights = jitteredWeights(weights, random);
      let choices = typeOrder(weights, spawner.order, random.fork("types"));
      if (spawner.order === "dealt") {
        const mix = spawner.choices.map(({ weight }) => weight).join();
        choices = decks.get(mix) ?? choices;
        decks.set(mix, choices);
      }
      this.queueNext({
        spawner,
        index,
        timesNs: spawnTimesNs(spawner, this.mapping, random.fork("times"), exactMath(this.context.core.wasm)),
        choices,
        nextLane: laneChooser(spawner),
        random,
      });
    }
    this.context.requestAdvance(this.context.clock.beginNs, Phase.wakeUp);
  }

  advance(timeNs: number): void {
    if (!this.hasFixedUnits) {
      this.hasFixedUnits = true;
      registerFixedUnits(this.context, this.mapping, this.signals);
    }
    const sources: Source[] = [];
    while (this.due.nextTimeNs <= timeNs) {
      const dueNs = this.due.nextTimeNs;
      while (this.due.nextTimeNs === dueNs) sources.push(this.due.pop());
      // Spawners that are due together fire in the order of the file.
      for (const source of sources.splice(0).sort((a, b) => a.index - b.index)) {
        const isSent = this.spawn(source, dueNs);
        if (isSent && this.backlog.holds(source)) continue;
        this.queueNext(source);
      }
    }
    this.context.requestAdvance(this.due.nextTimeNs, Phase.wakeUp);
  }

  private queueNext(source: Source): void {
    const timeNs = source.timesNs.next().value;
    if (timeNs !== undefined && timeNs < this.mapping.windowEndNs) this.due.push(timeNs, 0, source);
  }

  /** False for a vehicle outside the window. */
  private spawn(source: Source, dueNs: number): boolean {
    const { spawner } = source;
    const name = unitName("vehicle", this.vehicleCount++);
    const choice = spawner.choices[source.choices.next().value]!;
    const lane = source.nextLane(choice.type);
    if (dueNs < Math.max(this.mapping.windowStartNs, this.context.clock.beginNs)) return false;
    const route = routeOf(this.context, spawner, choice.type, source.random);
    if (route === undefined) return true;
    const physics = drawPhysics(choice, source.random);
    this.register(name, name, choice.type.name, choice, {
      type: choice.type,
      physics,
      route,
      roadIndex: spawner.departRoadIndex,
      lane,
      positionM: spawner.departPositionM,
      speed: departSpeedOf(spawner, choice.type, physics),
      origin: spawner.origin,
    });
    return true;
  }

  private discover(trafficId: string, typeName: string): VehicleRegistration {
    const name = this.mapping.keepsVehicleIds ? trafficId : unitName("vehicle", this.vehicleCount++);
    const choices = this.mapping.routeFileEquipment.get(typeName) ?? [];
    const weights = choices.map(({ weight }) => weight);
    const index = weights.length > 1 ? this.chooseEquipment(trafficId, typeName, weights) : 0;
    return this.register(name, trafficId, typeName, choices[index] ?? this.nextShare() ?? NO_EQUIPMENT, undefined);
  }

  private chooseEquipment(trafficId: string, typeName: string, weights: readonly number[]): number {
    const { random } = this.context;
    if (this.mapping.routeFileOrder === "random") return random.fork(`apps of ${trafficId}`).weighted(weights);
    if (!this.patterns.has(typeName)) this.patterns.set(typeName, typeOrder(weights, "patterned", random));
    return this.patterns.get(typeName)!.next().value;
  }

  private register(
    name: string,
    trafficId: string,
    typeName: string,
    equipment: Equipment,
    departure: Departure | undefined,
  ): VehicleRegistration {
    // One draw per vehicle whatever the share, so those equipped at a lower share are equipped at every higher one.
    const { share, applications: extra } = this.mapping.equip;
    const inShare = share >= 1 || this.context.random.fork(`equip ${trafficId}`).uniform() < share;
    let { applications } = equipment;
    if (extra.length > 0 && inShare) applications = [...applications, ...extra];
    if (extra.length === 0 && !inShare) applications = [];

    const registration = { name, typeName, applications, group: equipment.group, departure };
    if (this.context.log.shows("debug")) {
      this.context.log.write(
        "debug",
        `${name} is a ${typeName} with [${applications.map((app) => app.name).join(", ")}]`,
      );
    }
    this.context.publish(vehicleRegistration, registration);
    return registration;
  }
}
