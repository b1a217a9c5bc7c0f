import { type Calls, CamScheduleReader, type CamTriggers } from "./generated/boundary.ts";
import type { Memory, Pointer } from "./memory.ts";
import type { UnitHandle } from "./units.ts";
import type { Wasm } from "./wasm.ts";

export { PREVIEW_UNITS } from "./generated/boundary.ts";

/** When each unit sends its next CAM, by the ETSI rules. */
export class CamSchedule {
  private readonly calls: Calls;
  private readonly pointer: Pointer<"CamSchedule">;
  private readonly memory: Memory;
  private readonly previewedIndex: number;

  constructor(wasm: Wasm, trafficStepNs: number) {
    this.calls = wasm.calls;
    this.pointer = this.calls.camCreate(trafficStepNs);
    this.memory = wasm.memory;
    this.previewedIndex = wasm.memory.indexOf(new CamScheduleReader(wasm.memory).at(this.pointer).previewed);
  }

  /** The first CAM is due at `firstCheckNs`. */
  start(unit: UnitHandle, firstCheckNs: number, triggers: CamTriggers): void {
    this.calls.camStart({ schedule: this.pointer, unit, firstCheckNs, triggers });
  }

  /** Only for a unit that was started. One that leaves stops by itself. */
  stop(unit: UnitHandle): void {
    this.calls.camStop(this.pointer, unit);
  }

  followTraffic(nowNs: number, nextStepNs: number): void {
    this.calls.camFollowTraffic({ schedule: this.pointer, nowNs, nextStepNs });
  }

  /** Infinity if no CAM is due before the next traffic step. */
  nextTimeNs(): number {
    return this.calls.camNextTimeNs(this.pointer);
  }

  /** The unit that is due at `nextTimeNs`, or -1 if that entry was withdrawn. */
  takeDue(): UnitHandle {
    return this.calls.camTakeDue(this.pointer);
  }

  /** Has the core fetch the next `PREVIEW_UNITS` senders into the cache. It changes no result. */
  preview(): void {
    this.calls.camPreview(this.pointer);
  }

  /** A unit of the last preview, or -1. */
  previewedUnit(index: number): UnitHandle {
    return this.memory.i32[this.previewedIndex + index]!;
  }

  /** `gapNs` is the least time until the next CAM that congestion control asks for. */
  noteSent(unit: UnitHandle, nowNs: number, gapNs: number): void {
    this.calls["camNoteSent(schedule, unit, nowNs, gapNs)"](this.pointer, unit, nowNs, gapNs);
  }
}
