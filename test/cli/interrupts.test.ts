import { expect, test } from "bun:test";
import { existsSync, readdirSync, readlinkSync } from "node:fs";
import { join } from "node:path";
import { requireShell } from "../../src/programs/shell.ts";
import { agentOf } from "../../src/programs/ssh-login.ts";
import { resultsIn, roadcast, roadcastCommand, startRoadcast, until } from "../support/cli.ts";
import { folderWith } from "../support/folders.ts";
import { appSource, cars, scenarioWith } from "../support/scenarios.ts";
import { testWith } from "../support/tools.ts";

const MARK = 'process.getBuiltinModule("node:fs").writeFileSync("reached", "");';
const withApp = (top, body = "") =>
  scenarioWith({
    mapping: { vehicles: [cars(["App"])] },
    files: { "application/App.ts": `${top}\n${appSource(body)}` },
    seconds: 3600,
  });
const slowRun = () => ["run", withApp("", MARK), "--out", "out", "--realtime", "2"];

/** Starts it, and waits until an app has left its mark. */
async function reached(args, options = {}) {
  const cwd = folderWith();
  const run = startRoadcast(args, { cwd, ...options });
  await until(() => existsSync(join(cwd, "reached")));
  return { ...run, cwd };
}

/** As a shell reports it. */
async function statusAfter(signal, { child, done }) {
  child.kill(signal);
  const { exitCode, stderr } = await done;
  expect(stderr).not.toContain("error:");
  return exitCode ?? { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 }[child.signalCode];
}

// The suite itself may run under nohup.
const hearing = { command: ["env", "--default-signal=HUP", ...roadcastCommand] };
const onLinux = testWith({ Linux: process.platform === "linux" });

onLinux("SIGHUP ends a run as SIGTERM does, with exit code 129", async () => {
  const run = await reached(slowRun(), hearing);
  run.child.kill("SIGHUP");
  expect([(await run.done).exitCode, resultsIn(join(run.cwd, "out")).summary.status]).toEqual([129, "interrupted"]);
});

onLinux("under nohup a run goes on", async () => {
  const run = await reached([...slowRun(), "--end", "4"], { command: ["nohup", ...roadcastCommand] });
  expect(await statusAfter("SIGHUP", run)).toBe(0);
});

testWith({ Python: Bun.which("python3"), Linux: process.platform === "linux" })(
  "a terminal that is closed ends a run",
  async () => {
    const script = `import os, pty, sys, time
pid, terminal = pty.fork()
if pid == 0: os.execvp(sys.argv[1], sys.argv[1:])
while not os.path.exists("reached"): time.sleep(0.02)
os.close(terminal)
print(os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1]))`;
    const { stdout, cwd } = await roadcast(slowRun(), { command: ["python3", "-c", script, ...hearing.command] });
    expect([stdout, resultsIn(join(cwd, "out")).summary.status]).toEqual(["129\n", "interrupted"]);
  },
);

const SPIN = `${MARK} while (true) {}`;
const COMMANDS = { run: ["--out", "out"], check: [], sweep: ["--out", "out"] };
for (const [command, args] of Object.entries(COMMANDS)) {
  test(`${command}: signals end an app that spins as it is loaded`, async () => {
    for (const top of [SPIN, `await 0; ${SPIN}`]) {
      for (const [signal, status] of [
        ["SIGINT", 130],
        ["SIGTERM", 143],
      ]) {
        const run = await reached([
          command,
          withApp(top),
          ...args,
          ...(command === "check" ? [] : ["-w", signal === "SIGINT" ? "600" : "0"]),
        ]);
        expect([await statusAfter(signal, run), readdirSync(run.cwd)]).toEqual([status, ["reached"]]);
      }
    }
  });
}

test.each([
  ["run", SPIN],
  ["sweep", SPIN],
  ["run", "await new Promise(() => {});"],
])("%s: the watchdog ends an app that never loads: case %#", async (command, top) => {
  const { exitCode, stderr } = await roadcast([command, withApp(top), "--out", "out", "-w", "0.5"]);
  expect([exitCode, stderr]).toEqual([1, expect.stringMatching(/^error: The watchdog .* top level of .*App\.ts/)]);
});

test("Ctrl-C ends the planning of a study, before anything is written", async () => {
  const run = await reached(["sweep", withApp(MARK), "--out", "out", "--vary", "end=1..500000"]);
  expect([await statusAfter("SIGINT", run), readdirSync(run.cwd)]).toEqual([130, ["reached"]]);
});

onLinux("signals end the reading of a large file", async () => {
  // Its last line is wrong, so a run that reads it all says so.
  const vehicles = Array.from(
    { length: 500_000 },
    (_, index) => `<vehicle id="v${index}" route="through" depart="${index}"/>\n`,
  );
  const scenario = scenarioWith({ routes: `${vehicles.join("")}<broken` });
  const isReading = (pid) =>
    readdirSync(`/proc/${pid}/fd`).some((name) => {
      try {
        return readlinkSync(`/proc/${pid}/fd/${name}`).endsWith("road.rou.xml");
      } catch {
        return false;
      }
    });
  for (const [signal, status] of [
    ["SIGINT", 130],
    ["SIGTERM", 143],
  ]) {
    const cwd = folderWith();
    const run = startRoadcast(["run", scenario, "--out", "out"], { cwd });
    await until(() => existsSync(join(cwd, "out")) && isReading(run.child.pid));
    expect(await statusAfter(signal, run)).toBe(status);
    if (signal === "SIGINT") expect(resultsIn(join(cwd, "out")).summary.status).toBe("interrupted");
  }
});

test("on Windows, the SSH agent is found by its pipe, and the lack of /bin/sh is explained", () => {
  expect(agentOf({ platform: "win32", env: {} })).toBe("\\\\.\\pipe\\openssh-ssh-agent");
  expect(agentOf({ platform: "win32", env: { SSH_AUTH_SOCK: "pageant" } })).toBe("pageant");
  expect(agentOf({ platform: "linux", env: {} })).toBeUndefined();
  expect(() => requireShell("It", "win32")).toThrow(/It needs \/bin\/sh.*WSL/);
});
