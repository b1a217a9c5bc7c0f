import { expect, test } from "bun:test";
import { definitionFault } from "../../src/simulation/user-module.ts";

test.each([
  ["app", { runsOn: "car" }, 'runsOn is "car"; expected vehicle'],
  ["app", { runsOn: ["rsu", "car"] }, 'runsOn is ["rsu","car"]; expected vehicle'],
  ["app", { reads: "road" }, 'reads is "road"; expected a list out of road, signals, emissions.'],
  ["app", { reads: ["lane"] }, 'reads is ["lane"]; expected a list out of road'],
  ["app", { stop() {} }, 'An app has no key "stop"; expected start, params, runsOn, reads.'],
  ["federate", { trafficStep: 0.1 }, "trafficStep is 0.1; expected a duration such as seconds(1)."],
])("a wrong setting of a definition is named: case %#", (kind, settings, message) => {
  expect(definitionFault(kind, { start() {}, ...settings })).toContain(message);
});
