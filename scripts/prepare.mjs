// npm's `prepare`, for `npm pack` and for an install from git. It runs under Node, as Bun may still be missing.
import { spawnSync } from "node:child_process";
import { existsSync, realpathSync } from "node:fs";

const { env } = process;
const startedHere = realpathSync(env.INIT_CWD ?? ".") === realpathSync(".");
const isGlobal = env.npm_config_global === "true" || env.npm_config_location === "global";
/** npm clones a git URL, and first runs an install of its own inside that clone. */
const isInGitClone = startedHere && env._PACOTE_NO_PREPARE_ !== undefined;
const onlyInstallsDependencies =
  ["ci", "install"].includes(env.npm_command) && startedHere && (isInGitClone || !isGlobal);

function run(commandLine) {
  const { status } = spawnSync(commandLine, { stdio: ["ignore", 2, 2], shell: true });
  if (status !== 0) process.exit(status ?? 1);
}

if (isInGitClone && isGlobal && env.npm_config_install_links !== "true") {
  console.error("npm would link the command to a clone that it then deletes. Use: npm install -g --install-links URL");
  process.exit(1);
}
if (!onlyInstallsDependencies) {
  // A global install brings no development dependencies.
  if (!existsSync("node_modules/assemblyscript")) run("npm ci --global=false --location=project --include=dev");
  run("bun scripts/build-package.ts");
}
