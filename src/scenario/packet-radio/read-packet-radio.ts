import { formatSeconds } from "../../support/time.ts";
import type { FederateReader, ReadContext } from "../context.ts";
import { resolvePath } from "../input/paths.ts";
import {
  DEFAULT_PACKET_RADIO as DEFAULTS,
  type MacSettings,
  ofdmRatesBps,
  ofdmSymbolNs,
  type PacketRadioSettings,
  type RoutingSettings,
  type Transceiver,
} from "../model/packet-radio.ts";
import { formatDistance } from "../site.ts";
import { readShadowing } from "./buildings.ts";
import { readFading, readPathLoss } from "./channel.ts";
import { type PacketRadioValues, SWANS_JSON, SWANS_XML } from "./format.ts";
import { Layers } from "./layers.ts";

/** Slot and SIFS of 802.11's OFDM, by the channel's width in MHz. */
const TIMING_NS = { 5: [21_000, 64_000], 10: [13_000, 32_000], 20: [9_000, 16_000] } as const;
const PREAMBLE_SYMBOLS = 4;
/** The field that the MAC header has only with access categories. */
const QOS_CONTROL_BYTES = 2;

export const readPacketRadio: FederateReader = (context, { folder, configFile }) => {
  const namesJson = /\.json$/i.test(configFile);
  const xml = context.files.read(namesJson ? resolvePath(folder, SWANS_XML.fileName) : configFile, SWANS_XML);
  const json = context.files.read(namesJson ? configFile : resolvePath(folder, SWANS_JSON.fileName), SWANS_JSON);
  if (xml === undefined || json === undefined) return {};
  const layers = new Layers(xml, json);
  const { common = {}, phy = {}, ...values } = layers.values;
  const widthMhz = phy.channelWidth ?? 10;
  checkField(context, layers);
  return {
    adhoc: {
      kind: "packet",
      frequencyHz: common.frequency ?? DEFAULTS.frequencyHz,
      channelWidthHz: widthMhz * 1e6,
      rateBps: readRate(layers, widthMhz),
      noise: {
        temperatureK: common.temperature ?? DEFAULTS.noise.temperatureK,
        factor: common.tempfactor ?? DEFAULTS.noise.factor,
        ambientMw: common.ambientnoise ?? DEFAULTS.noise.ambientMw,
      },
      ignoreBelowDbm: phy.ignoreBelow ?? DEFAULTS.ignoreBelowDbm,
      interferenceRangeM: phy.interferenceRange,
      preambleSinrDb: phy.preambleSinr ?? DEFAULTS.preambleSinrDb,
      preambleDetectionNs: readDetectionTime(layers, widthMhz),
      pathLoss: readPathLoss(layers),
      fading: readFading(layers),
      shadowing: readShadowing(context, folder, layers),
      vehicle: transceiverOf(values.vehicle, DEFAULTS.vehicle),
      rsu: transceiverOf(values.rsu, DEFAULTS.rsu),
      mac: readMac(layers, widthMhz),
      congestionControl: values.congestionControl ?? DEFAULTS.congestionControl,
      routing: readRouting(layers),
      generator: common.random ?? DEFAULTS.generator,
      busyRatioWindow: readWindow(context, layers),
      ns3Quirks: values.ns3Quirks ?? DEFAULTS.ns3Quirks,
    },
  };
};

function checkField({ site: { bounds } }: ReadContext, layers: Layers): void {
  if (bounds === undefined) return;
  const extentsM = { dimX: bounds.maxX - bounds.minX, dimY: bounds.maxY - bounds.minY };
  for (const key of ["dimX", "dimY"] as const) {
    const givenM = layers.values.common?.[key] ?? Number.POSITIVE_INFINITY;
    if (givenM >= extentsM[key]) continue;
    const sizes = `${formatDistance(givenM)} is less than the map's ${formatDistance(extentsM[key])}`;
    layers.at("common", key).warn(`${sizes}. The radio covers the whole map all the same.`);
  }
}

function readRate(layers: Layers, widthMhz: number): number {
  const wantedBps = layers.values.common?.bandwidth ?? DEFAULTS.rateBps;
  const ratesBps = ofdmRatesBps(widthMhz * 1e6);
  const offBy = (rateBps: number): number => Math.abs(Math.min(wantedBps, 1e12) - rateBps);
  const nearestBps = ratesBps.reduce((best, rateBps) => (offBy(rateBps) < offBy(best) ? rateBps : best));
  if (nearestBps !== wantedBps) {
    const rates = `A channel of ${widthMhz} MHz has ${ratesBps.map((rateBps) => rateBps / 1e6).join(", ")} Mbit/s.`;
    const message = `${wantedBps / 1e6} Mbit/s is no rate of 802.11, so ${nearestBps / 1e6} Mbit/s is used. ${rates}`;
    layers.at("common", "bandwidth").warn(message);
  }
  return nearestBps;
}

function readDetectionTime(layers: Layers, widthMhz: number): number {
  const detectionNs = layers.values.phy?.preambleDetection ?? DEFAULTS.preambleDetectionNs;
  const preambleNs = PREAMBLE_SYMBOLS * ofdmSymbolNs(widthMhz * 1e6);
  if (detectionNs > preambleNs) {
    const message = `expected at most the preamble's ${preambleNs / 1e3} us, found ${detectionNs / 1e3} us.`;
    layers.at("phy", "preambleDetection").error(message);
  }
  return detectionNs;
}

function transceiverOf(values: PacketRadioValues["vehicle"], defaults: Transceiver): Transceiver {
  return {
    antennaHeightM: values?.antennaheight ?? defaults.antennaHeightM,
    txPowerDbm: values?.txpower ?? defaults.txPowerDbm,
    txGainDb: values?.txantennagain ?? defaults.txGainDb,
    rxGainDb: values?.rxantennagain ?? defaults.rxGainDb,
    sensitivityDbm: values?.rxsensitivity ?? defaults.sensitivityDbm,
    thresholdDbm: values?.rxthreshold ?? defaults.thresholdDbm,
  };
}

function readMac(layers: Layers, widthMhz: keyof typeof TIMING_NS): MacSettings {
  const { access, aifsn = 2, cwMin = 15, cwMax = Math.max(1023, cwMin), ...mac } = layers.values.mac ?? {};
  const isDcf = access === "dcf";
  if (!isDcf) layers.warnIfGiven(["mac"], ["aifsn", "cwMin", "cwMax"], 'each category of "edca" has its own');
  else if (cwMax < cwMin) layers.at("mac", "cwMax").error(`expected at least cwMin, ${cwMin}, found ${cwMax}.`);
  return {
    dcf: isDcf ? { aifsn, minWindow: cwMin, maxWindow: cwMax } : undefined,
    slotNs: mac.slot ?? TIMING_NS[widthMhz][0],
    sifsNs: mac.sifs ?? TIMING_NS[widthMhz][1],
    errorWaitNs: mac.errorWait,
    sendJitterNs: mac.sendJitter ?? DEFAULTS.mac.sendJitterNs,
    overheadBytes: mac.overheadBytes ?? DEFAULTS.mac.overheadBytes - (isDcf ? QOS_CONTROL_BYTES : 0),
    maxAttempts: mac.maxAttempts ?? DEFAULTS.mac.maxAttempts,
    queuePackets: mac.queuePackets ?? DEFAULTS.mac.queuePackets,
    queueLifetimeNs: mac.queueLifetime ?? DEFAULTS.mac.queueLifetimeNs,
  };
}

function readRouting(layers: Layers): RoutingSettings {
  const { protocol, maxHops, jitter, cacheTime } = layers.values.common?.routing ?? {};
  if (protocol === "none") {
    layers.warnIfGiven(["common", "routing"], ["maxHops", "jitter", "cacheTime"], 'the protocol is "none"');
  }
  return {
    forwards: protocol !== "none",
    maxHops: maxHops ?? DEFAULTS.routing.maxHops,
    jitterNs: jitter ?? DEFAULTS.routing.jitterNs,
    cacheNs: cacheTime ?? DEFAULTS.routing.cacheNs,
  };
}

function readWindow({ plan }: ReadContext, layers: Layers): PacketRadioSettings["busyRatioWindow"] {
  const { from: fromNs = 0, to: toNs = Number.POSITIVE_INFINITY } = layers.values.busyRatioWindow ?? {};
  const place = layers.at("busyRatioWindow");
  if (toNs <= fromNs) {
    place.at("to").error(`expected a time after ${formatSeconds(fromNs)} s, found ${formatSeconds(toNs)} s.`);
  } else if (place.isGiven && (toNs <= plan.beginNs || fromNs >= plan.endNs)) {
    place.warn("lies outside the run, so the summary has no busy ratio.");
  }
  return { fromNs, toNs };
}
