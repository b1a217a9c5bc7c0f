// The `cell/` folder of VSimRTI 0.13: a Geoserver, one delay for both legs, and no limit to the bandwidth.
import * as v from "valibot";
import type { CellNetwork } from "../../core/cell-setup.ts";
import type { Delay } from "../../core/delay-model.ts";
import { NS_PER_MS } from "../../support/time.ts";
import type { ReadContext } from "../context.ts";
import { geoRectangle } from "../input/geography.ts";
import { alsoSpelt, defineFormat, optional, required, withoutEffect } from "../input/keys.ts";
import { resolvePath } from "../input/paths.ts";
import type { Place } from "../input/place.ts";
import { aboveZero, distance, share, time, wholeNumber } from "../input/quantities.ts";
import { type CellSettings, type GeoserverSettings, NO_HEADERS } from "../model/cell.ts";
import { regionArea } from "./region-area.ts";

const NO_LIMIT = "This dialect has no limit to the bandwidth. Those of cell2/ and MOSAIC have.";
const DELAY_TYPES = ["ConstantDelay", "SimpleRandomDelay", "GammaRandomDelay", "GammaSpeedDelay"] as const;

const linkKeys = {
  delayType: optional(v.picklist(DELAY_TYPES), "How the delay of each leg is drawn.", "ConstantDelay"),
  fixedDelay: alsoSpelt(
    optional(time("ms"), "The constant delay, the step of the simple random one, or the most likely gamma delay.", 300),
    "delayAverage",
    "delayAverageMs",
  ),
  minDelay: alsoSpelt(optional(time("ms"), "The shortest gamma delay.", 150), "minDelayMs"),
  simpleRandomDelaySteps: optional(wholeNumber(1), "The simple random delay is 1 to this many times `fixedDelay`.", 3),
  pdr: optional(share, "The share of legs that succeed.", 1),
  pdrType: optional(
    v.picklist(["Deterministic", "Random"]),
    "Legs fail in an even pattern, or by draw.",
    "Deterministic",
  ),
  throughput: withoutEffect(NO_LIMIT),
};
const link = v.object(linkKeys);

export const GEOSERVER_NETWORK = defineFormat(
  "network.json",
  "The cellular network of VSimRTI 0.13, in `cell/`.",
  v.object({
    configuration: optional(
      v.object({
        randomSeed: optional(
          v.pipe(v.number(), v.safeInteger(), v.minValue(-1)),
          "A seed for the delays and losses alone. With -1 they follow the run's.",
          -1,
        ),
        deterministic: withoutEffect("Every draw follows a seed. For other draws, run with another seed.", true),
        maxNodeBandwidth: withoutEffect(NO_LIMIT),
      }),
      "Settings for all regions.",
      {},
    ),
    delay: optional(link, "For the nodes outside every region.", {}),
    logging: optional(
      v.object({ logPumsWithInfo: optional(v.boolean(), "Log position updates as `info`, not `debug`.", false) }),
      "What goes into `logs/cell.log`.",
      {},
    ),
  }),
);

export const GEOSERVER_REGIONS = defineFormat(
  "regions.json",
  "The regions of VSimRTI 0.13's cellular network, in `cell/`.",
  v.object({
    regions: optional(
      v.array(
        v.object({
          name: optional(v.string(), "Its name on the map."),
          area: required(geoRectangle, "`a` is the north-west corner, and `b` the south-east one."),
          regionType: optional(v.picklist(["SQUARE", "RECTANGLE"]), "Each region is a rectangle."),
          ...linkKeys,
        }),
      ),
      "Where they overlap, the first counts.",
      [],
    ),
  }),
);

export const GEOSERVER_CONFIG = defineFormat(
  "geoserver.json",
  "The Geoserver of VSimRTI 0.13's cellular network, in `cell/`.",
  v.object({
    warnings: optional(
      v.object({
        mergeWarnings: optional(v.boolean(), "Keep geocasts as warnings: repeat them, and merge similar ones.", false),
        mergeDistance: optional(distance, "Warnings of one type whose centres are nearer than this are one.", 100),
        reemitInterval: optional(aboveZero(time("ms")), "How often a warning goes to the nodes new to its area.", 1000),
        keepAliveTime: optional(time("s"), "How long a warning lasts after the last one that was merged into it.", 600),
      }),
      "What becomes of geocasts.",
      {},
    ),
    positionTable: optional(
      v.object({
        positionGuessInterval: optional(time("ms"), "How often reported positions are extrapolated. 0 is never.", 0),
      }),
      "What the Geoserver makes of position reports.",
      {},
    ),
  }),
);

function delayOf(values: v.InferOutput<typeof link>, place: Place): Delay {
  const { delayType, fixedDelay, minDelay: minNs } = values;
  if (delayType === "ConstantDelay" || delayType === "SimpleRandomDelay") {
    const steps = delayType === "ConstantDelay" ? 1 : values.simpleRandomDelaySteps;
    return { kind: "stepped", minNs: fixedDelay, maxNs: steps * fixedDelay, steps };
  }
  if (fixedDelay < minNs && !place.at("minDelay").isRefused) {
    const message = `expected at least minDelay (${minNs / NS_PER_MS} ms), found ${fixedDelay / NS_PER_MS} ms.`;
    place.at("fixedDelay").error(message);
  }
  // Here the value is the most likely delay, which lies halfway between the minimum and the mean.
  return { kind: "gamma", minNs, meanNs: 2 * fixedDelay - minNs, growsWithSpeed: delayType === "GammaSpeedDelay" };
}

function networkOf(values: v.InferOutput<typeof link>, place: Place): CellNetwork {
  const each = {
    delay: delayOf(values, place),
    lossProbability: 1 - values.pdr,
    maxRetries: 0,
    losesEvenly: values.pdrType === "Deterministic",
  };
  return {
    uplink: each,
    unicast: each,
    multicast: each,
    uplinkBps: Infinity,
    downlinkBps: Infinity,
    multicastShare: 1,
  };
}

function readGeoserver({ files }: ReadContext, folder: string): GeoserverSettings | undefined {
  const config = files.read(resolvePath(folder, GEOSERVER_CONFIG.fileName), GEOSERVER_CONFIG);
  if (config === undefined) return undefined;
  const { mergeWarnings, mergeDistance, reemitInterval, keepAliveTime } = config.values.warnings;
  const place = config.place.at("warnings");
  if (place.isGiven && !place.at("mergeWarnings").isGiven) place.warn("has no effect without mergeWarnings: true.");
  const rules = { mergeDistanceM: mergeDistance, reemitIntervalNs: reemitInterval, keepAliveNs: keepAliveTime };
  return {
    warnings: mergeWarnings ? rules : undefined,
    guessIntervalNs: config.values.positionTable.positionGuessInterval,
  };
}

export function readGeoserverDialect(context: ReadContext, folder: string): CellSettings | undefined {
  const { files, site } = context;
  const network = files.read(resolvePath(folder, GEOSERVER_NETWORK.fileName), GEOSERVER_NETWORK);
  const listed = files.read(resolvePath(folder, GEOSERVER_REGIONS.fileName), GEOSERVER_REGIONS);
  const regions = listed?.values.regions.map((region, index) => {
    const place = listed.place.at("regions", index);
    return {
      name: region.name,
      area: regionArea(site, region.area, place.at("area")),
      network: networkOf(region, place),
    };
  });
  const geoserver = readGeoserver(context, folder);
  if (network === undefined) return undefined;
  const { configuration, delay, logging } = network.values;
  return {
    global: networkOf(delay, network.place.at("delay")),
    regions: regions ?? [],
    serverNetworks: new Map(),
    nodeUplinkBps: Infinity,
    nodeDownlinkBps: Infinity,
    headers: NO_HEADERS,
    geoserver,
    seed: configuration.randomSeed < 0 ? undefined : configuration.randomSeed,
    logsPositionUpdates: logging.logPumsWithInfo,
  };
}
