// Scenarios of any size for the benchmark, as plain node and edge files.
import { writeFileSync } from "node:fs";
import { join } from "node:path";

const BLOCK_M = 250;
const CARS_PER_JUNCTION = 10;
/** Enough for a minute's drive. */
const ROUTE_BLOCKS = 6;

function writeScenario(folder: string, nodes: string[], edges: string[], routes: string[], endSeconds: number): string {
  writeFileSync(join(folder, "roads.nod.xml"), `<nodes>\n${nodes.join("\n")}\n</nodes>\n`);
  writeFileSync(join(folder, "roads.edg.xml"), `<edges>\n${edges.join("\n")}\n</edges>\n`);
  writeFileSync(join(folder, "roads.rou.xml"), `<routes>\n${routes.join("\n")}\n</routes>\n`);
  const input = '<net-file value="roads.net.xml"/><route-files value="roads.rou.xml"/>';
  const config = join(folder, "roads.sumocfg");
  writeFileSync(config, `<configuration>${input}<end value="${endSeconds}"/></configuration>\n`);
  return config;
}

/** A square grid of two-way streets with about that many cars, all on the road from the start. */
export function writeCity(folder: string, cars: number, endSeconds: number): string {
  const side = Math.round(Math.sqrt(cars / CARS_PER_JUNCTION)) + 1;
  const directions = [
    [1, 0],
    [0, 1],
    [-1, 0],
    [0, -1],
  ] as const;
  const isInside = (x: number, y: number): boolean => x >= 0 && y >= 0 && x < side && y < side;
  const nodes: string[] = [];
  const edges: string[] = [];
  const routes: string[] = [];
  const starts: string[] = [];
  for (let node = 0; node < side * side; node++) {
    const [x, y] = [node % side, Math.floor(node / side)];
    nodes.push(
      `<node id="${x}_${y}" x="${x * BLOCK_M}" y="${y * BLOCK_M}" type="${(x + y) % 4 === 0 ? "traffic_light" : "priority"}"/>`,
    );
    for (const [first, [dx, dy]] of directions.entries()) {
      if (!isInside(x + dx, y + dy)) continue;
      edges.push(`<edge id="${x}_${y}_${first}" from="${x}_${y}" to="${x + dx}_${y + dy}" speed="13.89"/>`);
      const roads: string[] = [];
      // Straight on, turning at the edge of the city.
      for (let [atX, atY, heading] = [x, y, first]; roads.length < ROUTE_BLOCKS; ) {
        const turn = [0, 1, 3].find((by) =>
          isInside(atX + directions[(heading + by) % 4]![0], atY + directions[(heading + by) % 4]![1]),
        )!;
        heading = (heading + turn) % 4;
        roads.push(`${atX}_${atY}_${heading}`);
        [atX, atY] = [atX + directions[heading]![0], atY + directions[heading]![1]];
      }
      starts.push(roads[0]!);
      routes.push(`<route id="${roads[0]}" edges="${roads.join(" ")}"/>`);
    }
  }
  for (let car = 0; car < cars; car++) {
    const positionM = 200 - 60 * Math.floor(car / starts.length);
    const start = `depart="0" departLane="first" departPos="${positionM}" departSpeed="0"`;
    routes.push(`<vehicle id="${car}" route="${starts[car % starts.length]}" ${start}/>`);
  }
  return writeScenario(folder, nodes, edges, routes, endSeconds);
}

/** Parallel roads of 300 m, over which that many cars an hour pass. */
export function writeThoroughfare(folder: string, carsPerHour: number, endSeconds: number): string {
  const roads = Array.from({ length: Math.ceil(carsPerHour / 1200) }, (_, road) => road);
  const flow = `begin="0" end="${endSeconds}" vehsPerHour="${carsPerHour / roads.length}" departSpeed="max"`;
  return writeScenario(
    folder,
    roads.flatMap((road) => [0, 300].map((x) => `<node id="${road}_${x}" x="${x}" y="${100 * road}"/>`)),
    roads.map((road) => `<edge id="${road}" from="${road}_0" to="${road}_300" speed="30"/>`),
    roads.map((road) => `<flow id="${road}" ${flow}><route edges="${road}"/></flow>`),
    endSeconds,
  );
}
