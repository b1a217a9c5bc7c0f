// Hands the packet radio's parameters to the core. Its curves arrive as functions and go in as tables.

import { CongestionControl, type PacketSettings, RandomGenerator, SAMPLES_PER_OCTAVE } from "./generated/boundary.ts";
import type { Pointer } from "./memory.ts";
import type { Wasm } from "./wasm.ts";

export type { CATEGORY_COUNT, CHANNEL_COUNT } from "./generated/boundary.ts";
export type { CongestionControl, RandomGenerator };
export const RANDOM_GENERATORS = Object.keys(RandomGenerator) as RandomGenerator[];
export const CONGESTION_CONTROLS = Object.keys(CongestionControl) as CongestionControl[];

export type Curve = (argument: number) => number;

export interface Coding {
  readonly bitsPerSymbol: number;
  /** By SINR: minus the logarithm of the chance that a bit is right. */
  readonly hazardPerBit: Curve;
}

export interface FadingZone {
  /** Infinity for the last. */
  readonly endM: number;
  /** By a chance of up to a half: the gain that fading stays below, and that it exceeds. */
  readonly lowGain: Curve;
  readonly highGain: Curve;
}

type FromCurves = "kinds" | "zoneEnds" | "quantiles" | `${string}Hazard` | `${string}BitsPerSymbol`;

/** All other fields of the core's record go in as they are. */
export interface PacketRadioSetup extends Omit<PacketSettings, FromCurves> {
  readonly codings: Readonly<Record<"header" | "data" | "ack", Coding>>;
  /** Vehicles, then fixed units. `gainTo` is the mean gain over the distance on the map, by the receiver's kind. */
  readonly kinds: readonly { readonly lockMw: number; readonly busyMw: number; readonly gainTo: readonly Curve[] }[];
  readonly fadingZones: readonly FadingZone[];
  readonly shadowing: Shadowing | undefined;
}

interface Shadowing {
  readonly outlines: readonly (readonly { readonly x: number; readonly y: number }[])[];
  readonly wallDb: number;
  readonly insideDbPerM: number;
}

/** The core's tables of gain end here. */
export const FARTHEST_LINK_M = 65_536;

export function setUpPacketRadio({ calls }: Wasm, setup: PacketRadioSetup): void {
  const { codings, symbolNs, fadingZones, shadowing } = setup;
  const table = (first: number, last: number, curve: Curve): Pointer<"LogTable"> => {
    const values: number[] = [];
    for (let octave = first; octave < last; octave *= 2) {
      for (let step = 0; step < SAMPLES_PER_OCTAVE; step++)
        values.push(curve(octave * (1 + step / SAMPLES_PER_OCTAVE)));
    }
    values.push(curve(last), curve(last));
    return calls.packetCreateTable({ first, last, values, count: values.length });
  };
  // SINR from -3 to 33 dB: below it every rate fails, and above it none does.
  const hazardTable = ({ bitsPerSymbol, hazardPerBit }: Coding): Pointer<"LogTable"> =>
    table(1 / 2048, 2, (perSinr) => (hazardPerBit(1 / perSinr) * bitsPerSymbol) / symbolNs);
  const gainTables = new Map<Curve, Pointer<"LogTable">>();
  for (const gain of new Set(setup.kinds.flatMap(({ gainTo }) => gainTo))) {
    const overSquare: Curve = (squaredM) => gain(Math.sqrt(squaredM));
    gainTables.set(gain, table(0.25, FARTHEST_LINK_M * FARTHEST_LINK_M, overSquare));
  }
  const tails = fadingZones.flatMap(({ lowGain, highGain }) => [lowGain, highGain]);
  const dataHazard = hazardTable(codings.data);
  calls.packetSetUp({
    ...setup,
    kinds: setup.kinds.map((kind) => ({ ...kind, gainTo: kind.gainTo.map((gain) => gainTables.get(gain)!) })),
    zoneEnds: fadingZones.length > 0 ? fadingZones.map(({ endM }) => endM * endM) : undefined,
    quantiles: tails.map((tail) => table(1 / (1 << 24), 0.5, tail)),
    dataBitsPerSymbol: codings.data.bitsPerSymbol,
    ackBitsPerSymbol: codings.ack.bitsPerSymbol,
    headerHazard: hazardTable(codings.header),
    dataHazard,
    ackHazard: codings.ack.bitsPerSymbol === codings.data.bitsPerSymbol ? dataHazard : hazardTable(codings.ack),
  });
  if (shadowing === undefined || shadowing.outlines.length === 0) return;
  const { outlines } = shadowing;
  const firstCorner = new Int32Array(outlines.length + 1);
  for (const [index, outline] of outlines.entries()) firstCorner[index + 1] = firstCorner[index]! + outline.length;
  const corners = outlines.flat().flatMap(({ x, y }) => [x, y]);
  calls.packetSetBuildings({ ...shadowing, corners, firstCorner, count: outlines.length });
}
