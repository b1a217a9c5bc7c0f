import { entryPath, runsAsExecutable, sourcePath } from "./assets.ts";

/** The program and first arguments that start roadcast as it runs now. */
export function ownCommand(): string[] {
  if (runsAsExecutable()) return [process.execPath];
  const flags = "Deno" in globalThis ? ["run", "--allow-all"] : [`--config=${sourcePath("bin/bunfig.toml")}`];
  return [process.execPath, ...flags, entryPath("main")];
}
