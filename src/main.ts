import { runCommandLine } from "./cli/command-line.ts";

// Exiting outright also ends whatever timer or socket an app left open.
const exitCode = await runCommandLine(process.argv.slice(2));
for (const stream of [process.stdout, process.stderr]) await new Promise((resolve) => stream.write("", resolve));
process.exit(exitCode);
