// Who a frame is offered to, and whom it reaches at all. With fading, a branch on a link's power could not be
// predicted, so the loop over the links has none.
import { Column } from "../base/column";
import { AdhocTally, BIN_COUNT, BIN_WIDTH_M } from "../ledger/adhoc-tally";
import { Frame, NOT_OFFERED } from "./frame";
import { Loss, Outcomes } from "./outcomes";
import { Propagation } from "./propagation";
import { Settings } from "./settings";
import { Station, Stations } from "./station";

export class Audience {
  /** The bin of distance of each station that the sender's index has found. */
  private static bins: Column<i32> = changetype<Column<i32>>(0);
  private static capacity: i32 = 0;
  /** This frame's count for each bin. */
  private static readonly counts: Column<i32> = changetype<Column<i32>>(memory.data(BIN_COUNT * 4, 16));

  /** Fills the frame's signals, and counts it as offered, and as lost where it is too weak. */
  static gather(frame: Frame): void {
    const count = Propagation.spread(frame.sender);
    frame.reserve(count);
    Audience.sortIntoBins(frame.sender, count);
    const found = frame.sender.index().found;
    const powers = Propagation.powerMw;
    const bins = Audience.bins;
    const ignoreBelowMw = Settings.ignoreBelowMw;
    const pool = Stations.pool;
    let signals = 0;
    let tooWeak = 0;
    for (let link = 0; link < count; link++) {
      const station = pool.at(found[link]);
      const powerMw = powers[link];
      let bin = bins[link];
      if (bin !== NOT_OFFERED && station.listening) {
        Audience.counts[bin]++;
        tooWeak += <i32>(powerMw < station.lockMw);
      } else {
        bin = NOT_OFFERED;
      }
      frame.signal(signals).assign(station, powerMw, bin);
      signals += <i32>(powerMw >= ignoreBelowMw);
    }
    frame.signalCount = signals;

    for (let bin = AdhocTally.binOf(frame.sender.reachM); bin >= 0; bin--) {
      if (frame.isPlainBroadcast) AdhocTally.offered[bin] += Audience.counts[bin];
      Audience.counts[bin] = 0;
    }
    if (frame.isPlainBroadcast) {
      Outcomes.lost[Loss.tooWeak] += tooWeak;
      return;
    }
    for (let link = 0; link < count; link++) {
      const station = pool.at(found[link]);
      if (station.listening && powers[link] < station.lockMw) frame.lose(station, bins[link], Loss.tooWeak);
    }
  }

  /** `AdhocTally.binOf`, four at a time. */
  private static sortIntoBins(sender: Station, count: i32): void {
    if (count > Audience.capacity) {
      Audience.capacity = 2 * count;
      Audience.bins = Audience.bins.enlarged(0, Audience.capacity);
    }
    const squaredDistance = sender.index().foundSquaredDistance;
    for (let link = 0; link < count; link += 4) {
      const distanceM = f32x4.sqrt(squaredDistance.vectorAt(link));
      const bins = i32x4.trunc_sat_f32x4_s(f32x4.div(distanceM, f32x4.splat(BIN_WIDTH_M)));
      const isBeyond = f32x4.ge(distanceM, f32x4.splat(sender.reachM));
      Audience.bins.setVector(link, v128.or(i32x4.min_s(bins, i32x4.splat(BIN_COUNT - 1)), isBeyond));
    }
  }
}
