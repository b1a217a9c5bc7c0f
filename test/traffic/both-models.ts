// Runs route files in the `sumo` program and in the built-in traffic, and gives the same account of both.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { writeNetFile } from "../../src/roads/sumo-net/write-net.ts";
import { readXml } from "../../src/xml/reader.ts";
import { folderWith } from "../support/folders.ts";
import { plainNetwork, trafficSettings } from "../traffic-contract/world.ts";
import { drive } from "./support.ts";

/**
 * An edge's id is those of its ends. T is a signal.
 *
 *          D <- C
 *          v    ^               P -> Q -> R   three lanes, 30 m/s
 *     S -> A -> B -> T -> E     U -> V -> W   two lanes; the outer one of UV is for buses
 */
const NODES = {
  S: [0, 600],
  A: [300, 600],
  B: [600, 600],
  C: [600, 900],
  D: [300, 900],
  T: [900, 600],
  E: [1200, 600],
};
const ROWS = { P: [0, 300], Q: [500, 300], R: [1000, 300], U: [0, 0], V: [500, 0], W: [1000, 0] };
const edge = (id, more = 'speed="13.89"', inside = "") =>
  `<edge id="${id}" from="${id[0]}" to="${id[1]}" ${more}>${inside}</edge>`;
const folder = folderWith({
  "roads.nod.xml": `<nodes>${Object.entries({ ...NODES, ...ROWS })
    .map(([id, [x, y]]) => `<node id="${id}" x="${x}" y="${y}" ${id === "T" ? 'type="traffic_light"' : ""}/>`)
    .join("")}</nodes>`,
  "roads.edg.xml": `<edges>${["SA", "AB", "BC", "CD", "DA", "BT", "TE"].map((id) => edge(id)).join("")}
    ${edge("PQ", 'numLanes="3" speed="30"')}${edge("QR", 'numLanes="3" speed="30"')}
    ${edge("UV", 'numLanes="2" speed="13.89"', '<lane index="0" allow="bus"/>')}${edge("VW", 'numLanes="2" speed="13.89"')}</edges>`,
});
writeNetFile(plainNetwork(folder), join(folder, "roads.net.xml"));
export const NET = readFileSync(join(folder, "roads.net.xml"), "utf8");

/** The network as if that release had written it. */
export function networkOf(release, text = NET) {
  const comment = release ? `<!-- generated on 2022-11-08 by Eclipse SUMO netconvert Version ${release}\n-->\n` : "";
  const file = join(folderWith({ "n.net.xml": text.replace("<net ", `${comment}<net `) }), "n.net.xml");
  return { kind: "net", file };
}

/** By vehicle; `arrival` is -1 for one that is still on its way. A string is why SUMO refused the files. */
export function tripsInSumo(sumoFolder, { begin = 0, end = 600, stepSeconds = 1, seed = 1, options = {}, ...rest }) {
  const { network, routeFiles, additionalFiles } = trafficSettings(rest);
  const output = join(folderWith(), "trips.xml");
  const all = {
    ...{ "net-file": network.file, "route-files": routeFiles, begin, end, "step-length": stepSeconds, seed },
    ...(additionalFiles.length > 0 && { "additional-files": additionalFiles }),
    ...{ "tripinfo-output": output, "tripinfo-output.write-unfinished": true, "xml-validation": "never", ...options },
  };
  const words = Object.entries(all).map(([name, value]) => `--${name}=${value}`);
  const { exitCode, stderr } = Bun.spawnSync([join(sumoFolder, "sumo"), ...words]);
  if (exitCode !== 0) return stderr.toString();
  const trips = {};
  readXml(output, {
    open(element) {
      if (element.name !== "tripinfo") return;
      const [depart, position, speed, arrival] = ["depart", "departPos", "departSpeed", "arrival"].map((name) =>
        element.number(name),
      );
      const [lane, lastLane] = [element.get("departLane"), arrival < 0 ? "" : element.get("arrivalLane")];
      trips[element.get("id")] = { depart, lane, position, speed, arrival, lastLane };
    },
  });
  return trips;
}

/** SUMO dates an event by the begin of its step, and roadcast by the end. */
export async function tripsBuiltIn({ end = 600, stepSeconds = 1, ...rest }) {
  const { cars, warnings } = await drive({ end, stepSeconds, routes: new Map(), ...rest });
  const laneOf = ({ road, lane }) => `${road}_${lane}`;
  const trips = Object.entries(cars).map(([name, { added, removed, states }]) => [
    name,
    {
      depart: added - stepSeconds,
      lane: laneOf(states[0]),
      position: states[0].lanePosition,
      speed: states[0].speed,
      arrival: removed === undefined ? -1 : removed - stepSeconds,
      lastLane: removed === undefined ? "" : laneOf(states.at(-1)),
    },
  ]);
  return { trips: Object.fromEntries(trips), warnings };
}
