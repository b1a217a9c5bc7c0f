import * as v from "valibot";
import type { ActiveFederate } from "../context.ts";
import { optional } from "../input/keys.ts";
import type { Place } from "../input/place.ts";
import type { Launch } from "../model/programs.ts";

const word = v.pipe(v.string(), v.excludes("\0", "expected text, found a null character."));

export const commandKey = optional(
  v.pipe(v.array(word), v.minLength(1)),
  "The program and its arguments, run among copies of this folder's files. `{port}` stands for a free port.",
);

/** What the user has said about starting a federate, in its defaults and as its `command`. */
export function statedLaunch(
  { defaults }: ActiveFederate,
  command: readonly string[] | undefined,
  commandPlace: Place,
): Launch | undefined {
  if (defaults?.dockerImage && defaults.start !== false) {
    const advice = 'Start the container yourself, and set "start" to false and "port".';
    defaults.place.at("dockerImage").warn(`has no effect, as roadcast starts no container. ${advice}`);
  }
  if (defaults?.start === false) {
    if (!defaults.port) defaults.place.at("port").error("is missing or 0, but a federate that is running needs it.");
    return { kind: "running", port: defaults.port ?? 0 };
  }
  if (command?.length === 1 && /^[\w.-]+\s/.test(command[0]!)) {
    commandPlace.error(`is not run by a shell. Expected a list, as in ${JSON.stringify(command[0]!.split(/\s+/))}.`);
  }
  return command && { kind: "command", command };
}
