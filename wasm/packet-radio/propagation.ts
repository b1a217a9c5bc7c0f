// The power of one transmission at each station around the sender: path loss, then fading, then buildings.
import { Column } from "../base/column";
import { Buildings } from "./buildings";
import { Generator } from "./generator";
import { LogTable } from "./log-table";
import { KIND_COUNT, Phy } from "./settings";
import { Station, Stations } from "./station";

const NEPERS_PER_DB: f64 = Math.LN10 / 10;
const TWO_TO_MINUS_32: f32 = 1.0 / 4294967296.0;

export class Propagation {
  /** Parallel to the `found` of the sender's index, after `spread`. */
  static powerMw: Column<f32> = changetype<Column<f32>>(0);
  private static capacity: i32 = 0;

  /** By the kinds of sender and receiver: the mean gain over the squared distance, with both antennas. */
  static readonly gains: Column<usize> = changetype<Column<usize>>(memory.data(KIND_COUNT * KIND_COUNT * 4, 4));
  /** Where each zone of fading ends, squared; the last is Infinity. Null without fading. */
  static zoneEnds: Column<f32> = changetype<Column<f32>>(0);
  /** Two tables a zone: the gain that fading stays below, and that it exceeds, by a chance of up to a half. */
  static quantiles: Column<usize> = changetype<Column<usize>>(0);

  /** Finds the stations that a frame of the sender reaches, draws its power at each, and counts them. */
  static spread(sender: Station): i32 {
    const count = sender.findOthersWithin(sender.cutOffM);
    if (count > Propagation.capacity) {
      Propagation.capacity = 2 * count;
      Propagation.powerMw = Propagation.powerMw.enlarged(0, Propagation.capacity);
    }
    const found = sender.index().found;
    const squaredDistance = sender.index().foundSquaredDistance;
    const powerMw = Propagation.powerMw;
    const pool = Stations.pool;
    for (let link = 0; link < count; link++) {
      powerMw[link] = Propagation.unshadowedMw(sender, pool.at(found[link]), squaredDistance[link]);
    }
    if (changetype<usize>(Propagation.zoneEnds) !== 0) Propagation.fade(squaredDistance, count);
    if (Buildings.count > 0) {
      for (let link = 0; link < count; link++) {
        powerMw[link] = Propagation.shadowedMw(sender, pool.at(found[link]), powerMw[link]);
      }
    }
    return count;
  }

  /** The power without fading. */
  static meanMw(sender: Station, receiver: Station, squaredDistance: f32): f32 {
    const powerMw = Propagation.unshadowedMw(sender, receiver, squaredDistance);
    return Buildings.count > 0 ? Propagation.shadowedMw(sender, receiver, powerMw) : powerMw;
  }

  @inline
  private static unshadowedMw(sender: Station, receiver: Station, squaredDistance: f32): f32 {
    const gain = changetype<LogTable>(Propagation.gains[<i32>sender.kind * KIND_COUNT + receiver.kind]);
    return sender.powerMw * gain.at(squaredDistance);
  }

  private static fade(squaredDistance: Column<f32>, count: i32): void {
    const powerMw = Propagation.powerMw;
    const zoneEnds = Propagation.zoneEnds;
    const quantiles = Propagation.quantiles;
    for (let link = 0; link < count; link++) {
      let zone = 0;
      while (squaredDistance[link] >= zoneEnds[zone]) zone++;
      const bits = Generator.bits();
      const tail = changetype<LogTable>(quantiles[2 * zone + <i32>(bits >> 31)]);
      powerMw[link] *= tail.at(<f32>(<i32>(bits & 0x7fffffff)) * TWO_TO_MINUS_32);
    }
  }

  private static shadowedMw(sender: Station, receiver: Station, powerMw: f32): f32 {
    if (powerMw < Phy.ignoreBelowMw) return 0;
    const marginDb = Mathf.log(powerMw / Phy.ignoreBelowMw) / NEPERS_PER_DB;
    const lossDb = Buildings.lossDb(sender.x(), sender.y(), receiver.x(), receiver.y(), marginDb);
    if (lossDb > marginDb) return 0;
    return lossDb === 0 ? powerMw : powerMw * Mathf.exp(<f32>(-lossDb * NEPERS_PER_DB));
  }
}
