// The packet radio's defaults in the terms of ns-3, and what older versions of ns-3 called its attributes.
import { parseNumber } from "../input/conform.ts";
import type { Reporter } from "../input/findings.ts";
import type { Ns3Model, Ns3Wifi } from "../model/external-radio.ts";
import { LIGHT_MPS, ofdmRatesBps, DEFAULT_PACKET_RADIO as PACKET } from "../model/packet-radio.ts";

/** ns-3 states its thresholds for 20 MHz, and lowers them by this much in 10 MHz. */
const HALF_WIDTH_DB = 10 * Math.log10(2);
const PHY = "ns3::WifiPhy::";
const LOCK_THRESHOLD = "ns3::ThresholdPreambleDetectionModel::MinimumRssi";
/** The control channel of 802.11p, which is not to be moved. */
const FIXED_PHY: Readonly<Record<string, number>> = { Frequency: 5900, ChannelNumber: 180, ChannelWidth: 10 };

const decibels = (value: number): string => value.toFixed(2);
const modeOf = (rateBps: number): string => `OfdmRate${String(rateBps / 1e6).replace(".", "_")}MbpsBW10MHz`;

export const CONSTANT_SPEED: Ns3Model = { type: "ns3::ConstantSpeedPropagationDelayModel", attributes: {} };

/** The attributes of the usual models, with ours where ns-3's own defaults are those of indoor Wi-Fi. */
export const LOSS_MODELS: ReadonlyMap<string, Readonly<Record<string, string | undefined>>> = (() => {
  const Frequency = String(PACKET.frequencyHz);
  const ReferenceLoss = (20 * Math.log10((4 * Math.PI * PACKET.frequencyHz) / LIGHT_MPS)).toFixed(4);
  const HeightAboveZ = String(PACKET.vehicle.antennaHeightM);
  const free = (...names: string[]): Record<string, undefined> =>
    Object.fromEntries(names.map((name) => [name, undefined]));
  const slopes = free("Distance0", "Distance1", "Distance2", "Exponent0", "Exponent1", "Exponent2");
  return new Map(
    Object.entries({
      Friis: { Frequency, ...free("SystemLoss", "MinLoss") },
      TwoRayGround: { Frequency, HeightAboveZ, ...free("SystemLoss", "MinDistance") },
      LogDistance: { ReferenceLoss, ...free("Exponent", "ReferenceDistance") },
      ThreeLogDistance: { ReferenceLoss, ...slopes },
      Nakagami: free("Distance1", "Distance2", "m0", "m1", "m2"),
      Jakes: {},
    }).map(([name, attributes]) => [`ns3::${name}PropagationLossModel`, attributes]),
  );
})();

export function lossModel(type: string, attributes: Ns3Model["attributes"] = {}): Ns3Model {
  const ours = Object.entries(LOSS_MODELS.get(type) ?? {}).filter(([, value]) => value !== undefined);
  return { type, attributes: { ...(Object.fromEntries(ours) as Ns3Model["attributes"]), ...attributes } };
}

function packetRadioLoss(): Ns3Model[] {
  const { pathLoss, fading } = PACKET;
  if (pathLoss.model !== "threeLogDistance" || fading.model !== "nakagami" || fading.m.length > 1) {
    throw new Error("The packet radio's default channel has no counterpart here.");
  }
  const numbered = (name: string, values: readonly number[]): Record<string, string> =>
    Object.fromEntries(values.map((value, index) => [`${name}${index}`, String(value)]));
  const slopes = { ...numbered("Distance", pathLoss.distancesM), ...numbered("Exponent", pathLoss.exponents) };
  return [
    lossModel("ns3::ThreeLogDistancePropagationLossModel", slopes),
    lossModel("ns3::NakagamiPropagationLossModel", numbered("m", Array(3).fill(fading.m[0]))),
  ];
}

export function packetRadioWifi(): Ns3Wifi {
  const { txPowerDbm, sensitivityDbm, thresholdDbm } = PACKET.vehicle;
  return {
    mode: modeOf(PACKET.rateBps),
    qos: PACKET.mac.dcf === undefined,
    loss: packetRadioLoss(),
    delay: CONSTANT_SPEED,
    defaults: {
      [`${PHY}TxPowerStart`]: decibels(txPowerDbm),
      [`${PHY}TxPowerEnd`]: decibels(txPowerDbm),
      [`${PHY}RxNoiseFigure`]: decibels(10 * Math.log10(PACKET.noise.factor)),
      [`${PHY}RxSensitivity`]: decibels(PACKET.ignoreBelowDbm + HALF_WIDTH_DB),
      [`${PHY}CcaSensitivity`]: decibels(sensitivityDbm + HALF_WIDTH_DB),
      [LOCK_THRESHOLD]: decibels(thresholdDbm),
      "ns3::ThresholdPreambleDetectionModel::Threshold": decibels(PACKET.preambleSinrDb),
    },
  };
}

/** The mode of a 10 MHz channel with the nearest rate. */
export function wifiMode(written: string, place: Reporter): string {
  const wantedBps = 1e6 * Number(/Rate(\d+(?:_\d+)?)Mbps/.exec(written)?.[1]?.replace("_", "."));
  if (Number.isNaN(wantedBps)) place.error(`found "${written}", expected a mode such as ${modeOf(PACKET.rateBps)}.`);
  const offBy = (rateBps: number): number => Math.abs(rateBps - wantedBps);
  const nearestBps = ofdmRatesBps(PACKET.channelWidthHz).reduce((a, b) => (offBy(b) < offBy(a) ? b : a));
  if (offBy(nearestBps) > 0) {
    place.warn(`802.11p has no ${wantedBps / 1e6} Mbit/s in its 10 MHz, so ${nearestBps / 1e6} Mbit/s is used.`);
  }
  return modeOf(nearestBps);
}

/** The defaults of ns-3 that stand for one attribute of `WifiPhy`, by its present or its former name. */
export function phyDefaults(name: string, value: string, place: Reporter): Record<string, string> {
  const number = parseNumber(value) ?? Number.NaN;
  if (Object.hasOwn(FIXED_PHY, name)) {
    if (number !== FIXED_PHY[name]) place.warn(`${name} has no effect: apps choose among the channels of 802.11p.`);
    return {};
  }
  const isNumeric = /^(Tx|Rx)(Gain|Power|Noise|Sens)|^Cca|Threshold$/.test(name);
  if (isNumeric && !Number.isFinite(number)) place.error(`found "${value}", expected a number for ${name}.`);
  if (name === "EnergyDetectionThreshold") return { [LOCK_THRESHOLD]: value };
  if (name !== "CcaMode1Threshold") return { [PHY + name]: value };
  return { [`${PHY}CcaEdThreshold`]: value, [`${PHY}CcaSensitivity`]: decibels(number + HALF_WIDTH_DB) };
}
