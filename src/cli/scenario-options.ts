import { RADIO_NAMES } from "../scenario/federates.ts";
import type { LoadOptions } from "../scenario/load.ts";
import { MAX_TIME_NS, NS_PER_SECOND } from "../support/time.ts";
import type { Option } from "./command.ts";
import type { Flags } from "./flags.ts";

/** The options that change what a scenario is. Every command that loads one takes them. */
export const SCENARIO_OPTIONS: readonly Option[] = [
  ["-r, --seed <n>", "Override the scenario's seed"],
  ["--end <seconds>", "Override the end, on the scenario's own clock"],
  ["--traffic <model>", "builtin or sumo"],
  ["--radio <model>", `${RADIO_NAMES.slice(0, -1).join(", ")} or ${RADIO_NAMES.at(-1)}`],
  ["--app <name|file>", "Add an app to the vehicles (repeatable); cam is the ETSI CAM app"],
  ["--equip <share>", "The share of vehicles, 0 to 1, that get --app, or else that keep their apps"],
  ["--skip-missing-apps", "Go on without the apps that cannot be found"],
  ["--strict", "Take each warning about the input as an error"],
  ["--set <file:path=value>", "Override one value of a JSON or XML file (repeatable)"],
  ["--defaults <file>", "The federates' defaults.xml or runtime.json"],
  ["--hosts <file>", "The hosts.json"],
];

export function loadOptionsOf(flags: Flags): LoadOptions {
  const fitsClock = (seconds: number): boolean => seconds > 0 && seconds * NS_PER_SECOND <= MAX_TIME_NS;
  return {
    seed: flags.number("seed", "a whole number", Number.isSafeInteger),
    endSeconds: flags.number("end", "seconds above 0, and at most 104 days", fitsClock),
    traffic: flags.choice("traffic", ["builtin", "sumo"]),
    radio: flags.choice("radio", RADIO_NAMES),
    apps: flags.all("app"),
    equip: flags.number("equip", "a share from 0 to 1", (share) => share >= 0 && share <= 1),
    overrides: flags.all("set"),
    defaultsFile: flags.text("defaults"),
    hostsFile: flags.text("hosts"),
  };
}
