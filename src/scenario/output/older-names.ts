// VSimRTI's names for interactions and properties, and those of earlier releases of MOSAIC.
import type { OutputEvent } from "../model/output.ts";

export const OLDER_EVENTS: ReadonlyMap<string, OutputEvent> = new Map([
  ["VehicleMovements", "VehicleUpdates"],
  ["SendV2XMessage", "V2xMessageTransmission"],
  ["ReceiveV2XMessage", "V2xMessageReception"],
  ["AddedVehicle", "VehicleRegistration"],
  ["AddedRsu", "RsuRegistration"],
  ["AddedTrafficLight", "TrafficLightRegistration"],
  ["ChangeSpeed", "VehicleSpeedChange"],
]);

const RENAMED: readonly (readonly [RegExp, string])[] = [
  [/^Application(Vehicle|Rsu|TrafficLight)\./, "Mapping."],
  [/^(Mapping\.)?Id$/, "$1Name"],
  [/^TimeInMS$/, "TimeInMs"],
  [/^Destination\.Position\./, "Message.Routing.Destination.GeoArea.Center."],
  [/^Destination\.Radius$/, "Message.Routing.Destination.GeoArea.Radius"],
  [/\.Destination\.Type$/, ".Destination.RoutingType"],
  [/\.NewIP$/, ".Ip"],
  [/\.NewPower$/, ".Power"],
  [/\.PayLoad\./, ".Payload."],
];

export function presentName(property: string): string {
  return RENAMED.reduce((name, [older, newer]) => name.replace(older, newer), property);
}
