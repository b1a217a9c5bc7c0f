import * as v from "valibot";
import type { ConfigFiles } from "../input/config-files.ts";
import { defineFormat, optional } from "../input/keys.ts";
import { nonNegative } from "../input/quantities.ts";
import type { FederateDefaults } from "../plan.ts";
import { javaOnly, LAUNCH_KEYS, subscriptions } from "../programs/launch-keys.ts";

const federate = v.object({
  ...LAUNCH_KEYS,
  config: optional(v.string(), "The name of the configuration file in the federate's folder."),
  update: optional(nonNegative, "Not used. An output has its own `update`, and the traffic has `updateInterval`."),
  class: javaOnly,
  customJavaArgument: javaOnly,
  messages: subscriptions,
});

export const DEFAULTS = defineFormat(
  "defaults.xml",
  "How VSimRTI's federates are started, in `etc/`. It is optional.",
  v.object({
    federates: optional(
      v.object({ federate: optional(v.array(federate), "One for each federate.") }),
      "The federates that the installation knows.",
    ),
  }),
);

export function readDefaults(files: ConfigFiles, file: string): FederateDefaults[] {
  const config = files.require(file, DEFAULTS);
  return (config?.values.federates?.federate ?? []).map((entry, index) => ({
    ...entry,
    configName: entry.config,
    place: config!.place.at("federates", "federate", index),
  }));
}
