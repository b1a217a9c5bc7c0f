// Holds the borders that docs/architecture.md describes.
import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { repository } from "../support/cli.ts";

const BASE = "support platform xml core geo roads results";
const RUN = `${BASE} rti sdk interactions scenario/model`;
const KINDS = ["traffic", "radio", "observers"];

/** What each room may import besides itself. A room includes its folders, but for those that are rooms too. */
const MAY_IMPORT = {
  support: "",
  platform: "support",
  core: "support platform",
  geo: "support",
  xml: "support",
  roads: "support xml core geo",
  results: "support core",
  rti: "support core results",
  sdk: "support",
  etsi: "support geo sdk",
  apps: "sdk",
  "scenario/model": "support core geo roads interactions",
  interactions: "support core geo results rti sdk",
  programs: "support results rti scenario/model",
  // Each federate is a room, so they meet only in interactions. What those of one kind share is a room too.
  "federates/*": `${RUN} etsi programs ${KINDS.map((kind) => `federates/${kind}`).join(" ")}`,
  scenario: `${BASE} interactions scenario/model`,
  web: "results",
  "web/report": "support geo roads results scenario/model",
  "web/page": "geo results web web/report",
  "web/server": "support platform results rti web",
  simulation: `${RUN} apps programs federates/* scenario web/report`,
  convert: `${BASE} scenario`,
  sweep: `${BASE} scenario/model scenario simulation web/report`,
  library: `${BASE} sdk scenario/model scenario simulation sweep`,
  cli: `${RUN} programs federates/* scenario simulation convert sweep library web web/report web/server`,
  "index.ts": "support results sdk scenario sweep library",
  "main.ts": "cli",
};

function roomOf(path) {
  const [first, second, third, ...rest] = path.split("/");
  if (first === "federates" && KINDS.includes(second) && rest.length > 0) return `${first}/${second}/${third}`;
  return first === "federates" || `${first}/${second}` in MAY_IMPORT ? `${first}/${second}` : first;
}

const patternOf = (room) => room.replace(/^federates\/.*/, "federates/*");

function isAllowed(file, specifier) {
  const room = roomOf(file);
  if (!specifier.startsWith(".")) return !(room === "web/page" && specifier.startsWith("node:"));
  const path = posix.join(posix.dirname(file), specifier);
  const target = roomOf(path);
  const allowed = [room, ...(MAY_IMPORT[patternOf(room)]?.split(" ") ?? [])];
  return path === "../package.json" || allowed.includes(target) || allowed.includes(patternOf(target));
}

/** Those of types count too, which a transpiler's list would leave out. */
function crossingsIn(file, source) {
  const specifiers = [...source.matchAll(/(?:^(?:import|export|\})[^"\n]* from |^import |\bimport\()"([^"]+)"/gm)];
  return specifiers.flatMap(([, specifier]) => (isAllowed(file, specifier) ? [] : `${file} imports ${specifier}`));
}

test("each file is in a room, and imports only what that room may", () => {
  const files = [...new Bun.Glob("**/*.ts").scanSync(join(repository, "src"))];
  expect(new Set(files.map((file) => patternOf(roomOf(file))))).toEqual(new Set(Object.keys(MAY_IMPORT)));
  expect(files.flatMap((file) => crossingsIn(file, readFileSync(join(repository, "src", file), "utf8")))).toEqual([]);
});

test("a crossing is found in every form of import", () => {
  const source = `import type { A } from "../traffic/sumo/a.ts";
import {
  b,
} from "../../scenario/load.ts";
export * from "../../cli/c.ts";
const d = await import("../../simulation/d.ts");
import { e } from "../traffic/e.ts";`;
  expect(crossingsIn("federates/cell/x.ts", source)).toHaveLength(4);
  expect(crossingsIn("web/page/x.ts", 'import "node:fs";')).toHaveLength(1);
});

/** Without these, a file can neither make a pointer nor follow one, and can call only what src/core passes on. */
const CORE_INSIDES =
  /core\/(generated\/|memory\.ts)|\bwasm\.(calls|memory)\b|\b(calls|memory)\b[^=;()]*\}(: Wasm| = [\w.]*\bwasm\b)/;

test("only src/core has pointers and the core's memory", () => {
  const files = [...new Bun.Glob("**/*.ts").scanSync(join(repository, "src"))].filter(
    (file) => roomOf(file) !== "core",
  );
  expect(files.filter((file) => CORE_INSIDES.test(readFileSync(join(repository, "src", file), "utf8")))).toEqual([]);
  for (const source of [
    'import type { Pointer } from "../core/memory.ts";',
    'import { RunReader } from "../core/generated/boundary.ts";',
    "context.core.wasm.memory.f64[0] = 1;",
    "const { memory } = core.wasm;",
    "function load({ calls }: Wasm) {}",
  ])
    expect(source).toMatch(CORE_INSIDES);
});
