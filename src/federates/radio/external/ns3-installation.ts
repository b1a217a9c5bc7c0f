import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { basename, dirname, join } from "node:path";
import process from "node:process";
import { listAssets, readAsset } from "../../../platform/assets.ts";
import { InputError, messageOf, RunError } from "../../../support/errors.ts";

const SOURCE_FOLDER = "simulators/ns3";
const LIBRARIES = ["wave", "wifi", "propagation", "mobility", "network", "core"].map((name) => `-lns3-${name}`);
const SHOWN_COMPILER_LINES = 12;
const NEEDS = 'a C++ compiler and ns-3\'s development files ("apt install g++ libns3-dev")';

export const HOW_TO_GET_NS3 = `Build it with "roadcast install ns3", which needs ${NEEDS}.`;

/** Below the user's data folder. It is named after the source, so each version of roadcast finds its own. */
function relativePath(): string {
  const hash = createHash("sha256");
  for (const path of listAssets(SOURCE_FOLDER)) hash.update(readAsset(path));
  return `roadcast/ns3-federate-${hash.digest("hex").slice(0, 12)}`;
}

function localPath(): string {
  return join(process.env.XDG_DATA_HOME || join(homedir(), ".local", "share"), relativePath());
}

export function findOwnNs3(): string | undefined {
  const path = localPath();
  return existsSync(path) ? path : undefined;
}

export function ownNs3Command(isRemote: boolean): string[] {
  if (isRemote) {
    const script =
      `program="\${XDG_DATA_HOME:-$HOME/.local/share}/${relativePath()}"; [ -x "$program" ] && exec "$program" "$@"; ` +
      "echo 'Error: run \"roadcast install ns3\" on its host, with this version of roadcast.'; exit 127";
    return ["/bin/sh", "-c", script, "sh"];
  }
  const path = findOwnNs3();
  if (path !== undefined) return [path];
  throw new InputError({ message: `This run needs the ns-3 federate, which is not installed. ${HOW_TO_GET_NS3}` });
}

const wordsOf = (variable: string): string[] => process.env[variable]?.match(/\S+/g) ?? [];

function compile(folder: string, output: string): void {
  for (const path of listAssets(SOURCE_FOLDER)) writeFileSync(join(folder, basename(path)), readAsset(path));
  const [compiler = "c++", ...more] = wordsOf("CXX");
  const args = [...more, "-std=c++17", "-O1", ...wordsOf("CXXFLAGS"), join(folder, "federate.cc"), "-o", output];
  const { error, status, stderr } = spawnSync(compiler, [...args, ...wordsOf("LDFLAGS"), ...LIBRARIES], {
    encoding: "utf8",
    maxBuffer: 2 ** 26,
  });
  if (status === 0) return;
  const said = error === undefined ? stderr.trim() : `The compiler "${compiler}" does not run: ${error.message}`;
  const lines = said.split("\n").slice(0, SHOWN_COMPILER_LINES);
  throw new RunError(`The ns-3 federate could not be built. It needs ${NEEDS}.\n  ${lines.join("\n  ")}`);
}

/** Compiles the federate against the system's ns-3, and gives its path. */
export function installOwnNs3(): string {
  const path = localPath();
  let folder: string;
  try {
    mkdirSync(dirname(path), { recursive: true });
    folder = mkdtempSync(`${path}.build-`);
  } catch (error) {
    throw new RunError(`Cannot write to ${dirname(path)}: ${messageOf(error)}. XDG_DATA_HOME names another place.`);
  }
  try {
    compile(folder, join(folder, "federate"));
    // A run that starts meanwhile finds the old program or the new, never half of one.
    renameSync(join(folder, "federate"), path);
    return path;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
