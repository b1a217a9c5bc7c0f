import { refuseWarnings } from "../simulation/strict.ts";
import { type Command, ExitCode } from "./command.ts";
import { loadOptionsOf, SCENARIO_OPTIONS } from "./scenario-options.ts";
import { counted, printLine, printWarning } from "./terminal.ts";

export const checkCommand: Command = {
  usage: "check <scenario>",
  help: "Validate a scenario without running it, and list every problem",
  options: SCENARIO_OPTIONS,
  async execute([reference], flags) {
    const { checkScenario } = await import("../simulation/check.ts");
    const skipMissingApps = flags.isSet("skip-missing-apps");
    const { id, warnings } = await checkScenario(reference!, loadOptionsOf(flags), { skipMissingApps });
    if (flags.isSet("strict")) refuseWarnings(warnings);
    for (const warning of warnings) printWarning(warning);
    const remark = warnings.length === 0 ? "" : `, with ${counted(warnings.length, "warning")}`;
    printLine(`${id} is ready to run${remark}.`);
    return ExitCode.done;
  },
};
