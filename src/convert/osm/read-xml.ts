import { InputError } from "../../support/errors.ts";
import type { XmlElement } from "../../xml/element.ts";
import { readXml, type XmlHandler } from "../../xml/reader.ts";
import { NO_TAGS } from "./sink.ts";
import type { LatestVersions } from "./versions.ts";

export const CHANGES_ARE_NO_MAP = "Apply them to one: osmium apply-changes map.osm.pbf changes.osc -o new.osm.pbf";

export function readOsmXml(file: string, objects: LatestVersions): void {
  try {
    readXml(file, handlerFor(objects));
    objects.flush();
  } catch (error) {
    const problem = error instanceof InputError ? error.problems[0] : undefined;
    if (!problem?.message.startsWith("the file ends")) throw error;
    throw new InputError({ ...problem, message: `${problem.message}. It was cut short: download it again` });
  }
}

function handlerFor(objects: LatestVersions): XmlHandler {
  const { sink } = objects;
  let isWanted = false;
  let tags: Map<string, string> | undefined;
  const addRef = (element: XmlElement): void => {
    const ref = element.number("ref", Number.NaN);
    if (Number.isNaN(ref))
      element.fail("ref", 'is missing, so ways cannot be joined. Ask Overpass for "out geom", without "tags" or "ids"');
    objects.refs.push(ref);
    // From Overpass's `out geom` and osmium's `add-locations-to-ways`.
    if (element.get("lat")) sink.node(ref, degrees(element, "lat"), degrees(element, "lon"), NO_TAGS);
  };
  const handler: XmlHandler = {
    open(element) {
      const { name, parent } = element;
      if (name === "node" || name === "way" || name === "relation") {
        // Editors keep what the user deleted in the file until it is uploaded.
        const isLive = element.get("action") !== "delete" && element.get("visible") !== "false";
        isWanted = objects.begin(name, element.number("id"), Number(element.get("version") ?? 0), isLive);
        if (!isWanted) return;
        tags = undefined;
        objects.tags = NO_TAGS;
        if (name === "way") objects.refs = [];
        else if (name === "relation") objects.members = [];
        else {
          objects.lat = degrees(element, "lat");
          objects.lon = degrees(element, "lon");
        }
      } else if (name === "nd") {
        if (isWanted && parent === "way") addRef(element);
      } else if (name === "tag") {
        if (isWanted) objects.tags = tags = (tags ?? new Map()).set(element.text("k"), element.get("v") ?? "");
      } else if (name === "member") {
        if (isWanted)
          objects.members.push({
            type: element.text("type"),
            ref: element.number("ref"),
            role: element.get("role") ?? "",
          });
      } else if (name === "action") element.fail("", `found changes, expected a map. ${CHANGES_ARE_NO_MAP}`);
      else if (parent === "" && name !== "osm") element.fail("", "is the root element, expected OpenStreetMap's <osm>");
      else if (parent === "osm") isWanted = false;
      // Only from here on, as the blanks between millions of tags would take time.
      if (name === "remark") handler.text = (text) => sink.remark?.(text.trim());
    },
  };
  return handler;
}

function degrees(element: XmlElement, attribute: "lat" | "lon"): number {
  const [value, limit] = [element.number(attribute), attribute === "lat" ? 90 : 180];
  return Math.abs(value) <= limit
    ? value
    : element.fail(attribute, `found ${value}, expected -${limit} to ${limit} degrees`);
}
