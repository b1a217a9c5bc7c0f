import type { Equipment } from "../../../interactions/equipment.ts";
import type { FixedUnit } from "../../../interactions/fixed-units.ts";
import type { SignalProgram } from "../../../interactions/traffic-lights.ts";
import { DEFAULT_PHYSICS, type VehiclePhysics } from "../../../interactions/vehicle-type.ts";
import type { VehicleRegistration } from "../../../interactions/vehicles.ts";
import { appNamesOf } from "../registrations.ts";
import { placeOf, type Sources, type Subject, under } from "./subject.ts";

const EQUIPMENT = { "Mapping.Applications": appNamesOf, "Mapping.Group": ({ group }: Equipment) => group };
const APPLICATIONS = { "Mapping.Applications": appNamesOf };

/** A vehicle from a route file has no departure, and its type is known only to the traffic model. */
export function vehicleRegistrationSubject(): Subject<"VehicleRegistration", VehicleRegistration> {
  const physical =
    (field: keyof VehiclePhysics, fallback: keyof VehiclePhysics = field) =>
    ({ departure }: VehicleRegistration): number | undefined => {
      const physics = departure && { ...departure.type.physics, ...departure.physics };
      return physics && (physics[field] ?? physics[fallback] ?? DEFAULT_PHYSICS[field]);
    };
  return {
    properties: {
      ...EQUIPMENT,
      "Mapping.Name": ({ name }) => name,
      "Mapping.VehicleType.Name": ({ typeName }) => typeName,
      "Mapping.VehicleType.VehicleClass": ({ departure }) => departure && (departure.type.vehicleClass ?? "Car"),
      "Mapping.VehicleType.Color": ({ departure }) => departure?.type.color,
      "Mapping.VehicleType.LaneChangeMode": ({ departure }) => departure?.type.laneChangeMode,
      "Mapping.VehicleType.SpeedMode": ({ departure }) => departure?.type.speedMode,
      ...under("Mapping.VehicleType", {
        Length: physical("lengthM"),
        Width: physical("widthM"),
        Height: physical("heightM"),
        MinGap: physical("minGapM"),
        MaxSpeed: physical("maxSpeedMps"),
        SpeedFactor: physical("speedFactor"),
        Accel: physical("accelMps2"),
        Decel: physical("decelMps2"),
        EmergencyDecel: physical("emergencyDecelMps2", "decelMps2"),
        Sigma: physical("sigma"),
        Tau: physical("tauSeconds"),
      }),
      "Departure.RouteId": ({ departure }) => (typeof departure?.route === "string" ? departure.route : undefined),
      "Departure.DepartureLane": ({ departure }) => departure && String(departure.lane),
      "Departure.DeparturePos": ({ departure }) => departure?.positionM,
      "Departure.DepartureSpeed": ({ departure }) =>
        departure && (typeof departure.speed === "number" ? departure.speed : 0),
    },
    lists: APPLICATIONS,
  };
}

/** It serves roadside units and servers too, which have a part of a traffic light's properties. */
export function fixedUnitSubject(sources: Sources): Subject<"TrafficLightRegistration", FixedUnit> {
  const place = placeOf(sources, ({ unit }: FixedUnit) => unit);
  return {
    properties: {
      ...EQUIPMENT,
      "Mapping.Name": ({ unit }) => sources.context.core.units.nameOf(unit),
      // An equipped light without a group of its own is in that of its signal.
      "Mapping.Group": ({ group, applications, signal }) => group ?? (applications.length > 0 ? signal?.id : undefined),
      ...under("Mapping.Position", place),
      ...under("TrafficLightGroup.FirstPosition", place),
      "TrafficLightGroup.GroupId": ({ signal }) => signal?.id,
    },
    lists: { ...APPLICATIONS, "TrafficLightGroup.Programs": ({ signal }) => signal?.programs ?? [] },
  };
}

export function signalProgramSubject(): Subject<"SignalProgram", SignalProgram> {
  return { properties: { ProgramId: ({ id }) => id }, lists: { Phases: ({ phases }) => phases } };
}

export function signalPhaseSubject(): Subject<"SignalPhase", SignalProgram["phases"][number]> {
  return {
    properties: { ConfiguredDuration: { whole: ({ durationNs }) => durationNs }, State: ({ state }) => state },
    lists: {},
  };
}

export function textSubject(): Subject<"Text", string> {
  return { properties: { toString: (text: string) => text }, lists: {} };
}
