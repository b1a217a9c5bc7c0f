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

test("a reader that is slow gets all of a long output, and the next command can still write", async () => {
  const apps = { Many: 'for (let index = 0; index < 9000; index++) unit.record("m" + index, 1);' };
  const args = ["run", scenarioWith({ apps, mapping: { vehicles: [cars(["Many"])] } }), "--json", "--out", "out"];
  const script =
    '"$@" | { until [ -e out/summary.json ]; do sleep 0.1; done; sleep 0.5; cat; }; "$1" --version >&2; echo next >&2';
  const { stdout, stderr } = await roadcast(args, { command: ["sh", "-c", script, "sh", ...roadcastCommand] });
  expect(Object.keys(JSON.parse(stdout).metrics)).toHaveLength(9000);
  expect(stderr).toEndWith("next\n");
});
