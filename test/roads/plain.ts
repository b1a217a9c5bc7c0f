import { join } from "node:path";
import { laneId } from "../../src/roads/network.ts";
import { folderWith } from "../support/folders.ts";

export const fileWith = (name, content) => join(folderWith({ [name]: content }), name);

/** Nodes as `id: [x, y, attributes]`; edges as `from-to` with their attributes, and `from=to` for both directions. */
export function plainSource(nodes, edges, connections = undefined) {
  const edge = (from, to, attributes) => `<edge id="${from}-${to}" from="${from}" to="${to}" ${attributes}/>`;
  const folder = folderWith({
    "n.xml": `<nodes>\n${Object.entries(nodes)
      .map(([id, [x, y, attributes = ""]]) => `<node id="${id}" x="${x}" y="${y}" ${attributes}/>`)
      .join("\n")}</nodes>`,
    "e.xml": `<edges>\n${Object.entries(edges)
      .map(([name, attributes]) => {
        const [from, to] = name.split(/[-=]/);
        return edge(from, to, attributes) + (name.includes("=") ? edge(to, from, attributes) : "");
      })
      .join("\n")}</edges>`,
    "c.xml": `<connections>\n${connections}</connections>`,
  });
  return {
    kind: "plain",
    nodeFile: join(folder, "n.xml"),
    edgeFile: join(folder, "e.xml"),
    connectionFile: connections && join(folder, "c.xml"),
  };
}

export function crossing({ type = "", main = "", side = "", connections = undefined } = {}) {
  const nodes = { C: [0, 0, type && `type="${type}"`], N: [0, 200], E: [200, 0], S: [0, -200], W: [-200, 0] };
  return plainSource(nodes, { "W=C": main, "E=C": main, "N=C": side, "S=C": side }, connections);
}

/** Runs a program of SUMO, which must succeed, and gives what it printed. */
export function runTool(folder, name, args) {
  const { exitCode, stdout, stderr } = Bun.spawnSync([join(folder, name), "-X", "never", ...args]);
  if (exitCode !== 0) throw new Error(`${name} failed: ${stderr}`);
  return `${stdout}${stderr}`;
}

export function netconvert(folder, { nodeFile, edgeFile, connectionFile, typeFile }, args = []) {
  const file = join(folderWith(), "reference.net.xml");
  runTool(folder, "netconvert", [
    "-n",
    nodeFile,
    "-e",
    edgeFile,
    ...(connectionFile ? ["-x", connectionFile] : []),
    ...(typeFile ? ["-t", typeFile] : []),
    "-o",
    file,
    ...args,
  ]);
  return { kind: "net", file };
}

/** The links of a junction by `from lane>to lane`, in terms that do not depend on their order. */
export function linksAt(network, junctionId) {
  const { links, requests } = network.junctions.find(({ id }) => id === junctionId);
  const names = links.map(
    (link) =>
      `${laneId(network, network.connections[link].fromLane)}>${laneId(network, network.connections[link].toLane)}`,
  );
  return Object.fromEntries(
    names.map((name, index) => {
      const { direction, state } = network.connections[links[index]];
      const { response = [], foes = [] } = requests[index] ?? {};
      return [
        name,
        {
          direction,
          state,
          yieldsTo: response.map((foe) => names[foe]).sort(),
          foes: foes.map((foe) => names[foe]).sort(),
        },
      ];
    }),
  );
}
