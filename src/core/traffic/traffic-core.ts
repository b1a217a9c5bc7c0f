import { DetectorReader } from "../generated/boundary.ts";
import type { Pointer } from "../memory.ts";
import type { CallsOf, Wasm } from "../wasm.ts";

/** Stands for a record of the traffic model. All that its holder can do with it is to hand it back. */
export type Handle<Record extends "Vehicle" | "VehicleType" | "Signal" | "Program" | "Detector"> = Pointer<Record>;

/** The traffic model in the core. Roads, lanes and links are indices. */
export class TrafficCore {
  readonly calls: CallsOf<"traffic">;
  private readonly detector: DetectorReader;

  constructor({ calls, memory }: Wasm) {
    this.calls = calls;
    this.detector = new DetectorReader(memory);
  }

  /** From the road that the vehicle is on, or has just left if it is inside a junction. */
  roadsAhead(vehicle: Handle<"Vehicle">): number[] {
    const { calls } = this;
    return Array.from({ length: calls.trafficLegsAhead(vehicle) }, (_, index) =>
      calls.trafficRoadAhead(vehicle, index),
    );
  }

  /** Those of the last step. The result is reused. */
  detectorCounts(detector: Handle<"Detector">): DetectorReader {
    this.calls.trafficFreshenDetector(detector);
    return this.detector.at(detector);
  }
}
