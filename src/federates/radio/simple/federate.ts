import { SimpleRadioCore } from "../../../core/simple-radio.ts";
import type { UnitHandle } from "../../../core/units.ts";
import {
  type AdhocRadioSetup,
  type AdhocTransmission,
  adhocRadioName,
  adhocRadioSetup,
  adhocTransmission,
  emptyReceptions,
  observedReceptions,
  receptions,
} from "../../../interactions/messages.ts";
import { vehicleUpdates } from "../../../interactions/vehicles.ts";
import type { Summary } from "../../../results/summary.ts";
import { type Federate, type FederateContext, Phase } from "../../../rti/federate.ts";
import type { SimpleRadioSettings } from "../../../scenario/model/adhoc.ts";
import { refuseOverload } from "../overload.ts";
import { HopDraws } from "./hop-draws.ts";
import { hasRadioOnAir, Router } from "./router.ts";

/** A range circle with a delay and a loss: VSimRTI's and MOSAIC's `sns`. */
export class SimpleRadioFederate implements Federate {
  private readonly context: FederateContext;
  private readonly settings: SimpleRadioSettings;
  private readonly radio: SimpleRadioCore;
  private readonly router: Router;
  private readonly ownRangesM: (number | undefined)[] = [];
  /** By ticket: the messages with runs in the core's queue, and how many. */
  private readonly underWay: (AdhocTransmission | undefined)[] = [];
  private readonly runsLeft: number[] = [];
  private readonly freeTickets: number[] = [];
  private runCount = 0;
  private readonly batch = emptyReceptions("adhoc");
  /** Nobody leaves before this time, so an earlier reception is certain as soon as it is drawn. */
  private nextStepNs = 0;

  constructor(context: FederateContext, settings: SimpleRadioSettings) {
    this.context = context;
    this.settings = settings;
    const { wasm, units } = context.core;
    const singleHop = new HopDraws(wasm, settings.singleHop, context.random);
    const { delay, lossProbability } = singleHop;
    const hop = { delay: delay.pointer, lossProbability, sharesDelay: settings.sharedSingleHopDelay };
    this.radio = new SimpleRadioCore(context.core, hop, context.random.fork("core"));
    this.router = new Router({
      units,
      radio: this.radio,
      singleHop,
      multiHop: settings.multiHop && new HopDraws(wasm, settings.multiHop, context.random),
      rangeOf: (unit) => this.rangeOf(unit),
    });

    context.answer(adhocRadioName, () => "simple");
    context.subscribe(adhocRadioSetup, (setup) => this.setUp(setup));
    context.subscribe(adhocTransmission, (transmission) => this.transmit(transmission));
    context.subscribe(vehicleUpdates, ({ nextStepNs }) => {
      this.nextStepNs = nextStepNs;
      this.radio.calls.simpleRadioFollowTraffic(context.clock.nowNs);
    });
  }

  advance(timeNs: number): void {
    while (this.radio.calls.simpleRadioNextTimeNs() <= timeNs) this.deliverRun();
    this.context.requestAdvance(this.radio.calls.simpleRadioNextTimeNs(), Phase.delivery);
  }

  /** No more time is granted, so what apps send as they stop stays under way, even with no delay. */
  finish(): void {
    this.nextStepNs = 0;
  }

  summarize(summary: Summary): void {
    const { calls } = this.radio;
    const underWay = calls.simpleRadioSettle();
    const chance = calls.simpleRadioLostToChance();
    const departed = calls.simpleRadioLostToDeparture();
    const { lost } = this.router;
    summary.radio = "simple";
    summary.adhoc = {
      ...summary.adhoc,
      lost: { chance: chance + lost.chance, unreachable: lost.unreachable, departed, underWay },
    };
  }

  private rangeOf(unit: UnitHandle): number {
    return this.ownRangesM[unit] ?? this.settings.rangeM;
  }

  private setUp({ unit, rangeM }: AdhocRadioSetup): void {
    const { units } = this.context.core;
    this.ownRangesM[unit] = rangeM;
    if (hasRadioOnAir(units, unit)) this.radio.switchOn(unit);
    else this.radio.switchOff(unit);
  }

  private transmit(transmission: AdhocTransmission): void {
    const { message, type, sender, destination } = transmission;
    const { nowNs, endNs } = this.context.clock;
    const ticket = this.freeTickets.pop() ?? this.underWay.length;
    const observed = this.context.hasSubscribers(observedReceptions);
    this.radio.begin(nowNs, message.id, type, ticket, observed ? 0 : Math.min(this.nextStepNs, endNs + 1) - nowNs);

    const defaultHops = destination.kind === "broadcast" ? 1 : this.settings.maxHops;
    const maxHops = Math.min(transmission.maxHops ?? defaultHops, this.settings.maxHops);
    if (destination.kind === "unicast") this.router.unicast(sender, destination.receiver, maxHops);
    else if (destination.kind === "geocast") this.router.geocast(sender, destination.area, maxHops);
    else if (maxHops > 1) this.router.floodEverywhere(sender, maxHops);
    else this.radio.calls["simpleRadioBroadcast(sender, rangeM)"](sender, this.rangeOf(sender));

    const runs = this.radio.calls.simpleRadioRunsScheduled();
    this.runsLeft[ticket] = runs;
    this.underWay[ticket] = runs > 0 ? transmission : undefined;
    if (runs === 0) {
      this.freeTickets.push(ticket);
      return;
    }
    this.runCount += runs;
    refuseOverload(this.context, "messages are under way", this.underWay.length - this.freeTickets.length);
    refuseOverload(this.context, "receptions wait for their time", this.runCount);
    this.context.requestAdvance(this.radio.calls.simpleRadioNextTimeNs(), Phase.delivery);
  }

  private deliverRun(): void {
    const { batch } = this;
    const ticket = this.radio.takeRun(batch);
    const transmission = this.underWay[ticket]!;
    batch.message = transmission.message;
    batch.type = transmission.type;
    this.runCount--;
    if (--this.runsLeft[ticket]! === 0) {
      this.underWay[ticket] = undefined;
      this.freeTickets.push(ticket);
    }
    this.context.publish(observedReceptions, batch);
    if (batch.listenerCount > 0) this.context.publish(receptions, batch);
  }
}
