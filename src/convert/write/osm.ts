import type { RoadMap } from "../../roads/map.ts";
import { escapeXml, writeText, XML_DECLARATION } from "../../xml/writer.ts";
import { OsmCollector, type OsmOptions } from "../osm/collector.ts";
import { readOsm } from "../osm/import.ts";
import type { Tags } from "../osm/sink.ts";

const tagsXml = (tags: Tags): string =>
  [...tags].map(([key, value]) => `    <tag k="${escapeXml(key)}" v="${escapeXml(value)}"/>\n`).join("");

/** Copies the elements that make up the map, with all their tags, from the file that it was imported from. */
export function writeCleanedOsm(file: string, source: string, map: RoadMap, options: OsmOptions): void {
  const osm = new OsmCollector(options);
  readOsm(source, osm);
  const ways = new Set([...map.ways, ...map.buildings].map(({ id }) => Number.parseInt(id, 10)));
  const nodes = new Set([...ways].flatMap((way) => osm.roads.get(way)?.refs ?? osm.rings.get(way) ?? []));
  writeText(file, (writer) => {
    writer.write(`${XML_DECLARATION}<osm version="0.6" generator="roadcast">\n`);
    readOsm(source, {
      node(id, lat, lon, tags) {
        if (nodes.has(id))
          writer.write(
            `  <node id="${id}" lat="${lat}" lon="${lon}"${tags.size === 0 ? "/>" : `>\n${tagsXml(tags)}  </node>`}\n`,
          );
      },
      way(id, refs, tags) {
        if (ways.has(id))
          writer.write(
            `  <way id="${id}">\n${refs.map((ref) => `    <nd ref="${ref}"/>\n`).join("")}${tagsXml(tags)}  </way>\n`,
          );
      },
      relation(id, members, tags) {
        const isKept =
          /^(restriction|multipolygon)/.test(tags.get("type") ?? "") &&
          members.some(({ type, ref }) => type === "way" && ways.has(ref));
        if (!isKept) return;
        const lines = members.map(
          ({ type, ref, role }) => `    <member type="${escapeXml(type)}" ref="${ref}" role="${escapeXml(role)}"/>\n`,
        );
        writer.write(`  <relation id="${id}">\n${lines.join("")}${tagsXml(tags)}  </relation>\n`);
      },
    });
    writer.write("</osm>\n");
  });
}
