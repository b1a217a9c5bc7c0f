// bun scripts/validate/convert.ts MAP.osm... converts each map, runs it on both traffic models, and compares its
// drivable length with netconvert's. It needs the built executable and SUMO.
import { rmSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { formatTable } from "../../src/cli/terminal.ts";
import { readRoadNetwork } from "../../src/roads/read-network.ts";
import { ROAD_CLASSES } from "../../src/roads/road-classes.ts";
import { Bench, ROADCAST } from "../bench/harness.ts";

const VEHICLES = 500;
const CLASSES = [...ROAD_CLASSES.keys()].filter((name) => name !== "service").map((name) => `highway.${name}`);

/** Each direction counts once, however many lanes it has, and without the junctions. */
function drivableKm(file: string): number {
  const { edges, lanes } = readRoadNetwork({ kind: "net", file });
  return (
    edges.reduce((sum, { kind, firstLane }) => sum + (kind === "normal" ? lanes[firstLane]!.lengthM : 0), 0) / 1000
  );
}

const bench = new Bench(1);
const rows = [["Map", "Ours", "netconvert", "Difference", "Built-in", "SUMO"]];
try {
  for (const map of process.argv.slice(2).map((path) => resolve(path))) {
    const [scenario, reference] = [join(bench.folder(), "town"), join(bench.folder(), "reference.net.xml")];
    await bench.measure([ROADCAST, "convert", map, "--out", scenario, "--vehicles", String(VEHICLES)]);
    const filter = ["--keep-edges.by-type", CLASSES.join(), "--keep-edges.by-vclass", "passenger"];
    await bench.measure(["netconvert", "-X", "never", "-W", "--osm-files", map, "-o", reference, ...filter]);
    const [oursKm, referenceKm] = [drivableKm(join(scenario, "sumo", "town.net.xml")), drivableKm(reference)];
    const row = [
      basename(map),
      `${oursKm.toFixed(1)} km`,
      `${referenceKm.toFixed(1)} km`,
      `${(100 * (oursKm / referenceKm - 1)).toFixed(1)} %`,
    ];
    for (const traffic of ["builtin", "sumo"]) {
      const { arrived, collisions, teleported, meanTripSeconds } = (await bench.run(scenario, ["--traffic", traffic]))
        .summary.vehicles!;
      row.push(
        `${arrived}/${VEHICLES} arrived, ${collisions} overlaps, ${teleported} teleported, ${meanTripSeconds?.toFixed(0)} s a trip`,
      );
    }
    rows.push(row);
  }
} finally {
  rmSync(bench.scratch, { recursive: true, force: true });
  console.log(formatTable(rows));
}
