import { expect } from "bun:test";
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { roadcastCommand, startRoadcast, until } from "../support/cli.ts";
import { folderWith } from "../support/folders.ts";
import { testWith } from "../support/tools.ts";
import { osmFile, TOWN } from "./maps.ts";

for (const [signal, exitCode] of Object.entries({ SIGHUP: 129, SIGINT: 130, SIGTERM: 143 })) {
  testWith({ Linux: process.platform === "linux" })(`${signal} while files are written leaves none`, async () => {
    const cwd = folderWith();
    // The shell's id becomes roadcast's. A pipe in the place of the last file holds it up until the test has signalled.
    const script = 'mkfifo roads.json.$$.part; exec env --default-signal=HUP "$@"';
    const args = ["convert", osmFile(TOWN), "--out", "new/town", "--geojson", "roads.json"];
    const { child, done } = startRoadcast(args, { cwd, command: ["sh", "-c", script, "sh", ...roadcastCommand] });
    await until(() => existsSync(join(cwd, "new/town/sumo")));
    child.kill(signal);
    const reader = Bun.spawn(["cat", `roads.json.${child.pid}.part`], { cwd, stdout: "ignore", stderr: "ignore" });
    const outcome = await done;
    reader.kill();
    expect([outcome.exitCode, outcome.stderr, readdirSync(cwd)]).toEqual([exitCode, "", []]);
  });
}
