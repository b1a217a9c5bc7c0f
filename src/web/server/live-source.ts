import type { Summary } from "../../results/summary.ts";
import type { RunView, UnitFacts } from "../../results/view-format.ts";
import type { Pacer } from "../../rti/pacer.ts";
import type { Control } from "../protocol.ts";
import type { Source } from "./source.ts";

/** Long enough for a page to be reloaded. */
const ABSENCE_MS = 3000;

/** A run that waits for its first page, obeys the pages, and goes on by itself once they are all closed. */
export class LiveSource implements Source {
  readonly resultsDirectory: string;
  private readonly view: RunView;
  private readonly pacer: Pacer;
  private readonly unwatchedFactor: number;
  private outcome: Summary["status"] | undefined;
  private isWaiting = true;
  private isWatched = false;
  private stepEndNs = 0;
  private absence: ReturnType<typeof setTimeout> | undefined;
  private onDeserted: (() => void) | undefined;

  constructor(view: RunView, pacer: Pacer, unwatchedFactor: number, resultsDirectory: string) {
    this.view = view;
    this.pacer = pacer;
    this.unwatchedFactor = unwatchedFactor;
    this.resultsDirectory = resultsDirectory;
    pacer.pause();
  }

  scene(): string {
    return JSON.stringify(this.view.scene);
  }

  status(): ReturnType<Source["status"]> {
    const { factor, isPaused } = this.pacer;
    const state = this.outcome ?? (isPaused ? "paused" : "running");
    return { mode: "live", state, speed: Number.isFinite(factor) ? factor : null, timeline: this.view.timeline() };
  }

  frame(query: URLSearchParams): Uint8Array | undefined {
    const isNew = this.view.timeNs() > Number(query.get("after") ?? -1);
    return isNew ? this.view.frame(Math.max(0, Number(query.get("marks")))) : undefined;
  }

  unit(key: number | string): UnitFacts | undefined {
    return this.view.unit(key);
  }

  flushLog(unitName: string): void {
    if (this.outcome === undefined) this.view.flushLog(unitName);
  }

  control(control: Control): void {
    if (control.action === "speed") {
      this.pacer.setFactor(control.speed ?? Number.POSITIVE_INFINITY);
      return;
    }
    this.isWaiting = false;
    // Steps add up, so that none is lost if they are asked for faster than they are computed.
    const fromNs = Math.max(this.view.timeNs(), this.stepEndNs);
    this.stepEndNs = control.action === "step" ? fromNs + this.view.scene.stepNs : 0;
    if (control.action === "play") this.pacer.resume();
    else this.pacer.pause(control.action === "step" ? this.stepEndNs : undefined);
  }

  notePages(count: number): void {
    clearTimeout(this.absence);
    if (count === 0) {
      this.absence = setTimeout(() => this.desert(), ABSENCE_MS).unref();
      return;
    }
    this.isWatched = true;
    if (this.isWaiting) this.control({ action: "play" });
  }

  /** Gives a promise of the moment when the last page is closed, or undefined if none is open. */
  end(outcome: Summary["status"]): Promise<void> | undefined {
    this.outcome = outcome;
    if (!this.isWatched) return undefined;
    return new Promise((resolve) => {
      this.onDeserted = resolve;
    });
  }

  private desert(): void {
    this.isWatched = false;
    this.pacer.setFactor(this.unwatchedFactor);
    this.control({ action: "play" });
    this.onDeserted?.();
  }
}
