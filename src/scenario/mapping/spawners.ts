import { didYouMean } from "../../support/nearest-name.ts";
import { formatSeconds, MAX_TIME_NS } from "../../support/time.ts";
import type { ReadContext } from "../context.ts";
import type { Config } from "../input/config-files.ts";
import { MAX_SPAWNERS } from "../input/limits.ts";
import type { Place } from "../input/place.ts";
import type { Spawner } from "../model/mapping.ts";
import { departureTime, sendsOneWithoutFlow, warnOfFlood, warnOfOddFlow } from "./flow-oddities.ts";
import type { MappingValues, MatrixEntry, SpawnerEntry } from "./format.ts";
import type { Prototypes, Weighted } from "./prototypes.ts";
import { spawnerRoute } from "./spawner-route.ts";
import { withTrueMix } from "./type-mix.ts";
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
  private readonly isMosaic: boolean;
  /** The choices of the spawners whose file asks for their order. */
  private readonly ordered = new Set<Spawner["choices"]>();
  /** The fraction of a vehicle that scaling has left over so far. */
  private carriedVehicles = 0;

  constructor(context: ReadContext, config: Config<MappingValues>, prototypes: Prototypes) {
    this.context = context;
    this.config = config;
    this.prototypes = prototypes;
    this.isMosaic = context.location.layout === "mosaic";
    this.types = new VehicleTypes(prototypes.byName.keys(), this.isMosaic);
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
    const active = spawners.filter(
      ({ mode, startNs, flowPerHour, maxVehicles }) =>
        startNs >= 0 && startNs <= MAX_TIME_NS && (flowPerHour > 0 || mode === "INSTANT") && maxVehicles > 0,
    );
    const { plan, files } = this.context;
    return withTrueMix(active, ({ choices }) => this.ordered.has(choices), plan.endNs, files.findings);
  }

  private stream(entry: SpawnerEntry, place: Place): Spawner[] {
    const { scaleTraffic, start, end = UNLIMITED, adjustStartingTimes } = this.config.values.config;
    const shiftNs = adjustStartingTimes ? start : 0;
    const { spawningMode: mode, maxNumberVehicles, departSpeedMode, startingTime, targetFlow } = entry;
    // MOSAIC skips these before it looks at their types and routes.
    if (maxNumberVehicles === 0) {
      spawnerRoute(this.context, entry, place, "warn");
      for (const { name } of entry.types ?? []) if (name !== undefined) this.prototypes.used.add(name);
      return [];
    }
    warnOfOddFlow(entry, place, scaleTraffic, this.isMosaic);
    const flow = this.flow(entry, place, entry.group);
    const fires =
      startingTime >= shiftNs && flow.startNs < Math.min(flow.endNs, end, this.context.plan.endNs + shiftNs);
    // A spawner without a route is an error, but its apps are still worth checking.
    const route = spawnerRoute(this.context, entry, place, fires ? "error" : "warn") ?? { kind: "named", id: "" };
    const maxVehicles =
      maxNumberVehicles === undefined ? UNLIMITED : this.scaledCount(maxNumberVehicles * scaleTraffic);
    return [
      {
        ...flow,
        route,
        mode,
        startNs: flow.startNs - shiftNs,
        endNs: flow.endNs - shiftNs,
        flowPerHour: scaleTraffic === 1 ? targetFlow : Math.round(targetFlow * scaleTraffic),
        maxVehicles,
        ...(sendsOneWithoutFlow(entry, this.isMosaic) && { flowPerHour: 1, maxVehicles: Math.min(1, maxVehicles) }),
        lanes: entry.lanes.length > 0 ? entry.lanes : [0],
        departSpeed: departSpeedMode === "PRECISE" ? entry.departSpeed : flow.departSpeed,
        departPositionM: entry.pos,
        departRoadIndex: route.kind === "named" ? entry.departConnectionIndex : 0,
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
      const message = `expected ${areas.length} ${what}, one for each point, found ${list.length}.`;
      if (list.length < areas.length) at.error(message);
      if (list.length > areas.length) at.warn(`${message} The rest has no effect.`);
      return list.length >= areas.length;
    };
    if (!fits(odValues, "rows", place.at("odValues"))) return [];
    return odValues.slice(0, areas.length).flatMap((row, from) =>
      (fits(row, "flows", place.at("odValues", from)) ? row.slice(0, areas.length) : []).flatMap((flowPerHour, to) => {
        const cell = place.at("odValues", from, to);
        if (flowPerHour < 0) cell.warn("is below 0, so nothing is spawned.");
        if (flowPerHour <= 0) return [];
        warnOfFlood(flowPerHour, cell);
        const route = { kind: "between", from: areas[from]!, to: areas[to]! } as const;
        return [{ ...flow, origin: cell.origin, flowPerHour, route, isMatrixCell: true }];
      }),
    );
  }

  /** What streams and matrices have in common. */
  private flow(entry: FlowEntry, place: Place, group: string | undefined): Flow {
    const startNs = departureTime(entry.startingTime, place.at("startingTime"), this.isMosaic);
    const endNs =
      entry.maxTime === undefined ? UNLIMITED : departureTime(entry.maxTime, place.at("maxTime"), this.isMosaic);
    if (startNs >= 0 && endNs <= startNs) {
      place.at("maxTime").warn(`is not after the startingTime of ${formatSeconds(startNs)} s, so nothing is spawned.`);
    }
    const choices = this.choices(entry, place).map((choice) => this.types.choiceOf(choice, group));
    if (entry.deterministic ?? this.config.values.config.fixedOrder) this.ordered.add(choices);
    return {
      origin: place.origin,
      startNs,
      endNs,
      flowPerHour: 0,
      maxVehicles: UNLIMITED,
      endsByCount: this.isMosaic,
      mode: "CONSTANT",
      choices,
      order: this.order(entry),
      isMatrixCell: false,
      fromDistribution: entry.typeDistribution !== undefined,
      lanes: [0],
      laneSelection: entry.laneSelectionMode,
      departSpeed: ({ MAXIMUM: "max", RANDOM: "random", PRECISE: 0 } as const)[entry.departSpeedMode],
      departPositionM: 0,
      departRoadIndex: 0,
    };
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
