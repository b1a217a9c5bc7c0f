// Who is about to hear what. With thousands of units, each one's records have left the cache when its next message
// comes, and waiting for them one by one takes longer than all the work. Read in one pass, the waits overlap.

import { Column } from "../base/column";
import { create } from "../base/memory";
import { Records } from "../base/records";
import { keepLoads, touch } from "../base/touch";
import { Units } from "../units/unit-table";
import { Arrival, Arrivals } from "./arrivals";
import { Dispatches } from "./dispatches";

/** More would push the first out of the cache again. */
const MOST_ARRIVALS: i32 = 128;

@unmanaged
export class Forecast {
  /** The time of the last arrival in it. */
  untilNs: f64;
  /** A unit and a message type's id, for each arrival. */
  pairs: Column<i32>;
  private arrivals: Records<Arrival>;

  static create(): Forecast {
    const forecast = create<Forecast>();
    forecast.pairs = Column.create<i32>(2 * MOST_ARRIVALS);
    forecast.arrivals = Records.create<Arrival>(MOST_ARRIVALS);
    return forecast;
  }

  /** There must be an arrival that is heard. Gives their count. */
  renew(): i32 {
    const count = Arrivals.heard.copyNear(this.arrivals, MOST_ARRIVALS);
    let untilNs: i64 = 0;
    let loads = 0;
    for (let index = 0; index < count; index++) {
      const arrival = this.arrivals.at(index);
      this.pairs[2 * index] = arrival.unit;
      this.pairs[2 * index + 1] = Dispatches.at(arrival.ticket).typeId;
      loads += touch(Units.flags.addressOf(arrival.unit)) + touch(Units.generation.addressOf(arrival.unit));
      untilNs = max(untilNs, <i64>arrival.timeNs);
    }
    this.untilNs = <f64>untilNs;
    keepLoads(loads);
    return count;
  }
}
