import type { RoadMap } from "../../roads/map.ts";
import { elementXml, writeXml } from "../../xml/writer.ts";
import { OsmCollector, type OsmOptions } from "../osm/collector.ts";
import { readOsm } from "../osm/import.ts";
import type { Tags } from "../osm/sink.ts";

const tagsXml = (tags: Tags): string => [...tags].map(([k, v]) => elementXml(2, "tag", { k, v })).join("");

/** Copies the elements that make up the map, with all their tags, from the file that it was imported from. */
export function writeCleanedOsm(file: string, source: string, map: RoadMap, options: OsmOptions): void {
  const osm = new OsmCollector(options);
  readOsm(source, osm);
  const ways = new Set([...map.ways, ...map.buildings].map(({ id }) => Number.parseInt(id, 10)));
  const nodes = new Set([...ways].flatMap((way) => osm.roads.get(way)?.refs ?? osm.rings.get(way) ?? []));
  // Overpass repeats objects, also without their tags, and may put ways first. Other programs want neither.
  const sections = [new Map<number, string>(), new Map<number, string>(), new Map<number, string>()] as const;
  const keep = (section: Map<number, string>, id: number, xml: string): void => {
    if (xml.length > (section.get(id)?.length ?? 0)) section.set(id, xml);
  };
  readOsm(source, {
    node(id, lat, lon, tags) {
      if (nodes.has(id)) keep(sections[0], id, elementXml(1, "node", { id, lat, lon }, tagsXml(tags)));
    },
    way(id, refs, tags) {
      if (!ways.has(id)) return;
      const lines = refs.map((ref) => elementXml(2, "nd", { ref }));
      keep(sections[1], id, elementXml(1, "way", { id }, lines.join("") + tagsXml(tags)));
    },
    relation(id, members, tags) {
      const isKept =
        /^(restriction|multipolygon)/.test(tags.get("type") ?? "") &&
        members.some(({ type, ref }) => type === "way" && ways.has(ref));
      if (!isKept) return;
      const lines = members.map(({ type, ref, role }) => elementXml(2, "member", { type, ref, role }));
      keep(sections[2], id, elementXml(1, "relation", { id }, lines.join("") + tagsXml(tags)));
    },
  });
  writeXml(file, "osm", { version: "0.6", generator: "roadcast" }, (writer) => {
    for (const section of sections) for (const xml of section.values()) writer.write(xml);
  });
}
