import { join } from "node:path";
import { type Command, ExitCode } from "./command.ts";
import { printLine } from "./terminal.ts";

export const newCommand: Command = {
  usage: "new <dir>",
  help: "Write a small working scenario with an app to edit",
  options: [],
  async execute([directory = ""]) {
    const { writeStarterScenario } = await import("../scenario/starter.ts");
    writeStarterScenario(directory);
    const quoted = /^[\w./-]+$/.test(directory) ? directory : `"${directory}"`;
    printLine(`Wrote a scenario. Edit ${join(directory, "applicationNT", "Hello.ts")}, then: roadcast run ${quoted}`);
    return ExitCode.done;
  },
};
