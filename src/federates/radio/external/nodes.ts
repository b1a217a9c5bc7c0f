import { UnitFlag, type UnitHandle, type Units } from "../../../core/units.ts";
import type { Point } from "../../../geo/shapes.ts";
import type { AdhocRadioSetup } from "../../../interactions/messages.ts";
import type { Clock } from "../../../rti/federate.ts";
import type { AdhocChannel } from "../../../sdk/message.ts";
import type { Commands } from "./commands.ts";

/** A unit's radio, from when it is switched on until it is switched off. */
export interface RadioNode {
  readonly id: number;
  readonly unit: UnitHandle;
  x: number;
  y: number;
  channel: AdhocChannel;
  powerMw: number | undefined;
}

/** Keeps the network simulator's nodes in step with the units. Ids count from 0 and are never reused. */
export class Nodes {
  /** Those that can receive. */
  readonly byId = new Map<number, RadioNode>();
  /** With those that leave in the present traffic step, whose apps may still send. */
  private readonly byUnit = new Map<UnitHandle, { node: RadioNode; generation: number }>();
  private readonly units: Units;
  private readonly clock: Clock;
  private readonly commands: Commands;
  private readonly onRetire: (node: RadioNode) => void;
  private count = 0;

  constructor(units: Units, clock: Clock, commands: Commands, onRetire: (node: RadioNode) => void) {
    this.units = units;
    this.clock = clock;
    this.commands = commands;
    this.onRetire = onRetire;
  }

  /** The id that the next node will get. */
  get nextId(): number {
    return this.count;
  }

  of(unit: UnitHandle): RadioNode | undefined {
    const entry = this.byUnit.get(unit);
    return entry?.generation === this.units.generation[unit] ? entry?.node : undefined;
  }

  setUp({ unit, on, channel, powerMw }: AdhocRadioSetup): void {
    const known = this.of(unit);
    if (!on) {
      this.retire(unit);
      this.byUnit.delete(unit);
    } else if (known === undefined || known.channel !== channel || known.powerMw !== powerMw) {
      const node = Object.assign(known ?? this.add(unit, channel), { channel, powerMw });
      this.commands.configureRadio(this.clock.nowNs, node.id, channel, powerMw);
      if (this.units.has(unit, UnitFlag.leaving)) this.retire(unit);
    }
  }

  followTraffic(removed: readonly UnitHandle[]): void {
    const moved = [...this.byId.values()].filter((node) => {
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
    const node = { id: this.count++, unit, ...this.placeOf(unit), channel, powerMw: undefined };
    this.byId.set(node.id, node);
    this.byUnit.set(unit, { node, generation: this.units.generation[unit]! });
    this.commands.addNode(this.clock.nowNs, node, this.units.has(unit, UnitFlag.vehicle));
    return node;
  }

  private retire(unit: UnitHandle): void {
    const node = this.of(unit);
    if (node !== undefined && this.byId.delete(node.id)) this.onRetire(node);
  }
}
