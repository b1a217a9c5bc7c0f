import type { XmlElement } from "../../xml/element.ts";
import { readXml } from "../../xml/reader.ts";
import { type Member, NO_TAGS, type OsmSink } from "./sink.ts";

export function readOsmXml(file: string, sink: OsmSink): void {
  let [id, lat, lon] = [0, 0, 0];
  let isLive = false;
  let tags: Map<string, string> | undefined;
  let refs: number[] = [];
  let members: Member[] = [];
  readXml(file, {
    open(element) {
      const { name, parent } = element;
      if (name === "nd") refs.push(element.number("ref"));
      else if (name === "tag") {
        tags ??= new Map();
        tags.set(element.text("k"), element.get("v") ?? "");
      } else if (name === "member") {
        members.push({ type: element.text("type"), ref: element.number("ref"), role: element.get("role") ?? "" });
      } else if (name === "node" || name === "way" || name === "relation") {
        // Editors keep what the user deleted in the file until it is uploaded.
        isLive = element.get("action") !== "delete" && element.get("visible") !== "false";
        id = element.number("id");
        tags = undefined;
        if (name !== "node") [refs, members] = [[], []];
        else if (isLive) [lat, lon] = [degrees(element, "lat", 90), degrees(element, "lon", 180)];
      } else if (parent === "" && name !== "osm")
        element.fail("", "is the root element, expected OpenStreetMap's <osm>");
    },
    close(name) {
      if (!isLive) return;
      if (name === "node") sink.node(id, lat, lon, tags ?? NO_TAGS);
      else if (name === "way") sink.way(id, refs, tags ?? NO_TAGS);
      else if (name === "relation") sink.relation(id, members, tags ?? NO_TAGS);
    },
  });
}

function degrees(element: XmlElement, attribute: string, limit: number): number {
  const value = element.number(attribute);
  return Math.abs(value) <= limit
    ? value
    : element.fail(attribute, `found ${value}, expected -${limit} to ${limit} degrees`);
}
