import type { LiveStatus, ReplayStatus } from "../protocol.ts";
import { getFrame, postControl } from "./api.ts";
import { sleep } from "./dom.ts";
import type { Motion } from "./motion.ts";

/** No more frames than this are asked for, however fast the run is. */
const LEAST_FRAME_MS = 40;
const IDLE_POLL_MS = 100;

/** Feeds frames to the picture, and obeys the toolbar. A speed of null is as fast as can be. */
export interface Player {
  readonly state: LiveStatus["state"];
  readonly speed: number | null;
  /** Ends only by throwing. */
  run(): Promise<never>;
  setPaused(isPaused: boolean): Promise<void>;
  step(): Promise<void>;
  setSpeed(speed: number | null): Promise<void>;
  seek?(timeNs: number): void;
}

export class LivePlayer implements Player {
  state: Player["state"];
  speed: number | null;
  private readonly motion: Motion;

  constructor(motion: Motion, { state, speed }: LiveStatus) {
    this.motion = motion;
    this.state = state;
    this.speed = speed;
  }

  async run(): Promise<never> {
    // This tells the run that somebody is watching.
    const presence = new EventSource("api/presence");
    let last = { after: -1, marks: 0, atMs: performance.now() };
    try {
      for (;;) {
        const frame = await getFrame({ after: last.after, marks: last.marks });
        if (frame !== undefined) {
          const pacedMs = (frame.timeNs - last.after) / 1e6 / (this.speed ?? Number.POSITIVE_INFINITY);
          this.motion.show(frame, Math.max(pacedMs, Math.min(500, performance.now() - last.atMs)));
          last = { after: frame.timeNs, marks: frame.markCount, atMs: performance.now() };
        }
        await sleep(this.state === "running" ? LEAST_FRAME_MS : IDLE_POLL_MS);
      }
    } finally {
      presence.close();
    }
  }

  setPaused(isPaused: boolean): Promise<void> {
    return postControl({ action: isPaused ? "pause" : "play" });
  }

  step(): Promise<void> {
    return postControl({ action: "step" });
  }

  setSpeed(speed: number | null): Promise<void> {
    return postControl({ action: "speed", speed: speed ?? "max" });
  }
}

export class ReplayPlayer implements Player {
  state: Player["state"] = "running";
  speed: number | null;
  private readonly motion: Motion;
  private readonly timesNs: readonly number[];
  private wanted = 0;
  private wake: (() => void) | undefined;

  constructor(motion: Motion, { frameTimesNs }: ReplayStatus, speed: number) {
    this.motion = motion;
    this.timesNs = frameTimesNs;
    this.speed = speed;
  }

  async run(): Promise<never> {
    for (let shown = -1; ; ) {
      const startMs = performance.now();
      const index = this.wanted;
      let durationMs = 0;
      if (index !== shown) {
        const frame = await getFrame({ index });
        if (shown >= 0 && index > shown && index === this.following(shown)) durationMs = this.wallMs(shown, index);
        if (frame !== undefined) this.motion.show(frame, durationMs);
        shown = index;
      }
      if (this.wanted !== index) continue;
      const restMs =
        this.state === "running" ? Math.max(LEAST_FRAME_MS, durationMs) - (performance.now() - startMs) : 1000;
      const wasWoken = await new Promise<boolean>((resolve) => {
        this.wake = () => resolve(true);
        setTimeout(resolve, restMs, false);
      });
      if (wasWoken || this.state !== "running") continue;
      if (index === this.timesNs.length - 1) this.state = "paused";
      else this.wanted = this.following(index);
    }
  }

  async setPaused(isPaused: boolean): Promise<void> {
    this.state = isPaused ? "paused" : "running";
    this.goTo(!isPaused && this.wanted === this.timesNs.length - 1 ? 0 : this.wanted);
  }

  async step(): Promise<void> {
    this.state = "paused";
    this.goTo(this.wanted + 1);
  }

  async setSpeed(speed: number | null): Promise<void> {
    this.speed = speed;
    this.wake?.();
  }

  seek(timeNs: number): void {
    this.goTo(this.timesNs.findLastIndex((frameNs) => frameNs <= timeNs));
  }

  private goTo(index: number): void {
    this.wanted = Math.min(this.timesNs.length - 1, Math.max(0, index));
    this.wake?.();
  }

  private wallMs(from: number, to: number): number {
    return (this.timesNs[to]! - this.timesNs[from]!) / 1e6 / (this.speed ?? 1);
  }

  /** At high speeds, frames are passed over. */
  private following(index: number): number {
    let next = index + 1;
    while (next < this.timesNs.length - 1 && this.wallMs(index, next) < LEAST_FRAME_MS) next++;
    return next;
  }
}
