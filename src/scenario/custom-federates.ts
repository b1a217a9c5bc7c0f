import { existsSync } from "node:fs";
import { basename } from "node:path";
import * as v from "valibot";
import type { FederateReader } from "./context.ts";
import { defineFormat, optional } from "./input/keys.ts";
import { filesIn, resolvePath } from "./input/paths.ts";
import { aboveZero, time } from "./input/quantities.ts";
import { hostOf } from "./programs/hosts.ts";
import { commandKey, statedLaunch } from "./programs/launch.ts";

const MODULE = /^federate\.m?[jt]s$/;

export const CUSTOM_CONFIG = defineFormat(
  "federate.json",
  "A federate of your own, in the folder of its id. Beside a `federate.ts` it is optional, and holds only `params`.",
  v.object({
    command: commandKey,
    trafficStep: optional(aboveZero(time("s")), "Makes the program the source of traffic."),
    params: optional(v.looseObject({}), "Handed to the federate as they are."),
  }),
);

export function holdsCustomFederate(folder: string): boolean {
  return existsSync(resolvePath(folder, CUSTOM_CONFIG.fileName)) || filesIn(folder, MODULE).length > 0;
}

export const readCustomFederate: FederateReader = (context, federate) => {
  const { id, folder, configFile, defaults } = federate;
  const config = context.files.read(configFile, CUSTOM_CONFIG);
  if (config === undefined) return {};
  const { values, place } = config;
  const common = { id, priority: defaults?.priority, params: values.params ?? {} };
  const launch = statedLaunch(federate, values.command, place.at("command"));
  const host = hostOf(context, federate);
  if (launch !== undefined) {
    return {
      customFederates: [{ ...common, kind: "program", launch, host, folder, trafficStepNs: values.trafficStep }],
    };
  }
  const [file] = filesIn(folder, MODULE);
  if (file === undefined) {
    place.at("command").error('is missing, expected a list such as ["python3", "main.py"], or a federate.ts.');
    return {};
  }
  if (values.trafficStep !== undefined) place.at("trafficStep").error(`belongs into ${basename(file)}.`);
  if (host !== undefined) defaults?.place.at("host").error(`${basename(file)} runs inside roadcast, not on a host.`);
  return { customFederates: [{ ...common, kind: "module", file }] };
};
