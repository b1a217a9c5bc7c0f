import { mkdirSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { InputError, messageOf } from "../support/errors.ts";
import { type Command, ExitCode } from "./command.ts";
import { printLine } from "./terminal.ts";

export const schemasCommand: Command = {
  usage: "schemas <dir>",
  help: "Write or renew the JSON Schemas of the configuration files, for completion in editors",
  options: [],
  async execute([directory]) {
    const { listAssets, readAsset } = await import("../platform/assets.ts");
    const paths = listAssets("schemas");
    try {
      mkdirSync(directory!, { recursive: true });
      for (const path of paths) writeFileSync(join(directory!, basename(path)), readAsset(path));
    } catch (error) {
      throw new InputError({ file: directory!, message: `cannot be written to: ${messageOf(error)}` });
    }
    printLine(`Wrote ${paths.length} schemas to ${directory}. Name one in the "$schema" key of a configuration file.`);
    return ExitCode.done;
  },
};
