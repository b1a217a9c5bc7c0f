import { UnitFlag, type UnitHandle } from "../../../core/units.ts";
import {
  type DetectorIds,
  type InductionLoopReading,
  inductionLoopReading,
  type LaneAreaReading,
  laneAreaReading,
} from "../../../interactions/detectors.ts";
import {
  type Emissions,
  type VehicleAction,
  type VehicleDetail,
  type VehicleUpdates,
  vehicleElevation,
  vehicleEmissions,
  vehicleRoute,
} from "../../../interactions/vehicles.ts";
import type { QueryType } from "../../../rti/interaction.ts";
import { placeOf, type Sources, type Subject, under } from "./subject.ts";

/** MOSAIC's `SimulationFacade` turns SUMO's fuel into millilitres by this density. */
const FUEL_MG_PER_ML = 740;
/** What SUMO, and so MOSAIC, gives as the mean speed of no vehicles. */
const NO_SPEED = -1;

/** What traffic has to report for a vehicle's property to have a value. */
export function detailsFor(property: string): VehicleDetail[] {
  if (/^(RoadPosition\.|RouteId$|Stopped$)/.test(property)) return ["road"];
  if (/^(Slope|(Source)?Position\.Altitude)$/.test(property)) return ["elevation"];
  if (property.startsWith("VehicleSignals.")) return ["signals"];
  return /^Vehicle(Emissions|Consumptions)\./.test(property) ? ["emissions"] : [];
}

export function vehicleSubject(sources: Sources): Subject<"Vehicle", UnitHandle> {
  const { context, registrations } = sources;
  const { units } = context.core;
  const emitted = (span: "lastStep" | "total", field: keyof Emissions) => (unit: UnitHandle) =>
    context.ask(vehicleEmissions, unit)?.[span][field];
  const fuelMl = (span: "lastStep" | "total") => (unit: UnitHandle) => {
    const fuelMg = emitted(span, "fuelMg")(unit);
    return fuelMg && fuelMg / FUEL_MG_PER_ML;
  };
  const gases = (span: "lastStep" | "total") => ({
    Co2: emitted(span, "co2Mg"),
    Co: emitted(span, "coMg"),
    Hc: emitted(span, "hcMg"),
    Pmx: emitted(span, "pmxMg"),
    Nox: emitted(span, "noxMg"),
  });
  return {
    properties: {
      Name: (unit) => units.nameOf(unit),
      Time: { whole: () => context.clock.nowNs },
      Speed: (unit) => units.speedMps[unit],
      Heading: (unit) => units.headingDeg[unit],
      DistanceDriven: (unit) => units.distanceM[unit],
      LongitudinalAcceleration: (unit) => units.accelerationMps2[unit],
      Slope: (unit) => context.ask(vehicleElevation, unit)?.slopeDeg ?? 0,
      Stopped: (unit) => units.has(unit, UnitFlag.stopped),
      RouteId: (unit) => context.ask(vehicleRoute, unit)?.id,
      ApplicationNr: { whole: (unit) => registrations[unit]!.applications.length },
      Type: (unit) => registrations[unit]!.typeName,
      TypeInOrdinal: { whole: (unit) => (registrations[unit]!.applications.length > 0 ? 2 : 0) },
      ...under(
        "Position",
        placeOf(sources, (unit: UnitHandle) => unit),
      ),
      "ProjectedPosition.X": (unit) => units.x[unit],
      "ProjectedPosition.Y": (unit) => units.y[unit],
      "RoadPosition.Connection.Id": (unit) => units.roadOf(unit),
      "RoadPosition.ConnectionId": (unit) => units.roadOf(unit),
      "RoadPosition.LaneIndex": { whole: (unit) => (units.road[unit]! < 0 ? undefined : units.lane[unit]) },
      "RoadPosition.Offset": (unit) => (units.road[unit]! < 0 ? undefined : units.lanePositionM[unit]),
      "VehicleSignals.BlinkerRight": (unit) => units.has(unit, UnitFlag.blinkerRight),
      "VehicleSignals.BlinkerLeft": (unit) => units.has(unit, UnitFlag.blinkerLeft),
      "VehicleSignals.BrakeLight": (unit) => units.has(unit, UnitFlag.brakeLight),
      ...under("VehicleEmissions.CurrentEmissions", gases("lastStep")),
      ...under("VehicleEmissions.AllEmissions", gases("total")),
      "VehicleConsumptions.CurrentConsumptions.Fuel": fuelMl("lastStep"),
      "VehicleConsumptions.AllConsumptions.Fuel": fuelMl("total"),
    },
    lists: {},
  };
}

export function updatesSubject({ context }: Sources): Subject<"VehicleUpdates", VehicleUpdates> {
  const { units } = context.core;
  const RemovedNames = ({ removed }: VehicleUpdates): string[] => removed.map((unit) => units.nameOf(unit));
  const Added = ({ added }: VehicleUpdates): UnitHandle[] => added.map(({ unit }) => unit);
  const Updated = (updates: VehicleUpdates): UnitHandle[] => {
    const added = new Set(Added(updates));
    return units.present(UnitFlag.vehicle).filter((unit) => !added.has(unit));
  };
  return {
    properties: { RemovedNames, NextUpdate: { whole: ({ nextStepNs }) => nextStepNs } },
    lists: { Added, Updated, RemovedNames },
  };
}

interface SpeedChange {
  readonly unit: UnitHandle;
  readonly action: Extract<VehicleAction, { kind: "changeSpeed" | "releaseSpeed" }>;
}

export function speedChangeSubject({ context }: Sources): Subject<"VehicleSpeedChange", SpeedChange> {
  return {
    properties: {
      VehicleId: ({ unit }) => context.core.units.nameOf(unit),
      Type: ({ action }) => (action.kind === "changeSpeed" ? "WITH_DURATION" : "RESET"),
      Speed: ({ action }) => (action.kind === "changeSpeed" ? action.speedMps : 0),
      Duration: { whole: ({ action }) => (action.kind === "changeSpeed" ? action.durationNs : 0) },
      Acceleration: () => 0,
    },
    lists: {},
  };
}

type Named<Reading> = Reading & { readonly id: string };

export function detectorsSubject({ context }: Sources): Subject<"TrafficDetectorUpdates", DetectorIds> {
  const read = <Reading>(ids: readonly string[], query: QueryType<string, Reading | undefined>): Named<Reading>[] =>
    ids.flatMap((id) => {
      const reading = context.ask(query, id);
      return reading === undefined ? [] : [{ ...reading, id }];
    });
  return {
    properties: {},
    lists: {
      UpdatedInductionLoops: ({ inductionLoops }) => read(inductionLoops, inductionLoopReading),
      UpdatedLaneAreaDetectors: ({ laneAreas }) => read(laneAreas, laneAreaReading),
    },
  };
}

export function inductionLoopSubject(): Subject<"InductionLoop", Named<InductionLoopReading>> {
  return {
    properties: {
      Name: ({ id }) => id,
      VehicleCount: { whole: ({ passed }) => passed },
      MeanSpeed: ({ meanSpeedMps }) => meanSpeedMps ?? NO_SPEED,
      TrafficFlow: ({ flowPerHour }) => flowPerHour,
    },
    lists: {},
  };
}

export function laneAreaSubject(): Subject<"LaneArea", Named<LaneAreaReading>> {
  return {
    properties: {
      Name: ({ id }) => id,
      Length: ({ lengthM }) => lengthM,
      VehicleCount: { whole: ({ vehicles }) => vehicles },
      HaltingVehicles: { whole: ({ haltingVehicles }) => haltingVehicles },
      MeanSpeed: ({ meanSpeedMps }) => meanSpeedMps ?? NO_SPEED,
      TrafficDensity: ({ densityPerKm }) => densityPerKm,
    },
    lists: {},
  };
}
