import { existsSync } from "node:fs";
import type { Point } from "../../geo/shapes.ts";
import { readDatabaseBuildings } from "../../roads/database/read-map.ts";
import { shapeOf } from "../../roads/sumo-net/attributes.ts";
import { readXml } from "../../xml/reader.ts";
import type { ReadContext } from "../context.ts";
import { displayPath, resolvePath } from "../input/paths.ts";
import type { Place } from "../input/place.ts";
import type { Shadowing } from "../model/packet-radio.ts";
import { existingFile, findDatabase } from "../traffic/find-files.ts";
import type { Layers } from "./layers.ts";

type Outlines = Shadowing["outlines"];

const MAX_TYPES_LISTED = 8;

export function readShadowing(context: ReadContext, folder: string, layers: Layers): Shadowing | undefined {
  // The losses that Sommer, Eckhoff, German and Dressler (2011) fitted to their measurements.
  const { source, types = ["building"], wallLoss = 9, insideLoss = 0.4 } = layers.values.buildings ?? {};
  const place = layers.at("buildings", "source");
  if (source === undefined || source === "none") {
    layers.warnIfGiven(["buildings"], ["types", "wallLoss", "insideLoss"], 'there is no "source" of buildings');
    return undefined;
  }
  if (source === "database") layers.warnIfGiven(["buildings"], ["types"], "the database holds buildings only");
  const outlines = context.files.findings.attempt(() => {
    if (source === "database") return databaseOutlines(context, place);
    const candidates = [folder, context.location.directory].map((base) => resolvePath(base, source));
    const file = existingFile(candidates.find((each) => existsSync(each)) ?? candidates[0]!, place);
    return file === undefined ? [] : polygonOutlines(context, file, types, place);
  });
  return outlines && { outlines, wallDb: wallLoss, insideDbPerM: insideLoss };
}

function databaseOutlines(context: ReadContext, place: Place): Outlines {
  const file = findDatabase(context);
  const { projection } = context.site;
  if (file === undefined || projection === undefined) {
    const lacking = file === undefined ? "database" : "projection to place the database's buildings with";
    place.error(`the scenario has no ${lacking}. Name a SUMO polygon file instead.`);
    return [];
  }
  const buildings = readDatabaseBuildings(file);
  if (buildings.length === 0) place.warn(`${displayPath(file)} has no buildings, so nothing is shadowed.`);
  return buildings.map(({ outline }) => outline.map((corner) => projection.toLocal(corner)));
}

/** A polygon without a type is a building too. */
function polygonOutlines({ site }: ReadContext, file: string, types: readonly string[], place: Place): Outlines {
  const outlines: Point[][] = [];
  const otherTypes = new Set<string>();
  readXml(file, {
    open(element) {
      if (element.name !== "poly") return;
      const type = element.get("type") ?? "";
      if (type !== "" && !types.some((wanted) => type.startsWith(wanted))) {
        otherTypes.add(type);
        return;
      }
      const projection = element.flag("geo", false)
        ? (site.projection ?? element.fail("geo", "needs a projection, which the scenario does not have"))
        : undefined;
      const shape = shapeOf(element, "shape");
      const corners = Array.from({ length: shape.length / 2 }, (_, corner) => {
        const [x, y] = [shape[2 * corner]!, shape[2 * corner + 1]!];
        return projection?.toLocal({ lat: y, lon: x }) ?? { x, y };
      });
      if (corners.length < 3) element.fail("shape", `found ${corners.length} points, expected at least 3`);
      if (!corners.every(({ x, y }) => Math.abs(x) + Math.abs(y) < 1e9)) element.fail("shape", "lies off the globe");
      outlines.push(corners);
    },
  });
  if (outlines.length === 0) {
    const found = [...otherTypes].slice(0, MAX_TYPES_LISTED).join(", ");
    const others = found === "" ? "" : ` It has the types ${found}: list those that count in "types".`;
    place.warn(`${displayPath(file)} has no <poly> of a building, so nothing is shadowed.${others}`);
  }
  return outlines;
}
