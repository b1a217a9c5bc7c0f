import { expect, test } from "bun:test";
import {
  appendFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { repository, resultsIn, roadcast, startRoadcast, until } from "../support/cli.ts";
import { folderWith } from "../support/folders.ts";
import { cars, scenarioWith, straightNet } from "../support/scenarios.ts";
import { shared, sumoFolders, testWith } from "../support/tools.ts";

const TALKER =
  'unit.adhoc.enable(); unit.log("x".repeat(70000)); unit.every(seconds(1), () => unit.adhoc.broadcast({ type: "Hi" }));';
const talking = (options = {}) =>
  scenarioWith({ mapping: { vehicles: [cars(["Talker"])] }, apps: { Talker: TALKER }, ...options });
const silent = () => scenarioWith({ mapping: { vehicles: [cars([])] } });
const PLAIN_RUN = [".roadcast-run", "report.html", "summary.json", "trips.csv"];
const ALL = ["--record", "messages,positions,pcap,replay"];

const namesIn = (folder) => readdirSync(folder, { recursive: true }).sort();
const read = (...steps) => readFileSync(join(...steps), "utf8");
const force = (scenario, out, ...args) => roadcast(["run", scenario, "--out", out, "--force", ...args]);

function put(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
}

/** A run that takes an hour, once its app has written a log. */
async function startSlow(out, args = [], scenario = talking({ seconds: 3600 })) {
  const run = startRoadcast(["run", scenario, "--out", out, "--realtime", "2", ...args]);
  await until(() => existsSync(join(out, "apps/veh_0/Talker.log")) || run.child.exitCode !== null);
  expect(run.output.stderr).not.toContain("error:");
  return run;
}

test("--force removes the earlier run's files, and none of the user's", async () => {
  const mine = {
    "logs/mine/a.log": "1 s INFO a",
    "apps/build.log": "b",
    "stations.csv": "c",
    "apps/veh_0/own.log": "d",
  };
  const cwd = folderWith(mine);
  const before = namesIn(cwd);
  for (const [scenario, ...args] of [[talking(), "--record", "messages,replay", "-o", "debug"], [silent()]]) {
    expect((await roadcast(["run", scenario, "--out", ".", "--force", ...args], { cwd })).exitCode).toBe(0);
  }
  expect(namesIn(cwd)).toEqual([...before, ...PLAIN_RUN].sort());
  for (const [name, text] of Object.entries(mine)) expect(read(cwd, name)).toBe(text);
});

test("a user's file of a name that the run needs is set aside, with a warning", async () => {
  const mine = { "trips.csv": "a", "summary.json": "b", "messages.pcap": "c", "apps/veh_0/Talker.log": "d" };
  const out = folderWith({ ...mine, "trips.csv.kept": "older" });
  const elsewhere = folderWith({ "thesis.html": "e" });
  symlinkSync(join(elsewhere, "thesis.html"), join(out, "report.html"));
  const { exitCode, stderr } = await force(talking(), out, ...ALL);
  expect([exitCode, stderr]).toEqual([0, expect.stringContaining("It is now trips.csv.kept-2.")]);
  expect(resultsIn(out).summary.warnings.filter((text) => text.includes(".kept"))).toHaveLength(5);
  expect((await force(talking(), out, ...ALL)).stderr).not.toContain(".kept");
  const kept = [
    "trips.csv.kept-2",
    "summary.json.kept",
    "messages.pcap.kept",
    "apps/veh_0/Talker.log.kept",
    "trips.csv.kept",
  ];
  expect([...kept.map((name) => read(out, name)), read(elsewhere, "thesis.html")]).toEqual([
    "a",
    "b",
    "c",
    "d",
    "older",
    "e",
  ]);
});

test("--force follows neither links nor recorded names out of the folder", async () => {
  const home = folderWith({ "a.txt": "a", "kept/veh_0/Talker.log": "b", "c.csv": "c" });
  const out = join(home, "out");
  await force(talking(), out);
  for (const [name, target] of [
    ["apps", "kept"],
    ["trips.csv", "c.csv"],
  ]) {
    rmSync(join(out, name), { recursive: true });
    symlinkSync(join(home, target), join(out, name));
  }
  const lines = ["../a.txt", join(home, "a.txt"), "apps/../../a.txt", "./", "", 7].map((name) => JSON.stringify(name));
  appendFileSync(join(out, ".roadcast-run"), `\n${lines.join("\n")}\n"cut of`);
  expect((await force(silent(), out)).exitCode).toBe(0);
  expect(["a.txt", "kept/veh_0/Talker.log", "c.csv"].map((name) => read(home, name))).toEqual(["a", "b", "c"]);
});

test("a second run is refused, also with --force; after a kill it leaves only its own files", async () => {
  const out = join(folderWith(), "out");
  const first = await startSlow(out, ALL);
  for (const args of [["run"], ["run", "--force"], ["sweep", "--force"]]) {
    const second = await roadcast([...args, silent(), "--out", out]);
    expect(second).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining(`in use by process ${first.child.pid}`),
    });
  }
  first.child.kill("SIGKILL");
  await first.done;
  expect(namesIn(out)).toContain("replay.bin");
  expect((await force(silent(), out)).exitCode).toBe(0);
  expect(namesIn(out)).toEqual(PLAIN_RUN);
});

for (const removed of ["", "replay.bin", "messages.pcap", "apps"]) {
  test(`a run that loses ${removed || "its folder"} has failed`, async () => {
    const out = join(folderWith(), "out");
    const remove = `process.getBuiltinModule("node:fs").rmSync(${JSON.stringify(join(out, removed))}, { recursive: true })`;
    const scenario = talking({ apps: { Talker: `${TALKER} unit.after(seconds(5), () => ${remove});` } });
    const { exitCode, stdout, stderr } = await force(scenario, out, "--record", "replay,pcap", "--json");
    expect([exitCode, JSON.parse(stdout).status]).toEqual([1, "failed"]);
    expect(stderr).toMatch(/^error: .*out.* removed .*\n$/);
    if (removed !== "") expect(resultsIn(out).summary.status).toBe("failed");
  });
}

test("a run whose folder is removed ends soon", async () => {
  const out = join(folderWith(), "out");
  const run = await startSlow(out);
  rmSync(out, { recursive: true });
  expect([(await run.done).exitCode, existsSync(out)]).toEqual([1, false]);
});

test("a report that cannot be written fails the run", async () => {
  const out = folderWith({ "report.html/mine.txt": "a" });
  const { exitCode, stderr } = await force(silent(), out);
  expect([exitCode, stderr]).toEqual([
    1,
    expect.stringMatching(/^error: Cannot write .*report\.html: there is a folder/),
  ]);
  expect(resultsIn(out).summary.status).toBe("failed");
});

testWith({ SUMO: sumoFolders.system })("SUMO's files are the run's, also after a kill and among a user's", async () => {
  const config = `<configuration><input><net-file value="road.net.xml"/><route-files value="road.rou.xml"/></input>
    <output><tripinfo-output value="deep/trips.xml"/></output></configuration>`;
  const scenario = talking({ traffic: "sumo", seconds: 3600, files: { "sumo/road.sumocfg": config } });
  const out = join(folderWith(), "out");
  const killed = await startSlow(out, [], scenario);
  killed.child.kill("SIGKILL");
  await killed.done;
  expect(namesIn(out)).toContain("sumo/deep/trips.xml");
  await force(silent(), out);
  expect(namesIn(out)).toEqual(PLAIN_RUN);

  put(out, { "sumo/deep/trips.xml": "mine" });
  expect((await force(scenario, out, "--end", "3")).stderr).toContain("It is now sumo/deep/trips.xml.kept.");
  expect(read(out, "sumo/deep/trips.xml")).toContain("<tripinfos");
  await force(silent(), out);
  expect(namesIn(out)).toEqual([...PLAIN_RUN, "sumo", "sumo/deep", "sumo/deep/trips.xml.kept"].sort());
});

testWith({ "the released files": shared })(
  "of a folder of 0.1.0, only what is certainly that run's is removed",
  async () => {
    const out = folderWith();
    cpSync(join(shared, "released/0.1.0/results"), out, { recursive: true });
    const line = "1.5 s INFO hello\n";
    const mine = {
      "logs/mine/a.log": line,
      "logs/old.log": line,
      "apps/build.log": line,
      "logs/notes.log": "a",
      "stations.csv": "b",
    };
    put(out, { ...mine, "apps/veh_0/Hello.log": line, "logs/traffic.log": line });
    for (const name of namesIn(out))
      utimesSync(join(out, name), 2e9, name === "logs/old.log" || name === "positions.csv" ? 1e9 : 2e9);
    const { exitCode, stderr } = await force(silent(), out);
    expect([exitCode, stderr]).toEqual([0, expect.stringMatching(/^warning: .* not removed: positions\.csv\.\n$/)]);
    expect(namesIn(out)).toEqual(
      [...PLAIN_RUN, ...Object.keys(mine), "apps", "logs", "logs/mine", "positions.csv"].sort(),
    );
  },
);

test("starting a study over leaves the user's files, also in the runs' folders", async () => {
  const out = folderWith({ "study.json": "a", "report.html": "b", "slurm/job.sh": "c" });
  const scenario = talking();
  const sweep = (...args) => roadcast(["sweep", scenario, "--out", out, "--force", ...args]);
  expect((await sweep("--seeds", "2", "--record", "messages")).exitCode).toBe(0);
  put(out, { "runs/1-seed2/plot.py": "d", "runs/notes.txt": "e" });
  expect(await sweep("--seeds", "1", "--quiet")).toMatchObject({ exitCode: 0, stderr: "" });
  const mine = ["study.json.kept", "report.html.kept", "slurm/job.sh", "runs/1-seed2/plot.py", "runs/notes.txt"];
  expect(mine.map((name) => read(out, name))).toEqual(["a", "b", "c", "d", "e"]);
  expect(namesIn(join(out, "runs/1-seed2"))).toEqual(["plot.py"]);
  expect(namesIn(join(out, "runs/1-seed1"))).not.toContain("messages.csv");

  // As 0.1.0 left it.
  for (const name of [".roadcast-study", "runs/1-seed1/.roadcast-run"]) rmSync(join(out, name));
  expect(await sweep("--seed", "5", "--end", "3", "--quiet")).toMatchObject({ exitCode: 0, stderr: "" });
  expect(namesIn(out).filter((name) => name.includes(".kept"))).toHaveLength(2);
  expect(mine.map((name) => read(out, name))).toEqual(["a", "b", "c", "d", "e"]);
  expect(existsSync(join(out, "runs/1-seed1/apps"))).toBe(false);
});

test("convert --force sets aside a database that does not fit, and new writes into no folder with files", async () => {
  const cwd = folderWith({ "road.net.xml": straightNet({ projected: false }), "town/applicationNT/town.db": "mine" });
  const { exitCode, stderr } = await roadcast(["convert", "road.net.xml", "--out", "town", "--force"], { cwd });
  expect([exitCode, stderr]).toEqual([0, expect.stringContaining("town.db.kept")]);
  const before = namesIn(cwd);
  expect((await roadcast(["new", "town"], { cwd })).exitCode).toBe(2);
  expect([namesIn(cwd), read(cwd, "town/applicationNT/town.db.kept")]).toEqual([before, "mine"]);
});

test("a file that the user has changed since stays, and a folder that the user has emptied needs no --force", async () => {
  const out = folderWith();
  await force(talking(), out, "--record", "messages");
  put(out, { "messages.csv": "mine" });
  expect((await force(silent(), out)).stderr).toContain("not removed: messages.csv.");
  expect(read(out, "messages.csv")).toBe("mine");
  for (const name of namesIn(out).filter((each) => !each.startsWith("."))) rmSync(join(out, name));
  expect(await roadcast(["run", silent(), "--out", out])).toMatchObject({ exitCode: 0, stderr: "" });
});

testWith({ Python: Bun.which("python3") })("a killed program's files are removed too", async () => {
  const scenario = folderWith();
  cpSync(join(repository, "examples/python-federate"), scenario, { recursive: true });
  put(scenario, {
    "ring/federate.json": JSON.stringify({
      command: ["sh", "-c", "echo 1 > own.csv; exec python3 ring.py"],
      trafficStep: "1 s",
      params: { cars: 6, radius: 200, fogAtSeconds: 30 },
    }),
  });
  const out = join(folderWith(), "out");
  const run = startRoadcast(["run", scenario, "--out", out, "--realtime", "1"]);
  await until(() => existsSync(join(out, ".roadcast-run")) && read(out, ".roadcast-run").includes("own.csv"));
  run.child.kill("SIGKILL");
  await run.done;
  put(out, { "ring/notes.txt": "mine" });
  await force(silent(), out);
  expect(namesIn(out)).toEqual([...PLAIN_RUN, "ring", "ring/notes.txt"].sort());
});

test("a study that is forced into a run's folder leaves no summary of that run", async () => {
  const out = folderWith({ "notes.txt": "mine" });
  await force(talking(), out, ...ALL);
  expect(await roadcast(["sweep", silent(), "--out", out, "--force", "--quiet"])).toMatchObject({
    exitCode: 0,
    stderr: "",
  });
  expect(readdirSync(out).sort()).toEqual([
    ".roadcast-study",
    "means.csv",
    "notes.txt",
    "report.html",
    "runs",
    "runs.csv",
    "study.json",
  ]);
});

test("what may be left of a run without a record is named", async () => {
  const killed = folderWith({ "messages.pcap": "" });
  expect((await force(silent(), killed)).stderr).toContain("not removed: messages.pcap.");
  const out = folderWith();
  await force(silent(), out);
  rmSync(join(out, ".roadcast-run"));
  put(out, { "output.csv": "a", "older.csv": "b" });
  for (const name of namesIn(out)) utimesSync(join(out, name), 2e9, name === "older.csv" ? 1e9 : 2e9);
  expect((await force(silent(), out)).stderr).toContain("not removed: output.csv.");
  expect(read(out, "output.csv")).toBe("a");
});
