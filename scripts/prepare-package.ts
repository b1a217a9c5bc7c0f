// npm's `prepare`: builds what the package needs beside its source, for `npm pack` and for an install from git.
import { realpathSync } from "node:fs";
import { buildCore } from "./build-core.ts";
import { buildPage } from "./build-page.ts";
import { buildLibraryTypes, buildTypes } from "./build-types.ts";

const { npm_command: command = "", INIT_CWD: startedIn = "." } = process.env;
const onlyInstallsDependencies = ["ci", "install"].includes(command) && realpathSync(startedIn) === realpathSync(".");

if (!onlyInstallsDependencies) {
  buildCore();
  await buildPage();
  buildTypes();
  buildLibraryTypes();
}
