// A mapping file, read and driven on the roads of the traffic contract.

import { test } from "bun:test";
import { readFileSync } from "node:fs";
import { MappingFederate } from "../../src/federates/mapping/federate.ts";
import { createNavigationFederate } from "../../src/federates/navigation/federate.ts";
import { createTrafficFederate } from "../../src/federates/traffic/builtin/federate.ts";
import { fixedUnitRegistration } from "../../src/interactions/fixed-units.ts";
import { vehicleDetailsRequest, vehicleUpdates } from "../../src/interactions/vehicles.ts";
import { loadScenario } from "../../src/scenario/load.ts";
import { SUMO_VERSIONS } from "../sumo/versions.ts";
import { createRig } from "../support/federation.ts";
import { scenarioWith } from "../support/scenarios.ts";
import { NET_FILE, ROUTES } from "../traffic-contract/world.ts";

export const BUILT_IN = { name: "built-in", create: createTrafficFederate, test };
export const MODELS = [BUILT_IN, ...SUMO_VERSIONS];

const ROUTE_XML = [...ROUTES].map(([id, roads]) => `<route id="${id}" edges="${roads.join(" ")}"/>`).join("");
const DETECTORS = `<inductionLoop id="loop" lane="in_0" pos="50" period="100" file="NUL"/>
  <laneAreaDetector id="area" lane="in_0" pos="100" endPos="200" period="100" file="NUL"/>`;

/** `sumo` goes into sumo_config.json. */
export function folderFor(mapping, { sumo = {}, net = readFileSync(NET_FILE, "utf8"), ...rest } = {}) {
  const inputs =
    '<net-file value="road.net.xml"/><route-files value="road.rou.xml"/><additional-files value="road.add.xml"/>';
  const files = {
    "sumo/road.rou.xml": `<routes>${ROUTE_XML}</routes>`,
    "sumo/road.add.xml": `<additional>${DETECTORS}</additional>`,
    "sumo/road.sumocfg": `<configuration><input>${inputs}</input></configuration>`,
    "sumo/sumo_config.json": sumo,
  };
  return scenarioWith({ mapping, net, files, seconds: 30, ...rest });
}

/** `cars` have their `registration`, their `body` and a state for each step. `act` gets the probe before the run. */
export async function drive(model, folder, act = () => {}) {
  const scenario = await loadScenario(folder);
  const rig = createRig({ endNs: scenario.endNs });
  const { units } = rig;
  rig.join("traffic", (context) => model.create(context, scenario.traffic));
  rig.join("navigation", (context) => createNavigationFederate(context, scenario.traffic));
  rig.join("mapping", (context) => new MappingFederate(context, scenario.mapping));
  const probe = rig.probe(() => probe.publish(vehicleDetailsRequest, ["road"]));
  const [cars, fixed, driving] = [[], [], new Map()];
  probe.subscribe(fixedUnitRegistration, (each) =>
    fixed.push({ ...each, name: units.nameOf(each.unit), x: units.x[each.unit], y: units.y[each.unit] }),
  );
  probe.subscribe(vehicleUpdates, ({ added, removed }) => {
    for (const car of added) {
      cars.push({ ...car, states: [] });
      driving.set(car.unit, cars.at(-1));
    }
    for (const [unit, { states }] of driving) {
      const [x, speed, lane] = [units.x[unit], units.speedMps[unit], units.lane[unit]];
      states.push({ seconds: probe.clock.nowNs / 1e9, x, speed, lane, road: units.roadOf(unit) });
    }
    for (const unit of removed) driving.delete(unit);
  });
  act(probe);
  const summary = await rig.run();
  return { scenario, cars, fixed, summary, warnings: [...scenario.warnings, ...rig.warnings] };
}
