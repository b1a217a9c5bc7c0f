import type { CATEGORY_COUNT, CHANNEL_COUNT, Curve, PacketRadioSetup } from "../../../core/packet-radio-setup.ts";
import type { ExactMath } from "../../../core/random.ts";
import {
  type Contention,
  ofdmSymbolNs,
  type PacketRadioSettings,
  type Transceiver,
} from "../../../scenario/model/packet-radio.ts";
import { ACCESS_CATEGORIES, type AccessCategory, ADHOC_CHANNELS } from "../../../sdk/message.ts";
import { fromDecibels } from "./decibels.ts";
import { codingOf } from "./error-model.ts";
import { fadingZones } from "./fading.ts";
import { meanGain } from "./path-loss.ts";

// The core takes an index into each list.
ACCESS_CATEGORIES.length satisfies typeof CATEGORY_COUNT;
ADHOC_CHANNELS.length satisfies typeof CHANNEL_COUNT;

const BOLTZMANN_MJ_PER_K = 1.380649e-20;

/** IEEE 802.11, outside the context of a BSS. */
const EDCA: Readonly<Record<AccessCategory, Contention>> = {
  voice: { aifsn: 2, minWindow: 3, maxWindow: 7 },
  video: { aifsn: 3, minWindow: 7, maxWindow: 15 },
  bestEffort: { aifsn: 6, minWindow: 15, maxWindow: 1023 },
  background: { aifsn: 9, minWindow: 15, maxWindow: 1023 },
};

/** An acknowledgement goes at the fastest of these that is no faster than the data. The SIGNAL field has the first. */
const MANDATORY_BITS_PER_SYMBOL = [24, 48, 96] as const;
/** With preamble and SIGNAL field, at the lowest rate. */
const SLOWEST_ACK_SYMBOLS = 11;

/** The settings in the linear units and curves that the core computes with. */
export function coreSetup(math: ExactMath, settings: PacketRadioSettings, randomKey: number): PacketRadioSetup {
  const { noise, mac } = settings;
  const symbolNs = ofdmSymbolNs(settings.channelWidthHz);
  const dataBits = Math.round((settings.rateBps * symbolNs) / 1e9);
  const thermalMw = BOLTZMANN_MJ_PER_K * noise.temperatureK * settings.channelWidthHz;
  const transceivers = [settings.vehicle, settings.rsu];
  const gainBetween = sharedGains(math, settings);
  return {
    // A setting that the core's record names as the scenario does needs no line here.
    ...settings,
    ...mac,
    ...settings.routing,
    randomKey,
    noiseMw: thermalMw * noise.factor + noise.ambientMw,
    // A signal that a receiver can sense or decode is never ignored.
    ignoreBelowMw: fromDecibels(
      math,
      Math.min(settings.ignoreBelowDbm, ...transceivers.flatMap((each) => [each.sensitivityDbm, each.thresholdDbm])),
    ),
    preambleSinr: fromDecibels(math, settings.preambleSinrDb),
    symbolNs,
    codings: {
      header: codingOf(math, MANDATORY_BITS_PER_SYMBOL[0]),
      data: codingOf(math, dataBits),
      ack: codingOf(math, MANDATORY_BITS_PER_SYMBOL.findLast((bits) => bits <= dataBits)!),
    },
    kinds: transceivers.map((from) => ({
      lockMw: fromDecibels(math, from.thresholdDbm),
      busyMw: fromDecibels(math, from.sensitivityDbm),
      gainTo: transceivers.map((to) => gainBetween(from, to)),
    })),
    fadingZones: fadingZones(math, settings.fading),
    edca: mac.dcf === undefined,
    categories: ACCESS_CATEGORIES.map((category) => {
      const contention = mac.dcf ?? EDCA[category];
      return { ...contention, aifsNs: mac.sifsNs + contention.aifsn * mac.slotNs };
    }),
    errorWaitNs: mac.errorWaitNs ?? mac.sifsNs + SLOWEST_ACK_SYMBOLS * symbolNs,
  };
}

/** Equal antennas get the same curve, which is then tabulated once. */
function sharedGains(math: ExactMath, settings: PacketRadioSettings): (from: Transceiver, to: Transceiver) => Curve {
  const curves = new Map<string, Curve>();
  return (from, to) => {
    const key = `${from.antennaHeightM} ${to.antennaHeightM} ${from.txGainDb + to.rxGainDb}`;
    if (!curves.has(key)) curves.set(key, meanGain(math, settings, from, to));
    return curves.get(key)!;
  };
}
