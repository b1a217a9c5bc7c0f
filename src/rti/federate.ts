import type { Core } from "../core/core.ts";
import type { RandomStream } from "../core/random.ts";
import type { Logger, LogLevel } from "../results/logger.ts";
import type { OwnedFolder } from "../results/owned-folder.ts";
import type { Summary } from "../results/summary.ts";
import type { InteractionType, QueryType } from "./interaction.ts";

/** The order of grants at one timestamp. Within a phase the federates' priorities decide, then the order of asking. */
export const Phase = { trafficStep: 0, delivery: 1, wakeUp: 2, output: 3 } as const;
export type Phase = (typeof Phase)[keyof typeof Phase];

export interface Clock {
  readonly nowNs: number;
  readonly beginNs: number;
  /** Grants at exactly this time still happen. It is Infinity until a federate calls `finishRun`, if the run has no end. */
  readonly endNs: number;
  /** The earliest pending request, or Infinity. Nobody acts before it, unless the federate that has the grant causes it. */
  readonly nextGrantNs: number;
}

/** The ambassador: all that the runtime knows of a simulator. Only one that talks to another process needs promises. */
export interface Federate {
  /** Called once all federates exist and have subscribed, in the order in which they joined. */
  start?(): void | Promise<void>;
  /** The grant for a time that was asked for with `requestAdvance`. */
  advance?(timeNs: number): void | Promise<void>;
  /** Called on every federate, in the order of joining, when the run has reached its end. It may still publish. */
  finish?(): void | Promise<void>;
  /**
   * Releases processes and flushes files. Always called, in reverse order: also after a failure, an interrupt or the
   * watchdog's bark, and then perhaps while a `start` or `advance` is still waiting, or was never called.
   */
  close?(): void | Promise<void>;
  /** Adds the federate's own figures. Called last, whatever the outcome. */
  summarize?(summary: Summary): void;
  /** For the watchdog's message: what it is busy with or waits for, if anything, and its simulator's last output. */
  describeActivity?(): string | undefined;
}

/** All that a federate may ask of the runtime. */
export interface FederateContext {
  readonly core: Core;
  readonly clock: Clock;
  readonly seed: number;
  /** The federate's own stream. */
  readonly random: RandomStream;
  /** Every file is made through it, so that it is known as the run's. */
  readonly results: OwnedFolder;
  readonly logLevel: LogLevel;
  readonly log: Logger;
  /** Tells the user, on the terminal and in the summary. A text is reported once however often it comes. */
  warn(text: string): void;

  subscribe<Content>(type: InteractionType<Content>, handler: (content: Content) => void): void;
  /** Delivers at once, or after the federate's lookahead if it has one. Without one, the content may be reused. */
  publish<Content>(type: InteractionType<Content>, content: Content): void;
  /** Delivers at a later time, which must be at least the lookahead away. */
  publishAt<Content>(timeNs: number, type: InteractionType<Content>, content: Content): void;
  hasSubscribers<Content>(type: InteractionType<Content>): boolean;
  answer<Question, Answer>(type: QueryType<Question, Answer>, responder: (question: Question) => Answer): void;
  /** Undefined if no federate answers this kind of query. */
  ask<Question, Answer>(type: QueryType<Question, Answer>, question: Question): Answer | undefined;

  /** Asks for a call of `advance` at that time. Equal requests that are pending are merged; one in the past is an error. */
  requestAdvance(timeNs: number, phase: Phase): void;
  /**
   * Within `advance`: takes the grant for a later time at once, if nobody else would be served before it. That spares a
   * federate with many small events the trip through the queue. After a refusal it asks with `requestAdvance`.
   */
  tryAdvance(timeNs: number): boolean;
  /** Ends the run normally, after the grants for the present time. */
  finishRun(): void;
}

export interface FederateDefinition {
  /** Names its log and its random stream. */
  readonly id: string;
  /** 0 to 100; the lower is served first. Default 50. */
  readonly priority?: number | undefined;
  /** The least time between a cause and the federate's reaction to it. Default 0. */
  readonly lookaheadNs?: number | undefined;
  /** Subscribes and sets up. Publishing and anything slow belong in `start`. */
  create(context: FederateContext): Federate;
}
