import { buildNetwork } from "./build/builder.ts";
import { plainFromMap } from "./build/from-map.ts";
import type { PlainNetwork } from "./build/plain.ts";
import { readPlainFiles } from "./build/read-plain.ts";
import { readDatabaseMap } from "./database/read-map.ts";
import type { Oddity } from "./demand/oddities.ts";
import { frameOf } from "./map-frame.ts";
import type { NetworkLocation, NetworkSource, RoadNetwork } from "./network.ts";
import { readNetLocation } from "./sumo-net/location.ts";
import { readNetFile } from "./sumo-net/read-net.ts";

export function readRoadNetwork(source: NetworkSource): RoadNetwork {
  return source.kind === "net" ? readNetFile(source.file) : buildNetwork(readPlainNetwork(source));
}

export function readPlainNetwork(source: Exclude<NetworkSource, { kind: "net" }>): PlainNetwork {
  if (source.kind === "plain") return readPlainFiles(source);
  const oddities: Oddity[] = [];
  const map = readDatabaseMap(source.file, (problem) => oddities.push({ ...problem, stopsSumo: false }));
  return { ...plainFromMap(map), oddities };
}

/** The location that `readRoadNetwork` would give, for a fraction of the work. */
export function readNetworkLocation(source: NetworkSource): NetworkLocation | undefined {
  if (source.kind === "net") return readNetLocation(source.file);
  if (source.kind === "database") return frameOf(readDatabaseMap(source.file)).location;
  return readNetLocation(source.nodeFile) ?? readPlainFiles({ ...source, connectionFile: undefined }).location;
}
