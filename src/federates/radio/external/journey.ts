import type { Core } from "../../../core/core.ts";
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
  /** Of those that it is for. */
  readonly offered: number;
  readonly maxHops: number;
  /** By unit: the distance from the sender at the start, or NaN if it is not, or no longer, for that unit. */
  private readonly distancesM: Float32Array;
  private readonly firstLaterNode: number;
  /** Where it is heading, if it is not for everybody. */
  private readonly target: Point | undefined;
  private nearestM = Number.POSITIVE_INFINITY;
  /** The nodes that have had it. A message of one hop needs none. */
  private readonly holders: Set<number> | undefined;

  constructor({ units, ledger }: Core, nodes: Nodes, transmission: AdhocTransmission, sender: RadioNode) {
    const { destination, channel } = transmission;
    this.transmission = transmission;
    this.firstLaterNode = nodes.nextId;
    this.maxHops =
      transmission.maxHops ?? (destination.kind === "broadcast" ? 1 : DEFAULT_PACKET_RADIO.routing.maxHops);
    this.holders = this.maxHops > 1 ? new Set([sender.id]) : undefined;
    this.distancesM = new Float32Array(units.rows).fill(Number.NaN);
    const receiver = destination.kind === "unicast" ? units.find(destination.receiver) : undefined;
    let offered = 0;
    for (const node of nodes.byId.values()) {
      if (node === sender || node.channel !== channel) continue;
      if (destination.kind === "unicast" && node.unit !== receiver) continue;
      if (destination.kind === "geocast" && !areaContains(destination.area, node.x, node.y)) continue;
      this.distancesM[node.unit] = distanceM(sender, node);
      ledger.noteAdhocOffered(this.distancesM[node.unit]!);
      offered++;
    }
    this.offered = offered;
    if (destination.kind === "geocast") this.target = boundingCircle(destination.area).center;
    else if (receiver !== undefined) this.target = { x: units.x[receiver]!, y: units.y[receiver]! };
    this.noteSentFrom(sender);
  }

  /** The distance at which it was offered to the node, the first time that it gets there. */
  deliverTo(node: RadioNode): number | undefined {
    const offeredM = node.id < this.firstLaterNode ? this.distancesM[node.unit] : undefined;
    if (offeredM === undefined || Number.isNaN(offeredM)) return undefined;
    this.distancesM[node.unit] = Number.NaN;
    return offeredM;
  }

  /** Whether this is the node's first copy, and has hops left. */
  mayRepeat(node: RadioNode, hops: number): boolean {
    if (this.holders === undefined || this.holders.has(node.id)) return false;
    this.holders.add(node.id);
    return hops < this.maxHops;
  }

  isProgress(node: RadioNode): boolean {
    return this.target !== undefined && distanceM(node, this.target) < this.nearestM;
  }

  noteSentFrom(node: RadioNode): void {
    if (this.isProgress(node)) this.nearestM = distanceM(node, this.target!);
  }
}
