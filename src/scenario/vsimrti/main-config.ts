import * as v from "valibot";
import { utmDefinition } from "../../geo/projection.ts";
import { isOnGlobe } from "../../geo/shapes.ts";
import { formatSeconds } from "../../support/time.ts";
import type { ConfigFiles } from "../input/config-files.ts";
import { parseNumber } from "../input/conform.ts";
import { alsoSpelt, defineFormat, ignored, optional, required } from "../input/keys.ts";
import { TEXT_KEY } from "../input/node.ts";
import type { Place } from "../input/place.ts";
import { time } from "../input/quantities.ts";
import type { ScenarioLocation } from "../locate.ts";
import { subnets } from "../output/subnets.ts";
import { type Plan, randomSeed } from "../plan.ts";
import { type StatedProjection, utmProjection } from "../projection.ts";

const oldProjection = v.object({
  class: ignored("The parameters tell the kind."),
  parameter: required(
    v.array(v.object({ type: ignored("A Java type."), [TEXT_KEY]: required(v.string(), "The value.") })),
    "In order: a UTM zone, a PROJ string, or a latitude and a longitude; then the offset's x and y.",
  ),
});

const simulation = v.object({
  id: optional(v.string(), "The scenario's name. By default, its folder's."),
  starttime: alsoSpelt(optional(time("s"), "The start of the simulated span.", 0), "startTime"),
  endtime: alsoSpelt(optional(time("s"), "The end of the simulated span. Required."), "endTime"),
  randomSeed: optional(randomSeed, "Without one, or with -1, each run draws a seed and reports it."),
  WGS84UTMTransformConfig: optional(utmProjection, "The projection, as JSON in the element's text."),
  projection: optional(oldProjection, "The projection, in the form of VSimRTI 0.9."),
  IPResolverConfig: optional(subnets, "The IPv4 networks of the addresses that file outputs show."),
  threads: ignored("Results do not depend on threads."),
});

const federate = v.object({
  id: required(v.string(), "The federate's id, which is also its folder."),
  active: optional(v.boolean(), "Whether it runs.", true),
});

export const VSIMRTI_CONFIG = defineFormat(
  "vsimrti_config.xml",
  "The main file of VSimRTI's layout, in `vsimrti/`.",
  v.object({
    simulation: optional(simulation, "The run as a whole. Required."),
    federates: optional(v.object({ federate: optional(v.array(federate), "One for each federate.") }), "Required."),
  }),
);

function readOldProjection(
  { parameter }: v.InferOutput<typeof oldProjection>,
  place: Place,
): StatedProjection | undefined {
  const texts = parameter.map((each) => each[TEXT_KEY]);
  const numbers = texts.map((text) => parseNumber(text) ?? Number.NaN);
  const [first = Number.NaN, second = Number.NaN] = numbers;
  const [x = Number.NaN, y = Number.NaN] = numbers.slice(-2);
  let definition: string | undefined;
  if (texts.length === 3 && texts[0]!.includes("+")) definition = texts[0];
  else if (texts.length === 3 && Number.isInteger(first) && first >= 1 && first <= 60) {
    definition = utmDefinition({ lat: 0, lon: first * 6 - 183 });
  } else if (texts.length === 4 && isOnGlobe(first, second)) {
    definition = utmDefinition({ lat: first, lon: second });
  }
  if (definition !== undefined && Number.isFinite(x + y)) return { definition, offset: { x, y }, place };
  place.error(
    `expected a UTM zone, a PROJ string, or a latitude and a longitude, and then x and y; found ${texts.join("; ")}.`,
  );
  return undefined;
}

export function readVsimrtiPlan(files: ConfigFiles, { mainFile }: ScenarioLocation): Plan | undefined {
  const config = files.require(mainFile, VSIMRTI_CONFIG);
  if (config === undefined) return undefined;
  const { simulation: run, federates } = config.values;
  const place = config.place.at("simulation");
  const beginNs = run?.starttime ?? 0;
  if (run?.endtime === undefined) place.at("endtime").error("is missing, expected the end of the run in seconds.");
  else if (run.endtime <= beginNs) {
    const found = formatSeconds(run.endtime);
    place.at("endtime").error(`expected a time after the start at ${formatSeconds(beginNs)} s, found ${found} s.`);
  }
  const list = config.place.at("federates", "federate");
  if (federates?.federate === undefined)
    list.error('is missing, expected entries like <federate id="sumo" active="true"/>.');
  const current = run?.WGS84UTMTransformConfig;
  if (current && run.projection) place.at("projection").warn("has no effect, as WGS84UTMTransformConfig is given too.");
  return {
    id: run?.id,
    seed: run?.randomSeed === -1 ? undefined : run?.randomSeed,
    beginNs,
    subnets: run?.IPResolverConfig,
    endNs: run?.endtime ?? Number.POSITIVE_INFINITY,
    projection: current
      ? { ...current, place: place.at("WGS84UTMTransformConfig") }
      : run?.projection && readOldProjection(run.projection, place.at("projection")),
    federates: (federates?.federate ?? []).flatMap(({ id, active }, index) =>
      active ? [{ id, place: list.at(index) }] : [],
    ),
  };
}
