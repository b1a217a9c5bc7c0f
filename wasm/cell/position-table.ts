// Where the server takes the nodes to be: where they last reported from, or, in the later dialects, where they are.

import { Column } from "../base/column";
import { copyRecord } from "../base/memory";
import { Records } from "../base/records";
import { keepLoads, touch } from "../base/touch";
import { RadixQueue, Timed } from "../queue/radix-queue";
import { SpatialIndex } from "../space/spatial-index";
import { UnitFlag, Units } from "../units/unit-table";
import { Nodes } from "./nodes";

/** Without traffic steps or geocasts, nothing else would empty the queue. */
const MOST_REPORTS_BETWEEN_TAKING: i32 = 1024;
const MOST_FETCHED: i32 = 64;
const FETCHED = changetype<Records<Report>>(memory.data(MOST_FETCHED * <i32>offsetof<Report>(), 8));

/** Its own time is the end of its uplink. */
@unmanaged
class Report extends Timed {
  unit: i32;
  generations: u32;
  measuredNs: f64;
  x: f64;
  y: f64;
  speedMps: f64;
  headingDeg: f64;
}

export class PositionTable {
  private static index: SpatialIndex = changetype<SpatialIndex>(0);
  private static usesReports: bool = false;
  private static isStale: bool = false;
  /** 0 if positions are not guessed. */
  private static guessIntervalNs: f64 = 0;
  private static nextGuessNs: f64 = Infinity;
  private static lastStepNs: f64 = 0;
  /** The reports that are on their uplink. */
  private static incoming: RadixQueue<Report> = changetype<RadixQueue<Report>>(0);
  /** How many more can be taken before the records of the next units are fetched. */
  private static fetchedLeft: i32 = 0;
  private static reportsSinceTaking: i32 = 0;
  // By unit, of the report that counts: its time, and all of it if positions are guessed.
  private static measuredNs: Column<f64> = changetype<Column<f64>>(0);
  private static reports: Records<Report> = changetype<Records<Report>>(0);
  private static capacity: i32 = 0;

  static create(usesReports: bool, guessIntervalNs: f64, beginNs: f64): void {
    PositionTable.index = SpatialIndex.create();
    PositionTable.incoming = RadixQueue.create<Report>();
    PositionTable.usesReports = usesReports;
    PositionTable.guessIntervalNs = guessIntervalNs;
    if (guessIntervalNs > 0) PositionTable.nextGuessNs = beginNs;
  }

  /** The table as of this time. Work is put off until someone looks, and then done once for all nodes. */
  static at(nowNs: f64): SpatialIndex {
    if (PositionTable.isStale) {
      PositionTable.isStale = false;
      for (let unit = 0; unit < Units.rows; unit++) PositionTable.followModule(unit);
    }
    PositionTable.takeReports(nowNs);
    PositionTable.guessUntil(nowNs);
    return PositionTable.index;
  }

  static followTraffic(nowNs: f64): void {
    PositionTable.lastStepNs = nowNs;
    PositionTable.takeReports(nowNs);
    PositionTable.isStale = !PositionTable.usesReports;
    for (let unit = 0; unit < Units.rows; unit++) {
      if (Units.has(unit, UnitFlag.leaving)) PositionTable.index.remove(unit);
    }
  }

  static followModule(unit: i32): void {
    if (PositionTable.usesReports || Units.has(unit, UnitFlag.placeless)) return;
    if (Nodes.isOn(unit)) PositionTable.index.place(unit, Units.x[unit], Units.y[unit]);
    else PositionTable.index.remove(unit);
  }

  /** Notes the unit's present state, which will count from the end of its uplink. */
  static report(unit: i32, nowNs: f64, arrivalNs: f64): void {
    if (!PositionTable.usesReports || Units.has(unit, UnitFlag.placeless)) return;
    if (++PositionTable.reportsSinceTaking > MOST_REPORTS_BETWEEN_TAKING) PositionTable.takeReports(nowNs);
    const report = PositionTable.incoming.add(arrivalNs);
    report.unit = unit;
    report.generations = Units.generations;
    report.measuredNs = PositionTable.lastStepNs;
    report.x = Units.x[unit];
    report.y = Units.y[unit];
    if (PositionTable.guessIntervalNs === 0) return;
    report.speedMps = Units.speedMps[unit];
    report.headingDeg = Units.headingDeg[unit];
  }

  /** A report that a later one has overtaken is ignored. */
  private static takeReports(untilNs: f64): void {
    if (PositionTable.capacity < Units.capacity) {
      const old = PositionTable.capacity;
      PositionTable.measuredNs = PositionTable.measuredNs.enlarged(old, Units.capacity);
      PositionTable.reports = PositionTable.reports.enlarged(old, Units.capacity);
      PositionTable.capacity = Units.capacity;
    }
    const index = PositionTable.index;
    PositionTable.reportsSinceTaking = 0;
    while (PositionTable.incoming.nextTimeNs <= untilNs) {
      PositionTable.guessUntil(PositionTable.incoming.nextTimeNs);
      if (--PositionTable.fetchedLeft < 0) PositionTable.fetchNext();
      const report = PositionTable.incoming.take();
      const unit = report.unit;
      if (!Units.survivedSince(unit, report.generations) || Units.has(unit, UnitFlag.leaving)) continue;
      if (index.contains(unit) && report.measuredNs <= PositionTable.measuredNs[unit]) continue;
      PositionTable.measuredNs[unit] = report.measuredNs;
      index.place(unit, report.x, report.y);
      if (PositionTable.guessIntervalNs !== 0) copyRecord(PositionTable.reports.at(unit), report);
    }
  }

  private static fetchNext(): void {
    const count = PositionTable.incoming.copyNear(FETCHED, MOST_FETCHED);
    let loads = 0;
    for (let index = 0; index < count; index++) {
      const unit = FETCHED.at(index).unit;
      loads += touch(Units.flags.addressOf(unit)) + touch(Units.generation.addressOf(unit));
      loads += touch(PositionTable.measuredNs.addressOf(unit)) + PositionTable.index.touchMember(unit);
    }
    keepLoads(loads);
    PositionTable.fetchedLeft = count - 1;
  }

  private static guessUntil(timeNs: f64): void {
    if (timeNs < PositionTable.nextGuessNs) return;
    const guessNs = timeNs - ((timeNs - PositionTable.nextGuessNs) % PositionTable.guessIntervalNs);
    PositionTable.nextGuessNs = guessNs + PositionTable.guessIntervalNs;
    for (let unit = 0; unit < PositionTable.capacity; unit++) {
      if (PositionTable.index.contains(unit)) PositionTable.guess(unit, guessNs);
    }
  }

  /** Straight on, at the reported speed. */
  private static guess(unit: i32, timeNs: f64): void {
    const report = PositionTable.reports.at(unit);
    if (report.speedMps === 0) return;
    const distanceM = (report.speedMps * (timeNs - report.measuredNs)) / 1e9;
    const angle = (report.headingDeg * Math.PI) / 180;
    PositionTable.index.place(unit, report.x + distanceM * Math.sin(angle), report.y + distanceM * Math.cos(angle));
  }
}
