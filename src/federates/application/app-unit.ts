import { messageHandlerAdded } from "../../interactions/cell.ts";
import { unitEventFired } from "../../interactions/unit-events.ts";
import type { CamService } from "../../sdk/cam.ts";
import type { Cancel } from "../../sdk/cancel.ts";
import type { DenmService } from "../../sdk/denm.ts";
import type { Detectors } from "../../sdk/detectors.ts";
import type { Duration } from "../../sdk/duration.ts";
import type { Navigation } from "../../sdk/navigation.ts";
import type { Place, Position } from "../../sdk/position.ts";
import type { AdhocRadio, CellModem } from "../../sdk/radios.ts";
import type { Sensors } from "../../sdk/sensors.ts";
import type { BaseUnit, Log, Random } from "../../sdk/unit.ts";
import { NS_PER_MS } from "../../support/time.ts";
import { AdhocModule } from "./adhoc-module.ts";
import type { AppInstance } from "./app-runner.ts";
import { durationNs, finiteNumber, text } from "./arguments.ts";
import { CamModule } from "./cam-module.ts";
import { CellModule } from "./cell-module.ts";
import { DenmModule } from "./denm-module.ts";
import type { MessageHandler } from "./handler-table.ts";
import { Hooks } from "./hooks.ts";
import { NavigationModule } from "./navigation-module.ts";
import { SensorModule } from "./sensor-module.ts";
import type { Services } from "./services.ts";
import type { UnitHost } from "./unit-host.ts";
import { createLog } from "./unit-log.ts";
import { createRandom } from "./unit-random.ts";

/** What one app's view of its unit is made of. */
export interface UnitParts {
  readonly services: Services;
  readonly host: UnitHost;
  readonly owner: AppInstance;
}

/** The `unit` that one app gets. Its parts are made when first used, as most apps use few of them. */
export class AppUnit<Kind extends string> implements BaseUnit {
  #cell: CellModem | undefined;
  readonly kind: Kind;
  readonly id: string;
  readonly group: string | undefined;
  readonly #services: Services;
  readonly #host: UnitHost;
  readonly #owner: AppInstance;
  #log: Log | undefined;
  #random: Random | undefined;
  #adhoc: AdhocRadio | undefined;

  constructor(kind: Kind, { services, host, owner }: UnitParts) {
    this.kind = kind;
    this.id = host.facts.name;
    this.group = host.facts.group;
    this.#services = services;
    this.#host = host;
    this.#owner = owner;
  }

  /** Reads the unit and its module, to have them in the cache. The result means nothing. */
  static prefetch(unit: AppUnit<string>): boolean {
    return unit.#cell instanceof CellModule;
  }

  get now(): number {
    return this.#services.context.clock.nowNs;
  }

  get position(): Position {
    const host = this.#host;
    const handle = this.#placedHandle();
    const { x, y } = this.#services.context.core.units;
    if (host.position === undefined || host.position.x !== x[handle] || host.position.y !== y[handle]) {
      host.position = this.#services.places.position(x[handle]!, y[handle]!);
    }
    return host.position;
  }

  get speed(): number {
    return this.#services.context.core.units.speedMps[this.#host.handle]!;
  }

  get heading(): number {
    return this.#services.context.core.units.headingDeg[this.#host.handle]!;
  }

  get log(): Log {
    this.#log ??= createLog(this.#services.context, this.#host, this.#owner.loaded.name);
    return this.#log;
  }

  get random(): Random {
    if (this.#random === undefined) {
      const { name } = this.#owner.loaded;
      const twins = this.#host.apps.filter((app) => app.loaded.name === name);
      this.#random = createRandom(this.#services.context, `${this.id} ${name} ${twins.indexOf(this.#owner)}`);
    }
    return this.#random;
  }

  get adhoc(): AdhocRadio {
    this.#adhoc ??= new AdhocModule(this.#services, this.#host);
    return this.#adhoc;
  }

  get cell(): CellModem {
    this.#cell ??= new CellModule(this.#services, this.#host, this.#owner);
    return this.#cell;
  }

  get cam(): CamService {
    return new CamModule(this.#services, this.#host, this.#owner);
  }

  get denm(): DenmService {
    return new DenmModule(this.#services, this.#host);
  }

  get sensors(): Sensors {
    return new SensorModule(this.#services, this.#host);
  }

  get navigation(): Navigation {
    return new NavigationModule(this.#services, this.#host, this);
  }

  get detectors(): Detectors {
    return this.#services.detectors.forUnit(this.#host.facts.detectors);
  }

  distanceTo(place: Place): number {
    const point = this.#services.places.point(place);
    const handle = this.#placedHandle();
    const { x, y } = this.#services.context.core.units;
    const dx = point.x - x[handle]!;
    const dy = point.y - y[handle]!;
    return Math.sqrt(dx * dx + dy * dy);
  }

  after(delay: Duration, action: () => void): Cancel {
    return this.#services.timers.set(
      this.#owner,
      durationNs("The delay", delay),
      0,
      this.#accept("The action", action),
    );
  }

  every(period: Duration, action: () => void): Cancel {
    const periodNs = durationNs("The period", period, 1);
    if (periodNs < NS_PER_MS) {
      const { name } = this.#owner.loaded;
      this.#services.context.warn(
        `The app ${name} has a timer every ${periodNs} ns. For ms, write milliseconds(${periodNs}).`,
      );
    }
    return this.#services.timers.set(this.#owner, periodNs, periodNs, this.#accept("The action", action));
  }

  onMessage(typeOrHandler: string | MessageHandler, typedHandler?: (message: never, reception: never) => void): Cancel {
    const { context, inbox } = this.#services;
    const hasType = typeof typeOrHandler !== "function";
    const type = hasType ? context.core.ledger.messageType(text("The type", typeOrHandler)) : undefined;
    const handler = this.#accept("The handler", hasType ? (typedHandler as MessageHandler) : typeOrHandler);
    const cancel = inbox.subscribe(this.#owner, this.#host.handle, type, handler);
    context.publish(messageHandlerAdded, this.#host.handle);
    return cancel;
  }

  onUpdate(handler: () => void): Cancel {
    return this.#services.updateHooks.add(this.#owner, this.#accept("The handler", handler));
  }

  onStop(handler: () => void): Cancel {
    this.#host.stopHooks ??= new Hooks();
    return this.#host.stopHooks.add(this.#owner, this.#accept("The handler", handler));
  }

  emit(name: string, data?: unknown, delay?: Duration): Cancel {
    const { timers, runner } = this.#services;
    text("The event's name", name);
    const fire = (): void => {
      this.#host.eventHooks?.get(name)?.fire(runner, data);
      this.#services.context.publish(unitEventFired, { unit: this.#host.facts.name, name, data });
    };
    return timers.set(this.#owner, durationNs("The delay", delay ?? 0), 0, fire);
  }

  onEvent<Data>(name: string, handler: (data: Data) => void): Cancel {
    this.#host.eventHooks ??= new Map();
    const hooks = this.#host.eventHooks.get(text("The event's name", name)) ?? new Hooks<unknown>();
    this.#host.eventHooks.set(name, hooks);
    return hooks.add(this.#owner, this.#accept("The handler", handler) as (data: unknown) => void);
  }

  record(metric: string, value: number): void {
    this.#services.metrics.record(text("The metric's name", metric), finiteNumber(`The metric ${metric}`, value));
  }

  #accept<Given extends (...args: never[]) => unknown>(what: string, handler: Given): Given {
    return this.#services.runner.accept(this.#owner, what, handler);
  }

  #placedHandle(): number {
    if (this.kind === "server") throw new Error("A server has no position.");
    return this.#host.handle;
  }
}
