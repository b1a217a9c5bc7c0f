// From the server to the receivers of the open dispatch.
import { Column, MOST_ENUM_MEMBERS } from "../base/column";
import { keepLoads, touch } from "../base/touch";
import { Area } from "../space/area";
import { UnitFlag, Units } from "../units/unit-table";
import { Arrivals } from "./arrivals";
import { Leg, LegOutcome } from "./leg";
import { Node, Nodes } from "./nodes";
import { PositionTable } from "./position-table";
import { Regions } from "./regions";
import { ServedSet } from "./served-set";

export class Downlinks {
  static nowNs: f64 = 0;
  /** The size of the message with its headers, over the air and by wire to a server. */
  static airBits: f64 = 0;
  static wireBits: f64 = 0;
  /** Where bandwidth can run out, the order of the receivers is drawn, so that not always the same ones go without. */
  static shuffles: bool = false;
  /** Legs in both directions, by outcome. */
  static readonly outcomes: Column<f64> = changetype<Column<f64>>(memory.data(8 * MOST_ENUM_MEMBERS, 8));
  private static everyone: Column<i32> = changetype<Column<i32>>(0);
  private static capacity: i32 = 0;

  static unicast(unit: i32): i32 {
    let outcome = LegOutcome.moduleOff;
    Leg.endNs = Downlinks.nowNs;
    if (Nodes.isOn(unit)) {
      const bits = Units.has(unit, UnitFlag.placeless) ? Downlinks.wireBits : Downlinks.airBits;
      outcome = Leg.run(Node.of(unit).networkOf(unit).unicast, unit, bits, Downlinks.nowNs);
    }
    Downlinks.outcomes[outcome] += 1;
    if (outcome === LegOutcome.carried) Arrivals.add(unit, Leg.endNs);
    return outcome;
  }

  static broadcast(): void {
    if (Downlinks.capacity < Units.capacity) {
      Downlinks.capacity = Units.capacity;
      Downlinks.everyone = Downlinks.everyone.enlarged(0, Downlinks.capacity);
    }
    let count = 0;
    for (let unit = 0; unit < Units.rows; unit++) {
      if (Nodes.isOn(unit)) Downlinks.everyone[count++] = unit;
    }
    Downlinks.unicastToEach(Downlinks.everyone, count);
  }

  /** `served`, which may be null, holds the nodes to leave out, and gains the others. */
  static geocast(area: Area, served: ServedSet | null): void {
    const table = PositionTable.at(Downlinks.nowNs);
    const inside = area.findIn(table);
    Downlinks.fetch(table.found, inside);
    let count = 0;
    for (let entry = 0; entry < inside; entry++) {
      const unit = table.found[entry];
      if (Nodes.isOn(unit) && (served === null || served.add(unit))) table.found[count++] = unit;
    }
    Downlinks.unicastToEach(table.found, count);
  }

  /** One leg for all nodes of the region. A region without nodes takes no bandwidth. */
  static multicast(region: i32): void {
    const table = PositionTable.at(Downlinks.nowNs);
    const network = Regions.all[region].network;
    const inside = Regions.all[region].area.findIn(table);
    let outcome = -1;
    for (let entry = 0; entry < inside; entry++) {
      const unit = table.found[entry];
      if (Node.of(unit).networkOf(unit) !== network) continue;
      if (outcome < 0) outcome = Leg.run(network.multicast, -1, Downlinks.airBits, Downlinks.nowNs);
      Downlinks.outcomes[outcome] += 1;
      if (outcome === LegOutcome.carried) Arrivals.add(unit, Leg.endNs);
    }
  }

  private static fetch(units: Column<i32>, count: i32): void {
    let loads = 0;
    for (let index = 0; index < count; index++) {
      loads += touch(Units.flags.addressOf(units[index])) + touch(Units.listens.addressOf(units[index]));
    }
    if (Arrivals.unheardCount > 0) {
      for (let index = 0; index < count; index++) loads += touch(Nodes.lastUnheardNs.addressOf(units[index]));
    }
    keepLoads(loads);
  }

  private static unicastToEach(units: Column<i32>, count: i32): void {
    for (let index = 0; index < count; index++) {
      const pick = Downlinks.shuffles ? index + Leg.random.below(count - index) : index;
      const unit = units[pick];
      units[pick] = units[index];
      Downlinks.unicast(unit);
    }
  }
}
