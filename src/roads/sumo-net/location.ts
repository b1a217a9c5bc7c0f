import { createProjection, type Projection } from "../../geo/projection.ts";
import { InputError } from "../../support/errors.ts";
import { readXml } from "../../xml/reader.ts";
import type { Bounds, NetworkLocation } from "../network.ts";
import { locationOf } from "./attributes.ts";

/** Reads only the head of a `.net.xml` or `.nod.xml`. Undefined if it has no `<location>`. */
export function readNetLocation(file: string): NetworkLocation | undefined {
  let location: NetworkLocation | undefined;
  readXml(file, {
    open(element, stop) {
      if (element.name === "location") location = locationOf(element);
      if (location !== undefined || element.name === "edge" || element.name === "node") stop();
    },
  });
  const projection = location && knownProjection(location);
  if (projection !== undefined) checkOnGlobe(file, projection, location!.bounds);
  return location;
}

/** One that is not known is reported where it is needed. */
function knownProjection({ projection, offset }: NetworkLocation): Projection | undefined {
  try {
    return projection === undefined ? undefined : createProjection(projection, offset);
  } catch {
    return undefined;
  }
}

export function checkOnGlobe(file: string, projection: Projection, { minX, minY, maxX, maxY }: Bounds): void {
  if (minX > maxX) return;
  for (const [x, y] of [
    [minX, minY],
    [maxX, maxY],
  ] as const) {
    const { lat, lon } = projection.toGeo(x, y);
    if (Number.isFinite(lat + lon)) continue;
    const message = `the network reaches ${x}, ${y}, which is no place on the globe with its netOffset and projParameter. Is a node misplaced?`;
    throw new InputError({ file, key: "<location>", message });
  }
}
