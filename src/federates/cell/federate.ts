import { CellCore } from "../../core/cell.ts";
import { EventQueue } from "../../core/event-queue.ts";
import { RandomStream } from "../../core/random.ts";
import { UnitFlag, type UnitHandle } from "../../core/units.ts";
import {
  type CellModemSetup,
  type CellTransmission,
  cellModemSetup,
  cellTransmission,
  hasCellNetwork,
  messageHandlerAdded,
  receptionsAhead,
} from "../../interactions/cell.ts";
import { emptyReceptions, observedReceptions, receptions } from "../../interactions/messages.ts";
import { vehicleUpdates } from "../../interactions/vehicles.ts";
import type { Summary } from "../../results/summary.ts";
import { type Federate, type FederateContext, Phase } from "../../rti/federate.ts";
import type { CellSettings } from "../../scenario/model/cell.ts";
import { formatSeconds, NS_PER_MS } from "../../support/time.ts";
import { coreAreaOf } from "../radio/core-area.ts";
import { refuseOverload } from "../radio/overload.ts";
import { Acknowledgements } from "./acknowledgements.ts";
import { bitsOf, Server, type Upload } from "./server.ts";

/** Within a batch of this size the waits for memory overlap by themselves, and a forecast would only add work. */
const LARGE_BATCH = 8;

/** A cellular network: each message takes an uplink to a server, and from there a downlink to each receiver. */
export class CellFederate implements Federate {
  private readonly context: FederateContext;
  private readonly settings: CellSettings;
  private readonly cell: CellCore;
  private readonly server: Server;
  private readonly acknowledgements: Acknowledgements;
  private readonly uploads: EventQueue<Upload>;
  private uploadsUnderWay = 0;
  private forecastUntilNs = 0;
  private readonly ahead = { pairs: new Int32Array(0) };
  private readonly batch = emptyReceptions("cell");

  constructor(context: FederateContext, settings: CellSettings) {
    this.context = context;
    this.settings = settings;
    const { wasm } = context.core;
    const random =
      settings.seed === undefined ? context.random : RandomStream.fromSeed(wasm, settings.seed).fork("cell");
    this.cell = new CellCore(wasm, {
      global: settings.global,
      regions: settings.regions.map(({ area, network }) => ({ area: coreAreaOf(area), network })),
      serverNetworks: [...settings.serverNetworks.values()],
      usesReports: settings.geoserver?.guessIntervalNs !== undefined,
      guessIntervalNs: settings.geoserver?.guessIntervalNs ?? 0,
      beginNs: context.clock.beginNs,
      randomKey: random.key,
    });
    this.acknowledgements = new Acknowledgements(context);
    this.server = new Server(context, settings, this.cell, this.acknowledgements);
    this.uploads = new EventQueue(wasm);

    context.answer(hasCellNetwork, () => true as const);
    context.subscribe(cellModemSetup, (setup) => this.setUp(setup));
    context.subscribe(cellTransmission, (transmission) => this.transmit(transmission));
    context.subscribe(messageHandlerAdded, (unit) => {
      this.cell.calls.cellNoteListener({ unit, nowNs: context.clock.nowNs });
      context.requestAdvance(this.cell.nextHeardNs, Phase.delivery);
    });
    context.subscribe(vehicleUpdates, () => this.cell.calls.cellFollowTraffic(context.clock.nowNs));
  }

  /** At one time, the server's work comes first, then acknowledgements, then receptions. */
  advance(timeNs: number): void {
    const { context, uploads, server, acknowledgements, cell } = this;
    for (let nowNs = timeNs; ; ) {
      const repeatNs = server.warnings?.nextRepeatNs ?? Number.POSITIVE_INFINITY;
      const { nextObservedNs, nextHeardNs } = cell;
      let nextNs = uploads.nextTimeNs;
      if (repeatNs < nextNs) nextNs = repeatNs;
      if (nextObservedNs < nextNs) nextNs = nextObservedNs;
      if (acknowledgements.nextTimeNs < nextNs) nextNs = acknowledgements.nextTimeNs;
      if (nextHeardNs < nextNs) nextNs = nextHeardNs;
      if (nextNs > nowNs) {
        if (!context.tryAdvance(nextNs)) {
          context.requestAdvance(nextNs, Phase.delivery);
          return;
        }
        nowNs = nextNs;
      }
      if (uploads.nextTimeNs <= nowNs) {
        this.uploadsUnderWay--;
        server.receive(uploads.pop());
      } else if (repeatNs <= nowNs) server.warnings?.repeatNext(nowNs);
      else if (nextObservedNs <= nowNs) this.deliverBatch(true);
      else if (acknowledgements.nextTimeNs <= nowNs) acknowledgements.publishNext();
      else this.deliverHeard(nowNs);
    }
  }

  summarize(summary: Summary): void {
    const { calls } = this.cell;
    const underWay = calls.cellSettle(this.context.clock.nowNs);
    const meanLatencyNs = calls.cellMeanLatencyNs();
    summary.cell = {
      ...(!Number.isNaN(meanLatencyNs) && { meanLatencyMs: meanLatencyNs / NS_PER_MS }),
      lost: {
        chance: calls.cellOutcomes("lost"),
        capacity: calls.cellOutcomes("networkFull") + calls.cellOutcomes("nodeFull"),
        unreachable: calls.cellOutcomes("moduleOff") + this.server.unknownReceivers,
        departed: calls.cellLostToDeparture(),
        underWay: underWay + this.uploadsUnderWay,
      },
    };
  }

  private setUp({ unit, group, uplinkBps, downlinkBps }: CellModemSetup): void {
    const { nodeUplinkBps, nodeDownlinkBps, serverNetworks } = this.settings;
    const { units } = this.context.core;
    const groups = [...serverNetworks.keys()];
    if (units.has(unit, UnitFlag.placeless) && groups.length > 0 && !groups.includes(group ?? "")) {
      const own = group === undefined ? "no group" : `the group "${group}"`;
      const known = groups.join(", ");
      this.context.warn(`${units.nameOf(unit)} has ${own}, so it uses the global network, not one of: ${known}.`);
    }
    this.cell.calls.cellSetUpNode({
      unit,
      serverNetwork: group === undefined ? -1 : groups.indexOf(group),
      uplinkBps: uplinkBps ?? nodeUplinkBps,
      downlinkBps: downlinkBps ?? nodeDownlinkBps,
    });
  }

  private transmit(transmission: CellTransmission): void {
    const { sender, destination } = transmission;
    const { core, clock } = this.context;
    const { units } = core;
    const bits = bitsOf(transmission, this.settings.headers, units.has(sender, UnitFlag.placeless));
    const outcome = this.cell.calls["cellUplink(unit, bits, nowNs)"](sender, bits, clock.nowNs);
    const endNs = this.cell.calls.cellLegEndNs();
    if (outcome !== "carried") {
      if (destination?.kind !== "acknowledged") return;
      this.acknowledgements.refuse(endNs, transmission.message.id, outcome);
      this.context.requestAdvance(endNs, Phase.delivery);
      return;
    }
    if (destination === undefined) {
      this.logPositionUpdate(sender, endNs);
      return;
    }
    if (endNs < this.uploads.nextTimeNs) this.context.requestAdvance(endNs, Phase.delivery);
    refuseOverload(this.context, "messages are under way", ++this.uploadsUnderWay);
    this.uploads.push(endNs, 0, { transmission, destination, uplinkNs: endNs - clock.nowNs });
  }

  private logPositionUpdate(sender: UnitHandle, arrivalNs: number): void {
    const { log, core } = this.context;
    const level = this.settings.logsPositionUpdates ? "info" : "debug";
    if (!log.shows(level)) return;
    const place = `x ${core.units.x[sender]!.toFixed(1)}, y ${core.units.y[sender]!.toFixed(1)}`;
    log.write(level, `PUM from ${core.units.nameOf(sender)} at ${place} arrives at ${formatSeconds(arrivalNs)} s`);
  }

  private deliverHeard(nowNs: number): void {
    if (nowNs > this.forecastUntilNs && this.batch.count < LARGE_BATCH) {
      this.forecastUntilNs = this.cell.forecast(this.ahead);
      this.context.publish(receptionsAhead, this.ahead);
    }
    this.deliverBatch(false);
  }

  private deliverBatch(isObserved: boolean): void {
    const { batch } = this;
    const ticket = this.cell.takeBatch(isObserved, batch);
    if (batch.count === 0) return;
    batch.message = this.server.messages[ticket]!;
    batch.type = this.server.types[ticket]!;
    batch.listenerCount = isObserved ? 0 : batch.count;
    this.context.publish(isObserved ? observedReceptions : receptions, batch);
  }
}
