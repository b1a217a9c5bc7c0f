// One leg of a message, up or down: its delay, its attempts and the bandwidth that it holds.
import { RadixQueue, Timed } from "../queue/radix-queue";
import { RandomStream } from "../random/random-stream";
import { Units } from "../units/unit-table";
import { LinkSettings } from "./network";
import { Modem, Node, Nodes } from "./nodes";

export enum LegOutcome {
  carried,
  lost,
  networkFull,
  nodeFull,
  moduleOff,
}

const NS_PER_SECOND: f64 = 1e9;

/** The bandwidth that a leg takes until it ends. */
@unmanaged
class Hold extends Timed {
  link: LinkSettings;
  /** -1 for a multicast. */
  unit: i32;
  generations: u32;
  bps: f64;
}

export class Leg {
  /** When the last leg ended, whatever its outcome. */
  static endNs: f64 = 0;
  static random: RandomStream = changetype<RandomStream>(0);
  private static holds: RadixQueue<Hold> = changetype<RadixQueue<Hold>>(0);
  /** Stands in for the node of a multicast. */
  private static nobody: Modem = changetype<Modem>(memory.data(offsetof<Modem>(), 8));

  static create(key: f64): void {
    Leg.random = RandomStream.create(key);
    Leg.holds = RadixQueue.create<Hold>();
    Leg.nobody.totalBps = Infinity;
  }

  /** Frees the bandwidth of the legs that have ended. */
  static catchUp(nowNs: f64): void {
    while (Leg.holds.nextTimeNs <= nowNs) {
      const hold = Leg.holds.take();
      hold.link.capacity.usedBps -= hold.bps;
      if (hold.unit < 0 || !Units.survivedSince(hold.unit, hold.generations)) continue;
      Node.of(hold.unit).modem(hold.link.isUplink).usedBps -= hold.bps;
    }
  }

  /** After `catchUp`. The unit is -1 for a multicast. */
  static run(link: LinkSettings, unit: i32, bits: f64, nowNs: f64): i32 {
    const modem = unit < 0 ? Leg.nobody : Node.of(unit).modem(link.isUplink);
    const delayNs = Leg.drawDelayNs(link, unit);
    let attempts = 1;
    let isLost = Leg.fails(link, modem);
    for (; isLost && attempts <= link.maxRetries; attempts++) isLost = Leg.fails(link, modem);

    let durationNs = <f64>attempts * delayNs;
    const nodeFreeBps = Nodes.haveLimits ? modem.freeBps() : Infinity;
    const freeBps = floor(min(link.maxBps, min(link.capacity.freeBps(), nodeFreeBps)));
    if (freeBps < Infinity && bits > 0) {
      let neededBps = <f64>attempts * floor((bits * NS_PER_SECOND) / delayNs);
      if (neededBps > freeBps) {
        Leg.endNs = nowNs;
        if (link.capacity.isExhausted() || link.maxBps < 1) return LegOutcome.networkFull;
        if (modem.isExhausted()) return LegOutcome.nodeFull;
        neededBps = freeBps;
        durationNs = floor((<f64>attempts * bits * NS_PER_SECOND) / freeBps);
      }
      link.capacity.usedBps += neededBps;
      if (unit >= 0) modem.usedBps += neededBps;
      const hold = Leg.holds.add(nowNs + durationNs);
      hold.link = link;
      hold.unit = unit;
      hold.generations = Units.generations;
      hold.bps = neededBps;
    }
    Leg.endNs = nowNs + durationNs;
    return isLost ? LegOutcome.lost : LegOutcome.carried;
  }

  @inline
  private static drawDelayNs(link: LinkSettings, unit: i32): f64 {
    if (link.delay.steps === 1) return link.delay.minNs;
    const speedMps = unit >= 0 && link.delay.growsWithSpeed ? Units.speedMps[unit] : 0;
    const first = Leg.random.uniform();
    return link.delay.sampleNs(first, Leg.random.uniform(), speedMps);
  }

  @inline
  private static fails(link: LinkSettings, modem: Modem): bool {
    if (link.lossProbability === 0) return false;
    if (!link.losesEvenly) return Leg.random.uniform() < link.lossProbability;
    modem.lossDebt += link.lossProbability;
    if (modem.lossDebt < 1) return false;
    modem.lossDebt -= 1;
    return true;
  }
}
