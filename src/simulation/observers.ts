import { join } from "node:path";
import { ProfilerFederate } from "../federates/profiler/federate.ts";
import type { Summary } from "../results/summary.ts";
import { TextFile } from "../results/text-file.ts";
import type { FederateDefinition } from "../rti/federate.ts";
import type { Scenario } from "../scenario/model/scenario.ts";
import { runReport } from "../web/report/run-report.ts";

async function outputsOf({ output, projection }: Scenario): Promise<FederateDefinition[]> {
  const definitions: FederateDefinition[] = [];
  if (output === undefined) return definitions;
  for (const file of output.files) {
    const { createFileOutput } = await import("../federates/output/file-output.ts");
    definitions.push({
      id: "output",
      create: (context) => createFileOutput(context, file, output.subnets, projection),
    });
  }
  for (const socket of output.sockets) {
    const { SocketOutputFederate } = await import("../federates/output/socket-output.ts");
    const id = `websocket-${socket.port}`;
    definitions.push({ id, create: (context) => new SocketOutputFederate(context, socket, projection) });
  }
  return definitions;
}

/** The federates that let users see a run. They ask for no time, and those that a run does not use are not loaded. */
export class Observers {
  private readonly scenario: Scenario;
  private profiler: ProfilerFederate | undefined;

  constructor(scenario: Scenario) {
    this.scenario = scenario;
  }

  async definitions(): Promise<FederateDefinition[]> {
    return [
      { id: "profiler", create: (context) => (this.profiler = new ProfilerFederate(context)) },
      ...(await outputsOf(this.scenario)),
    ];
  }

  writeReport(resultsDirectory: string, summary: Summary): void {
    const file = new TextFile(join(resultsDirectory, "report.html"));
    file.write(runReport(this.scenario, summary, this.profiler?.profile()));
    file.flush();
  }
}
