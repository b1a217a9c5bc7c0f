import { once } from "node:events";
import { runInThisContext } from "node:vm";
import { InputError } from "../support/errors.ts";
import { LOOPBACK } from "../support/local-server.ts";
import { wholeNumberFrom } from "../support/option-rules.ts";
import type { Flags, Option } from "./flags.ts";

export const INSPECT_OPTION: Option = [
  "--inspect <port>",
  "Wait for a debugger, such as Chrome's or VS Code's, on this local port (usually 9229)",
];

async function refuseIfTaken(port: number): Promise<void> {
  const { createServer } = await import("node:net");
  const server = createServer();
  await once(server.listen(port, LOOPBACK), "listening").catch(({ message }: Error) => {
    throw new InputError({ key: "--inspect", message: `cannot listen on port ${port}: ${message}. Choose another.` });
  });
  await once(server.close(), "close");
}

/** Waits for the debugger if one is asked for. Gives whether one may stop the run, which the watchdog must then allow. */
export async function attachDebugger(flags: Flags): Promise<boolean> {
  const port = flags.number("inspect", wholeNumberFrom(0, 65_535, "a port, or 0 for any free one"));
  if (port === undefined) return Boolean(process.env.BUN_INSPECT);
  await refuseIfTaken(port);
  const inspector = await import("node:inspector");
  // Whoever reaches the inspector can run any code, so it listens nowhere else.
  inspector.open(port, LOOPBACK);
  process.stderr.write("Waiting for a debugger: open chrome://inspect, or attach VS Code. The watchdog is off.\n");
  inspector.waitForDebugger();
  return true;
}

/** A debugger can place a breakpoint only in a file that is loaded, and a run may be over before it has done so. */
export function pauseForBreakpoints(): void {
  const source = "// The apps are loaded. Set your breakpoints, then resume.\ndebugger;\n";
  runInThisContext(source, { filename: "roadcast-ready.js" });
}
