import type { SimpleRadioCore } from "../../../core/simple-radio.ts";
import { UnitFlag, type UnitHandle, type Units } from "../../../core/units.ts";
import { type Area, areaContains, boundingCircle } from "../../../geo/shapes.ts";
import { type HopDraws, LOST } from "./hop-draws.ts";

/** A unit that holds the message, and what it took to get there. */
interface Holder {
  readonly unit: UnitHandle;
  readonly delayNs: number;
  readonly hops: number;
}

interface RouterParts {
  readonly units: Units;
  readonly radio: SimpleRadioCore;
  readonly singleHop: HopDraws;
  /** Undefined: forward hop by hop. */
  readonly multiHop: HopDraws | undefined;
  rangeOf(unit: UnitHandle): number;
}

/** Everything but the single-hop broadcast: it finds who gets the open transmission, and when. */
export class Router {
  readonly lost = { chance: 0, unreachable: 0 };
  private readonly parts: RouterParts;

  constructor(parts: RouterParts) {
    this.parts = parts;
  }

  /** Every unit that hears the message repeats it once, up to the hop limit. */
  floodEverywhere(sender: UnitHandle, maxHops: number): void {
    const heard = this.flood({ unit: sender, delayNs: 0, hops: 0 }, maxHops, (unit) => unit !== sender);
    for (const [unit, delayNs] of heard) this.offer(sender, unit, delayNs);
  }

  unicast(sender: UnitHandle, receiverName: string, maxHops: number): void {
    const { units, singleHop, multiHop } = this.parts;
    const receiver = units.find(receiverName);
    if (receiver === undefined || !hasRadioOnAir(units, receiver)) return;
    if (this.inRange(sender, receiver)) {
      this.offer(sender, receiver, singleHop.drawNs());
    } else if (multiHop !== undefined) {
      this.offer(sender, receiver, maxHops > 1 ? multiHop.drawNs() : undefined);
    } else {
      const last = this.forward(sender, [receiver], maxHops);
      const lastHopNs = typeof last === "object" ? singleHop.drawNs() : last;
      const arrives = typeof last === "object" && lastHopNs !== LOST;
      this.offer(sender, receiver, arrives ? last.delayNs + lastHopNs! : lastHopNs);
    }
  }

  geocast(sender: UnitHandle, area: Area, maxHops: number): void {
    const { units, radio, multiHop } = this.parts;
    const { center, radiusM } = boundingCircle(area);
    const inArea = radio.radios
      .findWithin(center.x, center.y, radiusM)
      .filter((unit) => areaContains(area, units.x[unit]!, units.y[unit]!));
    if (multiHop !== undefined && maxHops > 1) {
      for (const unit of inArea) this.offer(sender, unit, multiHop.drawNs());
      return;
    }
    const targets = new Set(inArea);
    targets.delete(sender);
    if (targets.size === 0) return;
    const entry = this.forward(sender, [...targets], maxHops);
    const heard = typeof entry === "object" ? this.flood(entry, maxHops, (unit) => targets.has(unit)) : undefined;
    for (const unit of targets) this.offer(sender, unit, entry === LOST ? LOST : heard?.get(unit));
  }

  /** Greedy forwarding, up to a unit that has a target in range. Undefined at a dead end or the hop limit. */
  private forward(sender: UnitHandle, targets: UnitHandle[], maxHops: number): Holder | typeof LOST | undefined {
    const remainingM = (unit: UnitHandle): number =>
      targets.reduce((nearestM, target) => Math.min(nearestM, this.distanceM(unit, target)), Number.POSITIVE_INFINITY);
    let holder: Holder = { unit: sender, delayNs: 0, hops: 0 };
    while (holder.hops < maxHops) {
      let bestM = remainingM(holder.unit);
      if (bestM <= this.parts.rangeOf(holder.unit)) return holder;
      let next: UnitHandle | undefined;
      for (const neighbour of this.neighbours(holder.unit)) {
        const neighbourM = remainingM(neighbour);
        if (neighbourM < bestM) [next, bestM] = [neighbour, neighbourM];
      }
      if (next === undefined) return undefined;
      const hopNs = this.parts.singleHop.drawNs();
      if (hopNs === LOST) return LOST;
      holder = { unit: next, delayNs: holder.delayNs + hopNs, hops: holder.hops + 1 };
    }
    return undefined;
  }

  /** Each unit that takes part and was in range of a holder, with its delay, or `LOST` if every copy failed. */
  private flood(first: Holder, maxHops: number, takesPart: (unit: UnitHandle) => boolean): Map<UnitHandle, number> {
    const heard = new Map<UnitHandle, number>();
    const holders = [first];
    for (const { unit, delayNs, hops } of holders) {
      if (hops >= maxHops) break;
      for (const neighbour of this.neighbours(unit)) {
        if (!takesPart(neighbour) || (heard.get(neighbour) ?? LOST) !== LOST) continue;
        const hopNs = this.parts.singleHop.drawNs();
        heard.set(neighbour, hopNs === LOST ? LOST : delayNs + hopNs);
        if (hopNs !== LOST) holders.push({ unit: neighbour, delayNs: delayNs + hopNs, hops: hops + 1 });
      }
    }
    return heard;
  }

  /** Without a delay, the message found no way to the receiver. */
  private offer(sender: UnitHandle, receiver: UnitHandle, delayNs: number | undefined): void {
    if (delayNs === undefined) this.lost.unreachable++;
    if (delayNs === LOST) this.lost.chance++;
    const distanceM = this.distanceM(sender, receiver);
    this.parts.radio.calls["simpleRadioOffer(receiver, distanceM, delayNs)"](receiver, distanceM, delayNs ?? LOST);
  }

  private neighbours(unit: UnitHandle): Int32Array {
    const { units, radio } = this.parts;
    return radio.radios.findWithin(units.x[unit]!, units.y[unit]!, this.parts.rangeOf(unit), unit);
  }

  private inRange(sender: UnitHandle, receiver: UnitHandle): boolean {
    return this.distanceM(sender, receiver) <= this.parts.rangeOf(sender);
  }

  private distanceM(a: UnitHandle, b: UnitHandle): number {
    const { x, y } = this.parts.units;
    const dx = x[a]! - x[b]!;
    const dy = y[a]! - y[b]!;
    return Math.sqrt(dx * dx + dy * dy);
  }
}

export function hasRadioOnAir(units: Units, unit: UnitHandle): boolean {
  return units.has(unit, UnitFlag.adhocOn) && !units.has(unit, UnitFlag.leaving | UnitFlag.placeless);
}
