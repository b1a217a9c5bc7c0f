import { afterAll, expect, test } from "bun:test";
import {
  appendFileSync,
  existsSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { readCsv, resultsIn, roadcast, startRoadcast, until } from "../support/cli.ts";
import { folderWith } from "../support/folders.ts";
import { appSource, cars, rsuAt, scenarioWith } from "../support/scenarios.ts";
import { testWith } from "../support/tools.ts";
import { opened, slurmNeeds, startSlurm } from "./slurm-cluster.ts";

const SCHWANEBECK = ["sweep", "schwanebeck", "--vary", "equip=0,0.25,0.5,1", "--seeds", "10", "--out", "study"];
const RADIUS = "sns/sns_config.json:singlehopRadius";

const runsOf = (cwd) => readCsv(join(cwd, "study", "runs.csv"));
const fingerprintsOf = (cwd) => runsOf(cwd).map(({ run, status, fingerprint }) => `${run} ${status} ${fingerprint}`);
const summaryFile = (cwd, run) => join(cwd, "study", "runs", run, "summary.json");
const endedRuns = (cwd) =>
  (existsSync(join(cwd, "study", "runs")) ? readdirSync(join(cwd, "study", "runs")) : []).filter((run) =>
    existsSync(summaryFile(cwd, run)),
  );

let reference = null;
/** The study with one job, which all other ways of running it must equal. */
function referenceStudy() {
  reference ??= roadcast([...SCHWANEBECK, "--jobs", "1"]);
  return reference;
}

const pair = (body = "") =>
  scenarioWith({
    files: {
      "application/Talk.ts": appSource(
        `unit.adhoc.enable(); unit.record("draw", unit.random()); unit.after(seconds(1), () => { unit.adhoc.broadcast({ type: "Hi" }); ${body} });`,
        'params: { mode: "fine" },',
      ),
    },
    mapping: { rsus: [rsuAt(0, ["Talk"]), rsuAt(200, ["Talk"])] },
    traffic: null,
  });

test("a study writes its runs, its means with intervals and its report", async () => {
  const { exitCode, stdout, cwd } = await referenceStudy();
  expect(exitCode).toBe(0);
  expect(stdout).toContain("40 runs, 40 completed");
  const runs = runsOf(cwd);
  expect(Object.keys(runs[0]).slice(0, 4)).toEqual(["run", "seed", "status", "equip"]);
  expect(runs.map(({ seed }) => seed).join()).toBe(Array(4).fill("1,2,3,4,5,6,7,8,9,10").join());
  expect(new Set(runs.map(({ fingerprint }) => fingerprint)).size).toBe(40);

  const means = readCsv(join(cwd, "study", "means.csv")).filter(({ figure }) => figure === "vehicles.meanTripSeconds");
  const trips = runs.slice(30).map((run) => Number(run["vehicles.meanTripSeconds"]));
  const mean = trips.reduce((sum, trip) => sum + trip) / 10;
  const error = Math.sqrt(trips.reduce((sum, trip) => sum + (trip - mean) ** 2, 0) / 9 / 10);
  expect(Number(means[3].ci95_high)).toBeCloseTo(mean + 2.262 * error, 2);
  expect(Number(means[3].ci95_high)).toBeLessThan(Number(means[0].ci95_low));
  expect(readFileSync(join(cwd, "study", "report.html"), "utf8")).toMatch(/Varied: Equipment rate.*Trip time \(s\)/s);
});

test("a run's command repeats it alone", async () => {
  const { cwd } = await referenceStudy();
  const out = join(folderWith(), "again");
  Bun.spawnSync([join(cwd, "study", "runs", "3-seed7", "command.sh"), "--out", out]);
  expect(resultsIn(out).summary.fingerprint).toBe(runsOf(cwd)[26].fingerprint);
});

test("with two jobs, killed half-way, the same command does only the rest and gives the same fingerprints", async () => {
  const cwd = folderWith();
  const first = startRoadcast([...SCHWANEBECK, "--jobs", "2"], { cwd });
  await until(() => endedRuns(cwd).length >= 20);
  first.child.kill("SIGKILL");
  await first.done;
  const writtenMs = statSync(summaryFile(cwd, "1-seed1")).mtimeMs;
  expect((await roadcast([...SCHWANEBECK, "--jobs", "2"], { cwd })).exitCode).toBe(0);
  expect(statSync(summaryFile(cwd, "1-seed1")).mtimeMs).toBe(writtenMs);
  expect(fingerprintsOf(cwd)).toEqual(fingerprintsOf((await referenceStudy()).cwd));
});

test("any setting is a dimension; seeds can be added; a changed scenario or option is noticed", async () => {
  const [scenario, cwd] = [pair(), folderWith()];
  const sweep = (...args) =>
    roadcast(["sweep", scenario, "--out", "study", "--vary", `${RADIUS}=100..300:200`, ...args], { cwd });
  await sweep("--seeds", "1");
  const writtenMs = statSync(summaryFile(cwd, "2-seed1")).mtimeMs;
  await sweep("--seeds", "2");
  expect(statSync(summaryFile(cwd, "2-seed1")).mtimeMs).toBe(writtenMs);
  const runs = runsOf(cwd);
  expect(runs.map((run) => `${run[RADIUS]}:${run["messages.received"]}`)).toEqual(["100:0", "100:0", "300:2", "300:2"]);
  expect(runs[0]["metrics.draw.mean"]).toBe(runs[2]["metrics.draw.mean"]);

  expect(await sweep("--end", "5")).toMatchObject({ exitCode: 2, stderr: expect.stringContaining("other options") });
  appendFileSync(join(scenario, "application", "Talk.ts"), "\n// changed");
  expect(await sweep("--seeds", "2")).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining("changed (application/Talk.ts)"),
  });
  expect((await sweep("--seeds", "1", "--force")).exitCode).toBe(0);
  expect(readdirSync(join(cwd, "study", "runs")).sort()).toEqual(["1-seed1", "2-seed1"]);
});

test("a study of another version goes on with a warning, and starts over with --force", async () => {
  const [scenario, cwd] = [pair(), folderWith()];
  const sweep = (...args) => roadcast(["sweep", scenario, "--out", "study", ...args], { cwd });
  await sweep("--seeds", "1");
  const definition = join(cwd, "study", "study.json");
  writeFileSync(definition, JSON.stringify({ ...JSON.parse(readFileSync(definition, "utf8")), version: "0.1.0" }));
  const writtenMs = statSync(summaryFile(cwd, "1-seed1")).mtimeMs;
  for (const seeds of ["2", "3"])
    expect(await sweep("--seeds", seeds)).toMatchObject({
      exitCode: 0,
      stderr: expect.stringContaining("was begun with roadcast 0.1.0"),
    });
  expect(statSync(summaryFile(cwd, "1-seed1")).mtimeMs).toBe(writtenMs);
  expect(runsOf(cwd)).toHaveLength(3);
  expect((await sweep("--seeds", "1", "--force")).stderr).not.toContain("0.1.0");
  expect(readdirSync(join(cwd, "study", "runs"))).toEqual(["1-seed1"]);
});

test("every combination is validated before the first run", async () => {
  const { exitCode, stderr, cwd } = await roadcast([
    "sweep",
    pair(),
    "--out",
    "study",
    "--vary",
    `${RADIUS}=100,-5`,
    "--vary",
    "equip=0,2",
  ]);
  expect([exitCode, readdirSync(cwd)]).toEqual([2, []]);
  expect(stderr).toContain(`(with ${RADIUS}=100, equip=2)`);
  expect(stderr).toContain(`(with ${RADIUS}=-5, equip=0)`);
});

test.each([
  [["--vary", "equpi=0,1"], 'Did you mean "equip"'],
  [["--vary", "equip=0,1", "--equip", "1"], "both varied and set"],
  [["--vary", "scenario_config.json:simulation.randomSeed=1,2", "--seeds", "2"], "would overrule"],
  [["--partition", "short"], "without --slurm"],
  [["--slurm"], "not on PATH"],
])("what would be ignored is refused: case %#", async (args, explanation) => {
  const { exitCode, stderr } = await roadcast(["sweep", pair(), "--out", "study", ...args], {
    env: { PATH: folderWith() },
  });
  expect([exitCode, stderr]).toEqual([2, expect.stringContaining(explanation)]);
});

test("a run that throws, dies or hangs is recorded, and stops no other", async () => {
  const scenario = pair(`
    if (params.mode === "throws") throw new Error("no way");
    if (params.mode === "dies") process.kill(process.pid, "SIGKILL");
    while (params.mode === "hangs");`);
  const { exitCode, stderr, cwd } = await roadcast([
    "sweep",
    scenario,
    "--out",
    "study",
    "-w",
    "4",
    "--vary",
    "application/Talk.json:mode=throws,dies,hangs,fine",
  ]);
  expect(exitCode).toBe(1);
  expect(runsOf(cwd).map(({ status }) => status)).toEqual(["failed", "failed", "failed", "completed"]);
  expect(stderr).toMatch(/run 1: .*no way.*run 2: .*SIGKILL.*run 3: The watchdog/s);
});

const endless = () =>
  scenarioWith({
    apps: {
      Busy: 'require("node:fs").writeFileSync("pid", String(process.pid)); unit.every(milliseconds(1), () => {});',
    },
    mapping: { vehicles: [cars(["Busy"], { maxSpeed: 1e-4 })] },
    seconds: 8e6,
  });
const pidIn = (cwd) => until(() => existsSync(join(cwd, "pid")) && readFileSync(join(cwd, "pid"), "utf8"));
const hasEnded = (pid) =>
  !existsSync(`/proc/${pid}`) || /\) Z/.test(Bun.spawnSync(["cat", `/proc/${pid}/stat`]).stdout.toString());

test("--timeout ends a run that goes on and on", async () => {
  const { exitCode, stderr } = await roadcast(["sweep", endless(), "--out", "study", "--timeout", "1"]);
  expect([exitCode, stderr]).toEqual([1, expect.stringContaining("the limit of --timeout")]);
});

test.each([
  ["SIGTERM", 143],
  ["SIGKILL", null],
])("no run outlives a sweep that gets %s, and a second sweep is kept out meanwhile", async (signal, exitCode) => {
  const [cwd, args] = [folderWith(), ["sweep", endless(), "--out", "study"]];
  const sweep = startRoadcast(args, { cwd });
  const pid = await pidIn(cwd);
  expect(await roadcast(args, { cwd })).toMatchObject({ exitCode: 2, stderr: expect.stringContaining("is in use") });
  sweep.child.kill(signal);
  expect((await sweep.done).exitCode).toBe(exitCode);
  await until(() => hasEnded(pid));
});

test("a simrun_config.xml runs as VSimRTI wrote it", async () => {
  const scenario = pair();
  writeFileSync(
    join(scenario, "simrun_config.xml"),
    `<configuration><scenario repetitions="2"/>
      <parameter name="radius" file="sns/sns_config.json" fileFormat="json" item="singlehopRadius" type="ValueList"><value>100</value><value>300</value></parameter>
    </configuration>`,
  );
  const { cwd } = await roadcast(["sweep", join(scenario, "simrun_config.xml"), "--out", "study"]);
  expect(runsOf(cwd).map((run) => `${run.radius} ${run.seed} ${run["messages.received"]}`)).toEqual([
    "100 1 0",
    "100 2 0",
    "300 1 2",
    "300 2 2",
  ]);
});

let cluster = null;
const slurmTest = testWith(slurmNeeds);
const slurm = () => (cluster ??= startSlurm());
afterAll(async () => (await cluster)?.stop(), 60_000);

slurmTest("Slurm gives the same fingerprints, in arrays within its limit, with the resources asked for", async () => {
  const { call, options } = await slurm();
  const args = [
    ...SCHWANEBECK,
    "--slurm",
    "--partition",
    "other",
    "--time",
    "7",
    "--mem",
    "300M",
    "--sbatch=--comment=mine",
  ];
  const { exitCode, stderr, cwd } = await roadcast(args, options());
  expect([exitCode, stderr.replace(/^\[.*\n/gm, "")]).toEqual([0, ""]);
  expect(fingerprintsOf(cwd)).toEqual(fingerprintsOf((await referenceStudy()).cwd));
  const jobs = call("squeue", "-h", "-r", "-t", "all", "-p", "other", "-o", "%F %l %m %k").split("\n");
  expect(
    Object.values(Object.groupBy(jobs, (job) => job))
      .map(({ length }) => length)
      .sort(),
  ).toEqual([16, 16, 8]);
  expect(jobs[0]).toEndWith(" 7:00 300M mine");
});

slurmTest("detached, a later call collects the results, and resubmits only what is missing", async () => {
  const { options } = await slurm();
  const [cwd, args] = [folderWith(), ["sweep", opened(pair()), "--out", "study", "--seeds", "3", "--slurm"]];
  expect(await roadcast([...args, "--detach"], options(cwd))).toMatchObject({
    exitCode: 0,
    stdout: expect.stringContaining("3 runs"),
  });
  expect((await roadcast(args, options(cwd))).stdout).toContain("3 completed");
  expect(readdirSync(join(cwd, "study", "slurm"))).toHaveLength(1);

  const writtenMs = statSync(summaryFile(cwd, "1-seed1")).mtimeMs;
  rmSync(summaryFile(cwd, "1-seed2"));
  expect((await roadcast(args, options(cwd))).stdout).toContain("3 completed");
  expect(statSync(summaryFile(cwd, "1-seed1")).mtimeMs).toBe(writtenMs);
});

slurmTest("an interrupt cancels the jobs, and Slurm's own refusal is shown", async () => {
  const { call, options } = await slurm();
  const cwd = folderWith();
  const sweep = startRoadcast(
    ["sweep", opened(endless()), "--out", "study", "--seeds", "3", "--jobs", "1", "--slurm", "--partition", "secret"],
    options(cwd, { SCANCEL_PARTITION: "main", SCANCEL_STATE: "PENDING" }),
  );
  const pid = await pidIn(cwd);
  sweep.child.kill("SIGINT");
  expect((await sweep.done).exitCode).toBe(130);
  await until(() => call("squeue", "-h", "--all") === "" && hasEnded(pid));

  const refused = await roadcast(
    ["sweep", opened(pair()), "--out", "study", "--slurm", "--partition", "nope"],
    options(),
  );
  expect([refused.exitCode, refused.stderr]).toEqual([1, expect.stringContaining("invalid partition")]);
});

const slurmStudy = (scenario, ...args) => ["sweep", opened(scenario), "--out", "study", "--slurm", ...args];
const withoutProgress = (stderr) => stderr.replace(/^\[.*\n/gm, "");

/** A PATH on which this script stands before Slurm's program, which it calls as `$real`. */
function pathWith(program, script) {
  const folder = opened(folderWith());
  writeFileSync(join(folder, program), `#!/bin/sh\nreal=${Bun.which(program)}\n${script}`, { mode: 0o755 });
  return { PATH: `${folder}:${process.env.PATH}` };
}

slurmTest("jobs are waited for on a hidden partition, whatever squeue is set to show", async () => {
  const { call, options } = await slurm();
  const env = { SQUEUE_PARTITION: "main", SQUEUE_STATES: "PD", SQUEUE_FORMAT2: "Name", SBATCH_PARTITION: "secret" };
  const args = slurmStudy(pair(), "--seeds", "3", "--sbatch=--comment=hidden", "--sbatch=--begin=now+2");
  const { exitCode, stderr } = await roadcast(args, options(undefined, env));
  expect([exitCode, withoutProgress(stderr)]).toEqual([0, ""]);
  expect(call("squeue", "-h", "-r", "--all", "-t", "all", "-o", "%P %k").match(/secret hidden/g)).toHaveLength(3);
});

slurmTest("a study fits a submit limit", async () => {
  const { options } = await slurm();
  // Limits need Slurm's accounting database. This refuses as it does: each task of an array counts.
  const env = pathWith(
    "sbatch",
    `last=$(echo "$@" | sed 's/.*--array=0-\\([0-9]*\\).*/\\1/')
[ $(($(squeue -h -r --me | wc -l) + last)) -lt 3 ] && exec $real "$@"
echo "sbatch: error: QOSMaxSubmitJobPerUserLimit" >&2
echo "sbatch: error: Batch job submission failed: Job violates accounting/QOS policy (job submit limit, user's size and/or time limits)" >&2
exit 1`,
  );
  const { exitCode, stdout, stderr } = await roadcast(slurmStudy(pair(), "--seeds", "7"), options(undefined, env));
  expect([exitCode, stdout]).toEqual([0, expect.stringContaining("7 completed")]);
  expect(stderr).not.toContain("submitted again");
});

slurmTest("a summary that shows late is waited for", async () => {
  const { options } = await slurm();
  const cwd = folderWith();
  const [summary, hidden] = [summaryFile(cwd, "1"), join(cwd, "hidden")];
  // Once the queue is empty the summary cannot be seen, until the test brings it back.
  const env = pathWith(
    "squeue",
    `jobs=$($real "$@"); [ -z "$jobs" ] && [ -f ${summary} ] && mv ${summary} ${hidden}; echo "$jobs"`,
  );
  const sweep = startRoadcast(slurmStudy(pair()), options(cwd, env));
  await until(() => existsSync(hidden));
  await Bun.sleep(1500);
  renameSync(hidden, summary);
  const { exitCode, stderr } = await sweep.done;
  expect([exitCode, withoutProgress(stderr), readdirSync(join(cwd, "study", "slurm")).length]).toEqual([0, "", 1]);
});
