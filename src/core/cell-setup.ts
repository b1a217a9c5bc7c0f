// The cellular network's settings, and how they get into the core.
import { allocateArea, type CellArea, writeArea } from "./cell-area.ts";
import { type Delay, DelayModel } from "./delay-model.ts";
import type { RandomStream } from "./random.ts";
import type { Pointer, Wasm } from "./wasm.ts";

export interface CellLink {
  readonly delay: Delay;
  /** Per attempt. */
  readonly lossProbability: number;
  /** Further attempts after a failed one. Each takes the delay again. */
  readonly maxRetries: number;
  /** Each node loses that share of its legs at even intervals, in place of a draw. */
  readonly losesEvenly: boolean;
}

export interface CellNetwork {
  readonly uplink: CellLink;
  readonly unicast: CellLink;
  readonly multicast: CellLink;
  /** Infinity if unlimited. Unicast and multicast share the downlink. */
  readonly uplinkBps: number;
  readonly downlinkBps: number;
  /** The most of the downlink that one multicast may take. */
  readonly multicastShare: number;
}

export interface CellSetup {
  readonly global: CellNetwork;
  readonly regions: readonly { readonly area: CellArea; readonly network: CellNetwork }[];
  readonly serverNetworks: ReadonlyMap<string, CellNetwork>;
  /** Undefined: geocasts go by true positions. Otherwise by reports, which are extrapolated at this interval, if not 0. */
  readonly guessIntervalNs: number | undefined;
  readonly beginNs: number;
  readonly random: RandomStream;
}

interface SetupExports {
  cellCreateCapacity(totalBps: number): Pointer;
  cellCreateLink(
    delay: Pointer,
    capacity: Pointer,
    loss: number,
    retries: number,
    evenly: boolean,
    maxBps: number,
  ): Pointer;
  cellCreateNetwork(uplink: Pointer, unicast: Pointer, multicast: Pointer): Pointer;
  cellCreate(global: Pointer, regionCount: number, key: number): void;
  cellAddRegion(area: Pointer, network: Pointer): void;
  cellCreatePositionTable(usesReports: boolean, guessIntervalNs: number, beginNs: number): void;
}

function createNetwork(wasm: Wasm, { uplinkBps, downlinkBps, multicastShare, ...links }: CellNetwork): Pointer {
  const exports = wasm.exports<SetupExports>();
  const link = (
    { delay, lossProbability, maxRetries, losesEvenly }: CellLink,
    capacity: Pointer,
    maxBps = Infinity,
  ) => {
    const { pointer } = new DelayModel(wasm, delay);
    return exports.cellCreateLink(pointer, capacity, lossProbability, maxRetries, losesEvenly, maxBps);
  };
  const downlink = exports.cellCreateCapacity(downlinkBps);
  return exports.cellCreateNetwork(
    link(links.uplink, exports.cellCreateCapacity(uplinkBps)),
    link(links.unicast, downlink),
    link(links.multicast, downlink, multicastShare === 0 ? 0 : multicastShare * downlinkBps),
  );
}

/** Gives the way to find the network of a server's group. */
export function setUpCell(wasm: Wasm, setup: CellSetup): (group: string | undefined) => Pointer {
  const { regions, serverNetworks, guessIntervalNs } = setup;
  const exports = wasm.exports<SetupExports>();
  const global = createNetwork(wasm, setup.global);
  const byGroup = new Map<string | undefined, Pointer>();
  for (const [group, network] of serverNetworks) byGroup.set(group, createNetwork(wasm, network));
  exports.cellCreate(global, regions.length, setup.random.key);
  for (const { area, network } of regions) {
    exports.cellAddRegion(writeArea(wasm, area, allocateArea(wasm, area)), createNetwork(wasm, network));
  }
  exports.cellCreatePositionTable(guessIntervalNs !== undefined, guessIntervalNs ?? 0, setup.beginNs);
  return (group) => byGroup.get(group) ?? global;
}
