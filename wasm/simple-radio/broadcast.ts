// A single-hop broadcast, which is nearly all the work of a run with CAMs.
//
// Each reception's draws are a hash of the transmission's key and the receiver, so four are drawn at once, and they
// do not depend on the order in which the index finds the receivers.
import { Column } from "../base/column";
import { AdhocTally, BIN_COUNT, BIN_WIDTH_M } from "../ledger/adhoc-tally";
import { Ledger } from "../ledger/ledger";
import { Hash } from "../random/hash";
import { RandomStream } from "../random/random-stream";
import { SpatialIndex } from "../space/spatial-index";
import { Units } from "../units/unit-table";
import { Backlog, Transmission } from "./backlog";
import { offer, Run, Sending } from "./deliveries";
import { Hop, MAX_VECTOR_STEPS } from "./hop";

// Counters by outcome, distance bin and SIMD lane. With one per lane, neighbours in one bin do not wait for each other.
//   | received: 256 bins x 4 lanes x u32 | lost: the same | lanes past the end: the same |
const OUTCOME_BYTES: i32 = BIN_COUNT * 16;
const COUNTERS = memory.data(3 * OUTCOME_BYTES, 16);
const FLUSH_AFTER_RECEPTIONS: f64 = 1e9;

// Two classes per delay step: listeners, then the others that must wait. One more takes what needs no run.
const NO_RUN: i32 = 2 * MAX_VECTOR_STEPS;
const CLASS_SIZES = changetype<Column<i32>>(memory.data(4 * (NO_RUN + 1), 16));
const RUN_OF_STEP = changetype<Column<Run>>(memory.data(4 * MAX_VECTOR_STEPS, 16));

export class Broadcast {
  static lostToChance: f64 = 0;
  static backlog: Backlog = changetype<Backlog>(0);
  private static unflushed: f64 = 0;
  /** By found receiver: its delay step or -1 if lost, later its class; and its counter's offset. */
  private static steps: Column<i32> = changetype<Column<i32>>(0);
  private static counterOffsets: Column<i32> = changetype<Column<i32>>(0);
  private static capacity: i32 = 0;

  static send(index: SpatialIndex, hop: Hop, random: RandomStream, sender: i32, rangeM: f64): void {
    const backlog = Broadcast.backlog;
    const sent = backlog.draft();
    sent.x = Units.x[sender];
    sent.y = Units.y[sender];
    sent.rangeM = rangeM;
    sent.messageId = Sending.messageId;
    sent.minNs = hop.sharesDelay ? hop.delay.sampleNs(random.uniform(), random.uniform(), 0) : hop.delay.minNs;
    sent.key = random.nextBits();
    sent.sender = sender;
    sent.typeId = Sending.typeId;
    if (hop.lossProbability >= 1 || !(hop.sharesDelay || hop.hasVectorDelay)) {
      Broadcast.drawEach(index, index.findWithin(sent.x, sent.y, rangeM, sender), hop, sent.key);
    } else if (
      Sending.listenerBit !== 0 ||
      sent.minNs + <f64>(hop.steps - 1) * hop.delay.stepNs >= Sending.waitFromNs
    ) {
      const count = Broadcast.reach(index, hop, sent);
      Broadcast.scheduleRuns(index.found, count, hop.steps, sent.minNs, hop.delay.stepNs);
    } else if (!index.isSorted) {
      // Putting this query off would put off the sort, and so change whom other messages reach first.
      Broadcast.reach(index, hop, sent);
    } else {
      backlog.keep(index.cellOf(sent.x, sent.y));
      if (backlog.isFull) Broadcast.workOffBacklog(index, hop);
    }
  }

  static workOffBacklog(index: SpatialIndex, hop: Hop): void {
    const backlog = Broadcast.backlog;
    backlog.sort();
    while (backlog.count > 0) Broadcast.reach(index, hop, backlog.take());
  }

  /** Moves the counters into the tally. */
  static flushCounters(): void {
    for (let bin = 0; bin < BIN_COUNT; bin++) {
      const received = <f64>sumOfLanes(v128.load(COUNTERS + 16 * bin));
      const lost = <f64>sumOfLanes(v128.load(COUNTERS + OUTCOME_BYTES + 16 * bin));
      AdhocTally.offered[bin] += received + lost;
      AdhocTally.received[bin] += received;
      Broadcast.lostToChance += lost;
    }
    memory.fill(COUNTERS, 0, 3 * OUTCOME_BYTES);
    Broadcast.unflushed = 0;
  }

  /** Finds the receivers, draws and counts their receptions, and gives their number. */
  private static reach(index: SpatialIndex, hop: Hop, sent: Transmission): i32 {
    const count = index.findWithin(sent.x, sent.y, sent.rangeM, sent.sender);
    if (count > Broadcast.capacity) Broadcast.reserve((2 * count + 3) & ~3);
    Broadcast.drawAll(index, count, hop, sent);
    Broadcast.unflushed += <f64>count;
    if (Broadcast.unflushed > FLUSH_AFTER_RECEPTIONS) Broadcast.flushCounters();
    return count;
  }

  private static drawAll(index: SpatialIndex, count: i32, hop: Hop, sent: Transmission): void {
    const found = index.found;
    const squaredDistances = index.foundSquaredDistance;
    const stepOut = Broadcast.steps;
    const offsetOut = Broadcast.counterOffsets;
    const delayKey = i32x4.splat(<i32>sent.key);
    const lossKey = i32x4.splat(<i32>(sent.key >> 32));
    const lossBelow = i32x4.splat(hop.lossBelow);
    const lossy = hop.lossBelow !== 0;
    const stepCount = i32x4.splat(hop.steps);
    const last = i32x4.splat(count - 1);
    let positions = i32x4(0, 1, 2, 3);
    let missedSum = i32x4.splat(0);
    let stepSum = i32x4.splat(0);
    let hashSum = i32x4.splat(0);
    for (let at = 0; at < count; at += 4) {
      const receivers = found.vectorAt(at);
      const pastEnd = i32x4.gt_s(positions, last);
      positions = i32x4.add(positions, i32x4.splat(4));
      let missed = pastEnd;
      if (lossy) missed = v128.or(missed, i32x4.lt_u(Hash.of32x4(i32x4.add(receivers, lossKey)), lossBelow));
      const bits = v128.andnot(Hash.of32x4(i32x4.add(receivers, delayKey)), missed);
      const step = i32x4.shr_u(i32x4.mul(i32x4.shr_u(bits, 7), stepCount), 25);
      stepOut.setVector(at, v128.or(step, missed));
      missedSum = i32x4.sub(missedSum, missed);
      stepSum = i32x4.add(stepSum, step);
      hashSum = i32x4.add(hashSum, bits);

      const inBins = f32x4.div(f32x4.sqrt(squaredDistances.vectorAt(at)), f32x4.splat(BIN_WIDTH_M));
      // Adding 2^23 leaves a small whole number in the low bits, and is much cheaper than a saturating conversion.
      const whole = f32x4.add(f32x4.floor(f32x4.pmin(f32x4.splat(<f32>(BIN_COUNT - 1)), inBins)), f32x4.splat(8388608));
      const bin = v128.and(whole, i32x4.splat(BIN_COUNT - 1));
      const outcome = i32x4.mul(i32x4.add(missed, pastEnd), i32x4.splat(-OUTCOME_BYTES));
      offsetOut.setVector(at, i32x4.add(i32x4.shl(bin, 4), outcome));
    }
    for (let at = 0; at < count; at += 4) {
      Broadcast.increment(COUNTERS + offsetOut[at]);
      Broadcast.increment(COUNTERS + offsetOut[at + 1] + 4);
      Broadcast.increment(COUNTERS + offsetOut[at + 2] + 8);
      Broadcast.increment(COUNTERS + offsetOut[at + 3] + 12);
    }
    const received = <f64>(((count + 3) & ~3) - sumOfLanes(missedSum));
    const latencySumNs = received * sent.minNs + <f64>sumOfLanes(stepSum) * hop.delay.stepNs;
    AdhocTally.latencySumNs += latencySumNs;
    Ledger.receivedByType[sent.typeId] += received;
    Ledger.fingerprint += Hash.join(Hash.join(<u64>sent.messageId, sumOfLanes(hashSum)), <u64>latencySumNs);
  }

  /** A counting sort of the receptions that must wait, into one run per delay step. */
  private static scheduleRuns(found: Column<i32>, count: i32, steps: i32, minNs: f64, stepNs: f64): void {
    const classes = Broadcast.steps;
    let firstWaitingStep = 0;
    while (firstWaitingStep < steps && minNs + <f64>firstWaitingStep * stepNs < Sending.waitFromNs) firstWaitingStep++;
    for (let kind = 0; kind < 2 * steps; kind++) CLASS_SIZES[kind] = 0;
    for (let at = 0; at < count; at++) {
      const step = classes[at];
      const heard = <i32>Sending.isHeardBy(found[at]);
      const waits = <i32>(step >= 0) & (heard | <i32>(step >= firstWaitingStep));
      const kind = select(2 * step + 1 - heard, NO_RUN, waits);
      classes[at] = kind;
      CLASS_SIZES[kind]++;
    }
    // From here on a class's size is the place of its next receiver.
    for (let step = 0; step < steps; step++) {
      const listeners = CLASS_SIZES[2 * step];
      const total = listeners + CLASS_SIZES[2 * step + 1];
      if (total > 0) RUN_OF_STEP[step] = Run.schedule(minNs + <f64>step * stepNs, total, listeners);
      CLASS_SIZES[2 * step] = 0;
      CLASS_SIZES[2 * step + 1] = listeners;
    }
    for (let at = 0; at < count; at++) {
      const kind = classes[at];
      if (kind === NO_RUN) continue;
      RUN_OF_STEP[kind >> 1].set(CLASS_SIZES[kind]++, found[at], Broadcast.counterOffsets[at] >> 4);
    }
  }

  private static drawEach(index: SpatialIndex, count: i32, hop: Hop, key: u64): void {
    for (let at = 0; at < count; at++) {
      const receiver = index.found[at];
      const draws = <f64>(Hash.join(key, receiver) >> 11);
      const lost = hop.lossProbability >= 1 || RandomStream.uniformAt(draws, 0) * 4294967296.0 < <f64>hop.lossBelow;
      const delayNs = hop.delay.sampleNs(RandomStream.uniformAt(draws, 1), RandomStream.uniformAt(draws, 2), 0);
      if (lost) Broadcast.lostToChance += 1;
      offer(receiver, sqrt(index.foundSquaredDistance[at]), lost ? -1 : delayNs);
    }
  }

  @inline
  private static increment(counter: usize): void {
    store<u32>(counter, load<u32>(counter) + 1);
  }

  /** In whole vectors. */
  private static reserve(capacity: i32): void {
    Broadcast.steps = Broadcast.steps.enlarged(0, capacity);
    Broadcast.counterOffsets = Broadcast.counterOffsets.enlarged(0, capacity);
    Broadcast.capacity = capacity;
  }
}

function sumOfLanes(lanes: v128): u32 {
  const halves = i32x4.add(lanes, i32x4.shuffle(lanes, lanes, 2, 3, 0, 1));
  return <u32>(i32x4.extract_lane(halves, 0) + i32x4.extract_lane(halves, 1));
}
