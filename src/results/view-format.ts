// What the map page is sent, live or from a recording. Browsers run this file too.
// Places are metres from the scene's origin, and a shape is x0, y0, x1, y1, ...
import type { TimelinePoint } from "./profile.ts";

type Shape = readonly number[];

export interface SceneArea {
  readonly kind: "event" | "cell";
  readonly name: string;
  /** Each is an outline followed by its holes. */
  readonly polygons: readonly (readonly Shape[])[];
  /** Indices into the scene's lanes. */
  readonly lanes: readonly number[];
  readonly startNs: number;
  readonly endNs: number | null;
}

/** What stays the same throughout a run. */
export interface Scene {
  readonly title: string;
  readonly beginNs: number;
  readonly endNs: number | null;
  readonly stepNs: number;
  /** In the network's own metres. */
  readonly origin: { readonly x: number; readonly y: number };
  readonly projection: { readonly definition: string; readonly offset: Scene["origin"] } | null;
  readonly lanes: readonly { readonly shape: Shape; readonly widthM: number; readonly speedMps: number }[];
  readonly junctions: readonly Shape[];
  readonly buildings: readonly Shape[];
  /** Each is a bar across a lane's end, and the letters of a signal's state that let that lane go. */
  readonly stopLines: readonly { readonly shape: Shape; readonly signal: number; readonly links: readonly number[] }[];
  readonly areas: readonly SceneArea[];
}

/** A message that was sent, or handed to the apps of the unit `to`. */
export interface Mark {
  readonly atNs: number;
  readonly via: "adhoc" | "cell";
  /** Units' ids; 0 is one that has left. */
  readonly from: number;
  readonly to?: number;
  readonly rangeM?: number | undefined;
  readonly area?: Shape | undefined;
}

export const FrameFlag = { vehicle: 1, rsu: 2, equipped: 4 } as const;

const MEASURES = ["x", "y", "headingDeg", "speedMps", "lengthM", "widthM"] as const;

interface FrameHead {
  readonly timeNs: number;
  readonly signalStates: readonly string[];
  /** The latest since the frame before, and how many there have been in all. */
  readonly marks: readonly Mark[];
  readonly markCount: number;
}

/** One row for each unit on the map. An id is never used twice in a run. */
export type UnitColumns = Record<(typeof MEASURES)[number], Float32Array> & Record<"id" | "flags", Uint32Array>;
export type Frame = FrameHead & UnitColumns;

export interface UnitFacts {
  readonly id: number;
  readonly name: string;
  readonly kind: string;
  readonly type: string | undefined;
  readonly group: string | undefined;
  readonly apps: readonly string[];
}

//  0        4                  8
//  | units  | bytes of head    | id | flags | x | y | heading | speed | length | width | head as JSON |
const PREFIX_BYTES = 8;
const BYTES_PER_UNIT = 4 * (2 + MEASURES.length);

function columnsIn(buffer: ArrayBuffer, count: number): UnitColumns {
  const at = (column: number): number => PREFIX_BYTES + 4 * count * column;
  const measures = MEASURES.map((name, index) => [name, new Float32Array(buffer, at(2 + index), count)]);
  const id = new Uint32Array(buffer, at(0), count);
  return { id, flags: new Uint32Array(buffer, at(1), count), ...Object.fromEntries(measures) };
}

export function encodeFrame(head: FrameHead, count: number, fill: (columns: UnitColumns) => void): Uint8Array {
  const json = new TextEncoder().encode(JSON.stringify(head));
  const bytes = new Uint8Array(PREFIX_BYTES + count * BYTES_PER_UNIT + json.length);
  new Uint32Array(bytes.buffer, 0, 2).set([count, json.length]);
  fill(columnsIn(bytes.buffer, count));
  bytes.set(json, bytes.length - json.length);
  return bytes;
}

export function decodeFrame(buffer: ArrayBuffer): Frame {
  const [count = 0, headBytes = 0] = new Uint32Array(buffer, 0, 2);
  const json = new TextDecoder().decode(new Uint8Array(buffer, PREFIX_BYTES + count * BYTES_PER_UNIT, headBytes));
  return { ...(JSON.parse(json) as FrameHead), ...columnsIn(buffer, count) };
}

/** A run as the live page sees it. */
export interface RunView {
  readonly scene: Scene;
  /** The time of the frame that `frame` would give. */
  timeNs(): number;
  frame(marksSeen: number): Uint8Array;
  /** Of a unit that exists now, by id or by name. */
  unit(key: number | string): UnitFacts | undefined;
  timeline(): readonly TimelinePoint[];
  flushLog(unitName: string): void;
}
