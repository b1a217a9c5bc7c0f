import * as v from "valibot";
import { ignored, optional, required } from "../input/keys.ts";
import { limitedCount, wholeNumber } from "../input/quantities.ts";

export const javaOnly = ignored("There is no Java here.");

/** The keys that a federate has in both `defaults.xml` and `runtime.json`. */
export const LAUNCH_KEYS = {
  id: required(v.string(), "The federate's id."),
  priority: optional(limitedCount(0, 100), "At equal times, the lower number is served first. 50 if absent."),
  host: optional(v.string(), "The id of the host of an external simulator."),
  port: optional(wholeNumber(0, 65_535), "The TCP port of an external simulator; 0 for any free one."),
  deploy: optional(v.boolean(), "Whether an external simulator's files are copied to its host."),
  start: optional(v.boolean(), "Whether an external simulator is started, or already running."),
  dockerImage: optional(v.string(), "The image of an external simulator."),
  javaMemorySizeXms: javaOnly,
  javaMemorySizeXmx: javaOnly,
  javaClasspathEntries: javaOnly,
};

export const subscriptions = ignored("Each federate subscribes to what it needs.");
