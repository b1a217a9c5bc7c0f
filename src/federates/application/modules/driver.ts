import type { Driver, DriverModel, Stimulus } from "../../../sdk/driver.ts";
import type { BaseUnit } from "../../../sdk/unit.ts";
import { durationNs, text, withKeys } from "../running/arguments.ts";
import { PerUnit } from "../running/per-unit.ts";
import type { Runtime } from "../running/runtime.ts";
import type { AppInstance } from "../running/unit-host.ts";

/** Gives `unit.driver` for an app. */
export function driverModule({ runner, timers, farewells }: Runtime): (owner: AppInstance, unit: BaseUnit) => Driver {
  const drivers = new PerUnit<{ readonly owner: AppInstance; readonly model: DriverModel }>(farewells);

  function reactionTimeNs({ host }: AppInstance, stimulus: Stimulus): number | undefined {
    const driver = drivers.of(host);
    if (driver === undefined) return 0;
    let delayNs: number | undefined;
    const decide = (): void => {
      const delay = driver.model(stimulus);
      delayNs = delay === undefined ? undefined : durationNs("A reaction time", delay);
    };
    // The model's own app is to blame for what it throws or gives.
    runner.call(driver.owner, decide, driver.model);
    return delayNs;
  }

  return (owner, unit) => {
    const notice: Driver["notice"] = (stimulus, react) => {
      text("A stimulus' kind", withKeys("A stimulus", stimulus, ["kind", "data"]).kind);
      runner.accept(owner, "The reaction", react);
      const delayNs = reactionTimeNs(owner, stimulus);
      if (delayNs === undefined) return () => {};
      return timers.set(owner, delayNs, 0, () => runner.call(owner, () => react(stimulus.data), react));
    };
    return {
      notice,
      watch<Data>(type: string, match: (message: never) => Stimulus<Data> | undefined, react: (data: Data) => void) {
        runner.accept(owner, "The match", match);
        runner.accept(owner, "The reaction", react);
        const consider = (message: unknown): void => {
          const stimulus = match(message as never);
          if (stimulus !== undefined) notice(stimulus, react);
        };
        return unit.onMessage(type, (message) => runner.call(owner, () => consider(message), match));
      },
      useModel(model) {
        drivers.set(owner.host, { owner, model: runner.accept(owner, "The model", model) });
      },
    };
  };
}
