// The physical layer. A frame is four events, however many stations it reaches:
//
//   begin         it adds to the power at every station; the idle ones become candidates
//   detect        a candidate locks on to the preamble, or at least senses the energy
//   checkHeader   one draw for errors in the SIGNAL field
//   end           one draw for errors in the rest; the candidates that remain have received it
//
// A signal reaches all stations at once: light crosses a radio's range in less than the time to detect a preamble.
import { Access } from "./access";
import { Agenda, Task } from "./agenda";
import { Audience } from "./audience";
import { Frame, Link, NOT_OFFERED } from "./frame";
import { Generator } from "./generator";
import { Loss } from "./outcomes";
import { Settings } from "./settings";
import { IDLE, LOCKED, Station, TRANSMITTING } from "./station";

const RECEIVED = -1;

export class Receiver {
  static begin(frame: Frame, airtimeNs: f64): void {
    const nowNs = Agenda.nowNs;
    const sender = frame.sender;
    sender.activity = TRANSMITTING;
    sender.frame = 0;
    sender.spanStartNs = Infinity;
    Receiver.sense(sender);

    Audience.gather(frame);
    let candidates = 0;
    for (let index = 0, count = frame.signalCount; index < count; index++) {
      const link = frame.signal(index);
      const station = link.station;
      const powerMw = link.powerMw;
      Receiver.closeSpan(station, nowNs);
      station.totalMw += powerMw;
      station.lastArrivalNs = nowNs;
      if (powerMw < station.lockMw) {
        // Mostly no branch can be predicted here, so the link is written whether it stays or not.
        frame.candidate(candidates).assign(station, powerMw, NOT_OFFERED);
        candidates += <i32>!station.accessBlocked & <i32>(station.totalMw >= station.busyMw);
      } else if (station.activity !== IDLE) {
        frame.lose(station, link.bin, station.activity === LOCKED ? Loss.collision : Loss.transmitting);
      } else {
        if (station.frame === 0 || powerMw > station.signalMw) {
          station.frame = changetype<usize>(frame);
          station.signalMw = powerMw;
        }
        frame.candidate(candidates++).assign(station, powerMw, link.bin);
      }
    }
    frame.startNs = nowNs;
    frame.candidateCount = candidates;
    Agenda.add(nowNs + Settings.preambleDetectionNs, Task.detect, frame);
    Agenda.addFrameEnd(nowNs + airtimeNs, frame);
  }

  static detect(frame: Frame): void {
    const headerStartNs = frame.startNs + Settings.preambleNs();
    let kept = 0;
    for (let index = 0; index < frame.candidateCount; index++) {
      const link = frame.candidate(index);
      const station = link.station;
      const isStrongest = station.frame === changetype<usize>(frame);
      if (isStrongest && link.powerMw >= Settings.preambleSinr * (Settings.noiseMw + station.totalMw - link.powerMw)) {
        station.activity = LOCKED;
        station.perSignalMw = 1 / <f64>link.powerMw;
        station.spanStartNs = headerStartNs;
        station.hazard = 0;
        station.hazardTable = Settings.headerHazard;
        frame.candidate(kept++).assign(station, link.powerMw, link.bin);
      } else {
        if (isStrongest) station.frame = 0;
        const reason = link.powerMw < Settings.preambleSinr * Settings.noiseMw ? Loss.tooWeak : Loss.collision;
        frame.lose(station, link.bin, station.activity === TRANSMITTING ? Loss.transmitting : reason);
      }
      Receiver.sense(station);
    }
    frame.candidateCount = kept;
    if (kept > 0) Agenda.add(frame.startNs + Settings.headerNs(), Task.checkHeader, frame);
  }

  static checkHeader(frame: Frame): void {
    let kept = 0;
    for (let index = 0; index < frame.candidateCount; index++) {
      const link = frame.candidate(index);
      const station = link.station;
      Receiver.closeSpan(station, Agenda.nowNs);
      const outcome = Receiver.judgeField(frame, link, Settings.symbolNs);
      if (outcome === RECEIVED) {
        station.hazard = 0;
        station.hazardTable = frame.hazardTable;
        frame.candidate(kept++).assign(station, link.powerMw, link.bin);
        continue;
      }
      frame.lose(station, link.bin, outcome);
      if (outcome === Loss.transmitting) continue;
      Receiver.unlock(station);
      // In ns-3 the MAC forgets the signals that came before the SIGNAL field, until the next one is sensed.
      if (Settings.ns3Quirks && station.lastArrivalNs < Agenda.nowNs - Settings.symbolNs) {
        Access.setBlocked(station, station.awaitsAck);
      }
    }
    frame.candidateCount = kept;
  }

  /** `reservedNs` is how long the frame asks those who overhear it to keep the medium free afterwards. */
  static end(frame: Frame, reservedNs: f64): void {
    const nowNs = Agenda.nowNs;
    // With its own receivers done first, the branches in the loop over all stations are mostly not taken.
    for (let index = 0, count = frame.candidateCount; index < count; index++) {
      Receiver.closeSpan(frame.candidate(index).station, nowNs);
    }
    for (let index = 0, count = frame.signalCount; index < count; index++) {
      const link = frame.signal(index);
      const station = link.station;
      Receiver.closeSpan(station, nowNs);
      station.totalMw -= link.powerMw;
      const sensesEnergy = <i32>(station.activity === IDLE) & <i32>station.channelBusy;
      if ((sensesEnergy & <i32>(station.totalMw < station.busyMw)) !== 0) Receiver.sense(station);
    }

    const payloadNs = nowNs - frame.startNs - Settings.headerNs();
    let kept = 0;
    for (let index = 0; index < frame.candidateCount; index++) {
      const link = frame.candidate(index);
      const station = link.station;
      let outcome = Receiver.judgeField(frame, link, payloadNs);
      if (outcome !== Loss.transmitting) {
        const waitNs = outcome === RECEIVED ? reservedNs : Settings.errorWaitNs;
        if (waitNs > 0) station.deferUntilNs = nowNs + waitNs;
        Receiver.unlock(station);
      }
      // An acknowledgement also counts at a station that only sends.
      if (frame.packet !== null && (link.bin === NOT_OFFERED || !station.listening)) outcome = Loss.departed;
      if (outcome === RECEIVED) frame.candidate(kept++).assign(station, link.powerMw, link.bin);
      else frame.lose(station, link.bin, outcome);
    }
    frame.candidateCount = kept;
    frame.sender.activity = IDLE;
  }

  /** Clear channel assessment. */
  @inline
  static sense(station: Station): void {
    const busy = (<i32>(station.activity !== IDLE) | <i32>(station.totalMw >= station.busyMw)) !== 0;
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
    station.spanStartNs = Infinity;
    Receiver.sense(station);
  }

  /** Adds the risk of an error since the interference last changed. */
  @inline
  private static closeSpan(station: Station, nowNs: f64): void {
    if (nowNs > station.spanStartNs) {
      const perSinr = (Settings.noiseMw + station.totalMw) * station.perSignalMw - 1;
      station.hazard += <f32>(nowNs - station.spanStartNs) * station.hazardTable.at(<f32>perSinr);
      station.spanStartNs = nowNs;
    }
  }

  /** `RECEIVED`, or the reason. An error is a collision if the same draw would have passed against noise alone. */
  @inline
  private static judgeField(frame: Frame, link: Link, fieldNs: f64): i32 {
    const station = link.station;
    if (station.frame !== changetype<usize>(frame)) return Loss.transmitting;
    // The chance of an error, 1 - exp(-hazard), is below the hazard, which mostly spares the logarithm.
    const draw = Generator.uniform();
    if (draw >= station.hazard) return RECEIVED;
    const tolerated = -Math.log(1 - draw);
    if (tolerated >= station.hazard) return RECEIVED;
    return fieldNs * station.hazardTable.at(<f32>(Settings.noiseMw * station.perSignalMw)) > tolerated
      ? Loss.tooWeak
      : Loss.collision;
  }
}
