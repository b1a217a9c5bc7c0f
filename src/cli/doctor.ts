import { type Command, ExitCode } from "./command.ts";
import { formatTable, printLine } from "./terminal.ts";

export const doctorCommand: Command = {
  usage: "doctor",
  help: "Show which external simulators were found, and how to get the others",
  options: [],
  async execute() {
    const { surveySimulators } = await import("../simulation/simulators.ts");
    const rows = (await surveySimulators()).map(({ name, found, detail }) => [
      name,
      found ? "found" : "missing",
      detail,
    ]);
    printLine(formatTable(rows));
    return ExitCode.done;
  },
};
