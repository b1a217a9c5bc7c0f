import { UnitFlag, type UnitHandle, type Units } from "../../../core/units.ts";
import type { Point } from "../../../geo/shapes.ts";
import type { AdhocRadioSetup } from "../../../interactions/messages.ts";
import type { Clock } from "../../../rti/federate.ts";
import { DEFAULT_PACKET_RADIO } from "../../../scenario/model/packet-radio.ts";
import type { AdhocChannel } from "../../../sdk/message.ts";
import type { Commands } from "./commands.ts";

/** A node stays this long after its radio has gone, so that what it has sent still lands. */
export const LINGER_NS = DEFAULT_PACKET_RADIO.mac.queueLifetimeNs;

/** A unit's radio, from when it is switched on until it is switched off. */
export interface RadioNode {
  /** What the simulator knows it by now. */
  id: number;
  readonly unit: UnitHandle;
  readonly sinceNs: number;
  x: number;
  y: number;
  channel: AdhocChannel;
  powerMw: number | undefined;
  lastSentNs: number;
}

interface Keeper {
  /** INET crashes if a radio is configured while its frames are on the air. Such a radio moves to a fresh node. */
  readonly replacesBusyNodes: boolean;
  /** Does it after `LINGER_NS`. */
  later(action: () => void): void;
}

/** Keeps the network simulator's nodes in step with the units. Ids count from 0 and are never reused. */
export class Nodes {
  /** Those that can receive. */
  readonly active = new Set<RadioNode>();
  /** With the former ids of replaced nodes. */
  private readonly byId = new Map<number, { readonly node: RadioNode; untilNs: number }>();
  /** With those that leave in the present traffic step, whose apps may still send. */
  private readonly byUnit = new Map<UnitHandle, { node: RadioNode; generation: number }>();
  private readonly units: Units;
  private readonly clock: Clock;
  private readonly commands: Commands;
  private readonly keeper: Keeper;
  private count = 0;

  constructor(units: Units, clock: Clock, commands: Commands, keeper: Keeper) {
    this.units = units;
    this.clock = clock;
    this.commands = commands;
    this.keeper = keeper;
  }

  of(unit: UnitHandle): RadioNode | undefined {
    const entry = this.byUnit.get(unit);
    return entry?.generation === this.units.generation[unit] ? entry?.node : undefined;
  }

  /** Whose reception it is. A replaced node only completes those of frames that were sent before. */
  receiverAt(id: number, sentNs: number): RadioNode | undefined {
    const entry = this.byId.get(id);
    return entry !== undefined && sentNs <= entry.untilNs && this.active.has(entry.node) ? entry.node : undefined;
  }

  /** Gives the node if its settings are new. */
  setUp({ unit, on, channel, powerMw }: AdhocRadioSetup): RadioNode | undefined {
    const known = this.of(unit);
    if (!on) {
      this.retire(unit);
      this.byUnit.delete(unit);
    }
    if (!on || (known?.channel === channel && known.powerMw === powerMw)) return undefined;
    const node = Object.assign(known ?? this.add(unit, channel), { channel, powerMw });
    if (this.keeper.replacesBusyNodes && this.clock.nowNs < node.lastSentNs + LINGER_NS) this.replace(node);
    this.commands.configureRadio(this.clock.nowNs, node.id, channel, powerMw);
    if (this.units.has(unit, UnitFlag.leaving)) this.retire(unit);
    return node;
  }

  followTraffic(removed: readonly UnitHandle[]): void {
    const moved = [...this.active].filter((node) => {
      const { x, y } = this.placeOf(node.unit);
      return (x !== node.x || y !== node.y) && Object.assign(node, { x, y });
    });
    if (moved.length > 0) this.commands.moveNodes(this.clock.nowNs, moved);
    for (const unit of removed) this.retire(unit);
  }

  private placeOf(unit: UnitHandle): Point {
    return { x: this.units.x[unit]!, y: this.units.y[unit]! };
  }

  private add(unit: UnitHandle, channel: AdhocChannel): RadioNode {
    const sinceNs = this.clock.nowNs;
    const node = { id: 0, unit, sinceNs, ...this.placeOf(unit), channel, powerMw: undefined, lastSentNs: 0 };
    this.active.add(node);
    this.byUnit.set(unit, { node, generation: this.units.generation[unit]! });
    this.claimId(node);
    return node;
  }

  private replace(node: RadioNode): void {
    const isActive = this.active.has(node);
    if (isActive) this.releaseId(node.id);
    this.claimId(node);
    if (!isActive) this.releaseId(node.id);
  }

  private retire(unit: UnitHandle): void {
    const node = this.of(unit);
    if (node !== undefined && this.active.delete(node)) this.releaseId(node.id);
  }

  private claimId(node: RadioNode): void {
    node.id = this.count++;
    node.lastSentNs = Number.NEGATIVE_INFINITY;
    this.byId.set(node.id, { node, untilNs: Number.POSITIVE_INFINITY });
    this.commands.addNode(this.clock.nowNs, node, this.units.has(node.unit, UnitFlag.moves));
  }

  private releaseId(id: number): void {
    this.byId.get(id)!.untilNs = this.clock.nowNs;
    this.keeper.later(() => {
      this.byId.delete(id);
      this.commands.removeNode(this.clock.nowNs, id);
    });
  }
}
