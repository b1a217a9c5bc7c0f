import { type Command, ExitCode } from "./command.ts";
import { loadOptionsOf, SCENARIO_OPTIONS } from "./scenario-options.ts";
import { printWarning } from "./terminal.ts";

export const checkCommand: Command = {
  usage: "check <scenario>",
  help: "Validate a scenario without running it, and list every problem",
  options: SCENARIO_OPTIONS,
  async execute([reference], flags) {
    const { loadScenario } = await import("../scenario/load.ts");
    const { prepareScenario } = await import("../simulation/prepare.ts");
    const loaded = await loadScenario(reference!, loadOptionsOf(flags));
    const { id, warnings } = (await prepareScenario(loaded, flags.isSet("skip-missing-apps"))).scenario;
    for (const warning of warnings) printWarning(warning);
    const remark = warnings.length === 0 ? "" : `, with ${warnings.length} warning${warnings.length === 1 ? "" : "s"}`;
    console.log(`${id} is ready to run${remark}.`);
    return ExitCode.done;
  },
};
