// What an app gets from `import ... from "roadcast"`.
export { type App, defineApp, type Unit } from "./app.ts";
export type { CamData, CamOptions } from "./cam.ts";
export type { Cancel } from "./cancel.ts";
export type { DenmData, DenmRequest } from "./denm.ts";
export type { InductionLoop, LaneAreaDetector } from "./detectors.ts";
export type { DriverModel, Stimulus } from "./driver.ts";
export { type Duration, milliseconds, nanoseconds, seconds } from "./duration.ts";
export {
  type CustomFederate,
  defineFederate,
  type UnitState,
  type VehicleCommand,
  type VehicleState,
  type World,
} from "./federate.ts";
export type { MapemData, MapemLane, SignalGroupPhase, SpatemData } from "./intersection.ts";
export type { Message, OutgoingMessage, Reception } from "./message.ts";
export type { NearestRoad, Road, Route, RouteRequest } from "./navigation.ts";
export type { Area, Place, Position } from "./position.ts";
export type { Acknowledgement } from "./radios.ts";
export type { SensedEvent } from "./sensors.ts";
export type { TraciResponse } from "./traci.ts";
export type { TrafficLight } from "./traffic-light.ts";
export type { MessageTypes, RoadsideUnit, Server } from "./unit.ts";
export type { Vehicle } from "./vehicle.ts";
