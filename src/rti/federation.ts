import { setImmediate } from "node:timers/promises";
import { type Core, createCore } from "../core/core.ts";
import { RandomStream } from "../core/random.ts";
import type { LogLevel } from "../results/logger.ts";
import type { OwnedFolder } from "../results/owned-folder.ts";
import type { Summary } from "../results/summary.ts";
import { formatSeconds } from "../support/time.ts";
import type { Clock, FederateContext, FederateDefinition } from "./federate.ts";
import { InteractionBus } from "./interaction-bus.ts";
import { type Commons, Member } from "./member.ts";
import { TimeManager } from "./time-manager.ts";
import { Watchdog } from "./watchdog.ts";

/** How long the loop keeps the thread before signals, timers and sockets get their turn. */
const SLICE_MS = 50;
/** Reading the wall clock costs as much as a small grant, so it is read less often while grants are small. */
const MAX_GRANTS_PER_CLOCK_READ = 32;

interface FederationOptions {
  readonly beginNs: number;
  readonly endNs: number;
  readonly seed: number;
  readonly results: OwnedFolder;
  readonly logLevel: LogLevel;
  /** 0 turns the watchdog off. */
  readonly watchdogSeconds: number;
  /** Once it is raised, `start`, `runUntil` and `finish` return as soon as they can. */
  readonly signal?: AbortSignal | undefined;
  warn(text: string): void;
}

/** Takes a set of federates through their life: join, start, run, finish, close. */
export class Federation {
  readonly core: Core = createCore();
  private readonly time: TimeManager;
  private readonly commons: Commons;
  private readonly members: Member[] = [];
  private readonly watchdog: Watchdog;
  private readonly signal: AbortSignal | undefined;

  constructor(options: FederationOptions) {
    this.time = new TimeManager(this.core.wasm, options.beginNs, options.endNs);
    this.commons = {
      ...options,
      core: this.core,
      time: this.time,
      bus: new InteractionBus(),
      random: RandomStream.fromSeed(this.core.wasm, options.seed),
    };
    this.watchdog = new Watchdog(options.watchdogSeconds, () => this.describeWork());
    this.signal = options.signal;
  }

  get clock(): Clock {
    return this.time;
  }

  /** Interactions reach federates in the order in which they joined. */
  join(definition: FederateDefinition): FederateContext {
    const member = new Member(this.commons, definition);
    this.members.push(member);
    return member;
  }

  async start(): Promise<void> {
    for (const member of this.members) await this.call(member, () => member.federate.start?.());
  }

  /** Serves all requests up to and including the time, or the run's end if that comes first, unless it is called off. */
  async runUntil(untilNs: number, isCalledOff?: () => boolean): Promise<void> {
    let sliceEndMs = performance.now() + SLICE_MS;
    while (this.time.hasRequestsUntil(untilNs) && !this.signal?.aborted) {
      if (isCalledOff?.()) return;
      const waiting = this.watchdog.run(() => this.runSlice(untilNs, sliceEndMs));
      if (waiting !== undefined) await this.watchdog.wait(waiting, this.signal);
      if (performance.now() >= sliceEndMs) {
        await setImmediate();
        sliceEndMs = performance.now() + SLICE_MS;
      }
    }
    if (!this.signal?.aborted) this.time.idleUntil(untilNs);
  }

  async finish(): Promise<void> {
    for (const member of this.members) await this.call(member, () => member.federate.finish?.());
  }

  /** Closes every federate, whatever the others do, and gives what they threw. */
  async close(): Promise<unknown[]> {
    const errors: unknown[] = [];
    for (const member of this.members.toReversed()) {
      try {
        await member.federate.close?.();
        member.log.flush();
      } catch (error) {
        errors.push(error);
      }
    }
    return errors;
  }

  summarize(summary: Summary): void {
    for (const member of this.members) member.federate.summarize?.(summary);
  }

  private runSlice(untilNs: number, sliceEndMs: number): Promise<void> | undefined {
    let grantsPerRead = 1;
    let lastReadMs = performance.now();
    while (this.time.hasRequestsUntil(untilNs)) {
      const waiting = this.time.serve(untilNs, grantsPerRead);
      if (waiting !== undefined) return waiting;
      const nowMs = performance.now();
      if (nowMs >= sliceEndMs) break;
      grantsPerRead = nowMs - lastReadMs < 1 ? Math.min(MAX_GRANTS_PER_CLOCK_READ, 2 * grantsPerRead) : 1;
      lastReadMs = nowMs;
    }
    return undefined;
  }

  private async call(member: Member, work: () => void | Promise<void>): Promise<void> {
    if (this.signal?.aborted) return;
    this.time.current = member;
    const waiting = this.watchdog.run(work);
    if (waiting !== undefined) await this.watchdog.wait(waiting, this.signal);
  }

  private describeWork(): string {
    const current = this.members.find(({ id }) => id === this.time.current?.id);
    // A federate also works inside the grant of another, whose interaction it handles.
    const activities = this.members.flatMap(({ federate }) => federate.describeActivity?.() ?? []);
    return [`federate "${current?.id}" at ${formatSeconds(this.time.nowNs)} s.`, ...activities].join("\n");
  }
}
