import { existsSync } from "node:fs";
import { RunError } from "../support/errors.ts";

/** `what` begins the sentence. */
export function requireShell(what: string, platform = process.platform): void {
  if (platform === "win32") {
    throw new RunError(
      `${what} needs /bin/sh, which Windows lacks. Run roadcast in WSL, or the program on a Linux host named in hosts.json.`,
    );
  }
  if (!existsSync("/bin/sh")) throw new RunError(`${what} needs /bin/sh, which this system lacks.`);
}
