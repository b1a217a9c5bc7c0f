// Decentralised congestion control (ETSI TS 102 687 v1.2.1): a gate before the MAC, which keeps a gap between a
// station's packets that follows the busy ratio.
import { Agenda, Task } from "./agenda";
import { Mac } from "./mac";
import { Packet } from "./packet";
import { CongestionControl, Settings } from "./settings";
import { Station, Stations, UNUSED } from "./station";

const MEASURING_NS: f64 = 100e6;

// The reactive approach: the busy ratio from which each state applies, and its gap.
const STATE_COUNT = 5;
const STATE_FROM_RATIO = memory.data<f64>([0, 0.3, 0.4, 0.5, 0.6]);
const STATE_GAP_NS = memory.data<f64>([100e6, 200e6, 400e6, 500e6, 1000e6]);

// The adaptive approach.
const TARGET_RATIO: f64 = 0.68;
const ALPHA: f64 = 0.016;
const BETA: f64 = 0.0012;
const MAX_STEP_UP: f64 = 0.0005;
const MAX_STEP_DOWN: f64 = -0.00025;
const MIN_DUTY_CYCLE: f64 = 0.0006;
const MAX_DUTY_CYCLE: f64 = 0.03;
const MIN_GAP_NS: f64 = 25e6;
const MAX_GAP_NS: f64 = 1e9;

export class Congestion {
  private static isMeasuring: bool = false;
  private static measurements: u32 = 0;

  static admit(station: Station): void {
    station.dutyCycle = (MIN_DUTY_CYCLE + MAX_DUTY_CYCLE) / 2;
    if (Settings.congestionControl === CongestionControl.none || Congestion.isMeasuring) return;
    Congestion.isMeasuring = true;
    Agenda.add(Agenda.nowNs + MEASURING_NS, Task.measureLoad, 0);
  }

  static gapNs(station: Station): f64 {
    if (Settings.congestionControl === CongestionControl.reactive)
      return load<f64>(STATE_GAP_NS + 8 * station.reactiveState);
    return Math.ceil(max(MIN_GAP_NS, min(MAX_GAP_NS, station.lastAirtimeNs / station.dutyCycle)));
  }

  static submit(packet: Packet): void {
    const station = packet.holder;
    packet.queuedAtNs = Agenda.nowNs;
    if (Settings.congestionControl === CongestionControl.none) Mac.enqueue(packet);
    else if (station.gatedCount === 0 && Agenda.nowNs >= station.gateOpensNs) Congestion.pass(packet);
    else if (station.gatedCount >= Settings.queuePackets) packet.dropFromQueue();
    else Congestion.hold(packet);
  }

  static openGate(station: Station): void {
    while (station.gatedCount > 0 && Agenda.nowNs >= station.gateOpensNs) {
      const packet = changetype<Packet>(station.gatedHead);
      station.gatedHead = packet.next;
      station.gatedCount--;
      if (packet.hasExpired()) packet.dropFromQueue();
      else Congestion.pass(packet);
    }
    if (station.gatedCount > 0) Agenda.add(station.gateOpensNs, Task.openGate, station);
  }

  static measure(): void {
    const adapts = ++Congestion.measurements % 2 === 0;
    Congestion.isMeasuring = false;
    for (let id = 0; id < Stations.pool.size; id++) {
      const station = Stations.pool.at(id);
      if (station.stage === UNUSED) continue;
      Congestion.isMeasuring = true;
      const busyRatio = (station.busyNs() - station.busyWhenMeasuredNs) / MEASURING_NS;
      if (Settings.congestionControl === CongestionControl.reactive) Congestion.react(station, busyRatio);
      else if (adapts) Congestion.adapt(station, (busyRatio + station.previousBusyRatio) / 2);
      station.busyWhenMeasuredNs = station.busyNs();
      station.previousBusyRatio = busyRatio;
    }
    if (Congestion.isMeasuring) Agenda.add(Agenda.nowNs + MEASURING_NS, Task.measureLoad, 0);
  }

  private static react(station: Station, busyRatio: f64): void {
    const state = station.reactiveState;
    if (busyRatio < load<f64>(STATE_FROM_RATIO + 8 * state)) station.reactiveState--;
    else if (state + 1 < STATE_COUNT && busyRatio >= load<f64>(STATE_FROM_RATIO + 8 * (state + 1))) {
      station.reactiveState++;
    }
  }

  private static adapt(station: Station, busyRatio: f64): void {
    station.load = (station.load + busyRatio) / 2;
    const step = max(MAX_STEP_DOWN, min(MAX_STEP_UP, BETA * (TARGET_RATIO - station.load)));
    station.dutyCycle = max(MIN_DUTY_CYCLE, min(MAX_DUTY_CYCLE, (1 - ALPHA) * station.dutyCycle + step));
  }

  private static pass(packet: Packet): void {
    const station = packet.holder;
    station.lastAirtimeNs = packet.message.airtimeNs;
    station.gateOpensNs = Agenda.nowNs + Congestion.gapNs(station);
    Mac.enqueue(packet);
  }

  /** Behind all packets that are at least as urgent. */
  private static hold(packet: Packet): void {
    const station = packet.holder;
    let place = changetype<usize>(station) + offsetof<Station>("gatedHead");
    while (load<usize>(place) !== 0 && load<Packet>(place).message.category <= packet.message.category) {
      place = load<usize>(place) + offsetof<Packet>("next");
    }
    packet.next = load<usize>(place);
    store<Packet>(place, packet);
    if (++station.gatedCount === 1) Agenda.add(station.gateOpensNs, Task.openGate, station);
  }
}
