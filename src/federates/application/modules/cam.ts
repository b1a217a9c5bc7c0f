import { camBytes } from "../../../etsi/sizes.ts";
import type { CamRules } from "../../../scenario/model/applications.ts";
import type { CamOptions, CamService } from "../../../sdk/cam.ts";
import type { Cancel } from "../../../sdk/cancel.ts";
import { amount, durationNs, refuse, wholeNumber, withKeys } from "../running/arguments.ts";
import { Hooks } from "../running/hooks.ts";
import type { AppInstance } from "../running/unit-host.ts";
import type { CamSender } from "./cam-sender.ts";
import type { CamStation } from "./cam-station.ts";
import { userValueOf } from "./cam-user-value.ts";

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
  readonly #cams: CamSender;
  readonly #station: CamStation;
  readonly #owner: AppInstance;

  constructor(cams: CamSender, owner: AppInstance) {
    owner.host.placedHandle(", so it cannot send CAMs");
    this.#cams = cams;
    this.#station = cams.stationOf(owner.host);
    this.#owner = owner;
  }

  start(options: CamOptions = {}): void {
    withKeys("The options of cam.start", options, [...RULE_KEYS, "bytes", "minBytes"]);
    this.#cams.start(this.#station, this.#rules(options));
  }

  whenDue(action: () => void, options: Omit<CamOptions, "bytes" | "minBytes"> = {}): Cancel {
    const { runner } = this.#cams.runtime;
    runner.accept(this.#owner, "The action", action);
    const rules = this.#rules(withKeys("The options of cam.whenDue", options, RULE_KEYS));
    return this.#cams.triggers.add(this.#station, rules, () => runner.call(this.#owner, action));
  }

  stop(): void {
    this.#station.stop?.();
  }

  send(): void {
    this.#cams.send(this.#station);
  }

  setUserValue(value: unknown): void {
    this.#station.userValue = userValueOf(value);
  }

  onBeforeSend(handler: () => void): Cancel {
    this.#station.hooks ??= new Hooks();
    return this.#station.hooks.add(this.#owner, this.#cams.runtime.runner.accept(this.#owner, "The handler", handler));
  }

  #rules(options: CamOptions): CamRules {
    const base = this.#cams.rulesFor(this.#owner.host);
    const minIntervalNs = durationNs("minInterval", options.minInterval ?? base.minIntervalNs, 1);
    const maxIntervalNs = durationNs(
      "maxInterval",
      options.maxInterval ?? Math.max(base.maxIntervalNs, base.minIntervalNs),
      1,
    );
    if (maxIntervalNs < minIntervalNs)
      refuse("maxInterval", `at least minInterval, ${minIntervalNs} ns`, maxIntervalNs);
    return {
      maxStartOffsetNs: durationNs("maxStartOffset", options.maxStartOffset ?? base.maxStartOffsetNs),
      minIntervalNs,
      maxIntervalNs,
      positionChangeM: amount("positionChange", options.positionChange ?? base.positionChangeM),
      headingChangeDeg: amount("headingChange", options.headingChange ?? base.headingChangeDeg),
      speedChangeMps: amount("velocityChange", options.velocityChange ?? base.speedChangeMps),
      bytes: this.#bytes(options, base.bytes),
    };
  }

  #bytes({ bytes, minBytes }: CamOptions, scenarioBytes: number | undefined): number | undefined {
    if (bytes !== undefined) return wholeNumber("bytes", bytes, 0);
    if (minBytes === undefined) return scenarioBytes;
    const padded = wholeNumber("minBytes", minBytes, 0);
    return Math.max(scenarioBytes ?? padded, camBytes(this.#station.isVehicle, true));
  }
}
