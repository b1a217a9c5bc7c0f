import { expect, test } from "bun:test";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { resultsIn, roadcast, roadcastCommand, startRoadcast } from "../support/cli.ts";
import { cars, scenarioWith } from "../support/scenarios.ts";

const chatty = () =>
  scenarioWith({
    apps: { Chatty: 'unit.onUpdate(() => { console.log("step"); unit.cell.broadcast({ type: "T" + unit.now }); });' },
    mapping: { vehicles: [cars(["Chatty"])] },
  });

test("a run completes though nobody reads its output any more", async () => {
  const run = startRoadcast(["run", chatty(), "--out", "out"]);
  run.child.stdout.destroy();
  run.child.stderr.destroy();
  const { exitCode, cwd } = await run.done;
  expect(exitCode).toBe(0);
  expect(resultsIn(join(cwd, "out")).summary.status).toBe("completed");
});

test.if(existsSync("/dev/full"))("a summary that cannot be stored is an error", async () => {
  const command = ["sh", "-c", 'exec "$@" >/dev/full', "sh", ...roadcastCommand];
  const { exitCode, stderr } = await roadcast(["run", chatty(), "--json"], { command });
  expect(stderr).toContain("Cannot write to standard output: ENOSPC");
  expect(exitCode).toBe(1);
});
