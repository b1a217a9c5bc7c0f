// Where the server takes the nodes to be: where they last reported from, or, in the later dialects, where they are.
import { Column } from "../base/column";
import { SpatialIndex } from "../space/spatial-index";
import { LEAVING, PLACELESS, Units } from "../units/unit-table";
import { Nodes } from "./nodes";

const REPORT_BYTES: i32 = <i32>offsetof<Report>();

@unmanaged
class Report {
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
  private static reports: Column<u8> = changetype<Column<u8>>(0);
  private static capacity: i32 = 0;

  static create(usesReports: bool, guessIntervalNs: f64, beginNs: f64): void {
    PositionTable.index = SpatialIndex.create();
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
    if (nowNs >= PositionTable.nextGuessNs) {
      const guessNs = nowNs - ((nowNs - PositionTable.nextGuessNs) % PositionTable.guessIntervalNs);
      PositionTable.nextGuessNs = guessNs + PositionTable.guessIntervalNs;
      for (let unit = 0; unit < PositionTable.capacity; unit++) {
        if (PositionTable.index.contains(unit)) PositionTable.guess(unit, guessNs);
      }
    }
    return PositionTable.index;
  }

  static followTraffic(): void {
    PositionTable.isStale = !PositionTable.usesReports;
    for (let unit = 0; unit < Units.rows; unit++) {
      if (Units.has(unit, LEAVING)) PositionTable.index.remove(unit);
    }
  }

  static followModule(unit: i32): void {
    if (PositionTable.usesReports || Units.has(unit, PLACELESS)) return;
    if (Nodes.isOn(unit)) PositionTable.index.place(unit, Units.x[unit], Units.y[unit]);
    else PositionTable.index.remove(unit);
  }

  /** A report that a later one has overtaken is ignored. */
  static report(unit: i32, nowNs: f64, measuredNs: f64, x: f64, y: f64, speedMps: f64, headingDeg: f64): void {
    const index = PositionTable.at(nowNs);
    if (unit >= PositionTable.capacity) {
      const old = PositionTable.capacity;
      PositionTable.capacity = Units.capacity;
      PositionTable.reports = PositionTable.reports.enlarged(old * REPORT_BYTES, Units.capacity * REPORT_BYTES);
    }
    const report = PositionTable.reportOf(unit);
    if (index.contains(unit) && measuredNs <= report.measuredNs) return;
    report.measuredNs = measuredNs;
    report.x = x;
    report.y = y;
    report.speedMps = speedMps;
    report.headingDeg = headingDeg;
    index.place(unit, x, y);
  }

  @inline
  private static reportOf(unit: i32): Report {
    return changetype<Report>(PositionTable.reports.addressOf(unit * REPORT_BYTES));
  }

  /** Straight on, at the reported speed. */
  private static guess(unit: i32, timeNs: f64): void {
    const report = PositionTable.reportOf(unit);
    if (report.speedMps === 0) return;
    const distanceM = (report.speedMps * (timeNs - report.measuredNs)) / 1e9;
    const angle = (report.headingDeg * Math.PI) / 180;
    PositionTable.index.place(unit, report.x + distanceM * Math.sin(angle), report.y + distanceM * Math.cos(angle));
  }
}
