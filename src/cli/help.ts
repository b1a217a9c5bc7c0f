import { type Command, HELP_OPTION } from "./command.ts";
import type { Option } from "./flags.ts";
import { formatTable } from "./terminal.ts";

const indented = (rows: readonly Option[]): string => formatTable(rows.map((row) => ["", ...row]));

export function overviewOf(commands: readonly Command[]): string {
  return `roadcast simulates road traffic, V2X radios and their apps, from scenarios of VSimRTI, MOSAIC or SUMO.

Usage: roadcast <command> [options]

${indented(commands.map(({ usage, help }) => [usage, help]))}

To begin: roadcast run schwanebeck --view
"roadcast <command> --help" lists a command's options, and "roadcast --version" gives the version.`;
}

export function helpOf({ usage, help, options, furtherOptions = {} }: Command): string {
  const groups = Object.entries({ Options: [...options, HELP_OPTION], ...furtherOptions });
  const tables = groups.map(([heading, rows]) => `${heading}:\n${indented(rows)}`);
  return [`Usage: roadcast ${usage} [options]`, `${help}.`, ...tables].join("\n\n");
}
