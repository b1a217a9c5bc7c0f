import { sensedEvents } from "../../interactions/environment.ts";
import type { SensedEvent, Sensors } from "../../sdk/sensors.ts";
import { text } from "./arguments.ts";
import type { Services } from "./services.ts";
import type { UnitHost } from "./unit-host.ts";

const simplified = (type: string): string => type.replace(/[\s_-]/g, "").toLowerCase();

/** `unit.sensors` */
export class SensorModule implements Sensors {
  readonly #services: Services;
  readonly #host: UnitHost;

  constructor(services: Services, host: UnitHost) {
    this.#services = services;
    this.#host = host;
  }

  get events(): readonly SensedEvent[] {
    return this.#services.context.ask(sensedEvents, this.#host.handle) ?? [];
  }

  strength(type: string): number {
    text("The type", type);
    const readings = this.events.filter((event) => simplified(event.type) === simplified(type));
    return readings.length === 0 ? 0 : Math.max(...readings.map(({ strength }) => strength));
  }
}
