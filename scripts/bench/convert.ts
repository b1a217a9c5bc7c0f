import { rmSync } from "node:fs";
import { join } from "node:path";
import { writeText } from "../../src/xml/writer.ts";
import { type Bench, type Benchmark, ROADCAST, type Row, seconds, type Usage } from "./harness.ts";

const NODES_PER_WAY = 50;

/** Two-way streets 90 m apart, with `gap - 1` nodes between two crossings. Gives the number of nodes. */
function writeGrid(file: string, side: number, gap: number): number {
  let count = 0;
  writeText(file, (osm) => {
    osm.write('<osm version="0.6">\n');
    for (let row = 0; row < side; row++) {
      for (let column = 0; column < side; column += row % gap === 0 ? 1 : gap) {
        const [lat, lon] = [52 + (row * 0.0008) / gap, 13 + (column * 0.0013) / gap];
        osm.write(`<node id="${1e9 + row * side + column}" lat="${lat.toFixed(7)}" lon="${lon.toFixed(7)}"/>\n`);
        count++;
      }
    }
    let id = 0;
    for (const [across, along] of [
      [side, 1],
      [1, side],
    ] as const) {
      for (let street = 0; street < side; street += gap) {
        for (let first = 0; first < side - 1; first += NODES_PER_WAY) {
          osm.write(`<way id="${++id}">`);
          for (let at = first; at <= Math.min(side - 1, first + NODES_PER_WAY); at++)
            osm.write(`<nd ref="${1e9 + street * across + at * along}"/>`);
          osm.write(`<tag k="highway" v="${street % (10 * gap) === 0 ? "primary" : "residential"}"/></way>\n`);
        }
      }
    }
    osm.write("</osm>\n");
  });
  return count;
}

async function convertGrid(bench: Bench, side: number, gap: number): Promise<Usage & { nodes: number }> {
  const folder = bench.folder();
  const nodes = writeGrid(join(folder, "grid.osm"), side, gap);
  const usage = await bench.measure([ROADCAST, "convert", "grid.osm", "--out", "grid", "--vehicles", "500"], {
    cwd: folder,
  });
  rmSync(folder, { recursive: true });
  return { ...usage, nodes };
}

/** Each size is converted once, whatever the number of repeats: the largest takes long and writes 700 MB. */
export const benchmark: Benchmark = async (bench) => {
  const rows: Row[] = [];
  for (const [work, side, gap] of [
    ["all junctions", 1000, 1],
    ["1 in 29 a junction", 2791, 15],
  ] as const) {
    const [quarter, whole] = [await convertGrid(bench, Math.round(side / 2), gap), await convertGrid(bench, side, gap)];
    rows.push({
      work: `convert ${(whole.nodes / 1e6).toFixed(1)} million nodes, ${work}`,
      measured: `${seconds(whole.wallSeconds)} (CPU ${seconds(whole.cpuSeconds)}), ${whole.peakMiB.toFixed(0)} MiB; a quarter: ${seconds(quarter.wallSeconds)} (CPU ${seconds(quarter.cpuSeconds)})`,
      ratio: `${(whole.wallSeconds / quarter.wallSeconds).toFixed(1)} times the quarter`,
      target: "60 s, 2 GiB, at most 5 times",
      met: whole.wallSeconds < 60 && whole.peakMiB < 2048 && whole.wallSeconds < 5 * quarter.wallSeconds,
    });
  }
  return rows;
};
