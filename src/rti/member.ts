import type { Core } from "../core/core.ts";
import type { RandomStream } from "../core/random.ts";
import { fileNameFor } from "../results/escape.ts";
import { Logger, type LogLevel } from "../results/logger.ts";
import type { OwnedFolder } from "../results/owned-folder.ts";
import { RunError } from "../support/errors.ts";
import { type Clock, type Federate, type FederateContext, type FederateDefinition, Phase } from "./federate.ts";
import type { InteractionType, QueryType } from "./interaction.ts";
import type { InteractionBus } from "./interaction-bus.ts";
import { type Grantee, RequestLine, type TimeManager } from "./time-manager.ts";

export const DEFAULT_PRIORITY = 50;

/** What the members of one federation have in common. */
export interface Commons {
  readonly core: Core;
  readonly time: TimeManager;
  readonly bus: InteractionBus;
  readonly seed: number;
  readonly random: RandomStream;
  readonly results: OwnedFolder;
  readonly logLevel: LogLevel;
  warn(text: string): void;
}

/** One federate's place in the federation. The federate sees it as its context. */
export class Member implements FederateContext, Grantee {
  readonly id: string;
  readonly priority: number;
  readonly core: Core;
  readonly clock: Clock;
  readonly seed: number;
  readonly random: RandomStream;
  readonly results: OwnedFolder;
  readonly logLevel: LogLevel;
  readonly log: Logger;
  readonly federate: Federate;
  private readonly commons: Commons;
  private readonly lookaheadNs: number;
  private readonly lines: readonly RequestLine[];

  constructor(commons: Commons, definition: FederateDefinition) {
    this.commons = commons;
    this.id = definition.id;
    this.priority = definition.priority ?? DEFAULT_PRIORITY;
    this.lookaheadNs = definition.lookaheadNs ?? 0;
    this.core = commons.core;
    this.clock = commons.time;
    this.seed = commons.seed;
    this.random = commons.random.fork(this.id);
    this.results = commons.results;
    this.logLevel = commons.logLevel;
    this.log = new Logger(this.results, `logs/${fileNameFor(this.id)}.log`, this.logLevel, this.clock);
    this.lines = Object.values(Phase).map((phase) => new RequestLine(this, phase));
    this.federate = definition.create(this);
  }

  advance(timeNs: number): void | Promise<void> {
    return this.federate.advance?.(timeNs);
  }

  warn(text: string): void {
    this.commons.warn(text);
  }

  subscribe<Content>(type: InteractionType<Content>, handler: (content: Content) => void): void {
    this.commons.bus.subscribe(type, handler);
  }

  publish<Content>(type: InteractionType<Content>, content: Content): void {
    if (this.lookaheadNs === 0) this.commons.bus.publish(type, content);
    else this.publishAt(this.clock.nowNs + this.lookaheadNs, type, content);
  }

  publishAt<Content>(timeNs: number, type: InteractionType<Content>, content: Content): void {
    if (timeNs < this.clock.nowNs + this.lookaheadNs) {
      throw new RunError(
        `Federate "${this.id}" published "${type.name}" for ${timeNs} ns at ${this.clock.nowNs} ns, ` +
          `which is within its lookahead of ${this.lookaheadNs} ns.`,
      );
    }
    const courier = { id: this.id, priority: this.priority, advance: () => this.commons.bus.publish(type, content) };
    this.commons.time.request(new RequestLine(courier, Phase.delivery), timeNs);
  }

  hasSubscribers<Content>(type: InteractionType<Content>): boolean {
    return this.commons.bus.hasSubscribers(type);
  }

  answer<Question, Answer>(type: QueryType<Question, Answer>, responder: (question: Question) => Answer): void {
    this.commons.bus.answer(type, responder);
  }

  ask<Question, Answer>(type: QueryType<Question, Answer>, question: Question): Answer | undefined {
    return this.commons.bus.ask(type, question);
  }

  requestAdvance(timeNs: number, phase: Phase): void {
    this.commons.time.request(this.lines[phase]!, timeNs);
  }

  tryAdvance(timeNs: number): boolean {
    return this.commons.time.tryAdvance(timeNs);
  }

  finishRun(): void {
    this.commons.time.endNs = this.clock.nowNs;
  }
}
