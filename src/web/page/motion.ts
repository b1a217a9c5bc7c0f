import type { Frame, Mark } from "../../results/view-format.ts";

/** Over a longer span a straight line would cut across the bends. */
const LONGEST_GLIDE_NS = 2.5e9;
const MARK_LIFE_MS = 800;
const MAX_MARKS = 1200;

export interface ShownUnit {
  readonly id: number;
  readonly flags: number;
  readonly x: number;
  readonly y: number;
  readonly headingDeg: number;
  readonly speedMps: number;
  readonly lengthM: number;
  readonly widthM: number;
}

export interface ShownMark extends Mark {
  /** From 0, when it sets out, to 1. */
  readonly phase: number;
}

export interface Moment {
  readonly timeNs: number;
  readonly units: ReadonlyMap<number, ShownUnit>;
  readonly marks: readonly ShownMark[];
  readonly signalStates: readonly string[];
}

/** Turns frames into smooth movement. Messages take microseconds, so they are drawn on the wall clock instead. */
export class Motion {
  private frame: Frame | undefined;
  private before: { readonly frame: Frame; readonly rows: ReadonlyMap<number, number> } | undefined;
  private startMs = 0;
  private durationMs = 0;
  private flying: { readonly mark: Mark; readonly startMs: number }[] = [];
  private isStill = true;
  private isDrawn = true;

  /** Glides to the frame in that time. */
  show(frame: Frame, durationMs: number): void {
    const last = this.frame;
    const spanNs = frame.timeNs - (last?.timeNs ?? frame.timeNs);
    const glides = last !== undefined && spanNs > 0 && spanNs <= LONGEST_GLIDE_NS;
    this.before = glides ? { frame: last, rows: new Map([...last.id].map((id, row) => [id, row])) } : undefined;
    this.frame = frame;
    this.startMs = performance.now();
    this.durationMs = durationMs;
    const fresh = frame.marks.map((mark) => {
      const share = spanNs > 0 ? Math.min(1, Math.max(0, 1 - (frame.timeNs - mark.atNs) / spanNs)) : 0;
      return { mark, startMs: this.startMs + share * durationMs };
    });
    this.flying = [...this.flying, ...fresh].slice(-MAX_MARKS);
    this.isDrawn = false;
  }

  /** A still picture holds the messages of its last frame. */
  setStill(isStill: boolean): void {
    if (isStill !== this.isStill) this.isDrawn = false;
    this.isStill = isStill;
  }

  /** Undefined if nothing has changed since the last call. */
  advance(): Moment | undefined {
    const { frame } = this;
    if (frame === undefined || this.isDrawn) return undefined;
    const nowMs = performance.now();
    const share =
      this.isStill || nowMs >= this.startMs + this.durationMs ? 1 : (nowMs - this.startMs) / this.durationMs;
    this.flying = this.isStill ? [] : this.flying.filter(({ startMs }) => nowMs < startMs + MARK_LIFE_MS);
    this.isDrawn = share === 1 && this.flying.length === 0;
    const marks = this.isStill
      ? frame.marks.map((mark) => ({ ...mark, phase: 0.5 }))
      : this.flying.flatMap(({ mark, startMs }) =>
          nowMs < startMs ? [] : { ...mark, phase: (nowMs - startMs) / MARK_LIFE_MS },
        );
    const timeNs = frame.timeNs - (1 - share) * (frame.timeNs - (this.before?.frame ?? frame).timeNs);
    return { timeNs, units: this.unitsAt(frame, share), marks, signalStates: frame.signalStates };
  }

  private unitsAt(frame: Frame, share: number): Map<number, ShownUnit> {
    const units = new Map<number, ShownUnit>();
    for (const [row, id] of frame.id.entries()) {
      const earlierRow = this.before?.rows.get(id);
      const [earlier, from] = earlierRow === undefined ? [frame, row] : [this.before!.frame, earlierRow];
      const turnDeg = ((frame.headingDeg[row]! - earlier.headingDeg[from]! + 540) % 360) - 180;
      units.set(id, {
        id,
        flags: frame.flags[row]!,
        x: frame.x[row]! - (1 - share) * (frame.x[row]! - earlier.x[from]!),
        y: frame.y[row]! - (1 - share) * (frame.y[row]! - earlier.y[from]!),
        headingDeg: (frame.headingDeg[row]! - (1 - share) * turnDeg + 360) % 360,
        speedMps: frame.speedMps[row]!,
        lengthM: frame.lengthM[row]!,
        widthM: frame.widthM[row]!,
      });
    }
    return units;
  }
}
