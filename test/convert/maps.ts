import { join } from "node:path";
import { importOsm } from "../../src/convert/osm/import.ts";
import { ROAD_CLASSES } from "../../src/roads/road-classes.ts";
import { folderWith } from "../support/folders.ts";

const tagsXml = (tags = {}) =>
  Object.entries(tags)
    .map(([key, value]) => `<tag k="${key}" v="${value}"/>`)
    .join("");

/** Nodes as `id: [metres east, metres north, tags]` from the origin; ways as `id: [nodes, tags]`, residential unless told. */
export function osmText({ nodes, ways, relations = {}, origin = { lat: 52, lon: 13 } }) {
  const metresPerDegreeEast = 111_320 * Math.cos((origin.lat * Math.PI) / 180);
  const lines = [
    ...Object.entries(nodes).map(([id, [east, north, tags]]) => {
      const lon = ((origin.lon + east / metresPerDegreeEast + 540) % 360) - 180;
      return `<node id="${id}" lat="${(origin.lat + north / 111_250).toFixed(7)}" lon="${lon.toFixed(7)}">${tagsXml(tags)}</node>`;
    }),
    ...Object.entries(ways).map(
      ([id, [refs, tags = {}]]) =>
        `<way id="${id}">${refs.map((ref) => `<nd ref="${ref}"/>`).join("")}${tagsXml(tags.building ? tags : { highway: "residential", ...tags })}</way>`,
    ),
    ...Object.entries(relations).map(([id, [from, via, to, tags]]) => {
      const members = [
        ["way", from, "from"],
        Array.isArray(via) ? ["way", via[0], "via"] : ["node", via, "via"],
        ["way", to, "to"],
      ];
      return `<relation id="${id}">${members.map(([type, ref, role]) => `<member type="${type}" ref="${ref}" role="${role}"/>`).join("")}${tagsXml({ type: "restriction", ...tags })}</relation>`;
    }),
  ];
  return `<osm version="0.6">\n${lines.join("\n")}\n</osm>`;
}

export const osmFile = (map) => join(folderWith({ "town.osm": osmText(map) }), "town.osm");

export function imported(file, options = {}, warn = () => {}) {
  const defaults = {
    classes: new Set(ROAD_CLASSES.keys()),
    withBuildings: true,
    withRestrictions: true,
    joinsJunctions: true,
  };
  return importOsm(file, { ...defaults, ...options }, warn);
}

/** Nine nodes 300 m apart, 1 in the south-west and 9 in the north-east, with a signal in the middle and a building. */
export const TOWN = {
  nodes: {
    ...Object.fromEntries(
      Array.from({ length: 9 }, (_, at) => [
        at + 1,
        [300 * (at % 3), 300 * Math.floor(at / 3), at === 4 ? { highway: "traffic_signals" } : {}],
      ]),
    ),
    21: [20, 20],
    22: [20, 40],
    23: [40, 40],
  },
  ways: {
    101: [[1, 2, 3]],
    102: [[4, 5], { highway: "primary", name: "Große &amp; Kleine Straße", "maxspeed:backward": "30" }],
    103: [[5, 6], { highway: "primary" }],
    104: [[7, 8, 9]],
    105: [[1, 4, 7]],
    106: [[2, 5]],
    107: [[5, 8]],
    108: [[3, 6, 9]],
    109: [[21, 22, 23, 21], { building: "yes", "building:levels": "4" }],
  },
  relations: { 201: [102, 5, 107, { restriction: "no_left_turn" }] },
};
