import { expect, test } from "bun:test";
import { mkdirSync, readFileSync, symlinkSync, truncateSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { decodeFrame } from "../../src/results/view-format.ts";
import { replaySource } from "../../src/web/server/replay-source.ts";
import { readUnitLog } from "../../src/web/server/result-files.ts";
import { resultsIn, roadcast, runScenario, until } from "../support/cli.ts";
import { folderWith } from "../support/folders.ts";
import { rsuAt } from "../support/scenarios.ts";
import { serve } from "./browser.ts";
import { AREAS, watchedScenario } from "./scenario.ts";

const json = async (url) => (await fetch(url)).json();
const frameAt = async (url) => decodeFrame(await (await fetch(url)).arrayBuffer());
const control = (url, query) => fetch(`${url}api/control?${query}`, { method: "POST" });

function statusOf(url, path, headers = {}, method = "GET") {
  const { hostname, port } = new URL(url);
  return new Promise((resolve, reject) => {
    const sent = request({ hostname, port, path, method, headers }, (response) =>
      resolve(response.resume().statusCode),
    );
    sent.on("error", reject).end();
  });
}

test("a viewed run waits, steps, goes on when its page is closed, and has the plain run's results", async () => {
  const scenario = watchedScenario();
  const { url, done } = await serve(["run", scenario, "-v", "--out", "out"]);
  expect(url).toStartWith("http://127.0.0.1:");
  expect((await frameAt(`${url}api/frame`)).timeNs).toBe(0);

  for (let step = 0; step < 3; step++) await control(url, "action=step");
  await until(async () => (await frameAt(`${url}api/frame`)).timeNs === 3e9);
  const [frame, scene] = [await frameAt(`${url}api/frame`), await json(`${url}api/scene`)];
  const row = frame.id.indexOf((await json(`${url}api/unit?name=veh_0`)).id);
  expect(frame.x[row] + scene.origin.x).toBeCloseTo(40, 0);
  expect(frame.marks.filter(({ to }) => to === frame.id[row]).length).toBeGreaterThan(0);
  expect((await json(`${url}api/log?name=veh_0&until=3`)).map(({ seconds }) => seconds)).toEqual([2, 3]);
  expect((await fetch(`${url}api/frame?after=3000000000`)).status).toBe(204);

  const foreign = { Origin: "https://example.org" };
  expect(await statusOf(url, "/api/control?action=play", foreign, "POST")).toBe(403);
  expect(await statusOf(url, "/api/presence", { "Sec-Fetch-Site": "cross-site" })).toBe(403);
  expect(await statusOf(url, "/api/scene", { Host: "example.org" })).toBe(403);
  expect(await statusOf(url, "/api/control?action=play")).toBe(404);
  expect(await statusOf(url, "/api/control?action=speed&speed=-1", {}, "POST")).toBe(400);
  expect(await statusOf(url, "/../scenario_config.json")).toBe(404);
  expect((await json(`${url}api/status`)).state).toBe("paused");
  const taken = await roadcast(["run", scenario, "--view", "--listen", new URL(url).port]);
  expect([taken.exitCode, taken.stderr]).toEqual([2, expect.stringContaining("The port is taken")]);

  const page = new AbortController();
  await fetch(`${url}api/presence`, { signal: page.signal });
  page.abort();
  const { exitCode, cwd } = await done;
  expect(exitCode).toBe(0);
  const [viewed, plain] = [resultsIn(join(cwd, "out")), await runScenario(scenario)];
  expect({ ...viewed.summary, wallSeconds: 0 }).toEqual({ ...plain.summary, wallSeconds: 0 });
});

test("Ctrl-C ends a run that waits for its page", async () => {
  const { child, done } = await serve(["run", watchedScenario(), "--view", "--out", "out"]);
  child.kill("SIGINT");
  const { exitCode, cwd } = await done;
  expect([exitCode, resultsIn(join(cwd, "out")).summary.status]).toEqual([130, "interrupted"]);
});

test("a recording has the positions of positions.csv, and plays as far as it got if it was cut off", async () => {
  const run = await runScenario(watchedScenario(), ["--record", "replay,positions"]);
  const file = join(run.out, "replay.bin");
  truncateSync(file, Math.floor(readFileSync(file).length / 2));
  const { url, child, done } = await serve(["view", run.out]);
  try {
    const { frameTimesNs } = await json(`${url}api/status`);
    expect(frameTimesNs.length).toBeWithin(20, 60);
    const frame = await frameAt(`${url}api/frame?index=${frameTimesNs.indexOf(15e9)}`);
    const { origin } = await json(`${url}api/scene`);
    const rows = run.csv("positions.csv").filter(({ time_s }) => time_s === "15");
    expect(rows).toHaveLength(2);
    for (const { unit, x_m, y_m } of rows) {
      const row = frame.id.indexOf((await json(`${url}api/unit?name=${unit}`)).id);
      expect(Math.hypot(frame.x[row] + origin.x - x_m, frame.y[row] + origin.y - y_m)).toBeLessThan(0.01);
    }
  } finally {
    child.kill("SIGTERM");
    await done;
  }
});

test("a run without traffic is recorded too, with its areas", async () => {
  const scenario = watchedScenario({ ...AREAS, seconds: 5, traffic: null, mapping: { rsus: [rsuAt(100, ["Mouth"])] } });
  const source = replaySource(join((await runScenario(scenario, ["--record", "replay"])).out, "replay.bin"), "");
  expect(source.status().frameTimesNs).toEqual([1e9, 2e9, 3e9, 4e9, 5e9]);
  const { areas, origin } = JSON.parse(source.scene());
  const extents = areas.map(({ kind, name, polygons, startNs, endNs }) => {
    const xs = polygons[0][0].filter((_, index) => index % 2 === 0).map((x) => Math.round(x + origin.x));
    return [kind, name, Math.min(...xs), Math.max(...xs), startNs, endNs];
  });
  expect(extents).toEqual([
    ["cell", "a", 100, 300, 0, null],
    ["event", "Ice", 920, 1080, 10e9, 30e9],
  ]);
});

test("without a recording, view shows the report and says how to get one", async () => {
  const { url, child, output, done } = await serve(["view", folderWith({ "report.html": "the report" })]);
  const text = await (await fetch(url)).text();
  child.kill("SIGINT");
  await done;
  expect(text).toBe("the report");
  expect(output.stderr).toContain("--record replay");
});

test.each([
  [["view", folderWith()], "--record replay"],
  [["view", folderWith({ "replay.bin": "roadcast replay 2\n" })], "has format 2; this roadcast plays format 1"],
  [["view", folderWith({ "replay.bin": "hello" })], "is no recording"],
  [["view", ".", "--listen", "a:b"], "expected a port"],
  [["view", ".", "--tiles", "http://localhost/map.png"], "{z}/{x}/{y}"],
  [["run", "schwanebeck", "--listen", "8080"], "no effect without --view"],
])("%p is refused", async (args, text) => {
  const { exitCode, stderr } = await roadcast(args);
  expect([exitCode, stderr]).toEqual([2, expect.stringContaining(text)]);
});

test("a long log is read at the time asked for, and nothing is read outside the results", () => {
  const entries = Array.from({ length: 20_000 }, (_, index) => `${index / 2} s INFO entry\n  99999 s second line\n`);
  const folder = folderWith({ "out/apps/veh_0/App.log": entries.join(""), "outside.log": "1 s INFO outside\n" });
  const out = join(folder, "out");
  const lines = readUnitLog(out, "veh_0", 3000);
  expect(lines).toHaveLength(50);
  expect(lines.at(-1)).toEqual({ seconds: 3000, app: "App", text: "entry\n  99999 s second line" });

  mkdirSync(join(out, "apps/veh_1"));
  symlinkSync(join(folder, "outside.log"), join(out, "apps/veh_1/App.log"));
  writeFileSync(join(out, "beside.log"), "1 s INFO beside\n");
  for (const name of ["veh_1", "..", "../.."]) expect(readUnitLog(out, name, 10)).toEqual([]);
});
