import type { Summary } from "../results/summary.ts";
import { Pacer } from "../rti/pacer.ts";
import type { Scenario } from "../scenario/model/scenario.ts";
import type { RunOptions } from "../simulation/options.ts";
import { NS_PER_SECOND } from "../support/time.ts";
import { watchableSpeed } from "../web/protocol.ts";
import { LiveSource } from "../web/server/live-source.ts";
import { type ServerOptions, ViewServer } from "../web/server/server.ts";
import { offerPage } from "./browser.ts";
import { aborted } from "./interrupts.ts";

interface LiveView {
  readonly runOptions: RunOptions;
  /** After the run: serves on for as long as a page is open. */
  linger(status: Summary["status"], signal: AbortSignal): Promise<void>;
}

/** `run --view`. The factor of `--realtime` sets the speed at first, and again when no page is open. */
export async function startLiveView(
  { beginNs, endNs }: Scenario,
  options: ServerOptions,
  realtime: number | undefined,
): Promise<LiveView> {
  const server = new ViewServer(options);
  const url = await server.listen();
  const pacer = new Pacer(realtime ?? watchableSpeed(Number.isFinite(endNs) ? (endNs - beginNs) / NS_PER_SECOND : 600));
  const unwatchedFactor = realtime ?? Number.POSITIVE_INFINITY;
  let source: LiveSource | undefined;
  return {
    runOptions: {
      pacer,
      onView(view, resultsDirectory) {
        source = new LiveSource(view, pacer, unwatchedFactor, resultsDirectory);
        server.show(source);
        offerPage("The run starts when you open", url);
      },
    },
    async linger(status, signal) {
      const deserted = source?.end(status);
      if (deserted !== undefined && !signal.aborted) {
        process.stderr.write("The page is served until you close it, or press Ctrl-C.\n");
        await Promise.race([deserted, aborted(signal)]);
      }
      server.close();
    },
  };
}
