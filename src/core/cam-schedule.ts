import type { UnitHandle } from "./units.ts";
import type { Wasm } from "./wasm.ts";

interface CamExports {
  camCreate(trafficStepNs: number): void;
  camSetLimits(unit: UnitHandle, positionM: number, headingDeg: number, speedMps: number): void;
  camStart(unit: UnitHandle, firstCheckNs: number, minIntervalNs: number, maxIntervalNs: number): void;
  camStop(unit: UnitHandle): void;
  camFollowTraffic(nowNs: number, nextStepNs: number): void;
  camNextTimeNs(): number;
  camTakeDue(): UnitHandle;
  camNoteSent(unit: UnitHandle, nowNs: number, gapNs: number): void;
}

export interface CamTriggers {
  readonly minIntervalNs: number;
  readonly maxIntervalNs: number;
  readonly positionChangeM: number;
  readonly headingChangeDeg: number;
  readonly speedChangeMps: number;
}

/** When each unit sends its next CAM, by the ETSI rules. A core has one. */
export class CamSchedule {
  private readonly exports: CamExports;

  constructor(wasm: Wasm, trafficStepNs: number) {
    this.exports = wasm.exports<CamExports>();
    this.exports.camCreate(trafficStepNs);
  }

  /** The first CAM is due at `firstCheckNs`. */
  start(unit: UnitHandle, firstCheckNs: number, triggers: CamTriggers): void {
    this.exports.camSetLimits(unit, triggers.positionChangeM, triggers.headingChangeDeg, triggers.speedChangeMps);
    this.exports.camStart(unit, firstCheckNs, triggers.minIntervalNs, triggers.maxIntervalNs);
  }

  /** Only for a unit that was started. One that leaves stops by itself. */
  stop(unit: UnitHandle): void {
    this.exports.camStop(unit);
  }

  followTraffic(nowNs: number, nextStepNs: number): void {
    this.exports.camFollowTraffic(nowNs, nextStepNs);
  }

  /** Infinity if no CAM is due before the next traffic step. */
  nextTimeNs(): number {
    return this.exports.camNextTimeNs();
  }

  /** The unit that is due at `nextTimeNs`, or -1 if that entry was withdrawn. */
  takeDue(): UnitHandle {
    return this.exports.camTakeDue();
  }

  /** `gapNs` is the least time until the next CAM that congestion control asks for. */
  noteSent(unit: UnitHandle, nowNs: number, gapNs: number): void {
    this.exports.camNoteSent(unit, nowNs, gapNs);
  }
}
