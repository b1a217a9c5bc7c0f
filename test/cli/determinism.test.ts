import { expect, test } from "bun:test";
import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { repository, runScenario } from "../support/cli.ts";
import { folderWith } from "../support/folders.ts";
import { scenarioWith } from "../support/scenarios.ts";
import { sumoFolders, testWith } from "../support/tools.ts";

const DENO = [join(repository, "node_modules", ".bin", "deno"), "run", "-A", join(repository, "src", "main.ts")];

const scenario = scenarioWith({
  apps: {
    Gossip: `unit.adhoc.enable();
      unit.every(milliseconds(700), () => unit.adhoc.geocast({ type: "Gossip" }, { center: unit.position, radius: unit.random.uniform(50, 300) }));
      unit.onMessage("CAM", ({ data }) => { if (unit.random() < 0.01) unit.slowDown(data.speed / 2, seconds(2)); });`,
    Bystander: "unit.every(seconds(1), () => unit.random());",
  },
  mapping: {
    vehicles: [
      {
        route: "through",
        targetFlow: 2000,
        spawningMode: "POISSON",
        lanes: [0, 1],
        types: [{ name: "car", applications: ["cam", "Gossip"] }],
      },
    ],
  },
  files: {
    "sns/sns_config.json": {
      singlehopDelay: { type: "GammaRandomDelay", minDelay: "1 ms", expDelay: "5 ms" },
      singlehopTransmission: { lossProbability: 0.1 },
    },
  },
  seconds: 40,
  stepMs: 200,
});

async function expectOneFingerprintPerSeed(traffic) {
  const fingerprint = async (args, options) =>
    (await runScenario(scenario, ["--traffic", traffic, ...args], options)).summary.fingerprint;
  const first = await fingerprint([]);
  expect(await fingerprint(["--record", "messages,positions"])).toBe(first);
  expect(await fingerprint([], { command: DENO })).toBe(first);
  expect(await fingerprint(["--seed", "2"])).not.toBe(first);
}

test("one seed gives one fingerprint, recorded or not, under Bun and Deno", () =>
  expectOneFingerprintPerSeed("builtin"));

testWith({ SUMO: sumoFolders.system })("the same holds with SUMO", () => expectOneFingerprintPerSeed("sumo"));

test("adding an app changes neither the traffic nor the other apps' draws", async () => {
  const [plain, extended] = [await runScenario(scenario), await runScenario(scenario, ["--app", "Bystander"])];
  expect(extended.summary.fingerprint).toBe(plain.summary.fingerprint);
});

test("the executable needs nothing beside it, and ignores a .env and a bunfig.toml", async () => {
  const cwd = folderWith({ ".env": "SUMO_HOME=/nowhere", "bunfig.toml": 'preload = ["./missing.ts"]' });
  copyFileSync(join(repository, "dist", "roadcast"), join(cwd, "roadcast"));
  const { summary } = await runScenario(scenario, [], {
    command: [join(cwd, "roadcast")],
    cwd,
    env: { PATH: folderWith() },
  });
  expect(summary.messages.byType.Gossip.received).toBeGreaterThan(0);
});
