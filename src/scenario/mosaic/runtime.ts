import * as v from "valibot";
import type { ConfigFiles } from "../input/config-files.ts";
import { defineFormat, ignored, optional } from "../input/keys.ts";
import type { FederateDefaults } from "../plan.ts";
import { javaOnly, LAUNCH_KEYS, subscriptions } from "../programs/launch-keys.ts";

const federate = v.object({
  ...LAUNCH_KEYS,
  configuration: optional(v.string(), "The name of the configuration file in the federate's folder."),
  classname: javaOnly,
  javaCustomArgument: javaOnly,
  configurationDeployPath: ignored("Simulators are told where their files are."),
  preemptiveExecution: ignored("Results do not depend on it."),
  subscriptions,
});

export const RUNTIME = defineFormat(
  "runtime.json",
  "How MOSAIC's federates are started, in `etc/`. It is optional.",
  v.object({
    threads: ignored("Results do not depend on threads."),
    federates: optional(v.array(federate), "One for each federate."),
  }),
);

export function readRuntime(files: ConfigFiles, file: string): FederateDefaults[] {
  const config = files.require(file, RUNTIME);
  return (config?.values.federates ?? []).map((entry, index) => ({
    ...entry,
    configName: entry.configuration,
    place: config!.place.at("federates", index),
  }));
}
