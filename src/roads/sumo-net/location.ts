import { readXml } from "../../xml/reader.ts";
import type { NetworkLocation } from "../network.ts";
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
  return location;
}
