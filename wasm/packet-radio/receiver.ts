// The physical layer. A frame is four events, however many stations it reaches:
//
//   begin         it adds to the power at every station; the idle ones become candidates
//   detect        a candidate locks on to the preamble, or at least senses the energy
//   checkHeader   one draw for errors in the SIGNAL field
//   end           one draw for errors in the rest; the candidates that remain have received it
//
// A signal reaches all stations at once: light crosses a radio's range in less than the time to detect a preamble.
import { Access } from "./access";
import { Agenda, CHECK_HEADER, DETECT } from "./agenda";
import { Frame, Link, NOT_OFFERED } from "./frame";
import { Generator } from "./generator";
import { COLLISION, DEPARTED, Outcomes, TOO_WEAK, WAS_TRANSMITTING } from "./outcomes";
import { Propagation } from "./propagation";
import { MacSettings, Phy } from "./settings";
import { IDLE, LOCKED, Station, Stations, TRANSMITTING } from "./station";

/** Below the resolution of a draw. */
const NEGLIGIBLE_HAZARD: f32 = 1e-10;
const RECEIVED = -1;

export class Receiver {
  static begin(frame: Frame, airtimeNs: f64): void {
    const nowNs = Agenda.nowNs;
    const sender = frame.sender;
    sender.activity = TRANSMITTING;
    sender.frame = 0;
    Receiver.sense(sender);

    const count = Propagation.spread(sender);
    frame.reserve(count);
    const found = sender.index().found;
    const squaredDistance = sender.index().foundSquaredDistance;
    const powers = Propagation.powerMw;
    const pool = Stations.pool;
    const ignoreBelowMw = Phy.ignoreBelowMw;
    let signals = 0;
    let candidates = 0;
    for (let link = 0; link < count; link++) {
      const station = pool.at(found[link]);
      const powerMw = powers[link];
      let bin = NOT_OFFERED;
      let canLock = false;
      if (sender.reaches(squaredDistance[link])) {
        if (station.listening) bin = frame.isPlainBroadcast ? Outcomes.offer(squaredDistance[link]) : 0;
        canLock = powerMw >= station.lockMw;
        if (!canLock || station.activity !== IDLE) {
          frame.lose(station, bin, !canLock ? TOO_WEAK : station.activity === LOCKED ? COLLISION : WAS_TRANSMITTING);
          bin = NOT_OFFERED;
        }
      }
      if (powerMw < ignoreBelowMw) continue;

      frame.signal(signals++).assign(station, powerMw, bin);
      if (station.activity === LOCKED) Receiver.closeSpan(station, nowNs);
      station.totalMw += powerMw;
      station.lastArrivalNs = nowNs;
      if (station.activity !== IDLE) continue;
      if (canLock && (station.frame === 0 || powerMw > station.signalMw)) {
        station.frame = changetype<usize>(frame);
        station.signalMw = powerMw;
      }
      if (canLock || (!station.accessBlocked && station.totalMw >= station.busyMw)) {
        frame.candidate(candidates++).assign(station, powerMw, bin);
      }
    }
    frame.startNs = nowNs;
    frame.signalCount = signals;
    frame.candidateCount = candidates;
    Agenda.add(nowNs + Phy.detectionNs, DETECT, frame);
    Agenda.addFrameEnd(nowNs + airtimeNs, frame);
  }

  static detect(frame: Frame): void {
    const headerStartNs = frame.startNs + Phy.preambleNs();
    let kept = 0;
    for (let index = 0; index < frame.candidateCount; index++) {
      const link = frame.candidate(index);
      const station = link.station;
      const isStrongest = station.frame === changetype<usize>(frame);
      if (isStrongest && link.powerMw >= Phy.preambleSinr * (Phy.noiseMw + station.totalMw - link.powerMw)) {
        station.activity = LOCKED;
        station.spanStartNs = headerStartNs;
        station.hazard = 0;
        station.hazardTable = Phy.headerHazard;
        frame.candidate(kept++).assign(station, link.powerMw, link.bin);
      } else {
        if (isStrongest) station.frame = 0;
        const reason = link.powerMw < Phy.preambleSinr * Phy.noiseMw ? TOO_WEAK : COLLISION;
        frame.lose(station, link.bin, station.activity === TRANSMITTING ? WAS_TRANSMITTING : reason);
      }
      Receiver.sense(station);
    }
    frame.candidateCount = kept;
    if (kept > 0) Agenda.add(frame.startNs + Phy.headerNs(), CHECK_HEADER, frame);
  }

  static checkHeader(frame: Frame): void {
    let kept = 0;
    for (let index = 0; index < frame.candidateCount; index++) {
      const link = frame.candidate(index);
      const station = link.station;
      const outcome = Receiver.judgeField(frame, link, Phy.symbolNs);
      if (outcome === RECEIVED) {
        station.hazard = 0;
        station.hazardTable = frame.hazardTable;
        frame.candidate(kept++).assign(station, link.powerMw, link.bin);
        continue;
      }
      frame.lose(station, link.bin, outcome);
      if (outcome === WAS_TRANSMITTING) continue;
      Receiver.unlock(station);
      // In ns-3 the MAC forgets the signals that came before the SIGNAL field, until the next one is sensed.
      if (Phy.ns3Quirks && station.lastArrivalNs < Agenda.nowNs - Phy.symbolNs) {
        Access.setBlocked(station, station.awaitsAck);
      }
    }
    frame.candidateCount = kept;
  }

  /** `reservedNs` is how long the frame asks those who overhear it to keep the medium free afterwards. */
  static end(frame: Frame, reservedNs: f64): void {
    const nowNs = Agenda.nowNs;
    for (let index = 0, count = frame.signalCount; index < count; index++) {
      const link = frame.signal(index);
      const station = link.station;
      if (station.activity === LOCKED) Receiver.closeSpan(station, nowNs);
      station.totalMw -= link.powerMw;
      if (station.activity === IDLE && station.channelBusy && station.totalMw < station.busyMw) Receiver.sense(station);
    }

    const payloadNs = nowNs - frame.startNs - Phy.headerNs();
    let kept = 0;
    for (let index = 0; index < frame.candidateCount; index++) {
      const link = frame.candidate(index);
      const station = link.station;
      let outcome = Receiver.judgeField(frame, link, payloadNs);
      if (outcome !== WAS_TRANSMITTING) {
        const waitNs = outcome === RECEIVED ? reservedNs : MacSettings.errorWaitNs;
        if (waitNs > 0) station.deferUntilNs = nowNs + waitNs;
        Receiver.unlock(station);
      }
      // An acknowledgement also counts at a station that only sends.
      if (frame.packet !== null && (link.bin === NOT_OFFERED || !station.listening)) outcome = DEPARTED;
      if (outcome === RECEIVED) frame.candidate(kept++).assign(station, link.powerMw, link.bin);
      else frame.lose(station, link.bin, outcome);
    }
    frame.candidateCount = kept;
    frame.sender.activity = IDLE;
  }

  /** Clear channel assessment. */
  @inline
  static sense(station: Station): void {
    const busy = station.activity !== IDLE || station.totalMw >= station.busyMw;
    if (busy !== station.channelBusy) {
      station.channelBusy = busy;
      if (busy) station.busySinceNs = Agenda.nowNs;
      else station.busyBeforeNs += Agenda.nowNs - station.busySinceNs;
    }
    Access.setBlocked(station, busy || station.awaitsAck);
  }

  @inline
  private static unlock(station: Station): void {
    station.activity = IDLE;
    station.frame = 0;
    Receiver.sense(station);
  }

  /** Adds the risk of an error since the interference last changed. */
  @inline
  private static closeSpan(station: Station, nowNs: f64): void {
    if (nowNs > station.spanStartNs) {
      const sinr = station.signalMw / <f32>(Phy.noiseMw + station.totalMw - station.signalMw);
      station.hazard += <f32>(nowNs - station.spanStartNs) * station.hazardTable.at(sinr);
      station.spanStartNs = nowNs;
    }
  }

  /** `RECEIVED`, or the reason. An error is a collision if the same draw would have passed against noise alone. */
  @inline
  private static judgeField(frame: Frame, link: Link, fieldNs: f64): i32 {
    const station = link.station;
    if (station.frame !== changetype<usize>(frame)) return WAS_TRANSMITTING;
    Receiver.closeSpan(station, Agenda.nowNs);
    if (station.hazard < NEGLIGIBLE_HAZARD) return RECEIVED;
    // The chance of an error, 1 - exp(-hazard), is below the hazard, which mostly spares the logarithm.
    const draw = Generator.uniform();
    if (draw >= station.hazard) return RECEIVED;
    const tolerated = -Math.log(1 - draw);
    if (tolerated >= station.hazard) return RECEIVED;
    return fieldNs * station.hazardTable.at(<f32>(link.powerMw / Phy.noiseMw)) > tolerated ? TOO_WEAK : COLLISION;
  }
}
