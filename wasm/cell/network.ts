import { create } from "../base/memory";
import { DelayModel } from "../random/delay-model";

/** With less than this share free, nothing new starts. */
const LEAST_FREE_SHARE: f64 = 0.1;

/** Bandwidth that legs hold while they last. Amounts are whole, so that sums do not drift. */
@unmanaged
export class Capacity {
  /** Infinity if unlimited. */
  totalBps: f64;
  usedBps: f64;

  static create(totalBps: f64): Capacity {
    const capacity = create<Capacity>();
    capacity.totalBps = totalBps;
    return capacity;
  }

  @inline
  freeBps(): f64 {
    return this.totalBps - this.usedBps;
  }

  @inline
  isExhausted(): bool {
    return this.freeBps() < max(1, LEAST_FREE_SHARE * this.totalBps);
  }
}

/** One direction of one network. */
@unmanaged
export class LinkSettings {
  readonly delay: DelayModel;
  readonly capacity: Capacity;
  /** Per attempt. */
  readonly lossProbability: f64;
  /** The most that one leg may take. */
  readonly maxBps: f64;
  /** Further attempts after a failed one. Each takes the delay again. */
  readonly maxRetries: i32;
  /** Each node loses that share of its legs at even intervals, in place of a draw. */
  readonly losesEvenly: bool;
  readonly isUplink: bool;
}

/** What serves the nodes of a region, those of a group of servers, or all others. */
@unmanaged
export class CellNetwork {
  readonly uplink: LinkSettings;
  readonly unicast: LinkSettings;
  readonly multicast: LinkSettings;
}
