import { Metrics } from "../../../results/metrics.ts";
import { limitCommands } from "../running/command-limit.ts";
import { Hooks } from "../running/hooks.ts";
import { PerUnit } from "../running/per-unit.ts";
import type { Runtime } from "../running/runtime.ts";
import { AdhocRadios } from "./adhoc.ts";
import { CamSender } from "./cam-sender.ts";
import { CellModems } from "./cell.ts";
import { denmModule } from "./denm.ts";
import { DetectorViews } from "./detectors.ts";
import { driverModule } from "./driver.ts";
import { UnitEvents } from "./events.ts";
import { UnitLogs } from "./log.ts";
import { traciModule } from "./traci.ts";

/** The modules of the API that have state, one of each for a run. */
export function createModules(runtime: Runtime, trafficStepNs: number) {
  limitCommands(runtime);
  const adhoc = new AdhocRadios(runtime);
  const cell = new CellModems(runtime);
  return {
    adhoc,
    cell,
    cams: new CamSender(runtime, adhoc, trafficStepNs),
    denmFor: denmModule(runtime, adhoc, cell),
    driverFor: driverModule(runtime),
    traciFor: traciModule(runtime),
    detectors: new DetectorViews(runtime.context),
    events: new UnitEvents(runtime),
    logs: new UnitLogs(runtime),
    metrics: new Metrics(),
    updateHooks: new Hooks(),
    stopHooks: new PerUnit<Hooks>(runtime.farewells),
  } as const;
}

export type Modules = ReturnType<typeof createModules>;
