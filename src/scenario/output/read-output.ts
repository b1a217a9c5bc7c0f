import { didYouMean } from "../../support/nearest-name.ts";
import type { FederateReader } from "../context.ts";
import type { Place } from "../input/place.ts";
import { type FileOutput, OUTPUT_EVENTS, type OutputEvent, SOCKET_EVENTS, type SocketOutput } from "../model/output.ts";
import { parseEntry } from "./entries.ts";
import { pathOf } from "./file-path.ts";
import { OUTPUT_CONFIG, type OutputValues } from "./format.ts";
import { OLDER_EVENTS } from "./older-names.ts";
import { DEFAULT_SUBNETS } from "./subnets.ts";

const MOSAIC_TYPE_NAMES = new Map([
  ["CAM", "Cam"],
  ["DENM", "Denm"],
]);

const isVsimrti = ({ loader = "" }: OutputValues): boolean => loader.endsWith("Config");

/** The enabled subscriptions that are among `offered`. The others get a warning. */
function subscribed<Event extends OutputEvent>(output: OutputValues, outputPlace: Place, offered: readonly Event[]) {
  return (output.subscriptions?.subscription ?? []).flatMap((subscription, index) => {
    if (!subscription?.enabled) return [];
    const { id = "", entries } = subscription;
    const place = outputPlace.at("subscriptions", "subscription", index);
    const event = offered.find((name) => name === (OLDER_EVENTS.get(id) ?? id));
    if (event !== undefined) return [{ event, entries: entries?.entry ?? [], place }];
    const hint = didYouMean(id, isVsimrti(output) ? OLDER_EVENTS.keys() : offered);
    place.at("id").warn(`this output has no interaction "${id}", so nothing is written for it.${hint}`);
    return [];
  });
}

function character(text: string, fallback: string, place: Place): string {
  const plain = text === "\\t" ? "\t" : text.replace(/^\\(?=.)/, "");
  if ([...plain].length === 1) return plain;
  place.warn(`expected one character, or \\t for a tab, found "${text}". As in MOSAIC, "${fallback}" is used.`);
  return fallback;
}

function readFileOutput(output: OutputValues, place: Place, earlier: readonly FileOutput[]): FileOutput {
  const { start: startNs = 0, end: endNs = Number.POSITIVE_INFINITY } = output;
  if (endNs < startNs) place.at("end").warn("is before the start, so only registrations are written.");
  const separator = character(output.separator, ",", place.at("separator"));
  const decimalSeparator = character(output.decimalSeparator, ".", place.at("decimalSeparator"));
  if (separator === decimalSeparator) {
    place.at("decimalSeparator").warn(`"${separator}" is the separator too, so columns cannot be told apart.`);
  }
  const events = Object.keys(OUTPUT_EVENTS) as OutputEvent[];
  return {
    path: pathOf(output, place, earlier),
    compress: output.write === "file+compress",
    separator,
    decimalSeparator,
    flushPeriodNs: output.update,
    startNs,
    endNs,
    messageTypeNames: isVsimrti(output) ? new Map() : MOSAIC_TYPE_NAMES,
    subscriptions: subscribed(output, place, events).flatMap(({ event, entries, place }) => {
      if (entries.length === 0) place.warn("has no entries, so nothing is written for it.");
      const columns = entries.map((entry, index) => parseEntry(entry, event, place.at("entries", "entry", index)));
      return columns.length === 0 ? [] : [{ event, columns }];
    }),
  };
}

function readSocketOutput(output: OutputValues, place: Place): SocketOutput {
  for (const key of ["start", "end", "filename"]) {
    if (place.at(key).isGiven) place.at(key).warn("has no effect on a WebSocket output.");
  }
  return {
    port: output.port,
    protocol: isVsimrti(output) ? "vsimrti" : "mosaic",
    events: subscribed(output, place, SOCKET_EVENTS).map(({ event }) => event),
  };
}

export const readOutput: FederateReader = (context, { configFile, place: federatePlace }) => {
  const config = context.files.read(configFile, OUTPUT_CONFIG);
  if (config === undefined) return {};
  if (!context.files.has(configFile)) federatePlace.warn(`there is no ${configFile}, so it writes nothing.`);
  const files: FileOutput[] = [];
  const sockets: SocketOutput[] = [];
  for (const [index, output] of config.values.output.entries()) {
    const place = config.place.at("output", index);
    if (!output?.enabled) continue;
    const className = output.loader?.split(".").at(-1);
    if (!className) {
      place.at("loader").error("is missing.");
    } else if (/^File/i.test(className)) {
      files.push(readFileOutput(output, place, files));
    } else if (/^Websocket/i.test(className)) {
      if (sockets.every(({ port }) => port !== output.port)) sockets.push(readSocketOutput(output, place));
      else place.at("port").warn(`an earlier output uses ${output.port}, so this one is skipped.`);
    } else {
      const name = /^Eworld/i.test(className) ? "eWorld's visualizer" : `"${className}"`;
      place.at("loader").warn(`roadcast cannot feed ${name}, so this output is skipped. --view shows a live map.`);
    }
  }
  const subnets = context.plan.subnets ?? DEFAULT_SUBNETS;
  return files.length + sockets.length === 0 ? {} : { output: { files, sockets, subnets } };
};
