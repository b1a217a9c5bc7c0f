import * as v from "valibot";
import { KINDS } from "../core/unit-kinds.ts";
import { sourceLineOf } from "../federates/application/running/app-runner.ts";
import { importUserModule, syntaxProblemOf } from "../platform/import-user-module.ts";
import { DEFAULT_WATCHDOG_SECONDS, Watchdog } from "../rti/watchdog.ts";
import * as sdk from "../sdk/index.ts";
import { InputError, messageOf, RunError } from "../support/errors.ts";
import { wholeNumberFrom } from "../support/option-rules.ts";
import { plainJson } from "../support/plain-json.ts";
import { Interrupted, interruptibly } from "../support/signals.ts";
import type { CodeOptions } from "./options.ts";

/** What apps and custom federates have in common: a file whose default export has a `start`. */
type UserKind = "app" | "federate";

const DETAILS = ["road", "signals", "emissions"];
const unitKind = v.picklist(KINDS);

/** Each message of a setting is what is expected. */
const DEFINITIONS = {
  app: {
    subject: "An app",
    missing: "The file exports no app; expected `export default defineApp({ start(unit) { ... } })`.",
    settings: {
      runsOn: v.message(v.nullish(v.union([unitKind, v.array(unitKind)])), KINDS.join(", ")),
      reads: v.message(v.array(v.picklist(DETAILS)), `a list out of ${DETAILS.join(", ")}`),
    },
  },
  federate: {
    subject: "A federate",
    missing: "Expected `defineFederate({ start(world) { ... } })`.",
    settings: { trafficStep: wholeNumberFrom(1, Number.MAX_SAFE_INTEGER, "a duration such as seconds(1)") },
  },
};

async function importDefault(file: string, options: CodeOptions): Promise<unknown> {
  const { watchdogSeconds = DEFAULT_WATCHDOG_SECONDS } = options;
  const watchdog = new Watchdog(watchdogSeconds, () => `the code at the top level of ${file}.`);
  const module = await importUserModule(file, sdk, {
    run: (work) => interruptibly(() => watchdog.run(work)),
    wait: (work) => watchdog.wait(work),
  });
  return module.default;
}

/** The file's default export. Throws an InputError, with the line if it is known, if the file does not load. */
export async function loadUserFile(
  kind: UserKind,
  file: string,
  options: CodeOptions,
  load = importDefault,
): Promise<unknown> {
  try {
    return await load(file, options);
  } catch (error) {
    // The file is left half loaded, so nothing can go on.
    if (load === importDefault && (error instanceof RunError || error instanceof Interrupted)) throw error;
    const message = `The ${kind} does not load: ${messageOf(error)}`;
    throw new InputError(syntaxProblemOf(error) ?? { file: sourceLineOf(error, file) ?? file, message });
  }
}

/** Nothing has checked the types of a user's file. */
export function definitionFault(kind: UserKind, exported: unknown): string | undefined {
  const { subject, missing, settings } = DEFINITIONS[kind];
  const definition = exported as Readonly<Record<string, unknown>> | undefined;
  if (typeof definition?.start !== "function") return missing;
  if (definition.start.constructor.name === "AsyncFunction") {
    return `start is async, but ${kind}s run in simulated time: use timers.`;
  }
  const keys = ["start", "params", ...Object.keys(settings)];
  const unknownKey = Object.keys(definition).find((key) => !keys.includes(key));
  if (unknownKey !== undefined) return `${subject} has no key "${unknownKey}"; expected ${keys.join(", ")}.`;
  for (const [key, rule] of Object.entries<v.GenericSchema>(settings)) {
    const value = definition[key];
    const { issues } = v.safeParse(v.optional(rule), value);
    if (issues)
      return `${key} is ${typeof value === "number" ? value : plainJson(value)}; expected ${issues[0].message}.`;
  }
  return undefined;
}
