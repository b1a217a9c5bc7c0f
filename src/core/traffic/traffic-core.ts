import type { Pointer, Wasm } from "../wasm.ts";
import type { TrafficExports } from "./exports.ts";
import { DETECTOR_FIELDS, type DetectorCounts, DRIVER_FIELDS, type Driver } from "./layout.ts";

/** The traffic model in the core: its functions, and the copying that their arguments need. */
export class TrafficCore {
  readonly wasm: Wasm;
  readonly calls: TrafficExports;
  private scratch: Pointer = 0;
  private scratchBytes = 0;

  constructor(wasm: Wasm) {
    this.wasm = wasm;
    this.calls = wasm.exports<TrafficExports>();
  }

  /** Release it with `wasm.release` once its last vehicle has left. */
  createType(driver: Driver, classMask: number): Pointer {
    const numbers = this.reserve(8 * DRIVER_FIELDS.length);
    for (const [index, field] of DRIVER_FIELDS.entries()) this.wasm.f64[numbers / 8 + index] = driver[field];
    return this.calls.trafficCreateType(numbers, DRIVER_FIELDS.length, classMask);
  }

  /** A copy that lasts until the next call of this class. */
  lend(roads: readonly number[]): Pointer {
    const block = this.reserve(4 * roads.length);
    this.wasm.i32.set(roads, block / 4);
    return block;
  }

  /** From the road that the vehicle is on, or has just left if it is inside a junction. */
  roadsAhead(vehicle: Pointer): number[] {
    const { calls } = this;
    return Array.from({ length: calls.trafficLegsAhead(vehicle) }, (_, index) =>
      calls.trafficRoadAhead(vehicle, index),
    );
  }

  detectorCounts(detector: Pointer): DetectorCounts {
    this.calls.trafficFreshenDetector(detector);
    const first = (detector >>> 0) / 8;
    return Object.fromEntries(
      DETECTOR_FIELDS.map((field, index) => [field, this.wasm.f64[first + index]]),
    ) as DetectorCounts;
  }

  private reserve(bytes: number): Pointer {
    if (bytes > this.scratchBytes) {
      this.wasm.release(this.scratch);
      this.scratchBytes = 2 * bytes;
      this.scratch = this.wasm.allocate(this.scratchBytes);
    }
    return this.scratch;
  }
}
