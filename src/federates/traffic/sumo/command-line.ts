import { dirname, resolve } from "node:path";
import type { FederateContext } from "../../../rti/federate.ts";
import type { TrafficSettings } from "../../../scenario/model/traffic.ts";
import { InputError } from "../../../support/errors.ts";
import { parseFlag } from "../../../support/sumo-values.ts";
import { formatSeconds, NS_PER_MS } from "../../../support/time.ts";
import { escapeXml } from "../../../xml/writer.ts";
import type { StagedScenario } from "./staging.ts";
import type { WorkFolder } from "./work-folder.ts";

const INPUT_OPTION =
  /^(weight-files|weights|load-state|.*\.input-file|astar\..*-distances|phemlight-path|(edge)?data-files|alternative-net-file|device\.fcd-replay\.files?|selection-file)$/;
const OUTPUT_OPTION =
  /^(.*[-.]output|netstate(-dump)?|ndump|summary|tripinfo|vehroutes|personroutes|personinfo|person-fcd|log|log-file|(message|error)-log|save-state\.(prefix|files)|device\.(ssm|toc)\.file|pedestrian\.jupedsim\.(py|wkt)|output-prefix)$/;
/** With these SUMO would wait for other clients, draw its own seed, read another scenario, or quit at once. */
const RESERVED_OPTION =
  /^(remote-port|num-clients|random|c|C|V|configuration(-file)?|help|version|save-(configuration|config|template|schema))$/;

const SEED_LIMIT = 2 ** 31;

export function reservedOptionWarning(name: string): string | undefined {
  return RESERVED_OPTION.test(name) ? `SUMO's option "${name}" is not used, as roadcast controls SUMO.` : undefined;
}

export function isOn(settings: TrafficSettings, option: string): boolean {
  return parseFlag(settings.sumoOptions.get(option)) === true;
}

export function checkTimesAreWholeMs(context: FederateContext, settings: TrafficSettings): void {
  for (const [what, timeNs] of Object.entries({
    "step length": settings.stepNs,
    "start time": context.clock.beginNs,
  })) {
    if (timeNs % NS_PER_MS === 0) continue;
    throw new InputError({ message: `The ${what} is ${formatSeconds(timeNs)} s, but SUMO needs whole milliseconds.` });
  }
}

export function sumoArguments(
  context: FederateContext,
  settings: TrafficSettings,
  folder: WorkFolder,
  files: StagedScenario,
): string[] {
  // Validation would fetch schemas from the web if SUMO_HOME is not set.
  const options = new Map([
    ["xml-validation", "never"],
    ["no-step-log", "true"],
  ]);
  if (files.loadAllRoutes) options.set("route-steps", "0");
  if (settings.showSumoWindow) options.set("start", "true").set("quit-on-end", "true");

  const base = dirname(
    settings.sumoConfigFile ?? (settings.network.kind === "plain" ? settings.network.nodeFile : settings.network.file),
  );
  let configured = "";
  for (const [name, value] of settings.sumoOptions) {
    const warning = reservedOptionWarning(name);
    if (warning !== undefined) context.warn(warning);
    else configured += `<${name} value="${escapeXml(redirect(name, value, base, folder))}"/>`;
    options.delete(name);
  }
  // In a file, as SUMO forgives more there than on its command line.
  if (configured !== "") {
    context.log.write("info", folder.restorePaths(`SUMO's options: ${configured}`));
    options.set("configuration-file", folder.write("options.sumocfg", `<configuration>${configured}</configuration>`));
  }

  if (settings.defaultsOfRelease !== undefined)
    context.warn("defaultsOfRelease has no effect under SUMO, which takes the defaults of its own release.");

  const { clock, seed } = context;
  options.set("net-file", files.network);
  if (files.routeFiles.length > 0) options.set("route-files", files.routeFiles.join(","));
  if (files.additionalFiles.length > 0) options.set("additional-files", files.additionalFiles.join(","));
  options.set("begin", formatSeconds(clock.beginNs));
  if (Number.isFinite(clock.endNs)) options.set("end", formatSeconds(clock.endNs));
  options.set("step-length", formatSeconds(settings.stepNs));
  // A seed that fits is passed as it is, so that `sumo --seed` gives the same traffic.
  options.set("seed", String(seed >= 0 && seed < SEED_LIMIT ? seed : context.random.below(SEED_LIMIT)));
  return [...options].map(([name, value]) => `--${name}=${value}`);
}

function redirect(option: string, value: string, base: string, folder: WorkFolder): string {
  if (value === "") return value;
  const paths = value.split(",").map((path) => path.trim());
  // Only sumo-gui reads it, on this machine, and looks for its pictures beside it.
  if (option === "gui-settings-file") return paths.map((path) => resolve(base, path)).join(",");
  if (INPUT_OPTION.test(option)) return paths.map((path) => folder.link(resolve(base, path))).join(",");
  if (OUTPUT_OPTION.test(option)) return paths.map((path) => folder.output(path, base)).join(",");
  return value;
}
