#!/usr/bin/env node
// The `roadcast` command of the npm package: runs the source under the Bun that was installed with it.
import { spawn } from "node:child_process";
import { createRequire } from "node:module";
import { constants } from "node:os";
import { fileURLToPath } from "node:url";

const inPackage = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const bun = createRequire(import.meta.url).resolve("bun/bin/bun.exe");
// Our own bunfig.toml keeps the working folder's, and its .env, from changing a run.
const args = [`--config=${inPackage("bin/bunfig.toml")}`, inPackage("src/main.ts"), ...process.argv.slice(2)];

const child = spawn(bun, args, { stdio: "inherit" });
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => child.kill(signal));
child.on("exit", (exitCode, signal) => process.exit(exitCode ?? 128 + constants.signals[signal]));
