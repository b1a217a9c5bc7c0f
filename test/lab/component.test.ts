import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { APP_WORLD, buildComponent } from "../../scripts/build-component.ts";
import { INTERFACES } from "../../src/simulation/component/imports.ts";
import { repository, roadcast, runScenario } from "../support/cli.ts";
import { folderWith } from "../support/folders.ts";
import { cars, scenarioWith } from "../support/scenarios.ts";
import { testWith } from "../support/tools.ts";

const example = (name) => readFileSync(join(repository, "examples", "component", name), "utf8");
const withClang = testWith({ clang: Bun.which("clang"), lld: Bun.which("wasm-ld") });

/** The example, perhaps with more code at the top of `start`. */
async function follower({ declarations = "", onStart = "", world = APP_WORLD } = {}) {
  const source = example("Follower.c").replace(/EXPORT\("start"\).*/, (head) => `${declarations}\n${head}${onStart}`);
  const folder = folderWith({ "Follower.c": source, "roadcast.h": example("roadcast.h") });
  await buildComponent(join(folder, "Follower.c"), join(folder, "Follower.wasm"), world);
  return { "application/Follower.wasm": readFileSync(join(folder, "Follower.wasm")) };
}

function road(files, params = {}) {
  const spawner = (maxSpeed, lane) =>
    cars([{ app: "Follower", params }], { maxSpeed, lanes: [lane], maxNumberVehicles: 4, targetFlow: 600 });
  return scenarioWith({ seconds: 40, mapping: { vehicles: [spawner(12, 0), spawner(28, 1)] }, files });
}

withClang("the example and its TypeScript twin give the same run", async () => {
  const twin = { "application/Follower.ts": example("Follower.ts") };
  const { summary } = await runScenario(road(await follower(), { range: 60 }), [], { env: { PATH: "" } });
  const [same, other] = [await runScenario(road(twin, { range: 60 })), await runScenario(road(twin, { range: 0 }))];
  expect(summary.fingerprint).toBe(same.summary.fingerprint);
  expect(summary.metrics).toEqual(same.summary.metrics);
  expect(summary.messages.byType.Hello.sent).toBeGreaterThan(100);
  expect(summary.vehicles.meanSpeed).toBeLessThan(other.summary.vehicles.meanSpeed - 1);
});

withClang("records, variants, lists, texts and times cross the border both ways", async () => {
  const file = join(folderWith(), "Tour.wasm");
  await buildComponent(join(import.meta.dir, "Tour.c"), file);
  const scenario = scenarioWith({
    seconds: 40,
    federates: { cell: true },
    mapping: { vehicles: [cars([])] },
    files: { "cell/geoserver.json": {} },
  });
  const { summary, text } = await runScenario(scenario, ["--app", file]);
  const logged = text("apps/veh_0/Tour.log").trim().split("\n");
  expect(logged.map((line) => line.split(" ").at(-1)).sort()).toEqual(["Fog", "[1]", "main", '{"a":"車"}']);
  expect(summary.metrics).toMatchObject({
    timerSeconds: { count: 1, mean: 3 },
    allowedSpeed: { mean: 7.5 },
    validSeconds: { mean: 9 },
    via: { count: 2, mean: 1 },
    stoppedAt: { mean: expect.closeTo(150, 0) },
  });
});

withClang("a trap, a wrong argument and a hang are reported like any app's, and memory is bounded", async () => {
  const files = await follower({
    onStart: `double fault = unit_number_param(TEXT("range"));
      if (fault == 1) __builtin_trap();
      if (fault == 2) vehicle_slow_down(-1, SECOND);
      if (fault == 3) for (volatile int spin = 1; spin; ) {}
      if (fault == 4) while (__builtin_wasm_memory_grow(0, 1) != -1) {}
      unit_record(TEXT("pages"), __builtin_wasm_memory_size(0));`,
  });
  const run = (range, ...args) => roadcast(["run", road(files, { range }), "--json", "--end", "2", ...args]);
  const [trap, argument, hang, greedy] = await Promise.all([run(1), run(2), run(3, "-w", "3"), run(4)]);
  expect([trap, argument, hang, greedy].map(({ exitCode }) => exitCode)).toEqual([1, 1, 1, 0]);
  expect(trap.stderr).toMatch(
    /The app Follower failed on veh_0 at [\d.]+ s\. RuntimeError: .*nreachable.*\n.*Follower\.wasm/,
  );
  expect(argument.stderr).toContain("The speed must be 0 or more, but is -1");
  expect(hang.stderr).toContain("The watchdog ended the run");
  expect(JSON.parse(greedy.stdout).metrics.pages.max * 65_536).toBe(64 * 2 ** 20);
});

withClang("a component that asks for a clock, files or sockets is refused before the run", async () => {
  const wanted = ["clocks/wall-clock", "filesystem/preopens", "sockets/network"].map((name) => name.split("/"));
  const imports = wanted.map(([group, name]) => `import wasi:${group}/${name};`).join(" ");
  const packages = wanted.map(([group, name]) => `package wasi:${group} { interface ${name} { get: func() -> u32; } }`);
  const attribute = (group, name) => `__attribute__((import_module("wasi:${group}/${name}"), import_name("get")))`;
  const files = await follower({
    world: APP_WORLD.replace("import unit;", `import unit; ${imports}`) + packages.join("\n"),
    declarations: wanted.map(([group, name]) => `${attribute(group, name)} int ${group}(void);`).join("\n"),
    onStart: "heard = clocks() + filesystem() + sockets();",
  });
  const { exitCode, stderr } = await roadcast(["check", road(files)]);
  expect(exitCode).toBe(2);
  expect(stderr).toMatch(
    /Follower\.wasm.*It imports wasi:clocks\/wall-clock, wasi:filesystem\/preopens, wasi:sockets\/network;/,
  );
});

test.each([
  ["a text", "It is not WebAssembly"],
  ["\0asm\x01\0\0\0", "It is a core module"],
  ["\0asm\x0d\0\x01\0", "It does not export describe"],
  ["\0asm\x0d\0\x01\0\x01\x7f", "The app does not load"],
])("a file that holds %j is refused", async (content, message) => {
  const { exitCode, stderr } = await roadcast(["check", road({ "application/Follower.wasm": content })]);
  expect([exitCode, stderr]).toEqual([2, expect.stringContaining(message)]);
});

test("the host has exactly the functions of the WIT file", () => {
  const camelCase = (name) => name.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
  const declared = [...APP_WORLD.matchAll(/^interface ([\w-]+) \{(.*?)^\}/gms)].map(([, name, body]) => [
    `roadcast:app/${name}`,
    [...body.matchAll(/([\w-]+): func/g)].map(([, func]) => camelCase(func)),
  ]);
  expect([...INTERFACES].map(([name, create]) => [name, Object.keys(create(undefined))])).toEqual(declared);
});
