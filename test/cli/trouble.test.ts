import { expect, test } from "bun:test";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { roadcast, roadcastCommand } from "../support/cli.ts";
import { folderWith } from "../support/folders.ts";
import { cars, scenarioWith, straightNet } from "../support/scenarios.ts";
import { testWith } from "../support/tools.ts";

const scenario = scenarioWith({ mapping: { vehicles: [cars(["Log"])] }, apps: { Log: 'unit.log("x");' } });
const map = join(folderWith({ "road.net.xml": straightNet() }), "road.net.xml");
const WRITERS = {
  run: (out) => ["run", scenario, "--record", "positions,replay", "--out", out],
  sweep: (out) => ["sweep", scenario, "--seeds", "3", "--jobs", "2", "--out", out],
  convert: (out) => ["convert", map, "--out", out],
  new: (out) => ["new", out],
  schemas: (out) => ["schemas", out],
};
const after = (script, ...wrapper) => ({
  command: [...wrapper, "sh", "-c", `${script} && exec "$@"`, "sh", ...roadcastCommand],
});
const OWN_MOUNTS = ["unshare", "--map-root-user", "--mount"];
const onDisk = (options) => after(`mkdir disk && mount -t tmpfs -o ${options} none disk`, ...OWN_MOUNTS);
const canMount =
  Bun.which("unshare") !== null && Bun.spawnSync([...OWN_MOUNTS, "mount", "-t", "tmpfs", "none", folderWith()]).success;

function expectCause({ exitCode, stderr }, cause) {
  expect(stderr).toMatch(cause);
  expect(stderr).not.toMatch(/has a fault|^\s+at .*:\d+:\d+/m);
  expect([1, 2]).toContain(exitCode);
}

for (const [name, argumentsFor] of Object.entries(WRITERS)) {
  testWith({ "a mount namespace": canMount })(`${name} names a full or read-only disk`, async () => {
    expectCause(await roadcast(argumentsFor("disk/out"), onDisk("ro")), /read-only/);
    // Each size lets it get to another point.
    for (const kB of name === "sweep" ? [4, 8, 12, 20, 36, 60, 100] : [4, 12, 20]) {
      expectCause(await roadcast(argumentsFor("disk/out"), onDisk(`size=${kB}k`)), /no space left/);
    }
  });

  test(`${name} names a file in a folder's place, and a working folder that is gone`, async () => {
    expectCause(await roadcast(argumentsFor("file/out"), { cwd: folderWith({ file: "a" }) }), /not a directory|exists/);
    expectCause(await roadcast(argumentsFor("out"), after('rmdir "$PWD"')), /no such file|deleted/);
  });
}

test("a study names the limit on open files", async () => {
  const args = ["sweep", scenario, "--seeds", "40", "--jobs", "40", "--out", "out"];
  expectCause(await roadcast(args, after("ulimit -n 24")), /too many open files/);
});

test("no command minds a reader that has gone", async () => {
  const command = [
    "bash",
    "-c",
    'set -o pipefail; "$@" 2>errors | true; code=$?; cat errors >&2; exit $code',
    "bash",
    ...roadcastCommand,
  ];
  for (const args of [...Object.values(WRITERS).map((each) => each("out")), ["check", scenario], ["--help"]]) {
    const { exitCode, stderr } = await roadcast(args, { command });
    expect([args[0], exitCode, stderr]).toEqual([args[0], 0, expect.not.stringContaining("error")]);
  }
});

testWith({ "/dev/full": existsSync("/dev/full") })("output that cannot be stored is no success", async () => {
  for (const args of [["check", scenario], ["--help"], [...WRITERS.sweep("out"), "--json"]]) {
    expectCause(await roadcast(args, after("exec >/dev/full")), /standard output/);
  }
});
