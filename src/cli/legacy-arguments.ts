import { usageError } from "./flags.ts";

/** VSimRTI's and MOSAIC's long options that we spell otherwise. Their short ones are aliases of ours. */
const RENAMED: Readonly<Record<string, string>> = {
  "--random-seed": "--seed",
  "--loggingLevelOverride": "--log-level",
  "--realtimeBrake": "--realtime",
  "--realtime-brake": "--realtime",
  "--start-visualizer": "--view",
  "--defaults-file": "--defaults",
  "--runtime": "--defaults",
  "-d": "--defaults",
};
const SCENARIO = ["-c", "--config", "--configuration", "-s", "--scenario"];
/** There is no licence, so the user's name is not needed. */
const USER = ["-u", "--user", "--userid"];

/** Turns `-c CONFIG -u anyone` and its kin into `run CONFIG`. Other command lines are left as they are. */
export function translateLegacyArguments(args: readonly string[]): string[] {
  const hasCommand = args[0] !== undefined && !args[0].startsWith("-");
  if (hasCommand && args[0] !== "run") return [...args];
  const rest = args.slice(hasCommand ? 1 : 0);
  const scenario: string[] = [];
  const others: string[] = [];
  for (let argument = rest.shift(); argument !== undefined; argument = rest.shift()) {
    const [, name = argument, attached] = /^(--[\w-]+)=(.*)$/s.exec(argument) ?? [];
    if (SCENARIO.includes(name) || USER.includes(name)) {
      const value = attached ?? rest.shift();
      if (value === undefined) throw usageError(name, "The value is missing.");
      if (SCENARIO.includes(name)) scenario.push(value);
    } else {
      others.push(Object.hasOwn(RENAMED, name) ? RENAMED[name] + argument.slice(name.length) : argument);
    }
  }
  return hasCommand || scenario.length > 0 ? ["run", ...scenario, ...others] : others;
}
