import { readFileSync } from "node:fs";
import { isatty } from "node:tty";

/** Whether the process may have been started by `nohup`, which a listener for SIGHUP would undo. */
export function mayIgnoreHangups(): boolean {
  if (process.platform === "win32") return false;
  try {
    // The lowest bit of the mask is signal 1.
    return /^SigIgn:.*[13579bdf]$/m.test(readFileSync("/proc/self/status", "utf8"));
  } catch {
    return !isatty(1) && !isatty(2);
  }
}
