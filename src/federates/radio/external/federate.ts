import { EventQueue } from "../../../core/event-queue.ts";
import { UnitFlag } from "../../../core/units.ts";
import {
  type AdhocRadioSetup,
  type AdhocTransmission,
  adhocRadioName,
  adhocRadioSetup,
  adhocTransmission,
  observedReceptions,
  type Receptions,
  receptions,
} from "../../../interactions/messages.ts";
import { vehicleUpdates } from "../../../interactions/vehicles.ts";
import { ExternalProgram } from "../../../programs/external-program.ts";
import type { Summary } from "../../../results/summary.ts";
import { type Federate, type FederateContext, Phase } from "../../../rti/federate.ts";
import type { ExternalRadioSettings } from "../../../scenario/model/external-radio.ts";
import { DEFAULT_PACKET_RADIO, MAX_PAYLOAD_BYTES } from "../../../scenario/model/packet-radio.ts";
import { formatSeconds, MAX_TIME_NS, NS_PER_SECOND } from "../../../support/time.ts";
import { Journey } from "./journey.ts";
import { type FrameReception, NetworkLink } from "./link.ts";
import { Nodes, type RadioNode } from "./nodes.ts";
import { programOf } from "./programs.ts";

/** A node stays this long after its radio has gone, so that what it has sent still lands. */
const LINGER_NS = DEFAULT_PACKET_RADIO.mac.queueLifetimeNs;
/** The protocol reports no loss, so a frame is given up after this long. */
const FRAME_LIFETIME_NS = 5 * NS_PER_SECOND;
const FRAME_IDS = 2 ** 31;

interface SentFrame {
  readonly journey: Journey;
  readonly hops: number;
  readonly sentNs: number;
}

/** The ambassador of ns-3, OMNeT++ or whatever else speaks MOSAIC's protocol for network federates. */
export class ExternalRadioFederate implements Federate {
  private readonly context: FederateContext;
  private readonly name: string;
  /** Ours runs ahead to the next reception. The others ask for each of their events. */
  private readonly isOwn: boolean;
  private readonly program: ExternalProgram;
  private readonly link: NetworkLink;
  private readonly nodes: Nodes;
  private readonly agenda: EventQueue<() => void>;
  private readonly eventTimesNs = new Set<number>();
  /** By the id that the simulator knows, in the order of sending. */
  private readonly frames = new Map<number, SentFrame>();
  private frameCount = 0;
  private missing = 0;
  /** Of all messages so far. */
  private sentTypeBits = 0;
  private hasForwarding = false;

  constructor(context: FederateContext, settings: ExternalRadioSettings) {
    this.context = context;
    this.name = settings.simulator;
    this.isOwn = settings.launch.kind === "ownNs3";
    this.program = new ExternalProgram(context, programOf(settings, context.random.below(2 ** 31)));
    this.link = new NetworkLink(this.program);
    this.agenda = new EventQueue(context.core.wasm);
    const { commands } = this.link;
    this.nodes = new Nodes(context.core.units, context.clock, commands, ({ id }) =>
      this.at(context.clock.nowNs + LINGER_NS, () => commands.removeNode(context.clock.nowNs, id)),
    );
    context.answer(adhocRadioName, () => this.name);
    context.subscribe(adhocRadioSetup, (setup) => this.setUp(setup));
    context.subscribe(adhocTransmission, (transmission) => this.transmit(transmission));
    context.subscribe(vehicleUpdates, ({ removed }) => {
      this.nodes.followTraffic(removed);
      this.requestFlush();
    });
  }

  start(): Promise<void> {
    return this.link.open(this.context.clock.beginNs, this.lastNs, this.isOwn);
  }

  advance(nowNs: number): Promise<void> | undefined {
    while (this.agenda.nextTimeNs <= nowNs) this.agenda.pop()();
    if (!this.eventTimesNs.delete(nowNs) && this.link.commands.isEmpty) return undefined;
    return this.grant(this.isOwn ? Math.max(nowNs, Math.min(this.context.clock.nextGrantNs - 1, this.lastNs)) : nowNs);
  }

  /** The last grant shows that the simulator is still there. */
  async finish(): Promise<void> {
    await this.grant(this.context.clock.nowNs);
    await this.link.shutDown();
  }

  close(): Promise<void> {
    return this.program.close();
  }

  summarize(summary: Summary): void {
    summary.radio = this.name;
    summary.adhoc = { ...summary.adhoc, lost: { notReceived: this.missing } };
  }

  describeActivity(): string | undefined {
    return this.program.describeActivity();
  }

  private get lastNs(): number {
    return Math.min(this.context.clock.endNs, MAX_TIME_NS);
  }

  private at(timeNs: number, action: () => void): void {
    this.agenda.push(timeNs, 0, action);
    this.context.requestAdvance(timeNs, Phase.delivery);
  }

  private requestFlush(): void {
    if (!this.link.commands.isEmpty) this.context.requestAdvance(this.context.clock.nowNs, Phase.delivery);
  }

  private grant(untilNs: number): Promise<void> {
    const { context, eventTimesNs } = this;
    // Ours names its next event anew each time.
    if (this.isOwn) eventTimesNs.clear();
    const isHeeded =
      this.hasForwarding ||
      (this.sentTypeBits & context.core.units.listenedTo) !== 0 ||
      context.hasSubscribers(observedReceptions);
    return this.link.grant(untilNs, this.isOwn && !isHeeded, {
      onNextEvent: (timeNs) => {
        // MOSAIC's ns-3 federate also names those that it runs within the same grant.
        if (timeNs <= context.clock.nowNs || timeNs > this.lastNs) return;
        eventTimesNs.add(timeNs);
        context.requestAdvance(timeNs, Phase.delivery);
      },
      onReception: (reception) => {
        const { nowNs } = context.clock;
        if (reception.timeNs < nowNs) {
          context.warn(`${this.name} reported receptions later than they happened, so latencies are too high.`);
        }
        this.at(Math.max(reception.timeNs, nowNs), () => this.receive(reception));
      },
    });
  }

  private setUp(setup: AdhocRadioSetup): void {
    if (this.context.core.units.has(setup.unit, UnitFlag.placeless)) return;
    if (setup.on && setup.rangeM !== undefined && setup.powerMw === undefined) {
      this.context.warn(`An app gives its radio a range, which ${this.name} does not know. Give it a powerMw instead.`);
    }
    this.nodes.setUp(setup);
    this.requestFlush();
  }

  private transmit(transmission: AdhocTransmission): void {
    const { context, nodes } = this;
    const sender = nodes.of(transmission.sender);
    if (sender === undefined) return;
    const journey = new Journey(context.core, nodes, transmission, sender);
    this.missing += journey.offered;
    this.sentTypeBits |= transmission.type.bit;
    this.hasForwarding ||= journey.maxHops > 1;
    if (!this.isOwn && transmission.accessCategory !== "bestEffort") {
      context.warn(`Only roadcast's own ns-3 federate knows access categories; this ${this.name} may ignore them.`);
    }
    // MOSAIC's federates have IP, which fragments.
    if (this.isOwn && transmission.message.bytes > MAX_PAYLOAD_BYTES) {
      const type = transmission.type.name;
      context.warn(
        `Messages of type "${type}" exceed the ${MAX_PAYLOAD_BYTES} bytes of an 802.11 frame, and are lost.`,
      );
    } else {
      this.sendFrame(journey, sender, 1);
    }
  }

  private sendFrame(journey: Journey, node: RadioNode, hops: number): void {
    const { nowNs } = this.context.clock;
    for (const [id, { sentNs }] of this.frames) {
      if (sentNs + FRAME_LIFETIME_NS >= nowNs) break;
      this.frames.delete(id);
    }
    const { message, channel, accessCategory } = journey.transmission;
    const messageId = this.frameCount++ % FRAME_IDS;
    this.frames.set(messageId, { journey, hops, sentNs: nowNs });
    journey.noteSentFrom(node);
    this.link.commands.broadcast(nowNs, { node: node.id, messageId, bytes: message.bytes, channel, accessCategory });
    this.requestFlush();
  }

  private receive({ node: id, messageId, signalDbm }: FrameReception): void {
    const { context, nodes } = this;
    const frame = this.frames.get(messageId);
    const node = nodes.byId.get(id);
    if (frame === undefined) {
      const lifetime = formatSeconds(FRAME_LIFETIME_NS);
      context.warn(`${this.name} delivered frames that were not sent in the last ${lifetime} s. They count as lost.`);
    }
    if (frame === undefined || node === undefined || node.channel !== frame.journey.transmission.channel) return;
    const { journey, hops } = frame;
    const offeredM = journey.deliverTo(node);
    const floods = offeredM !== undefined && journey.transmission.destination.kind !== "unicast";
    if (offeredM !== undefined && !floods) journey.noteSentFrom(node);
    if (journey.mayRepeat(node, hops) && (floods || journey.isProgress(node))) {
      this.at(context.clock.nowNs + context.random.below(DEFAULT_PACKET_RADIO.routing.jitterNs), () => {
        if (nodes.byId.has(id) && (floods || journey.isProgress(node))) this.sendFrame(journey, node, hops + 1);
      });
    }
    if (offeredM !== undefined) this.deliver(journey.transmission, node, offeredM, signalDbm);
  }

  private deliver({ message, type }: AdhocTransmission, { unit }: RadioNode, offeredM: number, dbm?: number): void {
    const { context } = this;
    const { ledger, units } = context.core;
    const { nowNs } = context.clock;
    this.missing--;
    ledger.noteReceived(nowNs, message.id, type, unit);
    ledger.noteAdhocReceived(offeredM, nowNs - message.sentAt);
    const batch: Receptions = {
      message,
      type,
      via: "adhoc",
      receivers: Int32Array.of(unit),
      count: 1,
      listenerCount: (units.listens[unit]! & type.bit) === 0 ? 0 : 1,
      signalDbm: dbm === undefined ? undefined : Float32Array.of(dbm),
    };
    context.publish(observedReceptions, batch);
    if (batch.listenerCount > 0) context.publish(receptions, batch);
  }
}
