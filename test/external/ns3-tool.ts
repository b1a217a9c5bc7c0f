import { existsSync } from "node:fs";
import { roadcast } from "../support/cli.ts";
import { folderWith } from "../support/folders.ts";

export const NS3 = { "a C++ compiler": Bun.which("c++"), "ns-3": existsSync("/usr/include/ns3/wave-mac-helper.h") };

let installation = null;

/** Compiles the federate once for all tests. It gives its `path`, and the `env` in which roadcast finds it. */
export function installedNs3() {
  installation ??= (async () => {
    const env = { XDG_DATA_HOME: folderWith() };
    const { exitCode, stdout, stderr } = await roadcast(["install", "ns3"], { env });
    if (exitCode !== 0) throw new Error(stderr);
    return { env, path: /Installed (.*)/.exec(stdout)[1] };
  })();
  return installation;
}
