import * as v from "valibot";
import { ignored, optional } from "../input/keys.ts";
import type { Subnets } from "../model/output.ts";

export const DEFAULT_SUBNETS: Subnets = {
  vehicle: "10.0.0.0",
  rsu: "11.0.0.0",
  trafficLight: "12.0.0.0",
  server: "14.0.0.0",
};

const address = v.pipe(
  v.string(),
  v.ipv4(({ input }) => `expected an IPv4 address such as 10.1.0.0, found "${input}".`),
);
const unused = ignored("No output shows an address from it.");

/** Units are addressed by name. These networks only give the addresses that a file output shows. */
export const subnets = v.pipe(
  v.object({
    vehicleNet: optional(address, "That of vehicles.", DEFAULT_SUBNETS.vehicle),
    rsuNet: optional(address, "That of roadside units.", DEFAULT_SUBNETS.rsu),
    tlNet: optional(address, "That of traffic lights.", DEFAULT_SUBNETS.trafficLight),
    serverNet: optional(address, "That of servers.", DEFAULT_SUBNETS.server),
    netMask: unused,
    csNet: unused,
    tmcNet: unused,
    agentNet: unused,
  }),
  v.transform(
    ({ vehicleNet, rsuNet, tlNet, serverNet }): Subnets => ({
      vehicle: vehicleNet,
      rsu: rsuNet,
      trafficLight: tlNet,
      server: serverNet,
    }),
  ),
);
