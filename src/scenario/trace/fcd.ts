import type { GeoPoint, Point } from "../../geo/shapes.ts";
import { parseSeconds } from "../../support/sumo-values.ts";
import type { XmlElement } from "../../xml/element.ts";
import { readXml } from "../../xml/reader.ts";
import type { Tracks } from "./tracks.ts";

export type ToLocal = (point: GeoPoint, fail: (message: string) => never) => Point;

/** Seconds, or `[days:]hours:minutes:seconds` from `--human-readable-time`. */
function secondsOf(element: XmlElement): number {
  const text = element.text("time");
  const seconds = parseSeconds(text);
  return Number.isFinite(seconds) ? seconds : element.fail("time", `found "${text}", expected seconds or h:m:s`);
}

/** SUMO's `--fcd-output`. Gives the kinds of element that it passed over, such as persons. */
export function readFcd(file: string, tracks: Tracks, toLocal: ToLocal, isGeo?: boolean): Set<string> {
  const skipped = new Set<string>();
  let seconds = 0;
  readXml(file, {
    // SUMO lists its options in a comment at the top.
    comment(text) {
      if (/<fcd-output\.geo value="(true|1)"/.test(text)) isGeo ??= true;
    },
    open(element) {
      const { name, parent } = element;
      if (parent === "" && name !== "fcd-export")
        element.fail("", "expected <fcd-export>, as SUMO's --fcd-output has.");
      if (name === "timestep") seconds = secondsOf(element);
      if (parent !== "timestep") return;
      if (name !== "vehicle") return void skipped.add(name);
      const fail = (message: string): never => element.fail("", message);
      const optional = (key: string): number | undefined =>
        element.get(key) === undefined ? undefined : element.number(key);
      const [x, y] = [element.number("x"), element.number("y")];
      tracks.add(
        {
          id: element.text("id"),
          // A vehicle whose type was changed has a copy of it, named after both.
          type: element.get("type")?.replace(/@.*/, ""),
          seconds,
          ...(isGeo ? toLocal({ lat: y, lon: x }, fail) : { x, y }),
          speedMps: optional("speed"),
          headingDeg: optional("angle"),
        },
        fail,
      );
    },
  });
  return skipped;
}
