import type { Cancel } from "../../sdk/cancel.ts";
import type { Driver, DriverModel, Stimulus } from "../../sdk/driver.ts";
import type { BaseUnit } from "../../sdk/unit.ts";
import type { UnitParts } from "./app-unit.ts";
import { durationNs, text, withKeys } from "./arguments.ts";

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
    services.runner.accept(owner, "The reaction", react);
    const delayNs = this.#reactionTimeNs(stimulus);
    if (delayNs === undefined) return () => {};
    return services.timers.set(owner, delayNs, 0, () => services.runner.call(owner, () => react(stimulus.data), react));
  }

  watch<Data>(
    type: string,
    match: (message: never) => Stimulus<Data> | undefined,
    react: (data: Data) => void,
  ): Cancel {
    const { services, owner } = this.#parts;
    services.runner.accept(owner, "The match", match);
    services.runner.accept(owner, "The reaction", react);
    const consider = (message: unknown): void => {
      const stimulus = match(message as never);
      if (stimulus !== undefined) this.notice(stimulus, react);
    };
    return this.#unit.onMessage(type, (message) => services.runner.call(owner, () => consider(message), match));
  }

  useModel(model: DriverModel): void {
    const { services, host, owner } = this.#parts;
    host.driver = { owner, model: services.runner.accept(owner, "The model", model) };
  }

  #reactionTimeNs(stimulus: Stimulus): number | undefined {
    const { driver } = this.#parts.host;
    if (driver === undefined) return 0;
    let delayNs: number | undefined;
    const decide = (): void => {
      const delay = driver.model(stimulus);
      delayNs = delay === undefined ? undefined : durationNs("A reaction time", delay);
    };
    // The model's own app is to blame for what it throws or gives.
    this.#parts.services.runner.call(driver.owner, decide, driver.model);
    return delayNs;
  }
}
