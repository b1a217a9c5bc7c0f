// The files of VSimRTI's `cell2/` and of MOSAIC's `cell/`. They differ in how a link is written.
import * as v from "valibot";
import type { CellLink } from "../../core/cell-setup.ts";
import { delay, delayWithLoss, transmission } from "../input/delay.ts";
import { geoPolygon, geoRectangle } from "../input/geography.ts";
import { alsoSpelt, defineFormat, ignored, noted, optional, required, withoutEffect } from "../input/keys.ts";
import { bandwidth, share, sizeInBytes } from "../input/quantities.ts";
import type { Hop } from "../model/adhoc.ts";

const limit = noted(bandwidth, {
  doubt: (value) =>
    Number.parseFloat(String(value)) === 0 ? 'is 0, so nothing gets through. No limit is "unlimited".' : undefined,
});
const capacity = optional(limit, "Shared by all legs that are under way.", "unlimited");
const maxCapacity = ignored("MOSAIC overwrites it with `capacity`.");
const serverCapacity = withoutEffect("A server's network has no limit.", "unlimited");

const CELL2_LINK = { delay: required(delayWithLoss, "The delay of one attempt, with the loss.") };
const MOSAIC_LINK = {
  delay: required(delay, "The delay of one attempt."),
  transmission: optional(transmission, "The loss. None if absent."),
};

export interface WrittenLink {
  readonly delay: Hop | Hop["delay"];
  readonly transmission?: Omit<Hop, "delay"> | undefined;
}

export function toLink({ delay, transmission }: WrittenLink): CellLink {
  const hop = "kind" in delay ? { delay, lossProbability: 0, maxRetries: 0, ...transmission } : delay;
  return { ...hop, losesEvenly: false };
}

function networkKeys<Link extends v.ObjectEntries>(link: Link) {
  const usableCapacity = optional(share, "The most of the downlink that one multicast may take.", 1);
  return {
    uplink: required(v.object({ ...link, capacity, maxCapacity }), "From a node."),
    downlink: required(
      v.object({
        unicast: required(v.object(link), "To one node."),
        multicast: optional(v.object({ ...link, usableCapacity }), "To all nodes of a region. As `unicast` if absent."),
        capacity,
        maxCapacity,
      }),
      "To the nodes.",
    ),
  };
}

function regionsOf<Link extends v.ObjectEntries>(link: Link) {
  const region = v.object({
    id: optional(v.string(), "Its name on the map."),
    area: optional(geoRectangle, "A rectangle, by its corners `nw` and `se`."),
    polygon: optional(geoPolygon, "In place of `area`."),
    ...networkKeys(link),
  });
  return v.object({ regions: optional(v.array(region), "Where they overlap, the first counts.", []) });
}

const fileKeys = {
  networkConfigurationFile: optional(v.string(), "The file with the global network.", "network.json"),
  regionConfigurationFile: optional(v.string(), "The file with the regions.", "regions.json"),
};

const header = (what: string, bytes: number) => optional(sizeInBytes("bits"), what, `${bytes} B`);

export const CELL_CONFIG = defineFormat(
  "cell_config.json",
  "The cellular network of MOSAIC, in `cell/`. VSimRTI calls it `cell2/cell2_config.json`.",
  v.object({
    ...fileKeys,
    headerLengths: optional(
      v.object({
        udpHeader: header("On a message without acknowledgement.", 8),
        tcpHeader: header("On a message with acknowledgement.", 20),
        ipHeader: header("On every message.", 20),
        cellularHeader: header("On a leg over the air.", 18),
        ethernetHeader: header("On the leg of a server or a traffic management centre.", 18),
      }),
      "They count towards the bandwidth. `cell2/` has none, unless this key is given.",
      {},
    ),
    bandwidthMeasurements: withoutEffect("`--record messages` lists each message with its size."),
    bandwidthMeasurementInterval: ignored("It belongs to `bandwidthMeasurements`."),
    bandwidthMeasurementCompression: ignored("It belongs to `bandwidthMeasurements`."),
    debugGeocasting: withoutEffect("`--record messages` lists each receiver.", false),
    visualizeRegions: withoutEffect("No KML file is written.", false),
  }),
);

const globalKey = <Link extends v.ObjectEntries>(link: Link) =>
  required(v.object({ id: ignored("A name."), ...networkKeys(link) }), "For the nodes outside every region.");

export const CELL2_NETWORK = defineFormat(
  "network.json",
  "The global network of VSimRTI's `cell2/`.",
  v.object({ globalRegion: globalKey(CELL2_LINK) }),
);

export const CELL2_REGIONS = defineFormat("regions.json", "The regions of VSimRTI's `cell2/`.", regionsOf(CELL2_LINK));

const nodeCapacity = optional(limit, "Of each node, unless an app sets its own.", "100 Gbps");

export const MOSAIC_CELL_NETWORK = defineFormat(
  "network.json",
  "The global network and the servers of MOSAIC's `cell/`.",
  v.object({
    defaultUplinkCapacity: nodeCapacity,
    defaultDownlinkCapacity: nodeCapacity,
    globalNetwork: globalKey(MOSAIC_LINK),
    servers: optional(
      v.array(
        v.object({
          id: alsoSpelt(required(v.string(), "The `group` of the servers that it is for, in the mapping."), "group"),
          uplink: required(v.object({ ...MOSAIC_LINK, capacity: serverCapacity }), "From the server."),
          downlink: required(
            v.object({
              unicast: required(v.object(MOSAIC_LINK), "To the server."),
              multicast: ignored("A server lies in no region."),
              capacity: serverCapacity,
            }),
            "To the server.",
          ),
        }),
      ),
      "The links of servers and traffic management centres.",
      [],
    ),
  }),
);

export const MOSAIC_CELL_REGIONS = defineFormat(
  "regions.json",
  "The regions of MOSAIC's `cell/`.",
  regionsOf(MOSAIC_LINK),
);
