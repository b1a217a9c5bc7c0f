import { hasPlace } from "../../core/unit-kinds.ts";
import type { UnitHandle } from "../../core/units.ts";
import type { Projection } from "../../geo/projection.ts";
import { fixedUnitRegistration } from "../../interactions/fixed-units.ts";
import {
  adhocRadioSetup,
  adhocTransmission,
  observedReceptions,
  type Receptions,
} from "../../interactions/messages.ts";
import { vehicleUpdates } from "../../interactions/vehicles.ts";
import type { Summary } from "../../results/summary.ts";
import { type Federate, type FederateContext, Phase } from "../../rti/federate.ts";
import type { GatewaySettings } from "../../scenario/model/gateway.ts";
import { isFixedUnitName } from "../../scenario/model/mapping.ts";
import type { Message } from "../../sdk/message.ts";
import { RunError } from "../../support/errors.ts";
import { NS_PER_MS } from "../../support/time.ts";
import { type Frame, Frames } from "../radio/etsi-frames.ts";
import { Gateway } from "./gateway.ts";

interface GatewaySetup {
  readonly gateways: readonly GatewaySettings[];
  readonly projection: Projection;
  /** Simulated seconds per second. */
  readonly realtime: number;
  readonly onListening: ((unit: string, address: string) => void) | undefined;
}

/** Ties units to devices or programs outside, over UDP. */
export class GatewayFederate implements Federate {
  private readonly context: FederateContext;
  private readonly setup: GatewaySetup;
  private readonly gateways: readonly Gateway[];
  /** A frame is encoded only once a gateway's unit hears it, when its sender may have moved on or left. */
  private readonly underWay = new WeakMap<Message, Frame>();
  /** A millisecond of the wall clock. */
  private readonly pollNs: number;

  constructor(context: FederateContext, setup: GatewaySetup) {
    const { projection } = setup;
    const frames = new Frames(context, projection);
    this.context = context;
    this.setup = setup;
    this.gateways = setup.gateways.map((settings) => new Gateway({ context, projection, frames }, settings));
    this.pollNs = Math.ceil(NS_PER_MS * setup.realtime);

    context.subscribe(fixedUnitRegistration, ({ unit }) => {
      if (hasPlace(context.core.units.kindOf(unit))) this.gatewayOf(unit)?.attach(unit);
    });
    context.subscribe(vehicleUpdates, ({ added, removed }) => {
      for (const { unit } of added) this.gatewayOf(unit)?.attach(unit);
      for (const gateway of this.gateways) {
        if (gateway.unit !== undefined && removed.includes(gateway.unit)) gateway.unit = undefined;
      }
    });
    context.subscribe(adhocRadioSetup, ({ unit, channel }) => {
      const gateway = this.gatewayOf(unit);
      if (gateway !== undefined) gateway.channel = channel;
    });
    context.subscribe(adhocTransmission, (sent) => this.underWay.set(sent.message, frames.capture(sent)));
    context.subscribe(observedReceptions, (batch) => this.forward(batch));
  }

  async start(): Promise<void> {
    const { gateways, realtime } = this.setup;
    for (const { unit } of gateways.filter(({ usesWallClock }) => usesWallClock && realtime !== 1)) {
      const effect = `at --realtime ${realtime} its time stamps drift away from the real time`;
      this.context.warn(`The gateway of ${unit} has the clock "wall", but ${effect}.`);
    }
    for (const { unitName, link } of this.gateways) {
      const address = await link.open();
      this.context.log.write("info", `${unitName} listens on UDP ${address}`);
      this.setup.onListening?.(unitName, address);
    }
    this.context.requestAdvance(this.context.clock.nowNs, Phase.output);
  }

  advance(timeNs: number): void {
    if (timeNs === this.context.clock.beginNs) this.checkFixedUnits();
    for (const gateway of this.gateways) gateway.poll();
    this.context.requestAdvance(timeNs + this.pollNs, Phase.output);
  }

  finish(): void {
    for (const { unitName, hasHadUnit, link } of this.gateways) {
      if (!hasHadUnit) this.context.warn(`The gateway of ${unitName} was idle: no unit had that name.`);
      if (link.counts.dropped.flood) this.context.warn(`The gateway of ${unitName} got more frames than it may take.`);
    }
  }

  close(): void {
    for (const { link } of this.gateways) link.close();
  }

  summarize(summary: Summary): void {
    summary.gateways = Object.fromEntries(this.gateways.map(({ unitName, link }) => [unitName, link.counts]));
  }

  private gatewayOf(unit: UnitHandle): Gateway | undefined {
    const name = this.context.core.units.nameOf(unit);
    return this.gateways.find(({ unitName }) => unitName === name);
  }

  /** They all exist from the begin, so there is no use in waiting for one. */
  private checkFixedUnits(): void {
    const lost = this.gateways.find(({ unitName, unit }) => unit === undefined && isFixedUnitName(unitName));
    if (lost === undefined) return;
    throw new RunError(`A gateway is tied to ${lost.unitName}, but the mapping has no such unit with an ad hoc radio.`);
  }

  private forward({ message, via, receivers, count }: Receptions): void {
    if (via !== "adhoc") return;
    for (const gateway of this.gateways) {
      for (let index = 0; index < count; index++) {
        if (receivers[index] === gateway.unit) gateway.forward(this.underWay.get(message)!);
      }
    }
  }
}
