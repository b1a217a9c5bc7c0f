import { runCommandLine } from "./cli/command-line.ts";
import { guardOutput } from "./cli/output-guard.ts";

const finishOutput = guardOutput();
const exitCode = await finishOutput(await runCommandLine(process.argv.slice(2)));
// Exiting outright also ends whatever timer or socket an app left open.
process.exit(exitCode);
