/** The numbers of SUMO's TraCI protocol: https://sumo.dlr.de/docs/TraCI/Protocol.html */

export const Command = {
  getVersion: 0x00,
  step: 0x02,
  close: 0x7f,
  getInductionLoop: 0xa0,
  getSignal: 0xa2,
  getLane: 0xa3,
  getVehicle: 0xa4,
  getRoad: 0xaa,
  getSimulation: 0xab,
  getLaneArea: 0xad,
  setSignal: 0xc2,
  setVehicle: 0xc4,
  setRoute: 0xc6,
  subscribeSimulation: 0xdb,
} as const;

/** A response has the number of its command plus this. */
export const RESPONSE_OFFSET = 0x10;

export const Type = {
  position: 0x01,
  position3d: 0x03,
  polygon: 0x06,
  byte: 0x08,
  integer: 0x09,
  double: 0x0b,
  string: 0x0c,
  stringList: 0x0e,
  compound: 0x0f,
} as const;

/** SUMO's "no value", as for the speed of a vehicle that is being teleported. */
export const NO_VALUE = -1073741824;

/** The variable that lists the objects of any domain. */
export const ID_LIST = 0x00;

export const VehicleVariable = {
  stop: 0x12,
  changeLane: 0x13,
  resume: 0x19,
  slope: 0x36,
  position3d: 0x39,
  speed: 0x40,
  maxSpeed: 0x41,
  position: 0x42,
  angle: 0x43,
  length: 0x44,
  accel: 0x46,
  decel: 0x47,
  tau: 0x48,
  vehicleClass: 0x49,
  minGap: 0x4c,
  width: 0x4d,
  type: 0x4f,
  roadId: 0x50,
  laneId: 0x51,
  routeId: 0x53,
  roads: 0x54,
  lanePosition: 0x56,
  replaceRoute: 0x57,
  roadTravelTime: 0x58,
  signals: 0x5b,
  imperfection: 0x5d,
  speedFactor: 0x5e,
  co2: 0x60,
  co: 0x61,
  hc: 0x62,
  pmx: 0x63,
  nox: 0x64,
  fuel: 0x65,
  routeIndex: 0x69,
  emergencyDecel: 0x7b,
  distance: 0x84,
  add: 0x85,
  reroute: 0x90,
  speedMode: 0xb3,
  stopState: 0xb5,
  laneChangeMode: 0xb6,
  height: 0xbc,
} as const;

export const SimulationVariable = {
  departedIds: 0x74,
  teleportsBegun: 0x75,
  teleportEndedIds: 0x78,
  arrivedIds: 0x7a,
  expectedVehicles: 0x7d,
  collidingVehicles: 0x80,
} as const;

export const SignalVariable = {
  state: 0x20,
  setPhase: 0x22,
  setProgram: 0x23,
  setRemainingDuration: 0x24,
  controlledLinks: 0x27,
  phase: 0x28,
  program: 0x29,
  programs: 0x2b,
  nextSwitch: 0x2d,
} as const;

export const DetectorVariable = {
  vehicles: 0x10,
  meanSpeed: 0x11,
  occupancy: 0x13,
  haltingVehicles: 0x14,
  vehicleData: 0x17,
  length: 0x44,
} as const;

export const LaneVariable = { length: 0x44, shape: 0x4e } as const;

export const RoadVariable = { travelTime: 0x5a } as const;

export const RouteVariable = { add: 0x80 } as const;
