import { RESULT_FILES } from "../results/names.ts";
import { type Command, ExitCode } from "./command.ts";
import { usageError } from "./flags.ts";
import { aborted, catchInterrupts } from "./interrupts.ts";
import { printWarning } from "./terminal.ts";
import { serverOptionsOf, VIEW_OPTIONS } from "./view-options.ts";

export const viewCommand: Command = {
  usage: "view <results>",
  help: "Replay a run that was made with --record replay, and show its report, in the browser",
  options: VIEW_OPTIONS,
  async execute([folder = ""], flags) {
    const options = serverOptionsOf(flags);
    const { replaySource } = await import("../web/server/replay-source.ts");
    const { resultFile } = await import("../web/server/result-files.ts");
    const { ViewServer } = await import("../web/server/server.ts");
    const { offerPage } = await import("./browser.ts");

    const server = new ViewServer(options);
    const recording = resultFile(folder, RESULT_FILES.replay);
    const howToRecord = "To get one: roadcast run SCENARIO --record replay --out FOLDER";
    if (recording !== undefined) {
      server.show(replaySource(recording, folder));
    } else if (resultFile(folder, RESULT_FILES.report) !== undefined) {
      printWarning(`${folder} has no recording to replay, so only its report is shown. ${howToRecord}`);
      server.showOnlyReport(folder);
    } else {
      throw usageError(undefined, `${folder} is no results folder with a recording or a report. ${howToRecord}`);
    }
    const interrupts = catchInterrupts();
    offerPage(`Until Ctrl-C, the ${recording === undefined ? "report" : "replay"} is at`, await server.listen());
    await aborted(interrupts.signal);
    server.close();
    return interrupts.exitCode() ?? ExitCode.done;
  },
};
