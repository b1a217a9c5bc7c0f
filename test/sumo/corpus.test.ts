import { describe, expect } from "bun:test";
import { readdirSync, readFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { runScenario } from "../support/cli.ts";
import { folderWith } from "../support/folders.ts";
import { shared, testWith } from "../support/tools.ts";
import { SUMO_VERSIONS } from "./versions.ts";

for (const { name, installation } of SUMO_VERSIONS) {
  const test = testWith({ [name]: installation, "the real scenarios": shared });
  const run = (folder, ...args) =>
    runScenario(folder, ["--traffic", "sumo", ...args], {
      env: { PATH: dirname(installation.sumo) + delimiter + process.env.PATH },
    });

  describe(name, () => {
    test("in MOSAIC's Tiergarten, each vehicle first moves when and where it did under MOSAIC", async () => {
      const { csv, summary } = await run(join(shared, "corpus/mosaic-25/Tiergarten"), "--record", "positions");
      const updates = readFileSync(join(shared, "reference/tiergarten/mosaic-output.csv"), "utf8")
        .split("\n")
        .map((line) => line.split(";"))
        .filter(([kind]) => kind === "VEHICLE_UPDATES");
      const positions = csv("positions.csv").filter(({ unit }) => unit.startsWith("veh_"));
      expect(summary).toMatchObject({ traffic: "sumo", vehicles: { departed: 4 } });
      for (const vehicle of ["veh_0", "veh_1", "veh_2", "veh_3"]) {
        const [, timeNs, , lat, lon] = updates.find((update) => update[2] === vehicle);
        const [, firstMove] = positions.filter(({ unit }) => unit === vehicle);
        expect(firstMove.time_s * 1e9).toBe(Number(timeNs));
        // About three metres: the drivers dawdle by another seed.
        expect(Math.hypot(firstMove.lat - lat, firstMove.lon - lon)).toBeLessThan(5e-5);
      }
    });

    test("VSimRTI's Tiergarten runs as it is", async () => {
      const { summary } = await run(join(shared, "corpus/vsimrti-17/Tiergarten"), "--end", "60");
      expect(summary).toMatchObject({ traffic: "sumo", vehicles: { departed: 4, equipped: 4 } });
    });

    test("HelloWorld drives alike on its network and on one that is built from its database", async () => {
      const original = join(shared, "corpus/mosaic-25/HelloWorld");
      const names = readdirSync(original, { recursive: true }).filter((file) => /\.(json|db|sumocfg)$/.test(file));
      const copy = folderWith(Object.fromEntries(names.map((file) => [file, readFileSync(join(original, file))])));
      const [given, built] = await Promise.all([original, copy].map((folder) => run(folder, "--end", "60")));
      expect(built.text("sumo/network.net.xml")).toContain("<edge ");
      // Who finds room to enter in time depends on how the others dawdle.
      expect(built.summary.vehicles.departed / given.summary.vehicles.departed).toBeWithin(0.95, 1.05);
      expect(built.summary.vehicles.meanSpeed / given.summary.vehicles.meanSpeed).toBeWithin(0.9, 1.1);
    });

    test("the Highway's detectors write into the results", async () => {
      const { text } = await run(join(shared, "corpus/mosaic-25/Highway"), "--skip-missing-apps", "--end", "100");
      expect(text("sumo/detectors.txt")).toMatch(/id="detector_0" nVehContrib="[1-9].*<\/detector>\s*$/s);
    });
  });
}
