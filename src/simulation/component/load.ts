import { readFileSync } from "node:fs";
import { Watchdog } from "../../rti/watchdog.ts";
import type { App } from "../../sdk/app.ts";
import { compileConfined, confinedInstantiator } from "./confine.ts";
import { INTERFACES } from "./imports.ts";
import { type Guest, Session } from "./session.ts";

type Instantiate = (
  moduleNamed: (name: string) => WebAssembly.Module | undefined,
  imports: object,
  instantiateCore: unknown,
) => Guest;

const EXPORTS = ["describe", "start", "onTimer", "onMessage", "onUpdate", "onEvent", "onStop"];
const MAGIC = "\0asm";
/** The seventh byte of the preamble: 0 in a core module. */
const COMPONENT_LAYER = 1;
const DESCRIBE_LIMIT_SECONDS = 10;

/** jco turns a component into its core modules, and the JavaScript that ties them to imports. */
async function transpile(bytes: Buffer) {
  if (bytes.toString("latin1", 0, MAGIC.length) !== MAGIC) throw new Error("It is not WebAssembly.");
  if (bytes[6] !== COMPONENT_LAYER) {
    throw new Error("It is a core module; expected a component, which `wasm-tools component new` makes of one.");
  }
  const jco = await import("@bytecodealliance/jco-transpile/component");
  await jco.$init;
  return jco.generate(bytes, { name: "app", instantiation: { tag: "sync" }, noTypescript: true, base64Cutoff: 0 });
}

async function importGlue(source: Uint8Array): Promise<Instantiate> {
  const url = URL.createObjectURL(new Blob([Uint8Array.from(source)], { type: "text/javascript" }));
  try {
    return (await import(url)).instantiate;
  } finally {
    URL.revokeObjectURL(url);
  }
}

/** A `.wasm` component as an app. What `describe` says is left for the caller to check, like any app's keys. */
export async function loadComponent(file: string): Promise<App> {
  const { files, imports, exports } = await transpile(readFileSync(file));
  const foreign = imports.filter((name) => !INTERFACES.has(name));
  if (foreign.length > 0) {
    throw new Error(`It imports ${foreign.join(", ")}; a component gets only the interfaces of roadcast:app.`);
  }
  const missing = EXPORTS.find((name) => !exports.some(([exported]) => exported === name));
  if (missing !== undefined) {
    throw new Error(`It does not export ${missing.replace(/[A-Z]/, "-$&").toLowerCase()}, as the world "app" asks.`);
  }
  const cores = files.filter(([name]) => name.endsWith(".wasm"));
  const modules = new Map(cores.map(([name, bytes]) => [name, compileConfined(bytes)]));
  const instantiate = await importGlue(files.find(([name]) => name === "app.js")![1]);
  const instantiateCore = confinedInstantiator();

  const createSession = (): Session => {
    const session = new Session();
    // Without a prototype, an import such as `constructor` finds nothing.
    const offered = imports.map((name) => [name, Object.setPrototypeOf(INTERFACES.get(name)!(session), null)]);
    session.guest = instantiate((name) => modules.get(name), Object.fromEntries(offered), instantiateCore);
    return session;
  };
  const watchdog = new Watchdog(DESCRIBE_LIMIT_SECONDS, () => "describe.");
  const description = JSON.parse(watchdog.run(() => createSession().guest!.describe()));
  return { ...description, start: (unit, params) => createSession().start(unit, params) };
}
