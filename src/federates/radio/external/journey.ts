import type { Core } from "../../../core/core.ts";
import type { UnitHandle } from "../../../core/units.ts";
import { areaContains, boundingCircle, distanceM, type Point } from "../../../geo/shapes.ts";
import type { AdhocTransmission } from "../../../interactions/messages.ts";
import { DEFAULT_PACKET_RADIO } from "../../../scenario/model/packet-radio.ts";
import type { Nodes, RadioNode } from "./nodes.ts";

/**
 * One message on its way. The protocol carries only broadcasts over one hop, so it is decided here whom the message is
 * for, and who repeats it: each of those once, and on the way to them whoever is nearer than all who have sent it.
 */
export class Journey {
  readonly transmission: AdhocTransmission;
  /** How many it is for. */
  offered = 0;
  readonly maxHops: number;
  private readonly core: Core;
  private readonly sender: RadioNode;
  /** By unit: the distance from the sender at the start, or NaN if it is not, or no longer, for that unit. */
  private distancesM = new Float32Array(0);
  /** Where it is heading, if it is not for everybody. */
  private readonly target: Point | undefined;
  private readonly addressee: UnitHandle | undefined;
  private nearestM = Number.POSITIVE_INFINITY;
  /** The nodes that have had it. A message of one hop needs none. */
  private readonly holders: Set<RadioNode> | undefined;
  private readonly startNs: number;

  constructor(core: Core, nodes: Nodes, transmission: AdhocTransmission, sender: RadioNode, startNs: number) {
    const { destination } = transmission;
    const { units } = core;
    this.core = core;
    this.transmission = transmission;
    this.sender = sender;
    this.startNs = startNs;
    this.maxHops =
      transmission.maxHops ?? (destination.kind === "broadcast" ? 1 : DEFAULT_PACKET_RADIO.routing.maxHops);
    this.holders = this.maxHops > 1 ? new Set([sender]) : undefined;
    const addressee = destination.kind === "unicast" ? units.find(destination.receiver) : undefined;
    this.addressee = addressee;
    for (const node of nodes.active) this.offerTo(node);
    if (destination.kind === "geocast") this.target = boundingCircle(destination.area).center;
    else if (addressee !== undefined) this.target = { x: units.x[addressee]!, y: units.y[addressee]! };
    this.noteSentFrom(sender);
  }

  /** Counts the node in, once, if the message is for it. */
  offerTo(node: RadioNode): void {
    const { destination, channel } = this.transmission;
    if (node.unit === this.sender.unit || node.channel !== channel) return;
    if (destination.kind === "unicast" && node.unit !== this.addressee) return;
    if (destination.kind === "geocast" && !areaContains(destination.area, node.x, node.y)) return;
    if (node.unit >= this.distancesM.length) {
      const known = this.distancesM;
      this.distancesM = new Float32Array(this.core.units.rows).fill(Number.NaN);
      this.distancesM.set(known);
    }
    if (!Number.isNaN(this.distancesM[node.unit])) return;
    this.distancesM[node.unit] = distanceM(this.sender, node);
    this.core.ledger.noteAdhocOffered(this.distancesM[node.unit]!);
    this.offered++;
  }

  /** The distance at which it was offered to the node, the first time that it gets there. */
  deliverTo(node: RadioNode): number | undefined {
    const offeredM = node.sinceNs <= this.startNs ? this.distancesM[node.unit] : undefined;
    if (offeredM === undefined || Number.isNaN(offeredM)) return undefined;
    this.distancesM[node.unit] = Number.NaN;
    return offeredM;
  }

  /** Whether this is the node's first copy, and has hops left. */
  mayRepeat(node: RadioNode, hops: number): boolean {
    if (this.holders === undefined || this.holders.has(node)) return false;
    this.holders.add(node);
    return hops < this.maxHops;
  }

  isProgress(node: RadioNode): boolean {
    return this.target !== undefined && distanceM(node, this.target) < this.nearestM;
  }

  noteSentFrom(node: RadioNode): void {
    if (this.isProgress(node)) this.nearestM = distanceM(node, this.target!);
  }
}
