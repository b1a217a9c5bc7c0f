// Fingerprints show that nothing changed, not that it is right. `npm run renew:fingerprints` accepts a change.
import { expect, test } from "bun:test";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { repository, runScenario } from "../support/cli.ts";
import { sumoFolders, testWith } from "../support/tools.ts";

const FILE = join(import.meta.dir, "fingerprints.json");
const MAIN = join(repository, "src", "main.ts");
const CELL = "--set vsimrti/vsimrti_config.xml:federates.federate[id=cell].active=true";
const FROM_SOURCE = {
  // This one runs the core with assertions.
  Bun: [process.execPath, "--preload", join(repository, "test", "support", "checked-core.ts"), MAIN],
  Deno: [join(repository, "node_modules", ".bin", "deno"), "run", "-A", MAIN],
};

const CASES = [
  "schwanebeck",
  "schwanebeck --radio packet",
  `schwanebeck ${CELL}`,
  "schwanebeck --traffic sumo",
  "tiergarten",
  "tiergarten --radio packet",
  "tiergarten --traffic sumo --radio packet",
];

const stored = () => JSON.parse(readFileSync(FILE, "utf8"));

for (const name of CASES) {
  const [scenario, ...args] = name.split(" ");
  // SUMO's movements depend on its version, so these are those of the pinned one.
  const usesSumo = args.includes("sumo");
  const env = usesSumo ? { PATH: `${sumoFolders.latest}:${process.env.PATH}` } : {};
  (usesSumo ? testWith({ "the latest SUMO": sumoFolders.latest }) : test)(`${name} keeps its fingerprint`, async () => {
    const fingerprint = async (command) => (await runScenario(scenario, args, { command, env })).summary.fingerprint;
    const [executable, bun, deno] = await Promise.all([undefined, FROM_SOURCE.Bun, FROM_SOURCE.Deno].map(fingerprint));
    if (process.env.ROADCAST_RENEW)
      writeFileSync(FILE, `${JSON.stringify({ ...stored(), [name]: executable }, null, 2)}\n`);
    const expected = stored()[name];
    expect({ executable, bun, deno }).toEqual({ executable: expected, bun: expected, deno: expected });
  });
}
