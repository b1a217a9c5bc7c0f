// Traffic lights. A signal works out its phases only when somebody looks at it, so an empty part of a city costs nothing.
import { Column } from "../base/column";
import { List, Records } from "../base/records";
// biome-ignore lint/suspicious/noImportCycles: the records point at each other, and AssemblyScript has no type imports
import { Detector, Link, Rule } from "./network";
import { World } from "./world";

@unmanaged
export class Phase {
  durationNs: f64;
  /** An actuated phase has a range. */
  minNs: f64;
  maxNs: f64;
  /** A `Rule` for each link. */
  rules: Column<u8>;
  next: i32;
  /** The loops whose traffic keeps this phase going. */
  loops: List<Detector> | null;
}

@unmanaged
export class Program {
  phases: Records<Phase>;
  /** An actuated phase ends when no vehicle has been on its loops for this long. */
  maxGapNs: f64;
}

@unmanaged
export class Signal {
  /** When the phase ends, or is next looked at if it is actuated. */
  dueNs: f64;
  phaseBeganNs: f64;
  program: Program;
  phase: i32;
  firstLink: Link | null;

  /** As in SUMO, a switch that falls inside a step holds for all of that step. */
  @inline
  private get isDue(): bool {
    return this.dueNs < World.nowNs + World.stepNs;
  }

  @inline
  catchUp(): void {
    if (this.isDue) this.switchUntilNow();
  }

  enter(program: Program, phaseIndex: i32, beganNs: f64): void {
    const phase = program.phases.at(phaseIndex);
    this.program = program;
    this.phase = phaseIndex;
    this.phaseBeganNs = beganNs;
    this.dueNs = beganNs + (phase.minNs < phase.maxNs ? max(phase.minNs, World.stepNs) : phase.durationNs);
    const step = World.step - <i32>((World.nowNs - beganNs) / World.stepNs);
    for (let link = this.firstLink; link !== null; link = link!.nextOfSignal) {
      const rule = <Rule>phase.rules[link.signalIndex];
      if (link.lastRule === Rule.Red && rule !== Rule.Red) link.openedStep = step;
      link.setRule(rule);
    }
  }

  private switchUntilNow(): void {
    while (this.isDue) {
      const phase = this.program.phases.at(this.phase);
      const wantedUntilNs = min(this.lastTrafficNs(phase) + this.program.maxGapNs, this.phaseBeganNs + phase.maxNs);
      if (wantedUntilNs > this.dueNs)
        this.dueNs += Math.ceil((wantedUntilNs - this.dueNs) / World.stepNs) * World.stepNs;
      else this.enter(this.program, phase.next, this.dueNs);
    }
  }

  private lastTrafficNs(phase: Phase): f64 {
    let lastNs = -Infinity;
    const loops = phase.loops;
    if (loops === null) return lastNs;
    for (let index = 0; index < loops.count; index++) lastNs = max(lastNs, loops.at(index).lastBusyNs);
    return lastNs;
  }
}
