// What a user of release 0.1.0 has kept must open and run in every later one.
import { expect } from "bun:test";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { decodeFrame } from "../../src/results/view-format.ts";
import { readCsv, repository, roadcast, runScenario, startRoadcast, until } from "../support/cli.ts";
import { folderWith } from "../support/folders.ts";
import { cars, scenarioWith } from "../support/scenarios.ts";
import { shared, sumoFolders, testWith } from "../support/tools.ts";

const released = (...steps) => join(shared, "released", "0.1.0", ...steps);
const text = (...steps) => readFileSync(released(...steps), "utf8");
const needs = { "the released files": shared };
const compatible = testWith(needs);
const headerOf = (csv) => csv.split("\n")[0].split(",");

/** Every key of the old value is still there, and of the same type. Of a list, the first item counts. */
function expectShape(now, old, path = "") {
  if (old === null) return;
  expect([path, typeof now, Array.isArray(now)]).toEqual([path, typeof old, Array.isArray(old)]);
  if (typeof old !== "object") return;
  for (const key of Object.keys(old).slice(0, Array.isArray(old) ? 1 : undefined))
    expectShape(now[key], old[key], `${path}.${key}`);
}

/** `Lacks` gives the members, three levels deep, that are gone or of another kind. */
const COMPARISON = `import type * as Old from "./old/index.ts";
import type * as New from "roadcast";
type Lacks<O, N, Depth extends 0[] = []> = Depth["length"] extends 3 ? never
  : [O] extends [(...args: never) => unknown] ? ([N] extends [(...args: never) => unknown] ? never : "call")
  : [O] extends [number] ? ([N] extends [number] ? never : "number")
  : [O] extends [string | number | boolean] ? ([O] extends [N] ? never : "text")
  : [O] extends [readonly unknown[]] ? ([N] extends [readonly unknown[]] ? never : "list")
  : { [K in keyof O & string]: K extends keyof N ? Lacks<NonNullable<O[K]>, NonNullable<N[K]>, [...Depth, 0]> : K }[keyof O & string];
// @ts-expect-error The comparison notices a loss.
export const probe: never = 0 as unknown as Lacks<Old.Vehicle, Omit<New.Vehicle, "adhoc">>;`;

async function withServer(args, use) {
  const server = startRoadcast([...args, "--listen", "127.0.0.1:0"]);
  try {
    const [url] = await until(() => /http:\/\/[\d.:]+/.exec(server.output.stderr));
    await use((route, options) => fetch(url + route, options));
  } finally {
    server.child.kill("SIGINT");
    await server.done;
  }
}

compatible("the starter runs, and its results have all the keys and columns that they had", async () => {
  const results = await runScenario(released("starter"), ["--end", "20", "--record", "replay,messages,positions"]);
  const old = JSON.parse(text("results/summary.json"));
  expectShape(results.summary, old);
  expect(results.summary).toMatchObject({
    format: 1,
    seed: old.seed,
    warnings: [],
    vehicles: { departed: old.vehicles.departed },
  });
  for (const name of ["trips.csv", "messages.csv", "positions.csv"]) {
    const columns = headerOf(text("results", name));
    expect(headerOf(results.text(name)).slice(0, columns.length)).toEqual(columns);
  }
});

for (const [traffic, more] of Object.entries({ builtin: {}, sumo: { SUMO: sumoFolders.system } })) {
  testWith({ ...needs, ...more })(`the converted map runs on ${traffic}`, async () => {
    const { summary } = await runScenario(released("converted"), ["--traffic", traffic, "--end", "300"]);
    expect(summary).toMatchObject({ status: "completed", traffic });
    expect(summary.vehicles.arrived).toBeGreaterThan(0);
  });
}

compatible("the recording plays, and the routes give what they gave", async () => {
  await withServer(["view", released("results")], async (get) => {
    for (const [route, old] of Object.entries(JSON.parse(text("routes.json")))) {
      const now = JSON.parse(await (await get(route)).text(), (_, value) =>
        Array.isArray(value) ? value.slice(0, 2) : value,
      );
      expect({ [route]: now }).toMatchObject({ [route]: old });
    }
    const { frameTimesNs } = await (await get("/api/status")).json();
    const frame = decodeFrame(await (await get(`/api/frame?index=${frameTimesNs.length - 1}`)).arrayBuffer());
    const rows = readCsv(released("results/positions.csv")).filter(
      (row) => Math.round(row.time_s * 1e9) === frameTimesNs.at(-1),
    );
    const { origin } = JSON.parse(text("routes.json"))["/api/scene"];
    expect(rows).toHaveLength(6);
    for (const { unit, x_m, y_m } of rows) {
      const row = frame.id.indexOf((await (await get(`/api/unit?name=${unit}`)).json()).id);
      expect(Math.hypot(frame.x[row] + origin.x - x_m, frame.y[row] + origin.y - y_m)).toBeLessThan(0.02);
    }
  });
});

compatible("a live run is controlled by its route", async () => {
  await withServer(["run", released("starter"), "--view"], async (get) => {
    for (const query of ["pause", "step", "speed&speed=2", "play"]) {
      expect((await get(`/api/control?action=${query}`, { method: "POST" })).status).toBe(204);
    }
    expect((await (await get("/api/status")).json()).mode).toBe("live");
  });
});

compatible("a study's tables have all the columns and figures that they had", async () => {
  const { exitCode, cwd } = await roadcast([
    "sweep",
    "schwanebeck",
    "--vary",
    "equip=0,1",
    "--seeds",
    "2",
    "--end",
    "100",
    "--out",
    ".",
  ]);
  expect(exitCode).toBe(0);
  for (const [name, keys] of Object.entries({
    "runs.csv": ["run", "seed", "status", "equip"],
    "means.csv": ["equip", "figure", "n"],
  })) {
    const [old, now] = [readCsv(released("study", name)), readCsv(join(cwd, name))];
    const keysOf = (rows) => rows.map((row) => keys.map((key) => row[key]).join());
    expect(Object.keys(now[0])).toEqual(expect.arrayContaining(Object.keys(old[0])));
    expect(keysOf(now)).toEqual(expect.arrayContaining(keysOf(old)));
  }
});

compatible("the component gives the run of its TypeScript twin", async () => {
  const spawner = (maxSpeed, lane) =>
    cars(["Follower"], { maxSpeed, lanes: [lane], maxNumberVehicles: 4, targetFlow: 600 });
  const run = async (name, file) => {
    const files = { [`application/${name}`]: readFileSync(file) };
    return (
      await runScenario(scenarioWith({ seconds: 40, mapping: { vehicles: [spawner(12, 0), spawner(28, 1)] }, files }))
    ).summary;
  };
  const summary = await run("Follower.wasm", released("Follower.wasm"));
  expect(summary.messages.byType.Hello.sent).toBeGreaterThan(100);
  expect(summary.fingerprint).toBe(
    (await run("Follower.ts", join(repository, "examples/component/Follower.ts"))).fingerprint,
  );
});

testWith({ ...needs, Python: Bun.which("python3") })("the federate of protocol 1 joins", async () => {
  const { summary } = await runScenario(released("python-federate"));
  expect(summary).toMatchObject({ traffic: "ring", warnings: [], messages: { sent: 1, received: 5 } });
});

compatible("every command has the options that it had", async () => {
  const lines = text("flags.txt")
    .trim()
    .split("\n")
    .map((line) => line.split(" "));
  for (const [command, options] of Map.groupBy(lines, ([name]) => name)) {
    const offered = (await roadcast([command, "--help"])).stdout
      .match(/^ +-.*?(?= {2})/gm)
      .join(" ")
      .split(/[ ,]+/);
    expect(options.filter(([, option]) => !offered.includes(option))).toEqual([]);
  }
});

compatible("the program against the library runs", async () => {
  const cwd = folderWith({
    "tsconfig.json": { compilerOptions: { paths: { roadcast: [join(repository, "src/index.ts")] } } },
  });
  cpSync(released("library.ts"), join(cwd, "library.ts"));
  expect(await roadcast(["library.ts"], { command: [process.execPath], cwd })).toMatchObject({
    exitCode: 0,
    stderr: "",
  });
});

compatible("the starter's app fits the new declarations, which offer all that the old ones did", async () => {
  const { cwd } = await roadcast(["new", "."]);
  cpSync(released("starter/types"), join(cwd, "old"), { recursive: true });
  writeFileSync(join(cwd, "applicationNT/Hello.ts"), text("starter/applicationNT/Hello.ts"));
  const names = text("starter/types/index.d.ts").match(/(?<=\{[^}]*)\b(?!type\b)\w+/g);
  const checks = names.map((name) => {
    const of = (release) => `${/^[a-z]/.test(name) ? "typeof " : ""}${release}.${name}`;
    return `export const has${name}: never = 0 as unknown as Lacks<${of("Old")}, ${of("New")}>;`;
  });
  writeFileSync(join(cwd, "compare.ts"), `${COMPARISON}\n${checks.join("\n")}`);
  const { exitCode, stdout } = await roadcast([], { command: [join(repository, "node_modules/.bin/tsc")], cwd });
  expect([exitCode, stdout]).toEqual([0, ""]);
});
