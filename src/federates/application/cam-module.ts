import type { CamRules } from "../../scenario/model/applications.ts";
import type { CamOptions, CamService } from "../../sdk/cam.ts";
import type { Cancel } from "../../sdk/cancel.ts";
import type { AppInstance } from "./app-runner.ts";
import { amount, durationNs, refuse, wholeNumber, withKeys } from "./arguments.ts";
import { Hooks } from "./hooks.ts";
import type { Services } from "./services.ts";
import type { UnitHost } from "./unit-host.ts";
import { userValueOf } from "./user-value.ts";

const RULE_KEYS = [
  "maxStartOffset",
  "minInterval",
  "maxInterval",
  "positionChange",
  "headingChange",
  "velocityChange",
] as const;

/** `unit.cam` */
export class CamModule implements CamService {
  readonly #services: Services;
  readonly #host: UnitHost;
  readonly #owner: AppInstance;

  constructor(services: Services, host: UnitHost, owner: AppInstance) {
    if (host.facts.kind === "server") throw new Error("A server has no position, so it cannot send CAMs.");
    this.#services = services;
    this.#host = host;
    this.#owner = owner;
  }

  start(options: CamOptions = {}): void {
    withKeys("The options of cam.start", options, [...RULE_KEYS, "bytes"]);
    this.#services.cams.start(this.#host, this.#rules(options));
  }

  whenDue(action: () => void, options: Omit<CamOptions, "bytes"> = {}): Cancel {
    const { cams, runner } = this.#services;
    runner.accept(this.#owner, "The action", action);
    const rules = this.#rules(withKeys("The options of cam.whenDue", options, RULE_KEYS));
    return cams.triggers.add(this.#host, rules, () => runner.call(this.#owner, action));
  }

  stop(): void {
    this.#host.stopCams?.();
  }

  send(): void {
    this.#services.cams.send(this.#host);
  }

  setUserValue(value: unknown): void {
    this.#host.camUserValue = userValueOf(value);
  }

  onBeforeSend(handler: () => void): Cancel {
    this.#host.camHooks ??= new Hooks();
    return this.#host.camHooks.add(this.#owner, this.#services.runner.accept(this.#owner, "The handler", handler));
  }

  #rules(options: CamOptions): CamRules {
    const base = this.#services.cams.rulesFor(this.#host);
    const minIntervalNs = durationNs("minInterval", options.minInterval ?? base.minIntervalNs, 1);
    const maxIntervalNs = durationNs("maxInterval", options.maxInterval ?? base.maxIntervalNs, 1);
    if (maxIntervalNs < minIntervalNs)
      refuse("maxInterval", `at least minInterval, ${minIntervalNs} ns`, maxIntervalNs);
    return {
      maxStartOffsetNs: durationNs("maxStartOffset", options.maxStartOffset ?? base.maxStartOffsetNs),
      minIntervalNs,
      maxIntervalNs,
      positionChangeM: amount("positionChange", options.positionChange ?? base.positionChangeM),
      headingChangeDeg: amount("headingChange", options.headingChange ?? base.headingChangeDeg),
      speedChangeMps: amount("velocityChange", options.velocityChange ?? base.speedChangeMps),
      bytes: options.bytes === undefined ? base.bytes : wholeNumber("bytes", options.bytes, 0),
    };
  }
}
