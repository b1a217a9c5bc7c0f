// The npm package as a user gets it: the archive's files in a project's node_modules, with only its own dependencies.
import { beforeAll, expect, test } from "bun:test";
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import packageJson from "../../package.json" with { type: "json" };
import { buildComponent } from "../../scripts/build-component.ts";
import { buildPackage } from "../../scripts/build-package.ts";
import { repository, roadcast, runScenario, startRoadcast, until } from "../support/cli.ts";
import { folderWith } from "../support/folders.ts";
import { testWith } from "../support/tools.ts";
import fingerprints from "../trust/fingerprints.json" with { type: "json" };

const STUDY = `
import { InputError, loadScenario, seconds, type Summary, sweep } from "roadcast";

const [runtime] = (globalThis as unknown as { process: { argv: string[] } }).process.argv.slice(2);
const run = await (await loadScenario("tiergarten")).start({ out: runtime + "-run" });
await run.step(seconds(1));
// @ts-expect-error A duration needs its unit.
const untyped = () => run.step(1000);
const summary: Summary = await run.finish();
const study = await sweep("tiergarten", { out: runtime + "-study", endSeconds: 5 });
const refusal = await loadScenario("nowhere").catch((error) => error instanceof InputError);
const later = await import("./later.ts");
console.log(JSON.stringify([summary.fingerprint, study.status, refusal, typeof later.loadScenario]));
`;

const project = folderWith({
  "package.json": { type: "module", dependencies: { roadcast: "*" } },
  "study.ts": STUDY,
  "later.ts": 'export { loadScenario } from "roadcast";',
  "node.mjs": 'import { loadScenario, seconds } from "roadcast"; console.log(seconds(1)); await loadScenario("a");',
  "tsconfig.json": {
    compilerOptions: { strict: true, module: "nodenext", noEmit: true, allowImportingTsExtensions: true, types: [] },
    files: ["study.ts"],
  },
});
const installed = join(project, "node_modules", "roadcast");
const command = ["node", join(installed, packageJson.bin.roadcast)];
const tool = (name) => join(repository, "node_modules", ".bin", name);
const inProject = (program, ...args) => roadcast(args, { command: [program], cwd: project });

beforeAll(async () => {
  await buildPackage();
  const pack = ["pack", "--silent", "--ignore-scripts", "--pack-destination", project];
  const archive = join(project, execFileSync("npm", pack, { cwd: repository, encoding: "utf8" }).trim());
  mkdirSync(installed, { recursive: true });
  execFileSync("tar", ["xzf", archive, "--strip-components=1"], { cwd: installed });
  for (const name of Object.keys(packageJson.dependencies)) {
    const link = join(project, "node_modules", name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(join(repository, "node_modules", name), link);
  }
});

test("the command runs Schwanebeck, and serves its replay", async () => {
  const { summary, out } = await runScenario("schwanebeck", ["--record", "replay"], { command });
  expect(summary.fingerprint).toBe(fingerprints.schwanebeck);
  const { child, output, done } = startRoadcast(["view", out], { command });
  const url = await until(() => /(http:\S+)\n/.exec(output.stderr)?.[1] ?? (child.exitCode !== null && "none"));
  expect(await (await fetch(`${url}page.js`)).text()).toBe(readFileSync(join(repository, "dist/page/page.js"), "utf8"));
  child.kill("SIGTERM");
  expect((await done).exitCode).toBe(143);
});

test("a new scenario is swept, whatever Bun's own files in the working folder say", async () => {
  const cwd = folderWith({ "bunfig.toml": 'preload = ["./broken.ts"]', "broken.ts": "process.exit(9)" });
  await roadcast(["new", "town"], { command, cwd });
  expect(existsSync(join(cwd, "town", "types", "index.d.ts"))).toBe(true);
  const { stdout } = await roadcast(["sweep", "town", "--end", "30", "--out", "study", "--json"], { command, cwd });
  expect(JSON.parse(stdout).runs[0].figures["messages.byType.Hello.sent"]).toBeGreaterThan(0);
});

testWith({ clang: Bun.which("clang"), lld: Bun.which("wasm-ld") })("the shipped component runs", async () => {
  const file = join(folderWith(), "Follower.wasm");
  const world = readFileSync(join(installed, "wit", "app.wit"), "utf8");
  await buildComponent(join(installed, "examples", "component", "Follower.c"), file, world);
  const { summary } = await runScenario("tiergarten", ["--app", file, "--end", "10"], { command });
  expect(summary.messages.byType.Hello.sent).toBeGreaterThan(0);
});

test("a program that uses the library passes strict tsc", async () => {
  expect(await inProject(tool("tsc"))).toMatchObject({ exitCode: 0, stdout: "" });
});

for (const [runtime, ...args] of [["bun"], ["deno", "run", "-A"]]) {
  test(`that program runs under ${runtime}`, async () => {
    const { stdout, stderr } = await inProject(tool(runtime), ...args, "study.ts", runtime);
    expect(stderr).toBe("");
    expect(JSON.parse(stdout)).toEqual([fingerprints.tiergarten, "completed", true, "function"]);
  });
}

test("Node gets the app API, and is told what runs a scenario", async () => {
  const { exitCode, stdout, stderr } = await inProject("node", "node.mjs");
  expect([exitCode, stdout]).toEqual([1, "1000000000\n"]);
  expect(stderr).toContain('not under Node. Bun came with it: start your program with "npx bun FILE"');
});
