import type { Equipment } from "../../interactions/equipment.ts";
import { fixedUnitRegistration } from "../../interactions/fixed-units.ts";
import { type VehicleBody, vehicleUpdates } from "../../interactions/vehicles.ts";
import type { FederateContext } from "../../rti/federate.ts";

interface Registration extends Equipment {
  /** Both are for vehicles. */
  readonly typeName?: string;
  readonly body?: VehicleBody;
}

/** By handle. An entry is valid for as long as its unit is alive. */
export type Registrations = readonly Registration[];

/** What each unit was registered with, for a federate that only watches. */
export function keepRegistrations(context: FederateContext): Registrations {
  const registrations: Registration[] = [];
  context.subscribe(fixedUnitRegistration, ({ unit, applications, group }) => {
    registrations[unit] = { applications, group };
  });
  context.subscribe(vehicleUpdates, ({ added }) => {
    for (const { unit, registration, body } of added) {
      const { applications, group, typeName } = registration;
      registrations[unit] = { applications, group, typeName, body };
    }
  });
  return registrations;
}

export function appNamesOf({ applications }: Equipment): string[] {
  return applications.map(({ name }) => name);
}
