/** ETSI TS 102 894-2: CauseCodeType, and the SubCauseCodeType under it, where 0 is "unavailable". */
interface Cause {
  readonly code: number;
  readonly subCode: number;
}

/** Where several hazards share a code, the first is the one that it is read as. */
const CAUSES: readonly (readonly [hazard: string, code: number, subCode: number])[] = [
  ["TrafficJam", 1, 0],
  ["Accident", 2, 0],
  ["Roadworks", 3, 0],
  ["Impassable", 5, 0],
  ["SlipperyRoad", 6, 0],
  ["WetLeaves", 6, 0],
  ["Mud", 6, 3],
  ["Snow", 6, 4],
  ["Ice", 6, 5],
  ["Ice", 6, 6],
  ["Ice", 6, 9],
  ["Sand", 6, 8],
  ["AquaPlanning", 7, 0],
  ["SurfaceDamage", 9, 0],
  ["Obstacle", 10, 0],
  ["Animal", 11, 0],
  ["People", 12, 0],
  ["WrongWayDriver", 14, 0],
  ["RescueWork", 15, 0],
  ["ExtremeWeather", 17, 0],
  ["Wind", 17, 1],
  ["PoorVisibility", 18, 0],
  ["Fog", 18, 1],
  ["Smoke", 18, 2],
  ["Dust", 18, 7],
  ["Precipitation", 19, 0],
  ["Rain", 19, 1],
  ["Snow", 19, 2],
  ["Hail", 19, 3],
  ["SlowVehicle", 26, 0],
  ["EndOfQueue", 27, 0],
  ["Breakdown", 91, 0],
  ["PostCrash", 92, 0],
  ["HumanProblem", 93, 0],
  ["StationaryVehicle", 94, 0],
  ["EmergencyVehicle", 95, 0],
  ["Curve", 96, 0],
  ["CollisionRisk", 97, 0],
  ["SignalViolation", 98, 0],
  ["Danger", 99, 0],
  ["EmergencyBraking", 99, 1],
];

/** `Cause94.2` spells out its codes. Any other name without a code is a dangerous situation. */
export function causeOf(hazard: string): Cause {
  const known = CAUSES.find(([name]) => name.toLowerCase() === hazard.toLowerCase());
  const [, code = 99, subCode = 0] = known ?? /^Cause(\d+)\.(\d+)$/.exec(hazard)?.map(Number) ?? [];
  return code <= 255 && subCode <= 255 ? { code, subCode } : { code: 99, subCode: 0 };
}

export function hazardOf({ code, subCode }: Cause): string {
  const find = (sub: number) => CAUSES.find((cause) => cause[1] === code && cause[2] === sub)?.[0];
  return find(subCode) ?? find(0) ?? `Cause${code}.${subCode}`;
}
