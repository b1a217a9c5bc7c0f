import { UnitFlag, type Units } from "../../../core/units.ts";
import { RunError } from "../../../support/errors.ts";
import { NO_VALUE, Type, VehicleVariable } from "./traci-codes.ts";
import type { PollPart } from "./vehicle-poll.ts";

const { position, speed, angle, distance, signals } = VehicleVariable;

/**
 * Position, speed and heading, and from them acceleration and distance. By default SUMO drives a whole step at the
 * step's final speed; under another scheme, `askDistance` reads its odometer.
 */
export function motionPart(units: Units, stepSeconds: number, askDistance: boolean): PollPart {
  return {
    variables: askDistance ? [position, speed, angle, distance] : [position, speed, angle],
    read(values, vehicle) {
      const point = values.next(position).typed(Type.position);
      const x = point.double();
      const y = point.double();
      const speedMps = values.next(speed).typedDouble();
      const headingDeg = values.next(angle).typedDouble();
      const odometerM = askDistance ? values.next(distance).typedDouble() : 0;
      if (!Number.isFinite(x + y + speedMps + headingDeg + odometerM)) {
        throw new RunError(`SUMO gave no valid position, speed or heading for the vehicle "${vehicle.id}".`);
      }

      const { unit } = vehicle;
      const isOnRoad = x !== NO_VALUE && speedMps !== NO_VALUE;
      const drove = isOnRoad && !vehicle.wasPlaced;
      vehicle.lastStepM = !drove ? 0 : askDistance ? odometerM - vehicle.odometerM : speedMps * stepSeconds;
      vehicle.odometerM = odometerM;
      vehicle.isOnRoad = isOnRoad;
      vehicle.wasPlaced = !isOnRoad;
      units.distanceM[unit]! += vehicle.lastStepM;
      units.accelerationMps2[unit] = drove ? (speedMps - units.speedMps[unit]!) / stepSeconds : 0;
      units.speedMps[unit] = isOnRoad ? speedMps : 0;
      if (!isOnRoad) return;
      units.x[unit] = x;
      units.y[unit] = y;
      units.headingDeg[unit] = headingDeg < 360 ? headingDeg : 0;
    },
  };
}

const BLINKER_RIGHT = 1;
const BLINKER_LEFT = 2;
const HAZARD_LIGHTS = 4;
const BRAKE_LIGHT = 8;

export function lampsPart(units: Units): PollPart {
  return {
    variables: [signals],
    read(values, { unit }) {
      const lamps = values.next(signals).typedInteger();
      units.setFlag(unit, UnitFlag.blinkerRight, (lamps & (BLINKER_RIGHT | HAZARD_LIGHTS)) !== 0);
      units.setFlag(unit, UnitFlag.blinkerLeft, (lamps & (BLINKER_LEFT | HAZARD_LIGHTS)) !== 0);
      units.setFlag(unit, UnitFlag.brakeLight, (lamps & BRAKE_LIGHT) !== 0);
    },
  };
}
