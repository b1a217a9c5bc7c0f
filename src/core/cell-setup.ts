// The cellular network's settings, and how they get into the core.

import { areaOf, type BoundedArea } from "./area.ts";
import { type Delay, DelayModel } from "./delay-model.ts";
import type { LinkSettings } from "./generated/boundary.ts";
import type { Pointer } from "./memory.ts";
import type { RandomStream } from "./random.ts";
import type { Wasm } from "./wasm.ts";

export interface CellLink extends Omit<LinkSettings, "delay" | "capacity" | "maxBps" | "isUplink"> {
  readonly delay: Delay;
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
  readonly regions: readonly { readonly area: BoundedArea; readonly network: CellNetwork }[];
  readonly serverNetworks: ReadonlyMap<string, CellNetwork>;
  /** Undefined: geocasts go by true positions. Otherwise by reports, which are extrapolated at this interval, if not 0. */
  readonly guessIntervalNs: number | undefined;
  readonly beginNs: number;
  readonly random: RandomStream;
}

function createNetwork(wasm: Wasm, network: CellNetwork): Pointer<"CellNetwork"> {
  const { calls } = wasm;
  const { uplink, unicast, multicast, uplinkBps, downlinkBps, multicastShare } = network;
  const downlink = { capacity: calls.cellCreateCapacity(downlinkBps), maxBps: Infinity, isUplink: false };
  const withModel = (link: CellLink) => ({ ...link, delay: new DelayModel(wasm, link.delay).pointer });
  return calls.cellCreateNetwork({
    uplink: { ...withModel(uplink), capacity: calls.cellCreateCapacity(uplinkBps), maxBps: Infinity, isUplink: true },
    unicast: { ...withModel(unicast), ...downlink },
    multicast: {
      ...withModel(multicast),
      ...downlink,
      maxBps: multicastShare === 0 ? 0 : multicastShare * downlinkBps,
    },
  });
}

/** Gives the way to find the network of a server's group. */
export function setUpCell(wasm: Wasm, setup: CellSetup): (group: string | undefined) => Pointer<"CellNetwork"> {
  const { regions, serverNetworks, guessIntervalNs, beginNs } = setup;
  const { calls } = wasm;
  const global = createNetwork(wasm, setup.global);
  const byGroup = new Map<string | undefined, Pointer<"CellNetwork">>();
  for (const [group, network] of serverNetworks) byGroup.set(group, createNetwork(wasm, network));
  calls.cellCreate({ global, regionCount: regions.length, key: setup.random.key });
  for (const { area, network } of regions) calls.cellAddRegion(areaOf(area), createNetwork(wasm, network));
  calls.cellCreatePositionTable({
    usesReports: guessIntervalNs !== undefined,
    guessIntervalNs: guessIntervalNs ?? 0,
    beginNs,
  });
  return (group) => byGroup.get(group) ?? global;
}
