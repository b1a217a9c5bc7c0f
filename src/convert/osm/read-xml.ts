import { InputError } from "../../support/errors.ts";
import type { XmlElement } from "../../xml/element.ts";
import { readXml, type XmlHandler } from "../../xml/reader.ts";
import { type Member, NO_TAGS, type OsmSink } from "./sink.ts";
import type { LatestVersions } from "./versions.ts";

export const CHANGES_ARE_NO_MAP = "Apply them to one: osmium apply-changes map.osm.pbf changes.osc -o new.osm.pbf";

const isObject = (name: string): boolean => name === "node" || name === "way" || name === "relation";

export function readOsmXml(file: string, sink: OsmSink, versions: LatestVersions): void {
  try {
    readXml(file, handlerFor(sink, versions));
    versions.flush();
  } catch (error) {
    const problem = error instanceof InputError ? error.problems[0] : undefined;
    if (!problem?.message.startsWith("the file ends")) throw error;
    throw new InputError({ ...problem, message: `${problem.message}. It was cut short: download it again` });
  }
}

function handlerFor(sink: OsmSink, versions: LatestVersions): XmlHandler {
  let [id, version, lat, lon] = [0, 0, 0, 0];
  let [isLive, isRemark] = [false, false];
  let tags: Map<string, string> | undefined;
  let refs: number[] = [];
  let members: Member[] = [];
  const addRef = (element: XmlElement): void => {
    if (element.get("ref") === undefined)
      element.fail("ref", 'is missing, so ways cannot be joined. Ask Overpass for "out geom", without "tags" or "ids"');
    const ref = element.number("ref");
    refs.push(ref);
    // From Overpass's `out geom` and osmium's `add-locations-to-ways`.
    if (isLive && element.get("lat")) sink.node(ref, degrees(element, "lat"), degrees(element, "lon"), NO_TAGS);
  };
  return {
    open(element) {
      const { name, parent } = element;
      if (name === "nd" && parent === "way") addRef(element);
      else if (name === "tag") {
        tags ??= new Map();
        tags.set(element.text("k"), element.get("v") ?? "");
      } else if (name === "member") {
        members.push({ type: element.text("type"), ref: element.number("ref"), role: element.get("role") ?? "" });
      } else if (isObject(name)) {
        // Editors keep what the user deleted in the file until it is uploaded.
        isLive = element.get("action") !== "delete" && element.get("visible") !== "false";
        id = element.number("id");
        version = Number(element.get("version") ?? 0);
        tags = undefined;
        if (name !== "node") [refs, members] = [[], []];
        else if (isLive) [lat, lon] = [degrees(element, "lat"), degrees(element, "lon")];
      } else if (name === "remark") isRemark = true;
      else if (name === "action") element.fail("", `found changes, expected a map. ${CHANGES_ARE_NO_MAP}`);
      else if (parent === "" && name !== "osm") element.fail("", "is the root element, expected OpenStreetMap's <osm>");
    },
    text(text) {
      if (isRemark) sink.remark?.(text.trim());
    },
    close(name) {
      isRemark = false;
      if (!isObject(name)) return;
      const own = tags ?? NO_TAGS;
      let pass: (() => void) | undefined;
      if (name === "node") pass = sink.node.bind(sink, id, lat, lon, own);
      else pass = name === "way" ? sink.way.bind(sink, id, refs, own) : sink.relation.bind(sink, id, members, own);
      versions.offer(name, id, version, isLive ? pass : undefined);
      tags = undefined;
    },
  };
}

function degrees(element: XmlElement, attribute: "lat" | "lon"): number {
  const [value, limit] = [element.number(attribute), attribute === "lat" ? 90 : 180];
  return Math.abs(value) <= limit
    ? value
    : element.fail(attribute, `found ${value}, expected -${limit} to ${limit} degrees`);
}
