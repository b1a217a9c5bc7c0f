// Hands the packet radio's parameters to the core. Its curves arrive as functions and go in as tables.
import type { Pointer, Wasm } from "./wasm.ts";

// wasm/packet-radio has the same orders.
export const RANDOM_GENERATORS = ["splitMix", "linearCongruential", "mersenneTwister", "blumBlumShub"] as const;
export type RandomGenerator = (typeof RANDOM_GENERATORS)[number];
export const CONGESTION_CONTROLS = ["none", "reactive", "adaptive"] as const;
export type CongestionControl = (typeof CONGESTION_CONTROLS)[number];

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

export interface PacketRadioSetup {
  readonly generator: RandomGenerator;
  readonly randomKey: number;
  readonly ns3Quirks: boolean;
  readonly noiseMw: number;
  readonly ignoreBelowMw: number;
  readonly preambleSinr: number;
  readonly preambleDetectionNs: number;
  readonly symbolNs: number;
  readonly codings: Readonly<Record<"header" | "data" | "ack", Coding>>;
  /** Vehicles, then fixed units. `gainTo` is the mean gain over the distance on the map, by the receiver's kind. */
  readonly kinds: readonly { readonly lockMw: number; readonly busyMw: number; readonly gainTo: readonly Curve[] }[];
  readonly fadingZones: readonly FadingZone[];
  readonly shadowing: Shadowing | undefined;
  /** The four of EDCA, the most urgent first, or the one of DCF. */
  readonly categories: readonly { readonly aifsn: number; readonly minWindow: number; readonly maxWindow: number }[];
  readonly mac: Readonly<Record<MacFigure, number>>;
  readonly congestionControl: CongestionControl;
  readonly routing: { readonly jitterNs: number; readonly cacheNs: number };
}

type MacFigure =
  | "slotNs"
  | "sifsNs"
  | "errorWaitNs"
  | "sendJitterNs"
  | "overheadBytes"
  | "maxAttempts"
  | "queuePackets"
  | "queueLifetimeNs";

interface Shadowing {
  readonly outlines: readonly Outline[];
  readonly wallDb: number;
  readonly insideDbPerM: number;
}

export type Outline = readonly { readonly x: number; readonly y: number }[];

interface SetupExports {
  packetInit(generator: number, key: number, ns3Quirks: boolean): void;
  packetSetReceiver(noiseMw: number, ignoreBelowMw: number, preambleSinr: number, detectionNs: number): void;
  packetSetThresholds(kind: number, lockMw: number, busyMw: number): void;
  packetSetFraming(symbolNs: number, overheadBytes: number, dataBits: number, ackBits: number): void;
  packetSetHazards(header: Pointer, data: Pointer, ack: Pointer): void;
  packetSetGain(senderKind: number, receiverKind: number, gain: Pointer): void;
  packetSetFading(zoneEnds: Pointer, quantiles: Pointer): void;
  packetSetBuildings(corners: Pointer, firstCorner: Pointer, count: number, wallDb: number, insideDbPerM: number): void;
  packetSetAccess(edca: boolean, slotNs: number, sifsNs: number, errorWaitNs: number, maxAttempts: number): void;
  packetSetCategory(category: number, aifsNs: number, minWindow: number, maxWindow: number): void;
  packetSetQueues(packets: number, lifetimeNs: number, congestionControl: number): void;
  packetSetRouting(jitterNs: number, cacheNs: number, sendJitterNs: number): void;
}

const SAMPLES_PER_OCTAVE = 32;

export function setUpPacketRadio(wasm: Wasm, setup: PacketRadioSetup): void {
  const core = wasm.exports<SetupExports>();
  const { mac, codings, symbolNs } = setup;
  core.packetInit(RANDOM_GENERATORS.indexOf(setup.generator), setup.randomKey, setup.ns3Quirks);
  core.packetSetReceiver(setup.noiseMw, setup.ignoreBelowMw, setup.preambleSinr, setup.preambleDetectionNs);
  core.packetSetFraming(symbolNs, mac.overheadBytes, codings.data.bitsPerSymbol, codings.ack.bitsPerSymbol);
  // SINR from -3 to 33 dB: below it every rate fails, and above it none does.
  const hazardTable = ({ bitsPerSymbol, hazardPerBit }: Coding): Pointer =>
    logTable(wasm, 1 / 2048, 2, (perSinr) => (hazardPerBit(1 / perSinr) * bitsPerSymbol) / symbolNs);
  const dataHazards = hazardTable(codings.data);
  const ackHazards = codings.ack.bitsPerSymbol === codings.data.bitsPerSymbol ? dataHazards : hazardTable(codings.ack);
  core.packetSetHazards(hazardTable(codings.header), dataHazards, ackHazards);
  setUpPropagation(wasm, setup);

  core.packetSetAccess(setup.categories.length > 1, mac.slotNs, mac.sifsNs, mac.errorWaitNs, mac.maxAttempts);
  for (const [category, { aifsn, minWindow, maxWindow }] of setup.categories.entries()) {
    core.packetSetCategory(category, mac.sifsNs + aifsn * mac.slotNs, minWindow, maxWindow);
  }
  core.packetSetQueues(mac.queuePackets, mac.queueLifetimeNs, CONGESTION_CONTROLS.indexOf(setup.congestionControl));
  core.packetSetRouting(setup.routing.jitterNs, setup.routing.cacheNs, mac.sendJitterNs);
}

/** The core's tables of gain end here. */
export const FARTHEST_LINK_M = 65_536;

function setUpPropagation(wasm: Wasm, { kinds, fadingZones, shadowing }: PacketRadioSetup): void {
  const core = wasm.exports<SetupExports>();
  const gainTables = new Map<Curve, Pointer>();
  for (const [kind, { lockMw, busyMw, gainTo }] of kinds.entries()) {
    core.packetSetThresholds(kind, lockMw, busyMw);
    for (const [receiverKind, gain] of gainTo.entries()) {
      const table =
        gainTables.get(gain) ??
        logTable(wasm, 0.25, FARTHEST_LINK_M * FARTHEST_LINK_M, (squaredM) => gain(Math.sqrt(squaredM)));
      gainTables.set(gain, table);
      core.packetSetGain(kind, receiverKind, table);
    }
  }
  if (fadingZones.length > 0) {
    const tails = fadingZones.flatMap(({ lowGain, highGain }) => [lowGain, highGain]);
    core.packetSetFading(
      wasm.copyIn(Float32Array.from(fadingZones, ({ endM }) => endM * endM)),
      wasm.copyIn(Uint32Array.from(tails, (tail) => logTable(wasm, 1 / (1 << 24), 0.5, tail))),
    );
  }
  if (shadowing !== undefined && shadowing.outlines.length > 0) {
    const { outlines, wallDb, insideDbPerM } = shadowing;
    const firstCorner = new Int32Array(outlines.length + 1);
    for (const [index, outline] of outlines.entries()) firstCorner[index + 1] = firstCorner[index]! + outline.length;
    const corners = copyCorners(wasm, outlines.flat());
    core.packetSetBuildings(corners, wasm.copyIn(firstCorner), outlines.length, wallDb, insideDbPerM);
  }
}

export function copyCorners(wasm: Wasm, corners: Outline): Pointer {
  return wasm.copyIn(Float64Array.from(corners.flatMap(({ x, y }) => [x, y])));
}

/** In the layout of wasm/packet-radio/log-table.ts. Both ends are powers of two. */
function logTable(wasm: Wasm, first: number, last: number, curve: Curve): Pointer {
  const table = [first, last];
  for (let octave = first; octave < last; octave *= 2) {
    for (let step = 0; step < SAMPLES_PER_OCTAVE; step++) table.push(curve(octave * (1 + step / SAMPLES_PER_OCTAVE)));
  }
  table.push(curve(last), curve(last));
  return wasm.copyIn(new Float32Array(table));
}
