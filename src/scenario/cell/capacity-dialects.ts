// VSimRTI's `cell2/` and MOSAIC's `cell/`: true positions, limited bandwidth, retries and multicast.
import type * as v from "valibot";
import type { CellLink, CellNetwork } from "../../core/cell-setup.ts";
import type { ReadContext } from "../context.ts";
import type { Config } from "../input/config-files.ts";
import type { Place } from "../input/place.ts";
import { type CellRegion, type CellSettings, type HeaderLengths, NO_HEADERS } from "../model/cell.ts";
import {
  type CELL_CONFIG,
  CELL2_NETWORK,
  CELL2_REGIONS,
  MOSAIC_CELL_NETWORK,
  MOSAIC_CELL_REGIONS,
  toLink,
  type WrittenLink,
} from "./capacity-formats.ts";
import { regionArea } from "./region-area.ts";

interface CapacityFiles {
  readonly config: Config<v.InferOutput<typeof CELL_CONFIG.schema>>;
  readonly networkFile: string;
  readonly regionsFile: string;
}

interface WrittenNetwork {
  readonly uplink: WrittenLink & { readonly capacity?: number };
  readonly downlink: {
    readonly unicast: WrittenLink;
    readonly multicast?: (WrittenLink & { readonly usableCapacity: number }) | undefined;
    readonly capacity?: number;
  };
}

type Regions = v.InferOutput<typeof CELL2_REGIONS.schema | typeof MOSAIC_CELL_REGIONS.schema>;

function linkOf(written: WrittenLink, place: Place): CellLink {
  const link = toLink(written);
  const { delay } = link;
  const leastNs = delay.kind === "gamma" ? delay.meanNs : delay.steps > 1 ? delay.minNs : delay.maxNs;
  const isReported = ["delay", "minDelay"].some((key) => place.at("delay", key).isRefused);
  if (leastNs > 0 || isReported) return link;
  place.at("delay").warn("a delay of 0 counts as 1 ns, as a leg's bandwidth is its size over its delay.");
  const upper = delay.kind === "gamma" ? { ...delay, meanNs: 1 } : { ...delay, maxNs: Math.max(1, delay.maxNs) };
  return { ...link, delay: { ...upper, minNs: 1 } };
}

function networkOf({ uplink, downlink }: WrittenNetwork, place: Place): CellNetwork {
  const unicast = linkOf(downlink.unicast, place.at("downlink", "unicast"));
  const at = place.at("downlink", "multicast");
  let multicast = downlink.multicast && linkOf(downlink.multicast, at);
  if (multicast?.delay.kind === "gamma" && multicast.delay.growsWithSpeed) {
    at.at("delay", "type").warn('counts as "GammaRandomDelay", as a multicast has no one speed.');
    multicast = { ...multicast, delay: { ...multicast.delay, growsWithSpeed: false } };
  }
  if (multicast !== undefined && multicast.maxRetries > 0)
    at.warn("its retries have no effect: a multicast has one attempt.");
  return {
    uplink: linkOf(uplink, place.at("uplink")),
    unicast,
    multicast: { ...(multicast ?? unicast), maxRetries: 0 },
    uplinkBps: uplink.capacity ?? Infinity,
    downlinkBps: downlink.capacity ?? Infinity,
    multicastShare: downlink.multicast?.usableCapacity ?? 1,
  };
}

function regionsOf({ site }: ReadContext, config: Config<Regions> | undefined): CellRegion[] {
  return (config?.values.regions ?? []).flatMap((region, index) => {
    const place = config!.place.at("regions", index);
    const network = networkOf(region, place);
    const key = region.polygon === undefined ? "area" : "polygon";
    const shape = region[key];
    if (region.polygon && region.area) place.at("area").warn("has no effect, as polygon is given too.");
    if (shape !== undefined) return [{ name: region.id, area: regionArea(site, shape, place.at(key)), network }];
    if (!place.at("polygon").isRefused)
      place.at("area").error("is missing. Expected its corners nw and se, or a polygon.");
    return [];
  });
}

function headersOf({ config }: CapacityFiles): HeaderLengths {
  const { ipHeader, udpHeader, tcpHeader, cellularHeader, ethernetHeader } = config.values.headerLengths;
  return { ip: ipHeader, udp: udpHeader, tcp: tcpHeader, cellular: cellularHeader, ethernet: ethernetHeader };
}

const WITHOUT_GEOSERVER = { geoserver: undefined, seed: undefined, logsPositionUpdates: false } as const;

export function readCell2Dialect(context: ReadContext, source: CapacityFiles): CellSettings | undefined {
  const regions = regionsOf(context, context.files.read(source.regionsFile, CELL2_REGIONS));
  const network = context.files.read(source.networkFile, CELL2_NETWORK);
  if (network === undefined) return undefined;
  return {
    ...WITHOUT_GEOSERVER,
    global: networkOf(network.values.globalRegion, network.place.at("globalRegion")),
    regions,
    serverNetworks: new Map(),
    nodeUplinkBps: Infinity,
    nodeDownlinkBps: Infinity,
    headers: source.config.place.at("headerLengths").isGiven ? headersOf(source) : NO_HEADERS,
  };
}

export function readMosaicDialect(context: ReadContext, source: CapacityFiles): CellSettings | undefined {
  const regions = regionsOf(context, context.files.read(source.regionsFile, MOSAIC_CELL_REGIONS));
  const network = context.files.read(source.networkFile, MOSAIC_CELL_NETWORK);
  if (network === undefined) return undefined;
  const { values, place } = network;
  const serverNetworks = new Map<string, CellNetwork>();
  for (const [index, { id, uplink, downlink }] of values.servers.entries()) {
    const at = place.at("servers", index);
    const written = { uplink: { ...uplink, capacity: Infinity }, downlink: { unicast: downlink.unicast } };
    if (serverNetworks.has(id)) at.at("id").warn(`an earlier server has the id "${id}", so this one has no effect.`);
    else serverNetworks.set(id, networkOf(written, at));
  }
  return {
    ...WITHOUT_GEOSERVER,
    global: networkOf(values.globalNetwork, place.at("globalNetwork")),
    regions,
    serverNetworks,
    nodeUplinkBps: values.defaultUplinkCapacity,
    nodeDownlinkBps: values.defaultDownlinkCapacity,
    headers: headersOf(source),
  };
}
