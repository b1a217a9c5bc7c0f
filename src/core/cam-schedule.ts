import type { UnitHandle } from "./units.ts";
import type { Pointer, Wasm } from "./wasm.ts";

export const PREVIEW_UNITS = 32;

interface CamExports {
  camCreate(trafficStepNs: number): Pointer;
  camSetLimits(schedule: Pointer, unit: UnitHandle, positionM: number, headingDeg: number, speedMps: number): void;
  camStart(
    schedule: Pointer,
    unit: UnitHandle,
    firstCheckNs: number,
    minIntervalNs: number,
    maxIntervalNs: number,
  ): void;
  camStop(schedule: Pointer, unit: UnitHandle): void;
  camFollowTraffic(schedule: Pointer, nowNs: number, nextStepNs: number): void;
  camNextTimeNs(schedule: Pointer): number;
  camTakeDue(schedule: Pointer): UnitHandle;
  camPreview(schedule: Pointer, units: Pointer, count: number): void;
  camNoteSent(schedule: Pointer, unit: UnitHandle, nowNs: number, gapNs: number): void;
}

interface CamTriggers {
  readonly minIntervalNs: number;
  readonly maxIntervalNs: number;
  readonly positionChangeM: number;
  readonly headingChangeDeg: number;
  readonly speedChangeMps: number;
}

/** When each unit sends its next CAM, by the ETSI rules. */
export class CamSchedule {
  private readonly exports: CamExports;
  private readonly pointer: Pointer;
  private readonly wasm: Wasm;
  private readonly previewed: Pointer;

  constructor(wasm: Wasm, trafficStepNs: number) {
    this.exports = wasm.exports<CamExports>();
    this.pointer = this.exports.camCreate(trafficStepNs);
    this.wasm = wasm;
    this.previewed = wasm.allocate(4 * PREVIEW_UNITS);
  }

  /** The first CAM is due at `firstCheckNs`. */
  start(unit: UnitHandle, firstCheckNs: number, triggers: CamTriggers): void {
    this.exports.camSetLimits(
      this.pointer,
      unit,
      triggers.positionChangeM,
      triggers.headingChangeDeg,
      triggers.speedChangeMps,
    );
    this.exports.camStart(this.pointer, unit, firstCheckNs, triggers.minIntervalNs, triggers.maxIntervalNs);
  }

  /** Only for a unit that was started. One that leaves stops by itself. */
  stop(unit: UnitHandle): void {
    this.exports.camStop(this.pointer, unit);
  }

  followTraffic(nowNs: number, nextStepNs: number): void {
    this.exports.camFollowTraffic(this.pointer, nowNs, nextStepNs);
  }

  /** Infinity if no CAM is due before the next traffic step. */
  nextTimeNs(): number {
    return this.exports.camNextTimeNs(this.pointer);
  }

  /** The unit that is due at `nextTimeNs`, or -1 if that entry was withdrawn. */
  takeDue(): UnitHandle {
    return this.exports.camTakeDue(this.pointer);
  }

  /** Has the core fetch the next `PREVIEW_UNITS` senders into the cache. It changes no result. */
  preview(): void {
    this.exports.camPreview(this.pointer, this.previewed, PREVIEW_UNITS);
  }

  /** A unit of the last preview, or -1. */
  previewedUnit(index: number): UnitHandle {
    return this.wasm.i32[(this.previewed >>> 2) + index]!;
  }

  /** `gapNs` is the least time until the next CAM that congestion control asks for. */
  noteSent(unit: UnitHandle, nowNs: number, gapNs: number): void {
    this.exports.camNoteSent(this.pointer, unit, nowNs, gapNs);
  }
}
