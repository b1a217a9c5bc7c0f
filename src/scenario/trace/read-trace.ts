import * as v from "valibot";
import { isOnGlobe } from "../../geo/shapes.ts";
import { formatSeconds, NS_PER_MS, NS_PER_SECOND } from "../../support/time.ts";
import type { FederateReader, ReadContext } from "../context.ts";
import { defineFormat, optional } from "../input/keys.ts";
import { displayPath, filesIn, resolvePath } from "../input/paths.ts";
import type { Place } from "../input/place.ts";
import { finiteNumber, time } from "../input/quantities.ts";
import { isFixedUnitName } from "../model/mapping.ts";
import type { TraceSettings, Track } from "../model/trace.ts";
import { readFcd, type ToLocal } from "./fcd.ts";
import { readFzp } from "./fzp.ts";
import { readGpx } from "./gpx.ts";
import { Tracks } from "./tracks.ts";

const RECORDING = /\.gpx$|\.(fzp|xml|fcd)(\.gz)?$/i;
const EXPECTED = "Vissim's .fzp, SUMO's FCD as .xml, or .gpx";
const MIN_STEP_NS = NS_PER_MS;

const metres = optional(v.pipe(finiteNumber, v.minValue(-1e8), v.maxValue(1e8)), "Metres.", 0);

export const TRACE_CONFIG = defineFormat(
  "replay_config.json",
  "Recorded traffic, in `replay/`. With the federate id `vissim`, it is `vissim/vissim_config.json`.",
  v.object({
    files: optional(v.array(v.string()), `${EXPECTED}. By default, all in this folder.`),
    updateInterval: optional(
      v.pipe(time("ms"), v.minValue(MIN_STEP_NS, "expected at least 1 ms.")),
      "The traffic step. By default, the shortest time between two samples, and 1 s at most.",
    ),
    timeOffset: optional(time("s", { isSigned: true }), "Added to every time.", 0),
    offset: optional(v.object({ x: metres, y: metres }), "Added to every position."),
    vehicleType: optional(v.string(), "The type of a vehicle whose recording names none.", "car"),
    geo: optional(v.boolean(), "Whether FCD holds longitudes and latitudes. By default, as its header says."),
  }),
);

function projector({ site }: ReadContext, place: Place): ToLocal {
  let isFirst = true;
  return (point, fail) => {
    if (!isOnGlobe(point.lat, point.lon)) {
      fail(`found latitude ${point.lat} and longitude ${point.lon}, expected degrees.`);
    }
    if (site.projection === undefined)
      return fail("has a latitude and a longitude, so the scenario needs a projection.");
    if (isFirst) site.point(point, place);
    isFirst = false;
    return site.projection.toLocal(point);
  };
}

function shortestGapNs(tracks: readonly Track[]): number {
  let gapNs = NS_PER_SECOND;
  for (const { timesNs } of tracks) {
    for (let index = 1; index < timesNs.length; index++) gapNs = Math.min(gapNs, timesNs[index]! - timesNs[index - 1]!);
  }
  return Math.max(MIN_STEP_NS, gapNs);
}

function shift(column: number[], amount: number): void {
  if (amount !== 0) for (const index of column.keys()) column[index]! += amount;
}

/** A vehicle is on the road only in the steps between its first sample and its last. */
function warnOfUnseen({ plan }: ReadContext, { stepNs, tracks }: TraceSettings, place: Place): void {
  const unseen = tracks.filter(({ timesNs }) => {
    const [firstNs, lastNs] = [timesNs[0]!, timesNs.at(-1)!];
    const nextStepNs = plan.beginNs + Math.ceil((firstNs - plan.beginNs) / stepNs) * stepNs;
    return firstNs > plan.beginNs && lastNs < nextStepNs && nextStepNs <= plan.endNs;
  });
  if (unseen.length === 0) return;
  const who = `${unseen.length} of ${tracks.length} vehicles, such as "${unseen[0]!.id}",`;
  place.warn(`${who} are left out: no step of ${formatSeconds(stepNs)} s falls within their recording.`);
}

function checkTracks({ plan }: ReadContext, tracks: readonly Track[], place: Place): void {
  const taken = tracks.find(({ id }) => isFixedUnitName(id));
  if (taken !== undefined)
    place.error(`a recorded vehicle is named "${taken.id}", as only the mapping's units may be.`);
  if (tracks.some(({ timesNs }) => timesNs[0]! <= plan.endNs && timesNs.at(-1)! >= plan.beginNs)) return;
  const firstNs = tracks[0]?.timesNs[0] ?? 0;
  const hint =
    firstNs > plan.endNs ? ` The first comes at ${formatSeconds(firstNs)} s, which timeOffset can change.` : "";
  place.warn(`no recorded vehicle drives during the run.${hint}`);
}

export const readTrace: FederateReader = (context, { folder, configFile }) => {
  const { findings } = context.files;
  const config = context.files.read(configFile, TRACE_CONFIG);
  if (config === undefined) return {};
  const { values, place } = config;
  const files = values.files?.map((name) => resolvePath(folder, name)) ?? filesIn(folder, RECORDING);
  if (files.length === 0) place.at("files").error(`${displayPath(folder)} holds no recording, expected ${EXPECTED}.`);
  const collected = new Tracks(values.vehicleType);
  const toLocal = projector(context, place);
  const isGpx = (file: string): boolean => /\.gpx$/i.test(file);
  for (const [index, file] of files.entries()) {
    if (!RECORDING.test(file)) {
      place.at("files", index).error(`cannot tell the format by the ending, expected ${EXPECTED}.`);
    } else if (/\.fzp(\.gz)?$/i.test(file)) {
      findings.attempt(() => readFzp(file, collected));
    } else if (!isGpx(file)) {
      for (const name of findings.attempt(() => readFcd(file, collected, toLocal, values.geo)) ?? []) {
        findings.warn({ file: displayPath(file), message: `its <${name}> elements are not replayed, only vehicles.` });
      }
    }
  }
  findings.attempt(() => readGpx(files.filter(isGpx), collected, toLocal));

  const tracks = [...collected.byId.values()].sort((a, b) => a.timesNs[0]! - b.timesNs[0]!);
  for (const track of tracks) {
    shift(track.timesNs, values.timeOffset);
    shift(track.x, values.offset?.x ?? 0);
    shift(track.y, values.offset?.y ?? 0);
  }
  if (!findings.hasErrors) checkTracks(context, tracks, place);
  const trace = { stepNs: values.updateInterval ?? shortestGapNs(tracks), tracks };
  warnOfUnseen(context, trace, place.at("updateInterval"));
  return { trace };
};
