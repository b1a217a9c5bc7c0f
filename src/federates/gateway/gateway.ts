import { UnitFlag, type UnitHandle } from "../../core/units.ts";
import { CodingError } from "../../etsi/bits.ts";
import { fromEthernet, toEthernet } from "../../etsi/geonetworking.ts";
import { itsMsOfUnix } from "../../etsi/quantities.ts";
import type { Projection } from "../../geo/projection.ts";
import { adhocRadioSetup, adhocTransmission } from "../../interactions/messages.ts";
import type { FederateContext } from "../../rti/federate.ts";
import type { GatewaySettings } from "../../scenario/model/gateway.ts";
import type { AdhocChannel } from "../../sdk/message.ts";
import { NS_PER_MS } from "../../support/time.ts";
import type { Frame, Frames } from "../radio/etsi-frames.ts";
import { decodeIncoming, type Incoming } from "./incoming.ts";
import { type Datagram, Link } from "./link.ts";

/** A run has a limit on message types, which a device must not use up. */
const MAX_TYPES = 64;

interface GatewayParts {
  readonly context: FederateContext;
  readonly projection: Projection;
  readonly frames: Frames;
}

/** One unit's radio, lent to a device outside. */
export class Gateway {
  readonly unitName: string;
  readonly link: Link;
  /** While the unit is in the simulation. */
  unit: UnitHandle | undefined;
  hasHadUnit = false;
  /** An app on the same unit may tune the radio. */
  channel: AdhocChannel = "CCH";
  private readonly parts: GatewayParts;
  private readonly settings: GatewaySettings;
  private readonly types = new Set<string>();
  private epochMs: number | undefined;

  constructor(parts: GatewayParts, settings: GatewaySettings) {
    this.parts = parts;
    this.settings = settings;
    this.unitName = settings.unit;
    this.link = new Link(settings);
  }

  attach(unit: UnitHandle): void {
    const { context } = this.parts;
    this.unit = unit;
    this.hasHadUnit = true;
    context.core.units.setFlag(unit, UnitFlag.adhocOn, true);
    context.publish(adhocRadioSetup, { unit, on: true, rangeM: undefined, powerMw: undefined, channel: "CCH" });
  }

  /** Passes on what the unit has heard. */
  forward(frame: Frame): void {
    if (!this.link.hasPeer) return;
    const packet = this.parts.frames.encode(frame, this.epoch());
    this.link.send(this.settings.hasEthernetHeader ? toEthernet(packet, frame.station.id) : packet);
  }

  /** Sends what has come in on the simulated channel. */
  poll(): void {
    this.epoch();
    for (const datagram of this.link.takeWaiting()) {
      try {
        this.accept(datagram);
      } catch (error) {
        if (!(error instanceof CodingError)) throw error;
        if (this.link.drop("malformed") > 1) continue;
        this.parts.context.warn(`The gateway of ${this.unitName} drops malformed frames. The first: ${error.message}`);
      }
    }
  }

  private epoch(): number {
    const simulatedMs = Math.floor(this.parts.context.clock.nowNs / NS_PER_MS);
    this.epochMs ??= this.settings.usesWallClock ? itsMsOfUnix(Date.now()) - simulatedMs : 0;
    return this.epochMs;
  }

  private accept({ bytes, from }: Datagram): void {
    const { context, projection } = this.parts;
    const { units } = context.core;
    const { unit, link } = this;
    // An empty datagram only says where its sender is.
    if (bytes.length === 0) {
      link.adopt(from);
    } else if (unit === undefined || !units.has(unit, UnitFlag.adhocOn)) {
      link.drop("radioOff");
    } else {
      const packet = this.settings.hasEthernetHeader ? fromEthernet(bytes) : bytes;
      const point = { x: units.x[unit]!, y: units.y[unit]! };
      const unitNamed = (id: number) => this.unitNamed(id);
      const incoming = decodeIncoming(packet, { nowNs: context.clock.nowNs, projection, point, unitNamed });
      if (incoming !== undefined) this.transmit(unit, incoming, packet);
      link.adopt(from);
    }
  }

  private transmit(sender: UnitHandle, { type: name, data, ...route }: Incoming, packet: Uint8Array): void {
    const { context } = this.parts;
    if (!this.types.has(name) && this.types.size === MAX_TYPES) {
      throw new CodingError(`Its type is one more than the ${MAX_TYPES} that a gateway takes.`);
    }
    this.types.add(name);
    const type = context.core.ledger.messageType(name);
    const [sentAt, bytes] = [context.clock.nowNs, packet.length];
    const id = context.core.ledger.noteSent(sentAt, type, sender, bytes);
    const message = Object.freeze({ id, type: name, sender: this.unitName, sentAt, data, bytes });
    this.link.counts.in++;
    context.publish(adhocTransmission, { ...route, message, type, sender, channel: this.channel, packet });
  }

  private unitNamed(stationId: number): string | undefined {
    const { context, frames } = this.parts;
    const { units } = context.core;
    for (let unit = 0, rows = units.rows; unit < rows; unit++) {
      if (units.has(unit, UnitFlag.alive) && frames.stationOf(unit).id === stationId) return units.nameOf(unit);
    }
    return undefined;
  }
}
