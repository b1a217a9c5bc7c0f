import type { UnitHandle } from "./units.ts";
import type { Pointer, Wasm } from "./wasm.ts";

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
  camNoteSent(schedule: Pointer, unit: UnitHandle, nowNs: number, gapNs: number): void;
}

export interface CamTriggers {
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

  constructor(wasm: Wasm, trafficStepNs: number) {
    this.exports = wasm.exports<CamExports>();
    this.pointer = this.exports.camCreate(trafficStepNs);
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

  /** `gapNs` is the least time until the next CAM that congestion control asks for. */
  noteSent(unit: UnitHandle, nowNs: number, gapNs: number): void {
    this.exports.camNoteSent(this.pointer, unit, nowNs, gapNs);
  }
}
