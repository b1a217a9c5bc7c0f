// CSMA/CA: each access category counts idle slots after its AIFS, and stands still while the medium is busy.
// No slot is an event. A station has one timer, for the moment at which its first countdown would end.
import { Agenda, Task } from "./agenda";
import { Generator } from "./generator";
import { Settings } from "./settings";
import { Station } from "./station";

export class Access {
  @inline
  static setBlocked(station: Station, blocked: bool): void {
    if (blocked !== station.accessBlocked) {
      station.accessBlocked = blocked;
      if (!blocked) station.idleSinceNs = Agenda.nowNs;
      if (station.contending !== 0) {
        if (blocked) Access.freeze(station);
        else Access.setTimer(station);
      }
    }
  }

  /** A packet has come into the category's empty queue. */
  static request(station: Station, category: i32): void {
    const contender = station.contenders.at(category);
    station.contending |= 1 << category;
    if (station.accessBlocked) {
      if (contender.slots === 0) Access.drawBackoff(station, category);
      return;
    }
    if (contender.slots === 0 || Access.dueNs(station, category) <= Agenda.nowNs) {
      // With no backoff left, DCF waits one DIFS from now, and EDCA for the next slot boundary.
      const startNs = Access.countdownStartNs(station, category);
      const idleSlots = max(0, Math.ceil((Agenda.nowNs - startNs) / Settings.slotNs));
      contender.slots = 0;
      contender.notBeforeNs = Settings.edca
        ? startNs + idleSlots * Settings.slotNs
        : Agenda.nowNs + Settings.categories[category].aifsNs;
    }
    Access.setTimer(station);
  }

  static drawBackoff(station: Station, category: i32): void {
    const contender = station.contenders.at(category);
    const window = (<i64>Settings.categories[category].minWindow + 1) << min(contender.doublings, 16);
    contender.slots = Generator.below(<i32>min(window, <i64>Settings.categories[category].maxWindow + 1));
    contender.notBeforeNs = Agenda.nowNs;
    station.contending |= 1 << category;
  }

  static isDue(station: Station, category: i32): bool {
    return station.contenders.at(category).length > 0 && Access.dueNs(station, category) <= Agenda.nowNs;
  }

  static setTimer(station: Station): void {
    let firstNs = Infinity;
    for (let rest = station.contending; rest !== 0; rest &= rest - 1) {
      if (station.contenders.at(ctz(rest)).length > 0) firstNs = min(firstNs, Access.dueNs(station, ctz(rest)));
    }
    if (firstNs === Infinity || firstNs === station.timerNs) return;
    station.timerNs = firstNs;
    Agenda.add(firstNs, Task.access, station);
  }

  private static freeze(station: Station): void {
    station.timerNs = -1;
    for (let rest = station.contending; rest !== 0; rest &= rest - 1) {
      const category = ctz(rest);
      const contender = station.contenders.at(category);
      const idleNs = Agenda.nowNs - Access.countdownStartNs(station, category);
      // EDCA counts at the start of a slot, DCF at its end. In f64: hours of idle slots would overflow an i32.
      const counted = Math.floor(idleNs / Settings.slotNs) + (Settings.edca ? 1 : 0);
      if (idleNs >= 0) contender.slots = <i32>max(0, <f64>contender.slots - counted);
      if (contender.slots === 0 && contender.length === 0) station.contending &= ~(1 << category);
    }
  }

  @inline
  private static countdownStartNs(station: Station, category: i32): f64 {
    const idleFromNs = max(station.idleSinceNs, station.deferUntilNs);
    return max(station.contenders.at(category).notBeforeNs, idleFromNs + Settings.categories[category].aifsNs);
  }

  @inline
  private static dueNs(station: Station, category: i32): f64 {
    return Access.countdownStartNs(station, category) + Settings.slotNs * station.contenders.at(category).slots;
  }
}
