import { type Command, ExitCode } from "./command.ts";
import { loadOptionsOf, SCENARIO_OPTIONS } from "./scenario-options.ts";
import { printWarning } from "./terminal.ts";

export const checkCommand: Command = {
  usage: "check <scenario>",
  help: "Validate a scenario without running it, and list every problem",
  options: SCENARIO_OPTIONS,
  async execute([reference], flags) {
    const { loadCheckingApps } = await import("../simulation/load-checking-apps.ts");
    const { prepareScenario } = await import("../simulation/prepare.ts");
    const loaded = await loadCheckingApps(reference!, loadOptionsOf(flags), flags.isSet("skip-missing-apps"));
    const { id, warnings } = (await prepareScenario(loaded, flags.isSet("skip-missing-apps"))).scenario;
    for (const warning of warnings) printWarning(warning);
    const remark = warnings.length === 0 ? "" : `, with ${warnings.length} warning${warnings.length === 1 ? "" : "s"}`;
    console.log(`${id} is ready to run${remark}.`);
    return ExitCode.done;
  },
};
