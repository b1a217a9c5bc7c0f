import { setImmediate } from "node:timers/promises";
import { ProfilerFederate } from "../federates/observers/profiler/federate.ts";
import type { FolderLock } from "../results/folder-lock.ts";
import { RESULT_FILES } from "../results/names.ts";
import type { OwnedFolder } from "../results/owned-folder.ts";
import type { Summary } from "../results/summary.ts";
import type { Clock } from "../rti/federate.ts";
import { Federation } from "../rti/federation.ts";
import { Pacer } from "../rti/pacer.ts";
import { DEFAULT_WATCHDOG_SECONDS } from "../rti/watchdog.ts";
import type { Scenario } from "../scenario/model/scenario.ts";
import { messageOf, RunError } from "../support/errors.ts";
import { readingInterruptibly } from "../support/signals.ts";
import { runReport } from "../web/report/run-report.ts";
import { federatesOf } from "./federates.ts";
import { labFederatesOf } from "./lab.ts";
import { observersOf } from "./observers.ts";
import { type RunOptions, realtimeOf } from "./options.ts";
import { type PreparedScenario, prepareScenario } from "./prepare.ts";
import { takeResultsFolder } from "./results-folder.ts";
import { explainStrayError } from "./stray-error.ts";
import { checkStrictly, refuseWarnings } from "./strict.ts";
import { summarize } from "./summarize.ts";
import { trafficFilesOf } from "./traffic-files.ts";

/** A warning for each of a million vehicles would bury the others, and fill the memory. */
const MAX_WARNINGS = 100;
/** Looking after the results folder takes this long a pause, and at most this share of the time. */
const FOLDER_CHECK = { pauseMs: 250, share: 0.01 };

export interface RunResult {
  readonly summary: Summary;
  /** What made the run fail, if it did. */
  readonly error: unknown;
}

/** One run of one scenario. */
export class Simulation {
  readonly resultsDirectory: string;
  private readonly folder: OwnedFolder;
  private readonly lock: FolderLock;
  private folderTimer: ReturnType<typeof setTimeout> | undefined;
  private readonly prepared: PreparedScenario;
  private readonly options: RunOptions;
  private readonly seed: number;
  private readonly realtime: number | undefined;
  private readonly federation: Federation;
  private readonly warnings = new Set<string>();
  /** Those among them that are not about the input. */
  private readonly folderWarnings = new Set<string>();
  private readonly createdAtMs = performance.now();
  private profiler: ProfilerFederate | undefined;
  private readonly errors: unknown[] = [];
  private readonly halt = new AbortController();
  private readonly signal: AbortSignal;
  private started: Promise<boolean> | undefined;
  private result: Promise<RunResult> | undefined;

  /** Loads the apps and makes the results folder. Throws an InputError if either cannot be done. */
  static async create(scenario: Scenario, options: RunOptions = {}): Promise<Simulation> {
    const prepared = await prepareScenario(scenario, options);
    if (options.strict) await checkStrictly(prepared.scenario);
    return new Simulation(prepared, options);
  }

  private constructor(prepared: PreparedScenario, options: RunOptions) {
    const { scenario } = prepared;
    this.prepared = prepared;
    this.options = options;
    this.signal = AbortSignal.any([this.halt.signal, ...(options.signal ? [options.signal] : [])]);
    this.realtime = realtimeOf(scenario, options);
    this.seed = scenario.seed ?? crypto.getRandomValues(new Uint32Array(1))[0]! >>> 1;
    ({ folder: this.folder, lock: this.lock } = takeResultsFolder(scenario, options, (text) => {
      this.folderWarnings.add(text);
      this.warn(text);
    }));
    this.resultsDirectory = this.folder.path;
    this.federation = new Federation({
      beginNs: scenario.beginNs,
      endNs: scenario.endNs,
      seed: this.seed,
      results: this.folder,
      logLevel: options.logLevel ?? "info",
      watchdogSeconds: options.watchdogSeconds ?? DEFAULT_WATCHDOG_SECONDS,
      signal: this.signal,
      warn: (text) => this.warn(text),
    });
    for (const warning of scenario.warnings) this.warn(warning);
  }

  get clock(): Clock {
    return this.federation.clock;
  }

  /** Starts the federates, unless that was done. Gives whether the run can go on; if not, `run` tells why. */
  async start(): Promise<boolean> {
    this.started ??= this.attempt(async () => {
      const { prepared, options } = this;
      const definitions = await federatesOf(prepared, options, [
        { id: "profiler", create: (context) => (this.profiler = new ProfilerFederate(context)) },
        ...(await observersOf(prepared.scenario, options)),
        ...(await labFederatesOf(prepared.scenario, options)),
      ]);
      readingInterruptibly(trafficFilesOf(prepared.scenario), () => {
        for (const definition of definitions) this.federation.join(definition);
      });
      this.watchFolder();
      await this.federation.start();
      this.checkFolder();
      // No time has passed, so these too are about the input: what only the started simulators could tell.
      if (options.strict) refuseWarnings([...this.warnings].filter((text) => !this.folderWarnings.has(text)));
    });
    return this.started;
  }

  /** Gives whether the run can go on. */
  async runUntil(timeNs: number): Promise<boolean> {
    return (await this.start()) && this.result === undefined && this.attempt(() => this.federation.runUntil(timeNs));
  }

  /** Runs to the end, and writes `summary.json` and `report.html` whatever the outcome. A second call gives the same. */
  run(): Promise<RunResult> {
    this.result ??= this.runToEnd().finally(() => {
      this.lock.release();
      this.folder.record.close();
    });
    return this.result;
  }

  /** Fails the run with an error that no call of ours could catch: one from a promise or a timer of the runtime. */
  failWith(error: unknown): void {
    this.errors.push(explainStrayError(error, this.prepared));
    this.halt.abort();
  }

  private async attempt(work: () => Promise<void>): Promise<boolean> {
    try {
      if (this.errors.length === 0) await work();
    } catch (error) {
      this.errors.push(error);
    }
    return this.errors.length === 0 && !this.options.signal?.aborted;
  }

  private async runToEnd(): Promise<RunResult> {
    const { errors, folder, realtime } = this;
    const { pacer = realtime === undefined ? undefined : new Pacer(realtime) } = this.options;
    await this.start();
    await this.attempt(async () => {
      await (pacer?.run(this.federation, this.signal) ?? this.federation.runUntil(Number.POSITIVE_INFINITY));
      await this.federation.finish();
      this.checkFolder();
      // A promise that an app left rejected is reported only once the event loop has turned.
      await setImmediate();
    });
    const interrupted = this.options.signal?.aborted === true;
    clearTimeout(this.folderTimer);
    errors.push(...(await this.federation.close()));
    // Ctrl-C also reaches an external simulator, whose death is then no failure of its own.
    const failures = interrupted ? [] : errors;
    const store = (action: () => void): void => {
      try {
        this.checkLock();
        action();
      } catch (error) {
        failures.push(error);
      }
    };
    store(() => folder.settle());
    // Claiming may warn, and warnings belong in the summary.
    for (const name of [RESULT_FILES.report, RESULT_FILES.summary]) store(() => folder.claim(name));
    const figures = summarize(this.federation, {
      scenario: this.prepared.scenario.id,
      seed: this.seed,
      status: interrupted ? "interrupted" : "completed",
      error: undefined,
      wallSeconds: Math.round(performance.now() - this.createdAtMs) / 1000,
      realtime: realtime === undefined ? undefined : { factor: realtime, lagMs: pacer?.lag.summary() },
      warnings: [...this.warnings],
    });
    const { format, scenario, seed, status: _status, ...rest } = figures;
    const summary = (): Summary =>
      failures.length === 0
        ? figures
        : { format, scenario, seed, status: "failed", error: messageOf(failures[0]), ...rest };
    const report = (): string => runReport(this.prepared.scenario, summary(), this.profiler?.profile());
    store(() => folder.writeWhole(RESULT_FILES.report, report()));
    // The summary comes last, as a study takes it for the sign that a run's folder is complete.
    store(() => folder.writeWhole(RESULT_FILES.summary, `${JSON.stringify(summary(), null, 2)}\n`));
    try {
      folder.seal();
    } catch {
      // The results are whole. Without sizes, the record is like that of a run that was killed.
    }
    return { summary: summary(), error: failures[0] };
  }

  private checkLock(): void {
    if (this.lock.isHeld) return;
    throw new RunError(`The results folder ${this.resultsDirectory} was removed or taken over while the run went on.`);
  }

  private checkFolder(): void {
    this.checkLock();
    this.folder.surveyPrograms();
  }

  /** A run that has lost its folder must not go on for hours, nor write among the files of another. */
  private watchFolder(): void {
    const beganMs = performance.now();
    try {
      this.checkFolder();
    } catch (error) {
      this.failWith(error);
      return;
    }
    const pauseMs = Math.max(FOLDER_CHECK.pauseMs, (performance.now() - beganMs) / FOLDER_CHECK.share);
    this.folderTimer = setTimeout(() => this.watchFolder(), pauseMs).unref();
  }

  private warn(warning: string): void {
    const text = this.warnings.size < MAX_WARNINGS ? warning : `Warnings after the first ${MAX_WARNINGS} are left out.`;
    if (this.warnings.has(text)) return;
    this.warnings.add(text);
    this.options.onWarning?.(text);
  }
}
