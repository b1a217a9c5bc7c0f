import { describe, expect, test } from "bun:test";
import { once } from "node:events";
import { chmodSync, existsSync, readFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { delimiter, dirname, join } from "node:path";
import { createSumoFederate } from "../../src/federates/traffic/sumo/federate.ts";
import { localHost } from "../../src/federates/traffic/sumo/host.ts";
import { findSumo, sumoVersion } from "../../src/federates/traffic/sumo/installation.ts";
import { reservePort } from "../../src/programs/this-machine.ts";
import { resultsIn, startRoadcast, until } from "../support/cli.ts";
import { folderWith } from "../support/folders.ts";
import { createWorld, NET_FILE } from "../traffic-contract/world.ts";
import { SUMO_VERSIONS } from "./versions.ts";

/** A folder whose `bin/sumo` notes its process id and then runs this shell command. */
function wrappedSumo(command) {
  const home = folderWith({ "bin/sumo": `#!/bin/sh\necho $$ > "$0.new"; mv "$0.new" "$0.pid"\n${command}\n` });
  const path = join(home, "bin", "sumo");
  chmodSync(path, 0o755);
  const pid = () => until(() => existsSync(`${path}.pid`) && Number(readFileSync(`${path}.pid`, "utf8")));
  return { home, path, pid };
}

function isRunning(pid) {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

/** Runs a scenario that would go on for days, with this SUMO and perhaps an app. */
function startEndlessRun(sumo, app) {
  const folder = folderWith({
    "roads.net.xml": readFileSync(NET_FILE),
    "cars.rou.xml": `<routes><flow id="f" begin="0" end="8000000" period="5" from="in" to="out"/></routes>`,
    "endless.sumocfg": `<configuration><net-file value="roads.net.xml"/><route-files value="cars.rou.xml"/>
      <tripinfo-output value="trips.xml"/><end value="8000000"/></configuration>`,
    "App.ts": `import { defineApp, seconds } from "roadcast"; export default defineApp({ start(unit) { ${app} } });`,
  });
  const out = join(folderWith(), "out");
  const args = ["run", join(folder, "endless.sumocfg"), "--traffic", "sumo", "--out", out];
  if (app !== undefined) args.push("--app", join(folder, "App.ts"));
  const env = { PATH: dirname(sumo.path) + delimiter + process.env.PATH };
  const tripsFile = join(out, "sumo", "trips.xml");
  const trips = () => (existsSync(tripsFile) ? readFileSync(tripsFile, "utf8") : "");
  return { ...startRoadcast(args, { env }), out, trips, driving: () => until(() => trips().includes("<tripinfo ")) };
}

const EXIT_CODES = { SIGINT: 130, SIGTERM: 143, SIGKILL: null };

test("SUMO is found on PATH, then under SUMO_HOME", () => {
  const [first, second] = [wrappedSumo(""), wrappedSumo("")];
  const notAProgram = folderWith({ sumo: "" });
  const PATH = [notAProgram, dirname(first.path)].join(delimiter);
  expect(findSumo({ PATH, SUMO_HOME: second.home })).toEqual({ sumo: first.path });
  expect(findSumo({ PATH: notAProgram, SUMO_HOME: second.home }).sumo).toBe(second.path);
  expect(findSumo({ PATH: notAProgram })).toBeUndefined();
});

test("a SUMO that is missing, or that does not start, is explained", async () => {
  const runWith = (installation, options) =>
    createWorld((context, settings) => createSumoFederate(context, settings, localHost(installation)), options).run();
  const broken = { sumo: wrappedSumo("echo 'libproj.so is missing' >&2; exit 127").path };
  await expect(runWith(broken)).rejects.toThrow("SUMO did not start (exit code 127).\n  libproj.so is missing");
  await expect(runWith(broken, { showSumoWindow: true })).rejects.toThrow(/"sumo-gui", which was not found.*install/s);
});

for (const [signal, exitCode] of Object.entries(EXIT_CODES)) {
  test(`${signal} before SUMO is connected leaves no process`, async () => {
    const sumo = wrappedSumo("exec sleep 600");
    const run = startEndlessRun(sumo);
    const pid = await sumo.pid();
    run.child.kill(signal);
    expect((await run.done).exitCode).toBe(exitCode);
    if (signal === "SIGKILL") await until(() => !isRunning(pid));
    else expect(resultsIn(run.out).summary.status).toBe("interrupted");
    expect(isRunning(pid)).toBe(false);
  });
}

for (const { name, installation, create, test } of SUMO_VERSIONS) {
  describe(name, () => {
    const realSumo = () => wrappedSumo(`exec "${installation.sumo}" "$@"`);

    test("tells its version", async () => {
      expect(await sumoVersion(installation)).toMatch(/^1\.\d+\.\d+$/);
    });

    test("16 runs that start at once each talk to their own SUMO", async () => {
      const ids = Array.from({ length: 16 }, (_, run) => `run${run}`);
      const worlds = ids.map((id) =>
        createWorld(create, { end: 3, routeXml: `<vehicle id="${id}" depart="0"><route edges="in"/></vehicle>` }),
      );
      await Promise.all(worlds.map((world) => world.run()));
      expect(worlds.flatMap((world) => Object.keys(world.cars))).toEqual(ids);
    });

    test("a first connection that breaks without reaching SUMO is made again", async () => {
      const dropper = createServer((socket) => socket.destroy()).listen(0, "127.0.0.1");
      await once(dropper, "listening");
      const real = localHost(installation);
      const serve = async (job) => {
        const server = await real.serve(job);
        const wrong = [connect(dropper.address().port, "127.0.0.1")];
        return { ...server, connect: async () => wrong.pop() ?? server.connect() };
      };
      const host = { ...real, serve };
      const world = createWorld((context, settings) => createSumoFederate(context, settings, host), { end: 2 });
      world.spawn(0, "car");
      await world.run().finally(() => dropper.close());
      expect(world.cars.car.states).toHaveLength(2);
    });

    test("a port that is taken, by a silent or a talkative server, is given up for another", async () => {
      const greetings = ["", "220 no TraCI here\r\n", "\0\0\0\x06\x02\x55"];
      const strangers = greetings.map((greeting) =>
        createServer((socket) => socket.on("error", () => {}).write(greeting)).listen(0, "127.0.0.1"),
      );
      await Promise.all(strangers.map((server) => once(server, "listening")));
      const taken = strangers.map((server) => ({ port: server.address().port, release: () => server.close() }));
      const host = localHost(installation, async () => taken.shift() ?? reservePort());
      const world = createWorld((context, settings) => createSumoFederate(context, settings, host), { end: 2 });
      world.spawn(0, "car");
      await world.run();
      expect(taken).toEqual([]);
      expect(world.cars.car.states).toHaveLength(2);
    });

    for (const [signal, exitCode] of Object.entries(EXIT_CODES)) {
      test(`${signal} during the run leaves no SUMO`, async () => {
        const sumo = realSumo();
        const run = startEndlessRun(sumo);
        const pid = await sumo.pid();
        await run.driving();
        run.child.kill(signal);
        expect((await run.done).exitCode).toBe(exitCode);
        if (signal === "SIGKILL") await until(() => !isRunning(pid));
        else expect(run.trips()).toMatch(/<\/tripinfos>\s*$/);
        expect(isRunning(pid)).toBe(false);
      });
    }

    test("an app that throws leaves no SUMO, and complete files", async () => {
      const sumo = realSumo();
      const run = startEndlessRun(sumo, `unit.after(seconds(20), () => { throw new Error("on purpose"); });`);
      expect(await run.done).toMatchObject({ exitCode: 1, stderr: expect.stringContaining("on purpose") });
      expect(isRunning(await sumo.pid())).toBe(false);
      expect(run.trips()).toMatch(/<\/tripinfos>\s*$/);
    });

    test("a SUMO that is killed ends the run with a message and a summary", async () => {
      const sumo = realSumo();
      const run = startEndlessRun(sumo);
      await run.driving();
      process.kill(await sumo.pid(), "SIGKILL");
      expect((await run.done).exitCode).toBe(1);
      expect(resultsIn(run.out).summary).toMatchObject({
        status: "failed",
        error: expect.stringMatching(/SUMO stopped at \d+ s \(exit code 137\)/),
      });
    });
  });
}
