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
import { refuseOverload } from "../overload.ts";
import { Journey } from "./journey.ts";
import { type FrameReception, NetworkLink } from "./link.ts";
import { LINGER_NS, Nodes, type RadioNode } from "./nodes.ts";
import { programOf } from "./programs.ts";

/** MOSAIC's federates send one UDP datagram over IPv4, and die of a longer one. */
const MAX_DATAGRAM_BYTES = 65_507;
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
  private readonly keepsFirstSettings: boolean;
  private readonly program: ExternalProgram;
  private readonly link: NetworkLink;
  private readonly nodes: Nodes;
  private readonly agenda: EventQueue<() => void>;
  private readonly eventTimesNs = new Set<number>();
  /** By the id that the simulator knows, in the order of sending. */
  private readonly frames = new Map<number, SentFrame>();
  /** Those that began at `latestNs`, for radios that are switched on later in the same instant. */
  private latestJourneys: Journey[] = [];
  private latestNs = -1;
  private frameCount = 0;
  private missing = 0;
  /** Of all messages so far. */
  private sentTypeBits = 0;
  private hasForwarding = false;

  constructor(context: FederateContext, settings: ExternalRadioSettings) {
    this.context = context;
    this.name = settings.simulator;
    this.isOwn = settings.launch.kind === "ownNs3";
    this.keepsFirstSettings = settings.launch.kind === "mosaicNs3";
    this.program = new ExternalProgram(context, programOf(settings, context.random.below(2 ** 31)));
    this.link = new NetworkLink(this.program);
    this.agenda = new EventQueue(context.core.wasm);
    this.nodes = new Nodes(context.core.units, context.clock, this.link.commands, {
      replacesBusyNodes: settings.simulator === "omnetpp",
      later: (action) => this.at(context.clock.nowNs + LINGER_NS, action),
    });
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
    return this.link.close();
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
    const wasOn = this.nodes.of(setup.unit) !== undefined;
    const node = this.nodes.setUp(setup);
    if (node !== undefined && wasOn && this.keepsFirstSettings) {
      this.context.warn(
        "MOSAIC's ns-3 federate keeps a radio's first power. To change it, switch the radio off first.",
      );
    }
    if (node !== undefined && this.nodes.active.has(node)) {
      for (const journey of this.journeysOfNow()) {
        this.missing -= journey.offered;
        journey.offerTo(node);
        this.missing += journey.offered;
      }
    }
    this.requestFlush();
  }

  private journeysOfNow(): Journey[] {
    if (this.latestNs !== this.context.clock.nowNs) this.latestJourneys = [];
    this.latestNs = this.context.clock.nowNs;
    return this.latestJourneys;
  }

  private transmit(transmission: AdhocTransmission): void {
    const { context, nodes } = this;
    const sender = nodes.of(transmission.sender);
    if (sender === undefined) return;
    const { bytes } = transmission.message;
    if (!this.isOwn && bytes > MAX_DATAGRAM_BYTES) {
      throw new RangeError(`A message has ${bytes} bytes, and ${this.name} carries at most ${MAX_DATAGRAM_BYTES}.`);
    }
    const journey = new Journey(context.core, nodes, transmission, sender, context.clock.nowNs);
    this.journeysOfNow().push(journey);
    this.missing += journey.offered;
    this.sentTypeBits |= transmission.type.bit;
    this.hasForwarding ||= journey.maxHops > 1;
    if (!this.isOwn && transmission.accessCategory !== "bestEffort") {
      context.warn(`Only roadcast's own ns-3 federate knows access categories; this ${this.name} may ignore them.`);
    }
    // MOSAIC's federates have IP, which fragments.
    if (this.isOwn && bytes > MAX_PAYLOAD_BYTES) {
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
    refuseOverload(this.context, "messages are under way", this.frames.size);
    journey.noteSentFrom(node);
    node.lastSentNs = nowNs;
    // INET has no empty packet.
    const bytes = Math.max(message.bytes, this.isOwn ? 0 : 1);
    this.link.commands.broadcast(nowNs, { node: node.id, messageId, bytes, channel, accessCategory });
    this.requestFlush();
  }

  private receive({ node: id, messageId, signalDbm }: FrameReception): void {
    const { context, nodes } = this;
    const frame = this.frames.get(messageId);
    const node = frame && nodes.receiverAt(id, frame.sentNs);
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
        if (nodes.active.has(node) && (floods || journey.isProgress(node))) this.sendFrame(journey, node, hops + 1);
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
