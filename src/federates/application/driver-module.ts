import type { Driver, DriverModel, Stimulus } from "../../sdk/driver.ts";
import type { BaseUnit, Cancel } from "../../sdk/unit.ts";
import { callback, durationNs, text, withKeys } from "./arguments.ts";
import type { UnitParts } from "./base-unit.ts";

/** `unit.driver` */
export class DriverModule implements Driver {
  readonly #parts: UnitParts;
  readonly #unit: BaseUnit;

  constructor(parts: UnitParts, unit: BaseUnit) {
    this.#parts = parts;
    this.#unit = unit;
  }

  notice<Data>(stimulus: Stimulus<Data>, react: (data: Data) => void): Cancel {
    const { services, owner } = this.#parts;
    text("A stimulus' kind", withKeys("A stimulus", stimulus, ["kind", "data"]).kind);
    callback("The reaction", react);
    const delayNs = this.#reactionTimeNs(stimulus);
    return delayNs === undefined ? () => {} : services.timers.set(owner, delayNs, 0, () => react(stimulus.data));
  }

  watch<Data>(
    type: string,
    match: (message: never) => Stimulus<Data> | undefined,
    react: (data: Data) => void,
  ): Cancel {
    callback("The match", match);
    callback("The reaction", react);
    return this.#unit.onMessage(type, (message) => {
      const stimulus = match(message as never);
      if (stimulus !== undefined) this.notice(stimulus, react);
    });
  }

  useModel(model: DriverModel): void {
    this.#parts.host.driver = { owner: this.#parts.owner, model: callback("The model", model) };
  }

  #reactionTimeNs(stimulus: Stimulus): number | undefined {
    const { driver } = this.#parts.host;
    if (driver === undefined) return 0;
    let delayNs: number | undefined;
    // The model's own app is to blame for what it throws or gives.
    this.#parts.services.runner.call(driver.owner, () => {
      const delay = driver.model(stimulus);
      delayNs = delay === undefined ? undefined : durationNs("A reaction time", delay);
    });
    return delayNs;
  }
}
