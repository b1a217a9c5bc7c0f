import * as v from "valibot";
import { defineFormat, ignored, optional, withoutEffect } from "../input/keys.ts";
import { sizeInBytes } from "../input/quantities.ts";
import { facilityKeys } from "./facility-formats.ts";

export const APPLICATION_CONFIG = defineFormat(
  "application_config.json",
  "The application federate, in `application/`. VSimRTI calls it `applications_config.json`, and later `applicationNT/applicationNT_config.json`.",
  v.object({
    minimalCamLength: optional(sizeInBytes("bytes"), "The size of a CAM."),
    minimalDenmLength: optional(sizeInBytes("bytes"), "The least size of a DENM."),
    ...facilityKeys,
    navigationConfiguration: optional(
      v.object({
        type: ignored("Routes are computed on the road network, when an app asks for one."),
        databaseFile: optional(v.string(), "The scenario database. By default, the only `.db` file in this folder."),
        source: optional(v.string(), "MOSAIC's name for `databaseFile`."),
      }),
      "Where the routes are.",
    ),
    messageCacheTime: ignored("A message lives as long as anything refers to it."),
    encodePayloads: ignored("Messages are passed as objects."),
    eventSchedulerThreads: ignored("Results do not depend on threads."),
    behaviorActive: withoutEffect('Driver models are apps here: give vehicles the stock app "driver".', false),
    perceptionConfiguration: withoutEffect("MOSAIC's perception module is not offered."),
    publicTransportConfiguration: withoutEffect("Public transport routing is not offered."),
  }),
);
