import { sensedEvents } from "../../../interactions/environment.ts";
import type { SensedEvent, Sensors } from "../../../sdk/sensors.ts";
import { text } from "../running/arguments.ts";
import type { Runtime } from "../running/runtime.ts";
import type { UnitHost } from "../running/unit-host.ts";

const simplified = (type: string): string => type.replace(/[\s_-]/g, "").toLowerCase();

/** `unit.sensors` */
export class SensorModule implements Sensors {
  readonly #runtime: Runtime;
  readonly #host: UnitHost;

  constructor(runtime: Runtime, host: UnitHost) {
    this.#runtime = runtime;
    this.#host = host;
  }

  get events(): readonly SensedEvent[] {
    return this.#runtime.context.ask(sensedEvents, this.#host.handle) ?? [];
  }

  strength(type: string): number {
    text("The type", type);
    const readings = this.events.filter((event) => simplified(event.type) === simplified(type));
    return readings.length === 0 ? 0 : Math.max(...readings.map(({ strength }) => strength));
  }
}
