import type { CellCore } from "../../core/cell.ts";
import type { MessageType } from "../../core/ledger.ts";
import { type Area, boundingCircle, type Circle, distanceM } from "../../geo/shapes.ts";
import type { CellDestination, CellTransmission } from "../../interactions/cell.ts";
import { observedReceptions } from "../../interactions/messages.ts";
import type { FederateContext } from "../../rti/federate.ts";
import type { CellSettings, HeaderLengths } from "../../scenario/model/cell.ts";
import type { DenmData } from "../../sdk/denm.ts";
import type { Message } from "../../sdk/message.ts";
import { coreAreaOf } from "../radio/core-area.ts";
import { refuseOverload } from "../radio/overload.ts";
import type { Acknowledgements } from "./acknowledgements.ts";
import { overlaps } from "./areas.ts";
import { Warnings } from "./warnings.ts";

/** A message on its uplink. */
export interface Upload {
  readonly transmission: CellTransmission;
  readonly destination: CellDestination;
  readonly uplinkNs: number;
}

/** The size of a message on one leg. */
export function bitsOf({ bytes, destination }: CellTransmission, headers: HeaderLengths, isWired: boolean): number {
  const transport = destination?.kind === "acknowledged" ? headers.tcp : headers.udp;
  return 8 * (bytes + headers.ip + transport + (isWired ? headers.ethernet : headers.cellular));
}

/** All DENMs are of one message type, but a warning of ice is not one of an obstacle. */
function warningTypeOf({ type, message }: CellTransmission): string {
  return type.name === "DENM" ? `DENM ${(message.data as Partial<DenmData> | undefined)?.hazard}` : type.name;
}

/** Where every uplink ends and the downlinks begin. With the settings of a Geoserver, it is that. */
export class Server {
  // By ticket, of the messages whose downlinks are under way.
  readonly messages: Message[] = [];
  readonly types: MessageType[] = [];
  readonly warnings: Warnings<Upload> | undefined;
  /** Unicasts to a name that no unit had. */
  unknownReceivers = 0;
  private readonly context: FederateContext;
  private readonly settings: CellSettings;
  private readonly calls: CellCore["calls"];
  private readonly acknowledgements: Acknowledgements;
  private readonly regionBounds: readonly Circle[];

  constructor(context: FederateContext, settings: CellSettings, cell: CellCore, acknowledgements: Acknowledgements) {
    this.context = context;
    this.settings = settings;
    this.calls = cell.calls;
    this.acknowledgements = acknowledgements;
    this.regionBounds = settings.regions.map(({ area }) => boundingCircle(area));
    const rules = settings.geoserver?.warnings;
    this.warnings = rules && new Warnings(context.core.wasm, cell, rules, (upload) => this.open(upload));
  }

  receive(upload: Upload): void {
    const { destination } = upload;
    if (destination.kind === "broadcast") {
      this.open(upload);
      this.calls.cellBroadcast();
    } else if ("receiver" in destination) this.unicast(upload, destination.receiver);
    else if (destination.kind === "geocast" || this.settings.geoserver) this.geocast(upload, destination.area);
    else this.multicast(upload, destination.area);
  }

  private open({ transmission, uplinkNs }: Upload): void {
    const { headers } = this.settings;
    const { message, type } = transmission;
    const { nowNs } = this.context.clock;
    const ticket = this.calls[
      "cellOpenDispatch(nowNs, originNs, messageId, typeId, typeBit, airBits, wireBits, isObserved)"
    ](
      nowNs,
      nowNs - uplinkNs,
      message.id,
      type.id,
      type.bit,
      bitsOf(transmission, headers, false),
      bitsOf(transmission, headers, true),
      this.context.hasSubscribers(observedReceptions),
    );
    refuseOverload(this.context, "cellular downlinks are under way", this.calls.cellDownlinksUnderWay());
    this.messages[ticket] = message;
    this.types[ticket] = type;
  }

  private unicast(upload: Upload, receiverName: string): void {
    const { message } = upload.transmission;
    const acknowledgements = upload.destination.kind === "acknowledged" ? this.acknowledgements : undefined;
    const receiver = this.context.core.units.find(receiverName);
    if (receiver === undefined) {
      this.unknownReceivers++;
      acknowledgements?.refuse(this.context.clock.nowNs, message.id, "unknownReceiver");
      return;
    }
    this.open(upload);
    const outcome = this.calls.cellUnicast(receiver);
    if (outcome === "carried") acknowledgements?.confirm(this.calls.cellLegEndNs(), message.id, receiver);
    else acknowledgements?.refuse(this.calls.cellLegEndNs(), message.id, outcome);
  }

  private geocast(upload: Upload, area: Area): void {
    if (this.warnings !== undefined) {
      this.warnings.accept(this.context.clock.nowNs, warningTypeOf(upload.transmission), coreAreaOf(area), upload);
      return;
    }
    this.open(upload);
    if (area.kind !== "circle") this.calls.cellGeocast(coreAreaOf(area), undefined);
    else this.calls["cellGeocastInCircle(x, y, radiusM)"](area.center.x, area.center.y, area.radiusM);
  }

  private multicast(upload: Upload, area: Area): void {
    const { regions } = this.settings;
    if (regions.length === 0) {
      this.context.warn("A cellular multicast serves regions, and regions.json has none. Use unit.cell.geocast.");
    }
    const { center, radiusM } = boundingCircle(area);
    this.open(upload);
    for (const [index, bounds] of this.regionBounds.entries()) {
      const isNear = distanceM(center, bounds.center) <= radiusM + bounds.radiusM;
      if (isNear && overlaps(regions[index]!.area, area)) this.calls.cellMulticast(index);
    }
  }
}
