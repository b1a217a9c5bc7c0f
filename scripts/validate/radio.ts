// npm run -s validate:radio -- CASE_DIR [--lengthen TIMES] [options of roadcast run]
// Runs a radio reference case through the executable, and prints what the reference simulator is compared with.
import { join, resolve } from "node:path";
import { InputError, RunError } from "../../src/support/errors.ts";
import { lengthened, readRadioCase } from "./radio-case.ts";
import { runRadioCase } from "./radio-run.ts";
import { contradictionsIn } from "./radio-scenario.ts";

const [folder, ...options] = process.argv.slice(2);
const times = options[0] === "--lengthen" ? Number(options.splice(0, 2)[1]) : 1;
try {
  if (folder === undefined || !Number.isInteger(times) || times < 1) {
    throw new InputError({
      message: "Usage: npm run -s validate:radio -- CASE_DIR [--lengthen TIMES] [options of roadcast run]",
    });
  }
  // npm runs its scripts in the project's folder, and keeps the user's in INIT_CWD.
  const radioCase = readRadioCase(resolve(process.env.INIT_CWD ?? ".", folder));
  for (const contradiction of contradictionsIn(radioCase)) console.error(`warning: ${contradiction}`);
  const executable = join(import.meta.dirname, "..", "..", "dist", "roadcast");
  console.log(JSON.stringify(runRadioCase(lengthened(radioCase, times), [executable], options)));
} catch (error) {
  if (!(error instanceof InputError || error instanceof RunError)) throw error;
  console.error(error.message);
  process.exitCode = error instanceof InputError ? 2 : 1;
}
