// The types of wit/app.wit as jco spells them, to and from the SDK's.
import { type Duration, nanoseconds } from "../../sdk/duration.ts";
import type { OutgoingMessage } from "../../sdk/message.ts";
import type { Area, Place, Position } from "../../sdk/position.ts";

export interface WitPlace {
  readonly val: Place;
}

export type WitArea =
  | { readonly tag: "circle"; readonly val: { readonly center: WitPlace; readonly radius: number } }
  | { readonly tag: "polygon"; readonly val: readonly WitPlace[] };

export interface WitOutgoing {
  readonly type: string;
  readonly json: string | undefined;
  readonly bytes: number | undefined;
}

export const durationOf = (ns: bigint): Duration => nanoseconds(Number(ns));

export const dataOf = (json: string | undefined): unknown => (json === undefined ? undefined : JSON.parse(json));

/** What never comes is the largest time. */
export const witTime = (ns: number): bigint => (Number.isFinite(ns) ? BigInt(Math.round(ns)) : 2n ** 64n - 1n);

export function witPosition(position: Position): Position {
  const { x, y } = position;
  return Object.hasOwn(position, "lat") ? position : { x, y, lat: Number.NaN, lon: Number.NaN };
}

export function areaOf(area: WitArea): Area {
  if (area.tag === "circle") return { center: area.val.center.val, radius: area.val.radius };
  return { corners: area.val.map(({ val }) => val) };
}

/** The SDK takes an undefined option for one that is left out, which its types do not say. */
export function given<Options>(options: { readonly [Key in keyof Options]: Options[Key] | undefined }): Options {
  return options as Options;
}

export function outgoingOf({ type, json, bytes }: WitOutgoing): OutgoingMessage {
  return given<OutgoingMessage>({ type, data: dataOf(json), bytes });
}
