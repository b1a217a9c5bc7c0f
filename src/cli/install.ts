import { type Command, ExitCode } from "./command.ts";
import { usageError } from "./flags.ts";
import { printLine } from "./terminal.ts";

export const installCommand: Command = {
  usage: "install <simulator>",
  help: "Build the federate for ns3 against the system's ns-3",
  options: [],
  async execute([simulator]) {
    if (!/^ns-?3$/i.test(simulator!)) {
      throw usageError(undefined, `Found "${simulator}", expected ns3. "roadcast doctor" tells how to get the others.`);
    }
    const { installOwnNs3 } = await import("../federates/radio/external/ns3-installation.ts");
    console.error("Compiling the ns-3 federate ...");
    printLine(`Installed ${installOwnNs3()}\nUse it with: roadcast run SCENARIO --radio ns3`);
    return ExitCode.done;
  },
};
