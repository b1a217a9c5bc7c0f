import { UnitFlag } from "../../src/core/units.ts";
import { PacketRadioFederate } from "../../src/federates/radio/packet/federate.ts";
import { adhocRadioSetup, adhocTransmission, receptions } from "../../src/interactions/messages.ts";
import { vehicleUpdates } from "../../src/interactions/vehicles.ts";
import { DEFAULT_PACKET_RADIO } from "../../src/scenario/model/packet-radio.ts";
import { createRig } from "../support/federation.ts";

export const US = 1e3;
export const MS = 1e6;
export const DCF = {
  ...DEFAULT_PACKET_RADIO.mac,
  dcf: { aifsn: 2, minWindow: 15, maxWindow: 1023 },
  overheadBytes: 36,
};

/** Free space at 20 dBm without fading, which reaches 719 m. */
export const CLEAR = {
  pathLoss: { model: "freeSpace", systemLossDb: 0 },
  fading: { model: "none" },
  vehicle: { ...DEFAULT_PACKET_RADIO.vehicle, txPowerDbm: 20 },
  rsu: { ...DEFAULT_PACKET_RADIO.rsu, txPowerDbm: 20 },
};

/** The packet radio alone, with a probe that plays traffic and apps. `heard` lists what reaches the listeners. */
export function radioRig(settings = {}, options = {}) {
  const rig = createRig({ endNs: 10e9, ...options });
  const { units, ledger } = rig.federation.core;
  rig.join("swans", (context) => new PacketRadioFederate(context, { ...DEFAULT_PACKET_RADIO, ...CLEAR, ...settings }));
  const probe = rig.probe();
  const heard = [];
  probe.subscribe(receptions, ({ message, receivers, listenerCount, signalDbm }) => {
    for (let index = 0; index < listenerCount; index++) {
      const by = units.nameOf(receivers[index]);
      heard.push({ by, id: message.id, from: message.sender, atNs: probe.clock.nowNs, dbm: signalDbm[index] });
    }
  });
  const tune = (unit, radio = {}) => probe.publish(adhocRadioSetup, { unit, on: true, channel: "CCH", ...radio });
  return {
    probe,
    units,
    heard,
    warnings: rig.warnings,
    tune,
    add(name, x, y = 0, { kind = "vehicle", listens = true, ...radio } = {}) {
      const unit = units.add(kind, name);
      units.x[unit] = x;
      units.y[unit] = y;
      units.listens[unit] = listens ? -1 : 0;
      tune(unit, radio);
      return unit;
    },
    send(sender, { bytes = 300, ...rest } = {}) {
      const type = ledger.messageType("Test");
      const sentAt = probe.clock.nowNs;
      const id = ledger.noteSent(sentAt, type, sender, bytes);
      const message = { id, type: type.name, sender: units.nameOf(sender), sentAt, bytes };
      const usual = { destination: { kind: "broadcast" }, channel: "CCH", accessCategory: "bestEffort" };
      probe.publish(adhocTransmission, { message, type, sender, ...usual, ...rest });
    },
    /** A traffic step in which these leave. `meanwhile` runs before their handles are freed. */
    step(removed = [], meanwhile = () => {}) {
      for (const unit of removed) units.setFlag(unit, UnitFlag.leaving, true);
      probe.publish(vehicleUpdates, { added: [], removed, nextStepNs: 0 });
      meanwhile();
      for (const unit of removed) units.remove(unit);
    },
    /** Fails unless every offered reception was received or has a reason. */
    async run() {
      const { adhoc } = await rig.run();
      const bins = ledger.adhocDeliveryByDistance();
      const sum = (values) => values.reduce((total, value) => total + value, 0);
      const offered = sum(bins.map((bin) => bin.offered));
      const received = sum(bins.map((bin) => bin.received));
      if (offered !== received + sum(Object.values(adhoc.lost))) {
        throw new Error(`${offered} offered, ${received} received, lost ${JSON.stringify(adhoc.lost)}`);
      }
      const latencyMs = ledger.adhocLatencySumNs() / received / MS;
      return { ...adhoc, bins, offered, received, latencyMs, fingerprint: ledger.fingerprint() };
    },
  };
}
