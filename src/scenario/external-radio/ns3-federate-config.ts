import * as v from "valibot";
import type { ConfigFiles } from "../input/config-files.ts";
import { defineFormat, ignored, optional, required } from "../input/keys.ts";
import type { Ns3Wifi } from "../model/external-radio.ts";
import { lossModel, packetRadioWifi, phyDefaults, wifiMode } from "./ns3-attributes.ts";

const FRIIS = "ns3::FriisPropagationLossModel";
/** The parts of MOSAIC's federate that ours does not have: LTE, IP and its own classes. */
const ABSENT_TYPES = /^ns3::(Mosaic|Lte|Epc|A2A4|A3Rsrp|Arp|Ipv[46]|Udp|Tcp|PointToPoint|Csma)/;

const setting = v.object({ name: required(v.string(), "Its full name."), value: required(v.string(), "Its value.") });

export const NS3_FEDERATE_CONFIG = defineFormat(
  "ns3_federate_config.xml",
  "The file of MOSAIC's ns-3 federate, in `ns3/`. roadcast's own federate takes the settings of the radio from it.",
  v.object({
    LogLevel: ignored("Logging changes no result."),
    global: optional(v.array(setting), "`RngSeed` and `RngRun` give way to the scenario's seed."),
    default: optional(v.array(setting), "The default of an attribute of ns-3."),
  }),
);

/** MOSAIC's federate has free space, one queue, and otherwise the defaults of ns-3. */
export function readFederateConfig(files: ConfigFiles, file: string): Ns3Wifi {
  const config = files.read(file, NS3_FEDERATE_CONFIG);
  const wifi = packetRadioWifi();
  if (config === undefined) return wifi;
  const { values, place } = config;
  const friis: Record<string, string> = {};
  const defaults: Record<string, string> = {};
  const absent = (values.global ?? []).map(({ name }) => name).filter((name) => !/^Rng(Seed|Run)$/.test(name));
  let { mode } = wifi;
  for (const [index, { name, value }] of (values.default ?? []).entries()) {
    const [, type, attribute = ""] = /^(.*)::(.*)$/.exec(name) ?? [];
    const key = place.at("default", index);
    if (type === undefined) key.error(`found the name "${name}", expected one such as ns3::WifiPhy::TxGain.`);
    else if (ABSENT_TYPES.test(type)) absent.push(type);
    else if (type === FRIIS) friis[attribute] = value;
    else if (type === "ns3::WifiPhy") Object.assign(defaults, phyDefaults(attribute, value, key));
    else if (name === "ns3::ConstantRateWifiManager::DataMode") mode = wifiMode(value, key);
    else defaults[name] = value;
  }
  if (absent.length > 0) {
    place.warn(`roadcast's ns-3 federate is ad hoc only, so these have no effect: ${[...new Set(absent)].join(", ")}.`);
  }
  return { ...wifi, mode, qos: false, loss: [lossModel(FRIIS, friis)], defaults };
}
