import { sourceLineOf } from "../federates/application/running/app-runner.ts";
import { importUserModule, syntaxProblemOf } from "../platform/import-user-module.ts";
import { Watchdog } from "../rti/watchdog.ts";
import * as sdk from "../sdk/index.ts";
import { InputError, messageOf, RunError } from "../support/errors.ts";
import { Interrupted, interruptibly } from "../support/signals.ts";

/** What apps and custom federates have in common: a file whose default export has a `start`. */
type UserKind = "app" | "federate";

const KINDS = {
  app: {
    subject: "An app",
    keys: ["start", "params", "runsOn", "reads"],
    missing: "The file exports no app; expected `export default defineApp({ start(unit) { ... } })`.",
  },
  federate: {
    subject: "A federate",
    keys: ["start", "params", "trafficStep"],
    missing: "Expected `defineFederate({ start(world) { ... } })`.",
  },
} as const;

async function importDefault(file: string, watchdogSeconds: number): Promise<unknown> {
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
  watchdogSeconds: number,
  load = importDefault,
): Promise<unknown> {
  try {
    return await load(file, watchdogSeconds);
  } catch (error) {
    // The file is left half loaded, so nothing can go on.
    if (load === importDefault && (error instanceof RunError || error instanceof Interrupted)) throw error;
    const message = `The ${kind} does not load: ${messageOf(error)}`;
    throw new InputError(syntaxProblemOf(error) ?? { file: sourceLineOf(error, file) ?? file, message });
  }
}

/** Nothing has checked the types of a user's file. */
export function definitionFault(kind: UserKind, exported: unknown): string | undefined {
  const { subject, keys, missing } = KINDS[kind];
  const definition = exported as { readonly start?: unknown } | undefined;
  if (typeof definition?.start !== "function") return missing;
  if (definition.start.constructor.name === "AsyncFunction") {
    return `start is async, but ${kind}s run in simulated time: use timers.`;
  }
  const unknownKey = Object.keys(definition).find((key) => !keys.some((known) => known === key));
  return unknownKey === undefined ? undefined : `${subject} has no key "${unknownKey}"; expected ${keys.join(", ")}.`;
}
