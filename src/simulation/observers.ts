import type { FederateDefinition } from "../rti/federate.ts";
import type { Scenario } from "../scenario/model/scenario.ts";
import type { RunOptions } from "./options.ts";

async function outputsOf({ output, projection }: Scenario): Promise<FederateDefinition[]> {
  const definitions: FederateDefinition[] = [];
  if (output === undefined) return definitions;
  for (const file of output.files) {
    const { createFileOutput } = await import("../federates/observers/output/file-output.ts");
    definitions.push({
      id: "output",
      create: (context) => createFileOutput(context, file, output.subnets, projection),
    });
  }
  for (const socket of output.sockets) {
    const { SocketOutputFederate } = await import("../federates/observers/output/socket-output.ts");
    const id = `websocket-${socket.port}`;
    definitions.push({ id, create: (context) => new SocketOutputFederate(context, socket, projection) });
  }
  return definitions;
}

async function viewersOf(scenario: Scenario, { record, onView }: RunOptions): Promise<FederateDefinition[]> {
  const definitions: FederateDefinition[] = [];
  if (record?.includes("replay")) {
    const { ReplayRecorder } = await import("../federates/observers/viewer/replay-recorder.ts");
    definitions.push({ id: "replay", create: (context) => new ReplayRecorder(context, scenario) });
  }
  if (onView !== undefined) {
    const { ViewerFederate } = await import("../federates/observers/viewer/federate.ts");
    definitions.push({
      id: "viewer",
      create(context) {
        const viewer = new ViewerFederate(context, scenario);
        return {
          start() {
            viewer.start();
            onView(viewer, context.results.path);
          },
        };
      },
    });
  }
  return definitions;
}

/** The federates that let users see a run. They ask for no time, and those that a run does not use are not loaded. */
export async function observersOf(scenario: Scenario, options: RunOptions): Promise<FederateDefinition[]> {
  return [...(await outputsOf(scenario)), ...(await viewersOf(scenario, options))];
}
