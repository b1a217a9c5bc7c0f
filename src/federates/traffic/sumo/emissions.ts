import type { Emissions } from "../../../interactions/vehicles.ts";
import { VehicleVariable } from "./traci-codes.ts";
import type { SumoVehicle } from "./vehicle.ts";
import type { PollPart } from "./vehicle-poll.ts";

const { co2, co, hc, pmx, nox, fuel } = VehicleVariable;
const VARIABLES = [co2, co, hc, pmx, nox, fuel] as const;

/** The density by which SUMO itself converts petrol. */
export const PETROL_MG_PER_ML = 742;

/** SUMO reports rates per second. Before version 1.14 its fuel is in millilitres. */
export function reportsFuelByVolume(sumoName: string): boolean {
  const [, major, minor] = /(\d+)[._](\d+)/.exec(sumoName) ?? [];
  return major === "1" && Number(minor) < 14;
}

export function emissionsPart(stepSeconds: number, mgPerFuelUnit: number): PollPart {
  return {
    variables: VARIABLES,
    read(values, vehicle) {
      vehicle.emissionsMg ??= new Float64Array(2 * VARIABLES.length);
      for (let index = 0; index < VARIABLES.length; index++) {
        const variable = VARIABLES[index]!;
        const rate = values.next(variable).typedDouble();
        const amountMg = vehicle.isOnRoad ? rate * stepSeconds * (variable === fuel ? mgPerFuelUnit : 1) : 0;
        vehicle.emissionsMg[index] = amountMg;
        vehicle.emissionsMg[VARIABLES.length + index]! += amountMg;
      }
    },
  };
}

export function emissionsOf({ emissionsMg }: SumoVehicle): { lastStep: Emissions; total: Emissions } | undefined {
  if (emissionsMg === undefined) return undefined;
  const from = (start: number): Emissions => {
    const [co2Mg = 0, coMg = 0, hcMg = 0, pmxMg = 0, noxMg = 0, fuelMg = 0] = emissionsMg.subarray(start);
    return { co2Mg, coMg, hcMg, pmxMg, noxMg, fuelMg };
  };
  return { lastStep: from(0), total: from(VARIABLES.length) };
}
