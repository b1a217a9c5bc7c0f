import { InputError } from "../support/errors.ts";
import type { NetworkSource, RoadNetwork } from "./network.ts";
import { readNetFile } from "./sumo-net/read-net.ts";

export function readRoadNetwork(source: NetworkSource): RoadNetwork {
  if (source.kind === "net") return readNetFile(source.file);
  throw new InputError({ message: "found no .net.xml, expected one: make it with netconvert" });
}
