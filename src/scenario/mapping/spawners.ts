import { didYouMean } from "../../support/nearest-name.ts";
import { formatSeconds, NS_PER_SECOND } from "../../support/time.ts";
import type { ReadContext } from "../context.ts";
import type { Config } from "../input/config-files.ts";
import { MAX_SPAWNERS } from "../input/limits.ts";
import type { Place } from "../input/place.ts";
import type { Spawner } from "../model/mapping.ts";
import type { MappingValues, MatrixEntry, SpawnerEntry } from "./format.ts";
import type { Prototypes, Weighted } from "./prototypes.ts";
import { spawnerRoute } from "./spawner-route.ts";
import { VehicleTypes } from "./vehicle-types.ts";

type FlowEntry = SpawnerEntry | MatrixEntry;
type Flow = Omit<Spawner, "route">;

const UNLIMITED = Number.POSITIVE_INFINITY;

/** Turns the mapping's `vehicles` and `matrixMappers` into spawners. */
export class SpawnerReader {
  private readonly context: ReadContext;
  private readonly config: Config<MappingValues>;
  private readonly prototypes: Prototypes;
  private readonly types: VehicleTypes;
  /** The fraction of a vehicle that scaling has left over so far. */
  private carriedVehicles = 0;

  constructor(context: ReadContext, config: Config<MappingValues>, prototypes: Prototypes) {
    this.context = context;
    this.config = config;
    this.prototypes = prototypes;
    this.types = new VehicleTypes(prototypes.byName.keys());
  }

  read(): Spawner[] {
    const { values, place } = this.config;
    const cells = (values.matrixMappers ?? []).flatMap(({ odValues = [] }) => odValues.flat());
    const count = (values.vehicles?.length ?? 0) + cells.filter((flow) => flow > 0).length;
    if (count > MAX_SPAWNERS) {
      place.error(`expected at most ${MAX_SPAWNERS} spawners and matrix cells above 0, found ${count}.`);
      return [];
    }
    const spawners = [
      ...(values.vehicles ?? []).flatMap((entry, index) => this.stream(entry, place.at("vehicles", index))),
      ...(values.matrixMappers ?? []).flatMap((entry, index) => this.matrix(entry, place.at("matrixMappers", index))),
    ];
    return spawners.filter(
      ({ startNs, flowPerHour, maxVehicles }) => startNs >= 0 && flowPerHour > 0 && maxVehicles > 0,
    );
  }

  private stream(entry: SpawnerEntry, place: Place): Spawner[] {
    const { scaleTraffic, start, adjustStartingTimes } = this.config.values.config;
    const shiftNs = adjustStartingTimes ? start : 0;
    const { spawningMode: mode, maxNumberVehicles, departSpeedMode } = entry;
    const hasCount = place.at("maxNumberVehicles").isGiven;
    if (mode === "INSTANT" && !hasCount)
      place.at("maxNumberVehicles").error("is missing, and the mode INSTANT needs it.");
    if (/GROW|SHRINK/.test(mode) && !hasCount && !place.at("maxTime").isGiven) {
      place.at("maxTime").error(`is missing, and the mode ${mode} needs it or maxNumberVehicles.`);
    }
    if (entry.departSpeed > 0 && departSpeedMode !== "PRECISE") {
      place.at("departSpeed").warn('has no effect unless departSpeedMode is "PRECISE".');
    }
    if (!/DEFAULT|ROUNDROBIN/.test(entry.laneSelectionMode) && place.at("lanes").isGiven) {
      place.at("lanes").warn(`has no effect with the laneSelectionMode ${entry.laneSelectionMode}.`);
    }
    if (scaleTraffic > 0 && entry.targetFlow > 0 && scaleTraffic !== 1 && entry.targetFlow * scaleTraffic < 0.5) {
      place.at("targetFlow").warn("scaleTraffic rounds this flow to 0, so nothing is spawned.");
    }
    const flow = this.flow(entry, place, entry.group);
    // A spawner without a route is an error, but its apps are still worth checking.
    const route = spawnerRoute(this.context, entry, place) ?? { kind: "named", id: "" };
    return [
      {
        ...flow,
        route,
        mode,
        startNs: flow.startNs - shiftNs,
        endNs: flow.endNs - shiftNs,
        flowPerHour: scaleTraffic === 1 ? entry.targetFlow : Math.round(entry.targetFlow * scaleTraffic),
        maxVehicles: maxNumberVehicles === undefined ? UNLIMITED : this.scaledCount(maxNumberVehicles * scaleTraffic),
        lanes: entry.lanes.length > 0 ? entry.lanes : [0],
        departSpeed: departSpeedMode === "PRECISE" ? entry.departSpeed : flow.departSpeed,
        departPositionM: entry.pos,
        departRoadIndex: entry.departConnectionIndex,
      },
    ];
  }

  private scaledCount(exact: number): number {
    const total = exact + this.carriedVehicles;
    // 100 * 0.29 is a hair below 29.
    const whole = Math.floor(total + 1e-9);
    this.carriedVehicles = total - whole;
    return whole;
  }

  private matrix(entry: MatrixEntry, place: Place): Spawner[] {
    const { points, odValues } = entry;
    const flow = this.flow(entry, place, undefined);
    if (points === undefined) place.at("points").error("is missing, expected a list of places.");
    if (odValues === undefined) place.at("odValues").error("is missing, expected a row of flows for each point.");
    if (points === undefined || odValues === undefined) return [];
    const areas = points.map(({ position }, index) =>
      this.context.site.circle(position, place.at("points", index, "position")),
    );
    const fits = (list: readonly unknown[], what: string, at: Place): boolean => {
      if (list.length !== areas.length)
        at.error(`expected ${areas.length} ${what}, one for each point, found ${list.length}.`);
      return list.length === areas.length;
    };
    if (!fits(odValues, "rows", place.at("odValues"))) return [];
    return odValues.flatMap((row, from) =>
      (fits(row, "flows", place.at("odValues", from)) ? row : []).flatMap((flowPerHour, to) => {
        if (flowPerHour === 0) return [];
        const route = { kind: "between", from: areas[from]!, to: areas[to]! } as const;
        return [{ ...flow, origin: place.at("odValues", from, to).origin, flowPerHour, route }];
      }),
    );
  }

  /** What streams and matrices have in common. */
  private flow(entry: FlowEntry, place: Place, group: string | undefined): Flow {
    const startNs = this.departureTime(entry.startingTime, place.at("startingTime"));
    const endNs = entry.maxTime === undefined ? UNLIMITED : this.departureTime(entry.maxTime, place.at("maxTime"));
    if (startNs >= 0 && endNs <= startNs) {
      place.at("maxTime").warn(`is not after the startingTime of ${formatSeconds(startNs)} s, so nothing is spawned.`);
    }
    return {
      origin: place.origin,
      startNs,
      endNs,
      flowPerHour: 0,
      maxVehicles: UNLIMITED,
      mode: "CONSTANT",
      choices: this.choices(entry, place).map((choice) => this.types.choiceOf(choice, group)),
      order: this.order(entry),
      fromDistribution: entry.typeDistribution !== undefined,
      lanes: [0],
      laneSelection: entry.laneSelectionMode,
      departSpeed: ({ MAXIMUM: "max", RANDOM: "random", PRECISE: 0 } as const)[entry.departSpeedMode],
      departPositionM: 0,
      departRoadIndex: 0,
    };
  }

  private departureTime(ns: number, place: Place): number {
    const fractionNs = ns % NS_PER_SECOND;
    if (this.context.location.layout !== "mosaic" || fractionNs <= 0) return ns;
    place.warn(`${formatSeconds(ns)} s is cut to ${formatSeconds(ns - fractionNs)} s, as in MOSAIC.`);
    return ns - fractionNs;
  }

  private order({ deterministic }: FlowEntry): Spawner["order"] {
    const { fixedOrder } = this.config.values.config;
    const isPatterned = deterministic ?? fixedOrder ?? this.context.location.layout === "vsimrti";
    if (!isPatterned) return "random";
    return fixedOrder ? "patterned" : "patternedFromRandom";
  }

  private choices({ types = [], typeDistribution }: FlowEntry, place: Place): Weighted[] {
    const [typesKey, listKey] = [place.at("types"), place.at("typeDistribution")];
    if (typeDistribution === undefined) {
      if (types.length === 0 && !listKey.isRefused) {
        typesKey.error('expected a list of types such as [{ "name": "Car" }], or a typeDistribution.');
      }
      return this.prototypes.choices(types, typesKey);
    }
    if (types.length > 0) typesKey.warn("has no effect, as typeDistribution is given too.");
    const list = this.prototypes.distribution(typeDistribution);
    if (list === undefined && !this.config.place.at("typeDistributions", typeDistribution).isRefused) {
      const hint = didYouMean(typeDistribution, this.prototypes.distributionNames);
      listKey.error(`there is no list "${typeDistribution}" in typeDistributions.${hint}`);
    }
    return list ?? [];
  }
}
