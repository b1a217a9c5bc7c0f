import * as v from "valibot";
import { isFolder } from "../../support/files.ts";
import type { ConfigFiles } from "../input/config-files.ts";
import { defineFormat, optional } from "../input/keys.ts";
import { resolvePath } from "../input/paths.ts";
import { aboveZero, time } from "../input/quantities.ts";
import type { ScenarioLocation } from "../locate.ts";
import { subnets } from "../output/subnets.ts";
import { type Plan, randomSeed } from "../plan.ts";
import { utmProjection } from "../projection.ts";

const simulation = v.object({
  id: optional(v.string(), "The scenario's name. By default, its folder's."),
  duration: optional(aboveZero(time("s")), "The simulated span, from 0. Required."),
  randomSeed: optional(randomSeed, "Without one, each run draws a seed and reports it."),
  projection: optional(utmProjection, "Used where the road network has none of its own."),
  network: optional(subnets, "The IPv4 networks of the addresses that file outputs show."),
});

export const SCENARIO_CONFIG = defineFormat(
  "scenario_config.json",
  "The main file of MOSAIC's layout, in the scenario's folder.",
  v.object({
    simulation: optional(simulation, "The run as a whole. Required."),
    federates: optional(
      v.record(v.string(), v.boolean()),
      "Which federates run, by id. `mapping` runs unless it is false.",
    ),
  }),
);

export function readMosaicPlan(files: ConfigFiles, { mainFile, directory }: ScenarioLocation): Plan | undefined {
  const config = files.require(mainFile, SCENARIO_CONFIG);
  if (config === undefined) return undefined;
  const { values, place } = config;
  const { id, duration, randomSeed: seed, projection } = values.simulation ?? {};
  if (duration === undefined) place.at("simulation", "duration").error('is missing, expected a time such as "600 s".');
  if (values.federates === undefined) place.at("federates").error('is missing, expected ids such as { "sumo": true }.');
  const mappingFolder = resolvePath(directory, "mapping");
  const hasMapping = isFolder(mappingFolder) || files.namesIn(mappingFolder).length > 0;
  const switches = Object.entries({ mapping: hasMapping && !values.federates?.mapping3, ...values.federates });
  return {
    id,
    seed,
    beginNs: 0,
    subnets: config.values.simulation?.network,
    endNs: duration ?? Number.POSITIVE_INFINITY,
    projection: projection && { ...projection, place: place.at("simulation", "projection") },
    federates: switches.filter(([, isOn]) => isOn).map(([name]) => ({ id: name, place: place.at("federates", name) })),
  };
}
