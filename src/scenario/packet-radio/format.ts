import * as v from "valibot";
import { CONGESTION_CONTROLS, RANDOM_GENERATORS } from "../../core/packet-radio-setup.ts";
import { alsoSpelt, defineFormat, optional, required } from "../input/keys.ts";
import { aboveZero, bandwidth, distance, nonNegative, positive, time, wholeNumber } from "../input/quantities.ts";

// No key has a default here, as the JSON file is laid over the XML file key by key.

const between = (least: number, most: number): v.GenericSchema<number, number> =>
  v.pipe(v.number(), v.minValue(least), v.maxValue(most));
const receivedDbm = between(-150, 0);
const gainDb = between(-60, 60);
const lossDb = between(0, 300);
const exponent = between(0, 10);
const breakpoint = aboveZero(distance);

const pathloss = v.object({
  model: optional(
    v.picklist(["freespace", "tworayground", "table", "threelogdistance"]),
    "`threelogdistance` if absent.",
  ),
  d0: optional(breakpoint, "Of `threelogdistance`: where the first slope begins. 1 m if absent."),
  d1: optional(breakpoint, "Where the second slope begins. 100 m if absent."),
  d2: optional(breakpoint, "Where the third slope begins. 300 m if absent."),
  n0: optional(exponent, "The first slope's exponent. 2 if absent."),
  n1: optional(exponent, "The second slope's exponent. 2.6 if absent."),
  n2: optional(exponent, "The third slope's exponent. 3.8 if absent."),
  referenceLoss: optional(lossDb, "The loss at `d0`, in dB. That of free space if absent."),
  systemLoss: optional(lossDb, "Added to `freespace` and `tworayground`, in dB."),
  table: optional(
    v.pipe(
      v.array(v.object({ distance: required(breakpoint, "Rising."), loss: required(lossDb, "In dB; never falling.") })),
      v.minLength(2),
    ),
    "Of `table`. Between and beyond the entries, the loss is linear in the logarithm of the distance.",
  ),
});

const fastfading = v.object({
  model: optional(v.picklist(["none", "rayleigh", "rice", "nakagami"]), "`rayleigh` if absent."),
  kfactor: alsoSpelt(
    optional(between(-30, 40), "Of `rice`: the direct path over the scattered ones, in dB. 1 if absent."),
    "kFactor",
  ),
  m: optional(v.array(between(0.2, 1000)), "Of `nakagami`: the shape in each zone of distance, the nearest first."),
  distances: optional(v.array(breakpoint), "Where the zones meet: one fewer than `m`."),
});

const routing = v.object({
  protocol: optional(v.picklist(["none", "cggc"]), "Single hop, or cached greedy geocast. `cggc` if absent."),
  maxHops: optional(wholeNumber(1, 255), "Of a geocast or unicast whose app sets no limit. 32 if absent."),
  jitter: optional(time("ms"), "The longest random wait before a flooded message is repeated. 10 ms if absent."),
  cacheTime: optional(time("s"), "How long a unit keeps a message for which it has no next hop. 5 s if absent."),
});

const common = v.object({
  dimX: optional(distance, "The width of SWANS's field. The radio needs none, but warns if the map is wider."),
  dimY: optional(distance, "The height of that field."),
  pathloss: alsoSpelt(optional(pathloss, "The mean loss over distance."), "pathLoss"),
  fastfading: alsoSpelt(optional(fastfading, "Drawn for each frame and receiver."), "fastFading", "fading"),
  frequency: optional(between(1e7, 1e11), "In Hz. 5.9e9 if absent."),
  bandwidth: optional(aboveZero(bandwidth), "The data rate: the nearest that 802.11 has is used. 6 Mbit/s if absent."),
  temperature: optional(positive, "Of the thermal noise, in K. 290 if absent."),
  tempfactor: optional(positive, "The receiver's noise factor, as a ratio. 5.01 (7 dB) if absent."),
  ambientnoise: optional(nonNegative, "Added to the thermal noise, in mW."),
  routing: optional(routing, "How messages travel over several hops."),
  random: alsoSpelt(
    optional(v.picklist(RANDOM_GENERATORS), "The generator for fading, errors and backoff. `splitMix` if absent."),
    "rng",
    "randomGenerator",
  ),
});

const transceiver = v.object({
  antennaheight: alsoSpelt(optional(aboveZero(distance), "1.5 m if absent."), "antennaHeight"),
  txpower: alsoSpelt(optional(between(-60, 60), "In dBm, unless an app sets its radio's. 23 if absent."), "txPower"),
  txantennagain: alsoSpelt(optional(gainDb, "In dB."), "txAntennaGain"),
  rxantennagain: alsoSpelt(optional(gainDb, "In dB."), "rxAntennaGain"),
  rxsensitivity: alsoSpelt(
    optional(receivedDbm, "The summed power from which the channel is busy, in dBm. -85.01 if absent."),
    "rxSensitivity",
  ),
  rxthreshold: alsoSpelt(
    optional(receivedDbm, "The weakest frame that can be received, in dBm. -85 if absent."),
    "rxThreshold",
  ),
});

const phy = v.object({
  channelWidth: optional(v.picklist([5, 10, 20]), "In MHz. It scales rates, timing and noise. 10 if absent."),
  ignoreBelow: optional(between(-200, 0), "A weaker signal does not even interfere, in dBm. -104.01 if absent."),
  interferenceRange: optional(
    distance,
    "No frame interferes beyond it. If absent: as far as one frame in a hundred is above `ignoreBelow`.",
  ),
  preambleSinr: optional(between(-10, 40), "What a preamble needs to be detected, in dB. 4 if absent."),
  preambleDetection: optional(time("ns"), 'How long detection takes. "4 us" if absent.'),
});

const contentionWindow = wholeNumber(0, 32_767);

const mac = v.object({
  access: optional(v.picklist(["edca", "dcf"]), "The four access categories, or one queue. `edca` if absent."),
  aifsn: optional(wholeNumber(1, 15), "Of `dcf`: the slots to wait after SIFS. 2 if absent."),
  cwMin: optional(contentionWindow, "Of `dcf`: the longest first backoff, in slots. 15 if absent."),
  cwMax: optional(contentionWindow, "Of `dcf`: the longest backoff of a retry. 1023 if absent."),
  slot: optional(aboveZero(time("ns")), 'The standard\'s if absent: "13 us" at 10 MHz.'),
  sifs: optional(aboveZero(time("ns")), 'The standard\'s if absent: "32 us" at 10 MHz.'),
  errorWait: optional(time("ns"), 'What EIFS adds to the usual wait. The standard\'s if absent: "120 us" at 10 MHz.'),
  sendJitter: optional(time("ms"), "The longest random delay between an app's sending and the radio. 0 if absent."),
  overheadBytes: optional(wholeNumber(0, 2304), "Added to each payload. 38 if absent, and 36 with `dcf`."),
  maxAttempts: optional(wholeNumber(1, 255), "Of one hop of a unicast. 7 if absent."),
  queuePackets: optional(wholeNumber(1), "The length of each queue. 500 if absent."),
  queueLifetime: optional(aboveZero(time("ms")), "A packet that has waited longer is dropped. 500 ms if absent."),
});

const buildings = v.object({
  source: optional(v.string(), "`database`, `none`, or a SUMO polygon file in `swans/` or in the scenario's folder."),
  types: optional(v.array(v.string()), "What the type of a building's polygon begins with. `building` if absent."),
  wallLoss: optional(lossDb, "In dB for each wall. 9 if absent."),
  insideLoss: optional(lossDb, "In dB for each metre inside. 0.4 if absent."),
});

const schema = v.object({
  common: optional(common, "The channel, as in SWANS."),
  vehicle: optional(transceiver, "The radio of each vehicle."),
  rsu: optional(transceiver, "The radio of each roadside unit and traffic light."),
  phy: optional(phy, "Details of the receiver."),
  mac: optional(mac, "Access to the medium."),
  buildings: optional(buildings, "Shadowing. There is none without a `source`."),
  congestionControl: optional(v.picklist(CONGESTION_CONTROLS), "After ETSI TS 102 687. `none` if absent."),
  busyRatioWindow: optional(
    v.object({ from: optional(time("s"), "The begin if absent."), to: optional(time("s"), "The end if absent.") }),
    "The span that the summary's busy ratio covers, to leave out a warm-up.",
  ),
  ns3Quirks: optional(v.boolean(), "Copies two departures of ns-3 3.37 from the standard. False if absent."),
});

export type PacketRadioValues = v.InferOutput<typeof schema>;

export const SWANS_XML = defineFormat("swans_config.xml", "The packet radio, in `swans/`.", schema);

export const SWANS_JSON = defineFormat(
  "swans_config.json",
  "The packet radio, in `swans/`. It has the keys of `swans_config.xml`, and wins where both set one.",
  schema,
);
