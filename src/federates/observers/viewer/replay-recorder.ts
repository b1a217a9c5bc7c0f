import { cellTransmission } from "../../../interactions/cell.ts";
import { fixedUnitRegistration } from "../../../interactions/fixed-units.ts";
import { adhocTransmission } from "../../../interactions/messages.ts";
import { vehicleUpdates } from "../../../interactions/vehicles.ts";
import { RESULT_FILES } from "../../../results/names.ts";
import { ReplayWriter } from "../../../results/replay-file.ts";
import type { UnitFacts } from "../../../results/view-format.ts";
import type { FederateContext } from "../../../rti/federate.ts";
import type { Scenario } from "../../../scenario/model/scenario.ts";
import { ViewerFederate } from "./federate.ts";

/** The page moves vehicles smoothly between frames, so more would only fill the disk. */
const LEAST_FRAME_GAP_NS = 5e8;

/** Writes `replay.bin`: the frames that a live page would have been sent. */
export class ReplayRecorder extends ViewerFederate {
  private readonly file: ReplayWriter;
  private newUnits: UnitFacts[] = [];
  private lastFrameNs = Number.NEGATIVE_INFINITY;
  private marksWritten = 0;

  constructor(context: FederateContext, scenario: Scenario) {
    super(context, scenario);
    this.file = new ReplayWriter(context.results, RESULT_FILES.replay);
    const writeIfDue = (): void => {
      if (this.timeNs() >= this.lastFrameNs + LEAST_FRAME_GAP_NS) this.writeFrame();
    };
    context.subscribe(fixedUnitRegistration, ({ unit }) => this.newUnits.push(this.factsOf(unit)));
    context.subscribe(vehicleUpdates, ({ added }) => {
      for (const { unit } of added) this.newUnits.push(this.factsOf(unit));
      writeIfDue();
    });
    if (scenario.traffic === undefined) {
      context.subscribe(adhocTransmission, writeIfDue);
      context.subscribe(cellTransmission, writeIfDue);
    }
  }

  override start(): void {
    super.start();
    this.file.write("scene", this.context.clock.nowNs, JSON.stringify(this.scene));
  }

  finish(): void {
    if (this.timeNs() > this.lastFrameNs) this.writeFrame();
  }

  close(): void {
    try {
      this.file.write("timeline", this.context.clock.nowNs, JSON.stringify(this.timeline()));
    } finally {
      this.file.close();
    }
  }

  private writeFrame(): void {
    this.lastFrameNs = this.timeNs();
    if (this.newUnits.length > 0) this.file.write("units", this.lastFrameNs, JSON.stringify(this.newUnits));
    this.newUnits = [];
    this.file.write("frame", this.lastFrameNs, this.frame(this.marksWritten));
    this.marksWritten = this.marks.count;
  }
}
