import type { UnitKind } from "../../core/unit-kinds.ts";

const under = <Prefix extends string, const Name extends string>(prefix: Prefix, names: readonly Name[]) =>
  names.map((name) => `${prefix}.${name}` as const);

const PLACE = ["Latitude", "Longitude", "Altitude"] as const;
const GASES = ["Co2", "Co", "Hc", "Pmx", "Nox"] as const;
const MAPPING = under("Mapping", ["Name", "Applications", "Group"]);
const MESSAGE = ["MessageId", "Type", ...under("Message", ["Id", "Payload.EffectiveLength"])] as const;
const RADIO = ["Ip", "Power", "Radius", "Channel0", "Channel1"] as const;
const APPLICATIONS = { "Mapping.Applications": "Text" } as const;

/** Every event has these. */
export const TIME_PROPERTIES = ["Time", "TimeInSec", "TimeInMs"] as const;

/** What a file output can subscribe to, with its properties and its lists. The names are MOSAIC's. */
export const OUTPUT_EVENTS = {
  VehicleUpdates: {
    properties: ["RemovedNames", "NextUpdate"],
    lists: { Added: "Vehicle", Updated: "Vehicle", RemovedNames: "Text" },
  },
  V2xMessageTransmission: {
    properties: [
      ...MESSAGE,
      "SourceName",
      ...under("SourcePosition", PLACE),
      ...under("Message.Routing.Destination", ["RoutingType", "Address.IPv4Address", "AdhocChannelId"]),
      ...under("Message.Routing.Destination.GeoArea", ["Center.Latitude", "Center.Longitude", "Radius"]),
    ],
    lists: {},
  },
  V2xMessageReception: {
    properties: [
      ...MESSAGE,
      "ReceiverName",
      "Message.Routing.Source.SourceName",
      ...under("ReceiverInformation", ["ReceiveSignalStrength", "SendTime", "ReceiveTime"]),
    ],
    lists: {},
  },
  VehicleRegistration: {
    properties: [
      ...MAPPING,
      ...under("Mapping.VehicleType", ["Name", "VehicleClass", "Color", "LaneChangeMode", "SpeedMode"]),
      ...under("Mapping.VehicleType", ["Length", "Width", "Height", "MinGap", "MaxSpeed", "SpeedFactor"]),
      ...under("Mapping.VehicleType", ["Accel", "Decel", "EmergencyDecel", "Sigma", "Tau"]),
      ...under("Departure", ["RouteId", "DepartureLane", "DeparturePos", "DepartureSpeed"]),
    ],
    lists: APPLICATIONS,
  },
  RsuRegistration: { properties: [...MAPPING, ...under("Mapping.Position", PLACE)], lists: APPLICATIONS },
  TrafficLightRegistration: {
    properties: [
      ...MAPPING,
      ...under("Mapping.Position", PLACE),
      ...under("TrafficLightGroup.FirstPosition", PLACE),
      "TrafficLightGroup.GroupId",
    ],
    lists: { ...APPLICATIONS, "TrafficLightGroup.Programs": "SignalProgram" },
  },
  ServerRegistration: { properties: MAPPING, lists: APPLICATIONS },
  TmcRegistration: { properties: MAPPING, lists: APPLICATIONS },
  AdHocCommunicationConfiguration: {
    properties: [
      ...under("Configuration", ["NodeId", "RadioMode"]),
      ...under("Configuration.Conf0", RADIO),
      ...under("Configuration.Conf1", RADIO),
    ],
    lists: {},
  },
  CellularCommunicationConfiguration: {
    properties: under("Configuration", ["NodeId", "Enabled", "MaxDownlinkBitrate", "MaxUplinkBitrate"]),
    lists: {},
  },
  VehicleSpeedChange: { properties: ["VehicleId", "Type", "Speed", "Duration", "Acceleration"], lists: {} },
  TrafficDetectorUpdates: {
    properties: [],
    lists: { UpdatedInductionLoops: "InductionLoop", UpdatedLaneAreaDetectors: "LaneArea" },
  },
} as const;

/** The events, and what their lists hold. */
export const OUTPUT_SUBJECTS = {
  ...OUTPUT_EVENTS,
  Text: { properties: ["toString"], lists: {} },
  Vehicle: {
    properties: [
      ...(["Name", "Time", "Speed", "Heading", "DistanceDriven", "LongitudinalAcceleration", "Slope"] as const),
      ...(["Stopped", "RouteId", "ApplicationNr", "Type", "TypeInOrdinal"] as const),
      ...under("Position", PLACE),
      ...under("ProjectedPosition", ["X", "Y"]),
      ...under("RoadPosition", ["Connection.Id", "ConnectionId", "LaneIndex", "Offset"]),
      ...under("VehicleSignals", ["BlinkerRight", "BlinkerLeft", "BrakeLight"]),
      ...under("VehicleEmissions.CurrentEmissions", GASES),
      ...under("VehicleEmissions.AllEmissions", GASES),
      ...under("VehicleConsumptions", ["CurrentConsumptions.Fuel", "AllConsumptions.Fuel"]),
    ],
    lists: {},
  },
  SignalProgram: { properties: ["ProgramId"], lists: { Phases: "SignalPhase" } },
  SignalPhase: { properties: ["ConfiguredDuration", "State"], lists: {} },
  InductionLoop: { properties: ["Name", "VehicleCount", "MeanSpeed", "TrafficFlow"], lists: {} },
  LaneArea: {
    properties: ["Name", "Length", "VehicleCount", "HaltingVehicles", "MeanSpeed", "TrafficDensity"],
    lists: {},
  },
} as const;

export type OutputEvent = keyof typeof OUTPUT_EVENTS;
export type OutputSubject = keyof typeof OUTPUT_SUBJECTS;

export type OutputFilter =
  | { readonly kind: "min" | "max"; readonly bound: number }
  | { readonly kind: "eq"; readonly text: string }
  | { readonly kind: "regex"; readonly pattern: RegExp };

export type OutputColumn =
  | { readonly kind: "literal"; readonly text: string }
  | {
      readonly kind: "property";
      /** The lists to go through, outermost first. */
      readonly lists: readonly string[];
      /** One of `OUTPUT_SUBJECTS`; undefined is always missing. */
      readonly property: string | undefined;
      /** A row is dropped unless the value passes them all. */
      readonly filters: readonly OutputFilter[];
    };

export interface FileOutput {
  /** Inside the results folder. */
  readonly path: string;
  readonly compress: boolean;
  readonly separator: string;
  readonly decimalSeparator: string;
  readonly flushPeriodNs: number;
  /** Inclusive. Registrations are written at any time. */
  readonly startNs: number;
  readonly endNs: number;
  /** For the message types that the file spells otherwise than the summary. */
  readonly messageTypeNames: ReadonlyMap<string, string>;
  readonly subscriptions: readonly { readonly event: OutputEvent; readonly columns: readonly OutputColumn[] }[];
}

export const SOCKET_EVENTS = [
  "VehicleUpdates",
  "V2xMessageTransmission",
  "V2xMessageReception",
  "VehicleRegistration",
  "RsuRegistration",
  "TrafficLightRegistration",
] as const;
type SocketEvent = (typeof SOCKET_EVENTS)[number];

/** A server for the browser page of VSimRTI or MOSAIC. */
export interface SocketOutput {
  readonly port: number;
  readonly protocol: "vsimrti" | "mosaic";
  readonly events: readonly SocketEvent[];
}

/** The IPv4 network that the units of each kind count their addresses from. Only outputs show addresses. */
export type Subnets = Readonly<Record<UnitKind, string>>;

export interface OutputSettings {
  readonly files: readonly FileOutput[];
  readonly sockets: readonly SocketOutput[];
  readonly subnets: Subnets;
}
