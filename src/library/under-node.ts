// What Node gets from "roadcast": enough to load and test an app's file, and the reason why it can run no scenario.
import { RunError } from "../support/errors.ts";

export * from "../sdk/index.ts";
export { InputError, RunError } from "../support/errors.ts";

async function refuse(): Promise<never> {
  throw new RunError(
    'roadcast runs scenarios under Bun or Deno, and not under Node. Bun came with it: start your program with "npx bun FILE".',
  );
}

export { refuse as loadScenario, refuse as sweep };
