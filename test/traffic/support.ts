import { join } from "node:path";
import { createTrafficFederate } from "../../src/federates/traffic/builtin/federate.ts";
import { folderWith } from "../support/folders.ts";
import { createWorld } from "../traffic-contract/world.ts";

/** Runs the built-in traffic, or the one that `create` makes, on the contract's roads unless there is a `network`. */
export async function drive({ create = createTrafficFederate, prepare = () => {}, ...options }) {
  const world = createWorld(create, { vehicleTypes: [], ...options });
  prepare(world);
  return { ...world, summary: await world.run() };
}

const ARMS = { n: [0, 200], w: [-200, 0], s: [0, -200], e: [200, 0] };

/** Four arms around the node `c`. An edge's id is those of its ends, and the road from west to east ranks higher. */
export function crossing(type, lanes = 1) {
  const edge = (from, to, arm) =>
    `<edge id="${from}${to}" from="${from}" to="${to}" speed="13.89" numLanes="${lanes}" priority="${"we".includes(arm) ? 2 : 1}"/>`;
  const nodes = Object.entries(ARMS).map(([id, [x, y]]) => `<node id="${id}" x="${x}" y="${y}"/>`);
  const folder = folderWith({
    "nodes.xml": `<nodes><node id="c" x="0" y="0" type="${type}"/>${nodes.join("")}</nodes>`,
    "edges.xml": `<edges>${Object.keys(ARMS)
      .map((arm) => edge(arm, "c", arm) + edge("c", arm, arm))
      .join("")}</edges>`,
  });
  return { kind: "plain", nodeFile: join(folder, "nodes.xml"), edgeFile: join(folder, "edges.xml") };
}

/** Flows from each arm of a `crossing` to each other. */
export function allTurns(attributes) {
  const arms = Object.keys(ARMS);
  return arms
    .flatMap((from) =>
      arms
        .filter((to) => to !== from)
        .map((to) => `<flow id="${from}${to}" from="${from}c" to="c${to}" departLane="best" ${attributes}/>`),
    )
    .join("\n");
}

/** Whether the outlines of two vehicles share a point, by the separating axis theorem. */
function touch(first, second) {
  const cornersOf = ({ x, y, heading, lengthM, widthM }) => {
    const [east, north] = [Math.sin((heading * Math.PI) / 180), Math.cos((heading * Math.PI) / 180)];
    return [0, lengthM].flatMap((back) =>
      [-widthM / 2, widthM / 2].map((side) => [x - back * east + side * north, y - back * north - side * east]),
    );
  };
  const axes = [first.heading, first.heading + 90, second.heading, second.heading + 90];
  return axes.every((degrees) => {
    const along = ([x, y]) => x * Math.sin((degrees * Math.PI) / 180) + y * Math.cos((degrees * Math.PI) / 180);
    const [own, other] = [first, second].map((vehicle) => cornersOf(vehicle).map(along));
    return Math.max(...own) > Math.min(...other) && Math.max(...other) > Math.min(...own);
  });
}

/**
 * The pairs that overlap on the map at any step, found without the model's own idea of lanes and conflicts. A body is
 * taken as half as wide, since a rectangle cuts the corner of a tight turn.
 */
export function overlapsOf(cars) {
  const all = Object.entries(cars).flatMap(([name, { states, body }]) =>
    states.filter(({ leaving }) => !leaving).map((state) => ({ name, ...state, ...body, widthM: body.widthM / 2 })),
  );
  return [...Map.groupBy(all, ({ time }) => time).values()].flatMap((present) =>
    present.flatMap((first, index) =>
      present
        .slice(index + 1)
        .filter((second) => Math.abs(first.x - second.x) + Math.abs(first.y - second.y) < 30 && touch(first, second))
        .map((second) => `${first.name} and ${second.name} at ${first.time} s`),
    ),
  );
}
