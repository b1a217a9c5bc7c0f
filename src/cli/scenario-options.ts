import { type LoadOptions, RADIO_NAMES } from "../scenario/options.ts";
import { END_SECONDS, EQUIP, SEED, TRAFFIC_MODELS } from "../support/option-rules.ts";
import type { Flags, Option } from "./flags.ts";

/** The options that change what a scenario is. Every command that loads one takes them. */
export const SCENARIO_OPTIONS: readonly Option[] = [
  ["-r, --seed <n>", "Override the scenario's seed"],
  ["--end <seconds>", "Override the end, on the scenario's own clock"],
  ["--traffic <model>", TRAFFIC_MODELS.join(" or ")],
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
  return {
    seed: flags.number("seed", SEED),
    endSeconds: flags.number("end", END_SECONDS),
    traffic: flags.choice("traffic", TRAFFIC_MODELS),
    radio: flags.choice("radio", RADIO_NAMES),
    apps: flags.all("app"),
    equip: flags.number("equip", EQUIP),
    overrides: flags.all("set"),
    defaultsFile: flags.text("defaults"),
    hostsFile: flags.text("hosts"),
  };
}
