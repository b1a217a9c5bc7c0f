import { basename } from "node:path";
import type { Point } from "../../geo/shapes.ts";
import { InputError } from "../../support/errors.ts";
import { childOf, type Node, UnreadableError } from "../input/node.ts";
import { readText } from "../input/text.ts";
import { parseXml } from "../input/xml.ts";
import type { ToLocal } from "./fcd.ts";
import type { Tracks } from "./tracks.ts";

interface Fix extends Point {
  readonly epochMs: number;
  fail(message: string): never;
}

interface GpxTrack {
  readonly name: string;
  readonly type: string | undefined;
  readonly fixes: readonly Fix[];
}

const ISO_TIME = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d:\d\d(?:\.\d+)?)(Z|[+-]\d\d:?\d\d)?$/;

function childrenOf(node: Node, name: string): Node[] {
  const child = childOf(node, name);
  return child === undefined ? [] : Array.isArray(child.value) ? child.value : [child];
}

function textOf(node: Node, name: string): string | undefined {
  const value = childOf(node, name)?.value;
  return typeof value === "string" && value !== "" ? value : undefined;
}

function fixOf(file: string, point: Node, toLocal: ToLocal): Fix {
  const { line } = point;
  const fail = (message: string): never => {
    throw new InputError({ file, ...(line !== undefined && { line }), key: "<trkpt>", message });
  };
  const time = textOf(point, "time");
  const [, day, clock, zone = "Z"] = ISO_TIME.exec(time ?? "") ?? [];
  const epochMs = day === undefined ? Number.NaN : Date.parse(`${day}T${clock}${zone}`);
  if (Number.isNaN(epochMs)) {
    fail(`found ${time === undefined ? "no time" : `the time "${time}"`}, expected one such as 2024-05-01T12:00:00Z.`);
  }
  const [lat, lon] = [Number(textOf(point, "lat")), Number(textOf(point, "lon"))];
  return { ...toLocal({ lat, lon }, fail), epochMs, fail };
}

function tracksIn(file: string, toLocal: ToLocal): GpxTrack[] {
  let root: Node;
  try {
    root = parseXml(readText(file));
  } catch (error) {
    if (!(error instanceof UnreadableError)) throw error;
    throw new InputError(error.problemIn(file));
  }
  const tracks = childrenOf(root, "trk").map((track) => ({
    name: textOf(track, "name") ?? basename(file).replace(/\.gpx$/i, ""),
    type: textOf(track, "type"),
    fixes: childrenOf(track, "trkseg")
      .flatMap((segment) => childrenOf(segment, "trkpt"))
      .map((point) => fixOf(file, point, toLocal)),
  }));
  if (tracks.some(({ fixes }) => fixes.length > 0)) return tracks;
  throw new InputError({ file, message: "found no <trk> with points. Routes and waypoints have no times to replay." });
}

/** Each track is a vehicle. The earliest point of all files is at 0 s. */
export function readGpx(files: readonly string[], tracks: Tracks, toLocal: ToLocal): void {
  const written = files.flatMap((file) => tracksIn(file, toLocal));
  const zeroMs = written.reduce((earliest, { fixes }) => Math.min(earliest, fixes[0]?.epochMs ?? earliest), Infinity);
  for (const { name, type, fixes } of written) {
    let id = name;
    for (let copy = 2; tracks.byId.has(id); copy++) id = `${name}_${copy}`;
    for (const [index, { x, y, epochMs, fail }] of fixes.entries()) {
      // Loggers that are faster than their clock repeat a time.
      if (epochMs !== fixes[index - 1]?.epochMs)
        tracks.add({ id, type, x, y, seconds: (epochMs - zeroMs) / 1000 }, fail);
    }
  }
}
