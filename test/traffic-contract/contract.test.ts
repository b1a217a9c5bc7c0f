import { describe, test } from "bun:test";
import { createTrafficFederate } from "../../src/federates/traffic/builtin/federate.ts";
import { SUMO_VERSIONS } from "../sumo/versions.ts";
import { commandContract } from "./commands.ts";
import { detectorContract } from "./detectors.ts";
import { insertionContract } from "./insertion.ts";
import { signalContract } from "./signals.ts";
import { vehicleTypeContract } from "./vehicle-types.ts";
import { createWorld } from "./world.ts";

/** Every source of traffic: its `name`, its federate's factory `create`, and the `test` function that suits it. */
const MODELS = [{ name: "built-in", create: createTrafficFederate, test }, ...SUMO_VERSIONS];

const CONTRACTS = {
  insertion: insertionContract,
  commands: commandContract,
  signals: signalContract,
  "vehicle types": vehicleTypeContract,
  detectors: detectorContract,
};

for (const { name, create, test } of MODELS) {
  for (const [topic, contract] of Object.entries(CONTRACTS)) {
    describe(`${name}: ${topic}`, () => contract(test, (options) => createWorld(create, options)));
  }
}
