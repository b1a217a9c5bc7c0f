import { unitEventFired, unitEventRaised } from "../../../interactions/unit-events.ts";
import type { Cancel } from "../../../sdk/cancel.ts";
import { Hooks } from "../running/hooks.ts";
import { PerUnit } from "../running/per-unit.ts";
import type { Runtime } from "../running/runtime.ts";
import type { AppInstance } from "../running/unit-host.ts";

/** `unit.emit` and `unit.onEvent` */
export class UnitEvents {
  private readonly runtime: Runtime;
  /** By the event's name. */
  private readonly hooks: PerUnit<Map<string, Hooks<unknown>>>;

  constructor(runtime: Runtime) {
    const { context, runner, farewells } = runtime;
    this.runtime = runtime;
    this.hooks = new PerUnit(farewells);
    context.subscribe(unitEventRaised, ({ unit, name, data }) => {
      const handle = context.core.units.find(unit);
      if (handle !== undefined) this.hooks.at(handle)?.get(name)?.fire(runner, data);
    });
  }

  emit(owner: AppInstance, name: string, data: unknown, delayNs: number): Cancel {
    const { context, runner, timers } = this.runtime;
    return timers.set(owner, delayNs, 0, () => {
      this.hooks.of(owner.host)?.get(name)?.fire(runner, data);
      context.publish(unitEventFired, { unit: owner.host.facts.name, name, data });
    });
  }

  listen(owner: AppInstance, name: string, handler: (data: unknown) => void): Cancel {
    const byName = this.hooks.of(owner.host) ?? this.hooks.set(owner.host, new Map());
    if (!byName.has(name)) byName.set(name, new Hooks());
    return byName.get(name)!.add(owner, handler);
  }
}
