// The power of one transmission at each station around the sender: path loss, then fading, then buildings.
import { Column } from "../base/column";
import { Buildings } from "./buildings";
import { Generator } from "./generator";
import { LogTable } from "./log-table";
import { Settings } from "./settings";
import { Station, Stations } from "./station";

const NEPERS_PER_DB: f64 = Math.LN10 / 10;
const DB_PER_OCTAVE: f64 = Math.LN2 / NEPERS_PER_DB;
const TWO_TO_MINUS_32: f32 = 1.0 / 4294967296.0;

export class Propagation {
  /** Parallel to the `found` of the sender's index, after `spread`. */
  static powerMw: Column<f32> = changetype<Column<f32>>(0);
  private static capacity: i32 = 0;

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
    const toVehicles = Propagation.gainOf(sender, 0);
    const tables = i32x4.splat(changetype<i32>(toVehicles));
    const sentMw = f32x4.splat(sender.powerMw);
    for (let link = 0; link < count; link += 4) {
      powerMw.setVector(link, f32x4.mul(sentMw, toVehicles.atFour(tables, squaredDistance.vectorAt(link))));
    }
    if (Propagation.gainOf(sender, 1) !== toVehicles) {
      for (let link = 0; link < count; link++) {
        const receiver = pool.at(found[link]);
        if (receiver.kind !== 0) powerMw[link] = Propagation.unshadowedMw(sender, receiver, squaredDistance[link]);
      }
    }
    const zoneEnds = Settings.zoneEnds;
    if (zoneEnds !== null) Propagation.fade(zoneEnds, squaredDistance, count);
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
    return sender.powerMw * Propagation.gainOf(sender, receiver.kind).at(squaredDistance);
  }

  @inline
  private static gainOf(sender: Station, receiverKind: i32): LogTable {
    return Settings.kinds[sender.kind].gainTo[receiverKind];
  }

  /** The top bit of a draw picks the tail, and the others the chance within it. */
  private static fade(zoneEnds: Column<f32>, squaredDistance: Column<f32>, count: i32): void {
    const powerMw = Propagation.powerMw;
    const quantiles = Settings.quantiles;
    for (let link = 0; link < count; link += 4) {
      const bits = Generator.bitsOfFour();
      const isHigh = i32x4.shr_s(bits, 31);
      let tables = Propagation.tailsOf(0, isHigh);
      for (let zone = 0; zoneEnds[zone] < f32.POSITIVE_INFINITY; zone++) {
        const isBeyond = f32x4.ge(squaredDistance.vectorAt(link), f32x4.splat(zoneEnds[zone]));
        tables = v128.bitselect(Propagation.tailsOf(zone + 1, isHigh), tables, isBeyond);
      }
      const draws = f32x4.convert_i32x4_s(v128.and(bits, i32x4.splat(i32.MAX_VALUE)));
      const gains = quantiles[0].atFour(tables, f32x4.mul(draws, f32x4.splat(TWO_TO_MINUS_32)));
      powerMw.setVector(link, f32x4.mul(powerMw.vectorAt(link), gains));
    }
  }

  @inline
  private static tailsOf(zone: i32, isHigh: v128): v128 {
    const pair = Settings.quantiles.addressOf(2 * zone);
    return v128.bitselect(v128.load32_splat(pair, 4), v128.load32_splat(pair), isHigh);
  }

  private static shadowedMw(sender: Station, receiver: Station, powerMw: f32): f32 {
    if (powerMw < Settings.ignoreBelowMw) return 0;
    // At least the loss that would make the signal too weak to count: the floats' exponents stand in for a logarithm.
    const marginDb =
      DB_PER_OCTAVE * ((reinterpret<i32>(powerMw) >> 23) - (reinterpret<i32>(Settings.ignoreBelowMw) >> 23) + 1);
    const lossDb = Buildings.lossDb(sender.x(), sender.y(), receiver.x(), receiver.y(), marginDb);
    if (lossDb > marginDb) return 0;
    return lossDb === 0 ? powerMw : powerMw * Mathf.exp(<f32>(-lossDb * NEPERS_PER_DB));
  }
}
