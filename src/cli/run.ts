import { realtimeOf } from "../simulation/options.ts";
import { type Command, ExitCode } from "./command.ts";
import { attachDebugger, INSPECT_OPTION, pauseForBreakpoints } from "./inspect.ts";
import { catchInterrupts } from "./interrupts.ts";
import { announceGateway, LAB_OPTIONS, realtimeFactorOf } from "./lab-options.ts";
import { showProgress } from "./progress.ts";
import { RUN_OPTIONS, runOptionsOf } from "./run-options.ts";
import { loadOptionsOf, SCENARIO_OPTIONS } from "./scenario-options.ts";
import { catchStrayErrors } from "./stray-errors.ts";
import { formatSummary } from "./summary-text.ts";
import { printLine, printWarning } from "./terminal.ts";
import { LIVE_VIEW_OPTIONS, liveViewOptionsOf } from "./view-options.ts";

export const runCommand: Command = {
  usage: "run <scenario>",
  help: "Run a scenario: a folder, its main config file, a .sumocfg, or the bundled schwanebeck or tiergarten",
  options: RUN_OPTIONS,
  furtherOptions: {
    "Changes to the scenario": SCENARIO_OPTIONS,
    "Watching and debugging": [...LIVE_VIEW_OPTIONS, ...LAB_OPTIONS, INSPECT_OPTION],
  },
  async execute([reference], flags) {
    const quiet = flags.isSet("quiet");
    const json = flags.isSet("json");
    const givenOptions = { ...runOptionsOf(flags), realtime: realtimeFactorOf(flags) };
    const viewOptions = liveViewOptionsOf(flags);
    const isDebugged = await attachDebugger(flags);
    const runOptions = isDebugged ? { ...givenOptions, watchdogSeconds: 0 } : givenOptions;
    // What an app prints must not end up inside the JSON.
    if (json) console.log = console.info = console.debug = console.error;

    const { loadCheckingApps } = await import("../simulation/check.ts");
    const { Simulation } = await import("../simulation/simulation.ts");
    const loadOptions = { ...loadOptionsOf(flags), gateways: flags.all("gateway") };
    const scenario = await loadCheckingApps(reference!, loadOptions, runOptions);
    const realtime = realtimeOf(scenario, runOptions);
    const view = viewOptions && (await (await import("./live-view.ts")).startLiveView(scenario, viewOptions, realtime));
    const interrupts = catchInterrupts();
    const onWarning = quiet ? undefined : printWarning;
    const simulation = await Simulation.create(scenario, {
      ...runOptions,
      ...view?.runOptions,
      signal: interrupts.signal,
      onWarning,
      onGateway: quiet ? undefined : announceGateway,
    });
    if (isDebugged) pauseForBreakpoints();

    const hideProgress = quiet ? undefined : showProgress(simulation.clock);
    const release = catchStrayErrors((stray) => simulation.failWith(stray));
    const { summary, error } = await simulation.run().finally(hideProgress).finally(release);
    if (json) printLine(JSON.stringify(summary, null, 2));
    else if (!quiet) printLine(formatSummary(summary, simulation.resultsDirectory));
    const exitCode = interrupts.exitCode() ?? ExitCode.done;
    await view?.linger(summary.status, interrupts.signal);
    if (summary.status === "failed") throw error;
    return exitCode;
  },
};
