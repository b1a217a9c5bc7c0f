#!/usr/bin/env node
// The `roadcast` command of the npm package: runs it under the Bun that was installed with it.
import { spawn } from "node:child_process";
import { statSync } from "node:fs";
import { createRequire } from "node:module";
import { constants } from "node:os";
import { fileURLToPath } from "node:url";

const MAX_PLACEHOLDER_BYTES = 100_000;

const inPackage = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

/** Bun's install script moves it from its platform's package to `bun.exe`, unless install scripts are turned off. */
function findBun() {
  const moved = createRequire(import.meta.url).resolve("bun/bin/bun.exe");
  if (statSync(moved).size > MAX_PLACEHOLDER_BYTES) return moved;
  const platform = `${process.platform.replace("win32", "windows")}-${process.arch.replace("arm64", "aarch64")}`;
  const program = process.platform === "win32" ? "bun.exe" : "bun";
  for (const variant of ["", "-musl"]) {
    try {
      return createRequire(moved).resolve(`@oven/bun-${platform}${variant}/bin/${program}`);
    } catch {}
  }
  throw new Error(`There is none for ${platform}.`);
}

function fail({ message }) {
  console.error(`error: roadcast cannot start Bun, its runtime: ${message.split("\n")[0]}`);
  console.error("Install roadcast again, with its optional dependencies.");
  process.exit(1);
}

try {
  // Our own bunfig.toml keeps the working folder's from changing a run.
  const args = [
    `--config=${inPackage("bin/bunfig.toml")}`,
    inPackage("dist/package/main.js"),
    ...process.argv.slice(2),
  ];
  const child = spawn(findBun(), args, { stdio: "inherit" }).on("error", fail);
  // Windows signals the child itself, through the console, and `kill` would end it outright.
  const passOn = (signal) => process.platform === "win32" || child.kill(signal);
  // Without a terminal this may run under nohup, which a listener for SIGHUP would undo.
  const hangups = process.stdout.isTTY || process.stderr.isTTY ? ["SIGHUP"] : [];
  for (const signal of ["SIGINT", "SIGTERM", "SIGBREAK", ...hangups]) process.on(signal, () => passOn(signal));
  child.on("exit", (exitCode, signal) => process.exit(exitCode ?? 128 + constants.signals[signal]));
} catch (error) {
  fail(error);
}
