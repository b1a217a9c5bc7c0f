// npm's `prepare`, for `npm pack` and for an install from git. It runs under Node, as Bun may still be missing.
import { spawnSync } from "node:child_process";
import { existsSync, realpathSync } from "node:fs";

const { npm_command: command = "", INIT_CWD: startedIn = "." } = process.env;
const onlyInstallsDependencies = ["ci", "install"].includes(command) && realpathSync(startedIn) === realpathSync(".");

function run(commandLine) {
  const { status } = spawnSync(commandLine, { stdio: ["ignore", 2, 2], shell: true });
  if (status !== 0) process.exit(status ?? 1);
}

if (!onlyInstallsDependencies) {
  if (!existsSync("node_modules/assemblyscript")) run("npm ci --global=false --include=dev");
  run("bun scripts/build-package.ts");
}
