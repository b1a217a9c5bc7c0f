import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createSumoFederate } from "../federates/traffic/sumo/federate.ts";
import { findSumo } from "../federates/traffic/sumo/installation.ts";
import { clearedRunFolder } from "../results/run-folder.ts";
import { Federation } from "../rti/federation.ts";
import type { Scenario } from "../scenario/model/scenario.ts";
import { InputError, type Problem, RunError } from "../support/errors.ts";

/** An output that goes to `host:port`. Whoever listens there expects the run, not a trial. */
const SOCKET = /^[\w.-]{2,}:\d+$/;

/**
 * Lets the SUMO of this machine load the scenario, if it is the one that will run it, and gives what it refuses. Only
 * SUMO knows all that it asks of its files. No step is simulated.
 */
export async function refusalsOfSumo({ traffic, beginNs, endNs }: Scenario): Promise<readonly Problem[]> {
  if (traffic === undefined || traffic.simulator === "builtin" || traffic.host !== undefined || !findSumo()) return [];
  const sumoOptions = new Map([...traffic.sumoOptions].filter(([, value]) => !SOCKET.test(value)));
  // A run reads its route files bit by bit, and would meet a fault late.
  sumoOptions.set("route-steps", "0");
  const settings = { ...traffic, sumoOptions, showSumoWindow: false };
  const path = mkdtempSync(join(tmpdir(), "roadcast-check-"));
  const warn = (): void => {};
  const results = clearedRunFolder(path, warn);
  const federation = new Federation({ beginNs, endNs, seed: 0, results, logLevel: "off", watchdogSeconds: 0, warn });
  try {
    federation.join({ id: "traffic", create: (context) => createSumoFederate(context, settings) });
    await federation.start();
    return [];
  } catch (error) {
    if (error instanceof InputError) return error.problems;
    if (error instanceof RunError) return [{ message: error.message }];
    throw error;
  } finally {
    await federation.close();
    results.record.close();
    rmSync(path, { recursive: true, force: true });
  }
}
