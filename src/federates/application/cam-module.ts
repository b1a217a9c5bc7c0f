import type { CamOptions, CamService } from "../../sdk/cam.ts";
import { amount, durationNs, refuse, wholeNumber, withKeys } from "./arguments.ts";
import type { Services } from "./services.ts";
import type { UnitHost } from "./unit-host.ts";

const OPTION_KEYS = [
  "maxStartOffset",
  "minInterval",
  "maxInterval",
  "positionChange",
  "headingChange",
  "velocityChange",
  "bytes",
] as const;

/** `unit.cam` */
export class CamModule implements CamService {
  readonly #services: Services;
  readonly #host: UnitHost;

  constructor(services: Services, host: UnitHost) {
    if (host.facts.kind === "server") throw new Error("A server has no position, so it cannot send CAMs.");
    this.#services = services;
    this.#host = host;
  }

  start(options: CamOptions = {}): void {
    withKeys("The options of cam.start", options, OPTION_KEYS);
    const base = this.#services.cams.rulesFor(this.#host);
    const minIntervalNs = durationNs("minInterval", options.minInterval ?? base.minIntervalNs, 1);
    const maxIntervalNs = durationNs("maxInterval", options.maxInterval ?? base.maxIntervalNs, 1);
    if (maxIntervalNs < minIntervalNs)
      refuse("maxInterval", `at least minInterval, ${minIntervalNs} ns`, maxIntervalNs);
    this.#services.cams.start(this.#host, {
      maxStartOffsetNs: durationNs("maxStartOffset", options.maxStartOffset ?? base.maxStartOffsetNs),
      minIntervalNs,
      maxIntervalNs,
      positionChangeM: amount("positionChange", options.positionChange ?? base.positionChangeM),
      headingChangeDeg: amount("headingChange", options.headingChange ?? base.headingChangeDeg),
      speedChangeMps: amount("velocityChange", options.velocityChange ?? base.speedChangeMps),
      bytes: options.bytes === undefined ? base.bytes : wholeNumber("bytes", options.bytes, 0),
    });
  }

  stop(): void {
    this.#services.cams.stop(this.#host);
  }

  send(): void {
    this.#services.cams.send(this.#host);
  }
}
