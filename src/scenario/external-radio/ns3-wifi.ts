import * as v from "valibot";
import { didYouMean } from "../../support/nearest-name.ts";
import type { ConfigFiles } from "../input/config-files.ts";
import { parseNumber } from "../input/conform.ts";
import { defineFormat, ignored, optional, required } from "../input/keys.ts";
import { displayPath, resolvePath } from "../input/paths.ts";
import type { Place } from "../input/place.ts";
import type { Ns3Model, Ns3Wifi } from "../model/external-radio.ts";
import { CONSTANT_SPEED, LOSS_MODELS, lossModel, packetRadioWifi, phyDefaults, wifiMode } from "./ns3-attributes.ts";
import { NS3_FEDERATE_CONFIG, readFederateConfig } from "./ns3-federate-config.ts";

/** VSimRTI patched this into ns-3. */
const NO_DELAY = "ns3::NonePropagationDelayModel";
const WIFI_INSTALLER = "ns3::WifiVehicleInstaller";
const MOBILITY_INSTALLER = "ns3::MobilityModelInstaller";

const entry = v.object({
  property: optional(v.string(), "An attribute of ns-3, or `model`."),
  value: optional(v.string(), "Its value."),
  model: optional(v.string(), "Short for the property `model`."),
});
const entries = (description: string) => optional(v.array(entry), description);

export const CONF_WIFI = defineFormat(
  "confWifi.xml",
  "The radio of roadcast's ns-3 federate, in `ns3/`. What it leaves out is as in the packet radio.",
  v.object({
    ipConfiguration: ignored("Units are addressed by name."),
    propagationDelayModel: optional(v.object({ delay: entries("A `model`, and its attributes.") }), "The delay."),
    propagationLossModel: optional(
      v.object({ loss: entries("A `model`, and its attributes. Further models, such as fading, may follow.") }),
      "The channel.",
    ),
    wifiConfiguration: optional(
      v.object({
        wifiMac: entries("With a `type`, there is one queue, unless `QosSupported` is true."),
        wifiManager: entries("`phyMode` sets the rate."),
        wifiPhy: entries("Attributes of `WifiPhy`, and the former `EnergyDetectionThreshold` and `CcaMode1Threshold`."),
      }),
      "The devices.",
    ),
  }),
);

const installer = v.object({
  type: required(v.string(), `\`${WIFI_INSTALLER}\` or \`${MOBILITY_INSTALLER}\`.`),
  name: ignored("A label."),
  file: optional(v.string(), "The file of a Wi-Fi installer."),
  default: optional(v.boolean(), "Whether it is used.", true),
});

export const CONFIG_TECHNOLOGIES = defineFormat(
  "configTechnologies.xml",
  "Names the file of ns-3's radio, in `ns3/`. Without it, that is `confWifi.xml`.",
  v.object({ installers: optional(v.object({ installer: optional(v.array(installer), "One for each part.") }), "") }),
);

interface Property {
  readonly name: string;
  readonly value: string;
  readonly place: Place;
}

function propertiesOf(written: readonly v.InferOutput<typeof entry>[] | undefined, list: Place): Property[] {
  return (written ?? []).flatMap(({ property, value, model }, index) => {
    const place = list.at(index);
    const named = model === undefined ? [] : [{ name: "model", value: model, place }];
    if (property !== undefined && value !== undefined) return [...named, { name: property, value, place }];
    if ((property ?? value) !== undefined || model === undefined) place.error("expected a property and a value.");
    return named;
  });
}

const namesModel = ({ name }: Property): boolean => name.toLowerCase() === "model";

/** Each model with the properties that follow it. Those before the first model are its own too. */
function modelsOf(properties: readonly Property[]): { type: Property; properties: Property[] }[] {
  const models = properties.filter(namesModel).map((type) => ({ type, properties: [] as Property[] }));
  let index = -1;
  for (const property of properties) {
    if (namesModel(property)) index++;
    else if (models.length === 0) property.place.error(`${property.name} belongs to no model. Name one.`);
    else models[Math.max(0, index)]!.properties.push(property);
  }
  return models;
}

const attributesOf = (properties: readonly Property[]): Record<string, string> =>
  Object.fromEntries(properties.map(({ name, value }) => [name, value]));

/** VSimRTI's sample lists the attributes of all its models, and each takes its own. ns-3 judges those of the others. */
function readLoss(properties: readonly Property[]): Ns3Model[] {
  const allNames = [...LOSS_MODELS.values()].flatMap(Object.keys);
  return modelsOf(properties).map(({ type, properties: given }) => {
    const own = LOSS_MODELS.get(type.value);
    const foreign = given.filter(({ name }) => own !== undefined && !Object.hasOwn(own, name));
    for (const { name, place } of foreign.filter((each) => !allNames.includes(each.name))) {
      place.error(`${type.value} has no attribute "${name}".${didYouMean(name, Object.keys(own!))}`);
    }
    for (const { name, value, place } of own === undefined ? [] : given) {
      if (!Number.isFinite(parseNumber(value))) place.error(`found "${value}", expected a number for ${name}.`);
    }
    const idle = foreign.map(({ name }) => name).filter((name) => allNames.includes(name));
    if (idle.length > 0) type.place.warn(`${type.value} has no use for ${idle.join(", ")}.`);
    return lossModel(type.value, attributesOf(given.filter((each) => !foreign.includes(each))));
  });
}

function readDelay(properties: readonly Property[]): Ns3Model {
  const [first, second] = modelsOf(properties);
  second?.type.place.error("expected one delay model, found a second.");
  if (first === undefined) return CONSTANT_SPEED;
  if (first.type.value !== NO_DELAY) return { type: first.type.value, attributes: attributesOf(first.properties) };
  for (const { name, place } of first.properties) place.warn(`${name} has no effect, as there is no delay.`);
  return { ...CONSTANT_SPEED, attributes: { Speed: "1e30" } };
}

function readConfWifi(files: ConfigFiles, file: string): Ns3Wifi {
  const wifi = packetRadioWifi();
  const config = files.require(file, CONF_WIFI);
  if (config === undefined) return wifi;
  const { values, place } = config;
  const device = (part: "wifiMac" | "wifiManager" | "wifiPhy"): Property[] =>
    propertiesOf(values.wifiConfiguration?.[part], place.at("wifiConfiguration", part));
  const expectType = ({ value, place: key }: Property, used: string): void => {
    if (value !== used) key.warn(`${value} has no effect: broadcasts of 802.11p use ${used}.`);
  };
  const defaults = { ...wifi.defaults };
  let { mode } = wifi;
  let qos: boolean | undefined;
  for (const property of device("wifiMac")) {
    const { name, value } = property;
    if (name === "type") expectType(property, "ns3::OcbWifiMac");
    if (name === "type") qos ??= false;
    else if (name !== "QosSupported") defaults[`ns3::WifiMac::${name}`] = value;
    else if (/^(true|false|0|1)$/i.test(value)) qos = /^(true|1)$/i.test(value);
    else property.place.error(`found "${value}", expected true or false for QosSupported.`);
  }
  for (const property of device("wifiManager")) {
    const { name, value } = property;
    if (name === "type") expectType(property, "ns3::ConstantRateWifiManager");
    else if (/^(phy|Data|NonUnicast)Mode$/i.test(name)) mode = wifiMode(value, property.place);
    else property.place.warn(`${name} has no effect on broadcasts.`);
  }
  for (const { name, value, place: key } of device("wifiPhy")) Object.assign(defaults, phyDefaults(name, value, key));
  const loss = readLoss(propertiesOf(values.propagationLossModel?.loss, place.at("propagationLossModel", "loss")));
  const delay = readDelay(
    propertiesOf(values.propagationDelayModel?.delay, place.at("propagationDelayModel", "delay")),
  );
  return { mode, qos: qos ?? wifi.qos, loss: loss.length > 0 ? loss : wifi.loss, delay, defaults };
}

function installedWifiFile(files: ConfigFiles, folder: string): string | undefined {
  const config = files.read(resolvePath(folder, CONFIG_TECHNOLOGIES.fileName), CONFIG_TECHNOLOGIES);
  let wifiFile: string | undefined;
  for (const [index, { type, file, default: isUsed }] of (config?.values.installers?.installer ?? []).entries()) {
    const place = config!.place.at("installers", "installer", index);
    if (!isUsed || type === MOBILITY_INSTALLER) continue;
    if (type !== WIFI_INSTALLER) place.warn(`${type} has no effect: the federate has 802.11p only.`);
    else if (wifiFile !== undefined) place.warn("has no effect: a unit has one radio, that of the first installer.");
    else wifiFile = resolvePath(folder, file ?? CONF_WIFI.fileName);
  }
  return wifiFile;
}

/** The radio of our own federate: from VSimRTI's files, else from MOSAIC's, else the packet radio's. */
export function readNs3Wifi(files: ConfigFiles, folder: string): Ns3Wifi {
  const usual = resolvePath(folder, CONF_WIFI.fileName);
  const wifiFile = installedWifiFile(files, folder) ?? (files.has(usual) ? usual : undefined);
  const mosaicFile = resolvePath(folder, NS3_FEDERATE_CONFIG.fileName);
  if (wifiFile === undefined) return files.has(mosaicFile) ? readFederateConfig(files, mosaicFile) : packetRadioWifi();
  if (files.has(mosaicFile)) {
    files.findings.warn({ file: displayPath(mosaicFile), message: `is not read, as ${displayPath(wifiFile)} is.` });
  }
  return readConfWifi(files, wifiFile);
}
