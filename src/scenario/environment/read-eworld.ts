import { basename } from "node:path";
import * as v from "valibot";
import type { FederateReader } from "../context.ts";
import type { Config } from "../input/config-files.ts";
import { parseJson } from "../input/json.ts";
import { defineFormat, optional, required } from "../input/keys.ts";
import { type Node, UnreadableError } from "../input/node.ts";
import { filesIn, resolvePath } from "../input/paths.ts";
import { Place } from "../input/place.ts";
import { readText } from "../input/text.ts";
import { validate } from "../input/validate.ts";
import { eventsOf } from "./events.ts";
import { type EventsFile, eventsSchema } from "./format.ts";

const HOW_TO_MOVE =
  "Write the events as GeoJSON features with the properties type, start and end, or as in eventserver_config.json, " +
  'and name that file as "jsonFile".';
/** What every event has in one of the forms that we know. */
const EVENT_KEYS = ["rectangle", "location", "time", "strength"];

const file = v.object({
  name: required(v.string(), "The file's name."),
  path: optional(v.string(), "Its folder, relative to this file's."),
});

export const EWORLD_CONFIG = defineFormat(
  "eworld_config.json",
  "Names events in the form of `eventserver_config.json` or GeoJSON, in `eworld/`. eWorld's own forms are not read.",
  v.object({
    jsonFile: optional(v.union([v.string(), file]), "The file of the events."),
    jsonString: optional(v.string(), "The same as a text."),
    ewdFile: optional(v.unknown(), "Refused."),
    database: optional(v.unknown(), "Refused."),
  }),
);

function memberOf({ value }: Node, key: string): Node | undefined {
  return value instanceof Map ? [...value].find(([name]) => name.toLowerCase() === key)?.[1] : undefined;
}

/** Keys that are not known are only warned of, so a foreign schema would pass for one with no events, or none placed. */
function hasKnownForm(root: Node): boolean {
  const list = Array.isArray(root.value) ? root.value : memberOf(root, "events")?.value;
  if (!Array.isArray(list)) return Array.isArray(memberOf(root, "features")?.value);
  const isKnown = (event: Node): boolean =>
    memberOf(event, "type") !== undefined && EVENT_KEYS.some((key) => memberOf(event, key) !== undefined);
  return list.every(isKnown);
}

function parsed(read: () => string, place: Place): Node | undefined {
  try {
    const root = parseJson(read(), (message) => place.warn(message));
    if (hasKnownForm(root)) return root;
    place.error(`holds no events in a form that is known, and that of eWorld's own export is not. ${HOW_TO_MOVE}`);
  } catch (error) {
    if (!(error instanceof UnreadableError)) throw error;
    place.error(`${error.line === undefined ? "" : `line ${error.line} of the events: `}${error.message}`);
  }
  return undefined;
}

export const readEworld: FederateReader = (context, { folder, configFile }) => {
  const { files } = context;
  const config = files.read(configFile, EWORLD_CONFIG);
  if (config === undefined) return {};
  const { values, place } = config;
  const { jsonFile, jsonString } = values;
  const format = { ...EWORLD_CONFIG, schema: eventsSchema("s") };
  const sources: (Config<EventsFile> | undefined)[] = [];
  if (jsonFile) {
    const { name, path = "" } = typeof jsonFile === "string" ? { name: jsonFile } : jsonFile;
    const eventsFile = resolvePath(resolvePath(folder, path), name);
    if (/\.ewd$/i.test(name)) place.at("jsonFile").error(`eWorld's binary files cannot be read. ${HOW_TO_MOVE}`);
    else if (parsed(() => readText(eventsFile), place.at("jsonFile"))) sources.push(files.require(eventsFile, format));
  }
  const root = jsonString ? parsed(() => jsonString, place.at("jsonString")) : undefined;
  if (root !== undefined) {
    const source = { findings: files.findings, file: `${configFile} (jsonString)`, root, refused: new Set<string>() };
    const events = validate(source, format.schema);
    sources.push(events && { values: events, place: new Place(source) });
  }
  if (values.ewdFile) place.at("ewdFile").error(`eWorld's binary files cannot be read. ${HOW_TO_MOVE}`);
  if (values.database) place.at("database").error(`eWorld's database cannot be read. ${HOW_TO_MOVE}`);
  if (!(jsonFile || jsonString || values.ewdFile || values.database)) {
    const binary = filesIn(folder, /\.ewd$/i).map((each) => ` ${basename(each)} cannot be read.`);
    place.error(`expected "jsonFile" or "jsonString".${binary.join("")} ${HOW_TO_MOVE}`);
  }
  return { environment: { events: sources.flatMap((source) => (source ? eventsOf(context, source) : [])) } };
};
