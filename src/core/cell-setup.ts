// The cellular network's settings, and how they get into the core.

import { type Delay, DelayModel } from "./delay-model.ts";
import type { Area, CellSettings, CellNetwork as CoreNetwork, LinkSettings } from "./generated/boundary.ts";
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

export interface CellSetup extends Omit<CellSettings, "global" | "regions" | "regionCount" | "serverNetworks"> {
  readonly global: CellNetwork;
  readonly regions: readonly { readonly area: Area; readonly network: CellNetwork }[];
  readonly serverNetworks: readonly CellNetwork[];
}

function createNetwork(wasm: Wasm, network: CellNetwork): CoreNetwork {
  const { calls } = wasm;
  const { uplink, unicast, multicast, uplinkBps, downlinkBps, multicastShare } = network;
  const downlink = { capacity: calls.cellCreateCapacity(downlinkBps), maxBps: Infinity, isUplink: false };
  const withModel = (link: CellLink) => ({ ...link, delay: new DelayModel(wasm, link.delay).pointer });
  return {
    uplink: { ...withModel(uplink), capacity: calls.cellCreateCapacity(uplinkBps), maxBps: Infinity, isUplink: true },
    unicast: { ...withModel(unicast), ...downlink },
    multicast: {
      ...withModel(multicast),
      ...downlink,
      maxBps: multicastShare === 0 ? 0 : multicastShare * downlinkBps,
    },
  };
}

export function setUpCell(wasm: Wasm, setup: CellSetup): void {
  wasm.calls.cellCreate({
    ...setup,
    global: createNetwork(wasm, setup.global),
    regions: setup.regions.map(({ area, network }) => ({ area, network: createNetwork(wasm, network) })),
    regionCount: setup.regions.length,
    serverNetworks: setup.serverNetworks.map((network) => createNetwork(wasm, network)),
  });
}
