import { reasonOf, sourceLineOf } from "../federates/application/running/app-runner.ts";
import { RunError } from "../support/errors.ts";
import type { PreparedScenario } from "./prepare.ts";
import { userFilesOf } from "./user-sources.ts";

/** Blames the user's code for an error that came up outside simulated time, if its stack leads there. */
export function explainStrayError(error: unknown, { scenario, apps }: PreparedScenario): unknown {
  const place = userFilesOf(scenario, apps)
    .map((file) => sourceLineOf(error, file))
    .find((line) => line !== undefined);
  if (place === undefined) return error;
  return new RunError(
    `Code that runs outside simulated time, in a promise or a setTimeout, failed. ${reasonOf(error)}\n  at ${place}`,
    { cause: error },
  );
}
