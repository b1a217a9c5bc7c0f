import { PacketRadio, type Transmitter } from "../../../core/packet-radio.ts";
import { exactMath } from "../../../core/random.ts";
import { UnitFlag, type UnitHandle } from "../../../core/units.ts";
import {
  type AdhocRadioSetup,
  type AdhocTransmission,
  adhocRadioName,
  adhocRadioSetup,
  adhocSendGap,
  adhocTransmission,
  emptyReceptions,
  MAX_HOPS,
  observedReceptions,
  receptions,
} from "../../../interactions/messages.ts";
import { vehicleUpdates } from "../../../interactions/vehicles.ts";
import type { Summary } from "../../../results/summary.ts";
import { type Federate, type FederateContext, Phase } from "../../../rti/federate.ts";
import { MAX_PAYLOAD_BYTES, type PacketRadioSettings } from "../../../scenario/model/packet-radio.ts";
import { ACCESS_CATEGORIES, ADHOC_CHANNELS } from "../../../sdk/message.ts";
import { NS_PER_MS } from "../../../support/time.ts";
import { coreAreaOf } from "../core-area.ts";
import { BusyRatio } from "./busy-ratio.ts";
import { coreSetup } from "./core-setup.ts";
import { LockstepWatch } from "./lockstep-watch.ts";
import { Transmitters } from "./transmitters.ts";

const RADIO_NAME = "packet";

interface Tuning {
  readonly generation: number;
  readonly channel: number;
  readonly transmitter: Transmitter;
}

/** The 802.11p radio. The core runs it; this wakes the core for the ends of frames, and passes messages in and out. */
export class PacketRadioFederate implements Federate {
  private readonly context: FederateContext;
  private readonly settings: PacketRadioSettings;
  private readonly radio: PacketRadio;
  private readonly transmitters: Transmitters;
  private readonly busyRatio: BusyRatio;
  /** By unit. */
  private readonly tunings: Tuning[] = [];
  /** By the core's slot. */
  private readonly underWay: Pick<AdhocTransmission, "message" | "type">[] = [];
  private readonly batch = emptyReceptions("adhoc");
  private readonly lockstep = new LockstepWatch();
  private requestedNs = Number.POSITIVE_INFINITY;

  constructor(context: FederateContext, settings: PacketRadioSettings) {
    this.context = context;
    this.settings = settings;
    const math = exactMath(context.core.wasm);
    const setup = coreSetup(math, settings, context.random.key);
    this.radio = new PacketRadio(context.core.wasm, setup);
    this.transmitters = new Transmitters(math, settings, setup);
    this.busyRatio = new BusyRatio(this.radio, settings.busyRatioWindow);

    context.subscribe(adhocRadioSetup, (wish) => this.tune(wish));
    context.subscribe(adhocTransmission, (transmission) => this.transmit(transmission));
    context.subscribe(vehicleUpdates, () => {
      this.catchUp();
      this.radio.calls.packetFollowUnits();
    });
    context.answer(adhocRadioName, () => RADIO_NAME);
    if (settings.congestionControl !== "none") {
      context.answer(adhocSendGap, (unit) => {
        this.catchUp();
        return this.radio.calls["packetSendGapNs(unit, channel)"](unit, this.tuningOf(unit).channel);
      });
    }
  }

  advance(nowNs: number): void {
    const { context, batch } = this;
    if (nowNs >= this.requestedNs) this.requestedNs = Number.POSITIVE_INFINITY;
    this.busyRatio.passTime(nowNs);
    const isObserved = context.hasSubscribers(observedReceptions);
    for (;;) {
      const slot = this.radio.nextBatch(nowNs, isObserved, batch);
      if (slot === undefined) break;
      batch.message = this.underWay[slot]!.message;
      batch.type = this.underWay[slot]!.type;
      if (isObserved) context.publish(observedReceptions, batch);
      if (batch.listenerCount > 0) context.publish(receptions, batch);
    }
    this.requestNextDelivery();
  }

  finish(): void {
    const warning = this.settings.mac.sendJitterNs === 0 ? this.lockstep.warning(this.radio.losses()) : undefined;
    if (warning !== undefined) this.context.warn(warning);
  }

  /** Not in `finish`, as the apps may still send in theirs. */
  close(): void {
    this.catchUp();
    this.radio.calls.packetCountUnderWay();
  }

  summarize(summary: Summary): void {
    const busyRatio = this.busyRatio.value();
    const latencyByDistance = this.context.core.ledger
      .adhocDeliveryByDistance()
      .flatMap(({ from, to, received }, bin) =>
        received === 0 ? [] : { from, to, meanMs: this.radio.calls.packetLatencySumNs(bin) / received / NS_PER_MS },
      );
    summary.radio = RADIO_NAME;
    summary.adhoc = {
      ...summary.adhoc,
      ...(busyRatio !== undefined && { busyRatio }),
      lost: this.radio.losses(),
      ...(latencyByDistance.length > 0 && { latencyByDistance }),
    };
  }

  private tune(wish: AdhocRadioSetup): void {
    const { units } = this.context.core;
    const { unit } = wish;
    if (units.has(unit, UnitFlag.placeless)) return;
    this.catchUp();
    if (wish.on) {
      const channel = ADHOC_CHANNELS.indexOf(wish.channel);
      const transmitter = this.transmitters.of(units.kindOf(unit), wish);
      this.tunings[unit] = { generation: units.generation[unit]!, channel, transmitter };
      this.radio.turnOn(unit, channel, transmitter);
    } else {
      this.radio.turnOff(unit);
    }
  }

  private transmit(transmission: AdhocTransmission): void {
    const { message, type, sender, destination } = transmission;
    const { radio } = this;
    const { units } = this.context.core;
    if (units.has(sender, UnitFlag.placeless)) return;
    if (message.bytes > MAX_PAYLOAD_BYTES) {
      this.context.warn(
        `Messages of type "${type.name}" exceed the ${MAX_PAYLOAD_BYTES} bytes that an 802.11 frame can carry. ` +
          "The packet radio sends each as one overlong frame.",
      );
    }
    this.catchUp();
    this.lockstep.noteSent(sender, message.sentAt);
    const category = ACCESS_CATEGORIES.indexOf(transmission.accessCategory);
    const draft = radio.draft(message.id, type, message.bytes, category, this.hopLimit(transmission));
    if (destination.kind === "unicast") {
      radio.calls.packetAddressToUnit(draft, units.find(destination.receiver) ?? -1);
    } else if (destination.kind === "geocast") {
      radio.calls.packetAddressToArea(draft, coreAreaOf(destination.area));
    }
    const channel = ADHOC_CHANNELS.indexOf(transmission.channel);
    this.underWay[radio.send(draft, sender, channel, this.tuningOf(sender).transmitter)] = transmission;
    this.requestNextDelivery();
  }

  private hopLimit({ maxHops, destination }: AdhocTransmission): number {
    const { routing } = this.settings;
    if (routing.forwards)
      return Math.min(MAX_HOPS, maxHops ?? (destination.kind === "broadcast" ? 1 : routing.maxHops));
    if (maxHops !== undefined && maxHops > 1) {
      this.context.warn(
        'An app allows its message several hops, but the packet radio\'s routing protocol is "none". ' +
          'Choose "cggc" to have it forwarded.',
      );
    }
    return 1;
  }

  private tuningOf(unit: UnitHandle): Tuning {
    const { units } = this.context.core;
    const generation = units.generation[unit]!;
    const tuning = this.tunings[unit];
    if (tuning?.generation === generation) return tuning;
    return { generation, channel: 0, transmitter: this.transmitters.of(units.kindOf(unit), {}) };
  }

  private catchUp(): void {
    const { nowNs } = this.context.clock;
    this.busyRatio.passTime(nowNs);
    this.radio.calls.packetCatchUp(nowNs);
  }

  /** Whether or not an app listens, so that listening changes no result. */
  private requestNextDelivery(): void {
    const nextNs = this.radio.calls.packetNextDeliveryNs();
    if (nextNs >= this.requestedNs) return;
    this.requestedNs = nextNs;
    this.context.requestAdvance(nextNs, Phase.delivery);
  }
}
