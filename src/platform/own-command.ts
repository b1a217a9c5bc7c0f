import { fileURLToPath } from "node:url";
import { runsAsExecutable } from "./assets.ts";

/** The program and first arguments that start roadcast as it runs now. */
export function ownCommand(): string[] {
  if (runsAsExecutable()) return [process.execPath];
  const main = fileURLToPath(new URL("../main.ts", import.meta.url));
  return "Deno" in globalThis ? [process.execPath, "run", "--allow-all", main] : [process.execPath, main];
}
