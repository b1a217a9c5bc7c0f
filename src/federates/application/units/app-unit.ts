import { hasPlace } from "../../../core/unit-kinds.ts";
import { messageHandlerAdded } from "../../../interactions/cell.ts";
import type { CamService } from "../../../sdk/cam.ts";
import type { Cancel } from "../../../sdk/cancel.ts";
import type { DenmService } from "../../../sdk/denm.ts";
import type { Detectors } from "../../../sdk/detectors.ts";
import type { Duration } from "../../../sdk/duration.ts";
import type { Navigation } from "../../../sdk/navigation.ts";
import type { Place, Position } from "../../../sdk/position.ts";
import type { AdhocRadio, CellModem } from "../../../sdk/radios.ts";
import type { Sensors } from "../../../sdk/sensors.ts";
import type { BaseUnit, Log, Random } from "../../../sdk/unit.ts";
import { NS_PER_MS } from "../../../support/time.ts";
import { AdhocModule } from "../modules/adhoc.ts";
import { CamModule } from "../modules/cam.ts";
import { CellModule } from "../modules/cell.ts";
import type { Modules } from "../modules/modules.ts";
import { NavigationModule } from "../modules/navigation.ts";
import { createRandom } from "../modules/random.ts";
import { SensorModule } from "../modules/sensors.ts";
import { durationNs, finiteNumber, text } from "../running/arguments.ts";
import type { MessageHandler } from "../running/handler-table.ts";
import { Hooks } from "../running/hooks.ts";
import type { Runtime } from "../running/runtime.ts";
import { type AppInstance, PREFETCH, type UnitHost } from "../running/unit-host.ts";

/** What one app's view of its unit is made of. */
export interface UnitParts {
  readonly runtime: Runtime;
  readonly modules: Modules;
  readonly owner: AppInstance;
}

/** The `unit` that one app gets. Its parts are made when first used, as most apps use few of them. */
export class AppUnit<Kind extends string> implements BaseUnit {
  #cell: CellModem | undefined;
  readonly kind: Kind;
  readonly id: string;
  readonly group: string | undefined;
  readonly #hasPlace: boolean;
  readonly #runtime: Runtime;
  readonly #modules: Modules;
  readonly #host: UnitHost;
  readonly #owner: AppInstance;
  /** The last one that was asked for. */
  #position: Position | undefined;
  #log: Log | undefined;
  #random: Random | undefined;
  #adhoc: AdhocRadio | undefined;

  constructor(kind: Kind, { runtime, modules, owner }: UnitParts) {
    const { host } = owner;
    this.kind = kind;
    this.id = host.facts.name;
    this.group = host.facts.group;
    this.#hasPlace = hasPlace(host.facts.kind);
    this.#runtime = runtime;
    this.#modules = modules;
    this.#host = host;
    this.#owner = owner;
  }

  [PREFETCH](): boolean {
    return this.#cell instanceof CellModule;
  }

  get now(): number {
    return this.#runtime.context.clock.nowNs;
  }

  get position(): Position {
    const handle = this.#placedHandle();
    const { x, y } = this.#runtime.context.core.units;
    if (this.#position === undefined || this.#position.x !== x[handle] || this.#position.y !== y[handle]) {
      this.#position = this.#runtime.places.position(x[handle]!, y[handle]!);
    }
    return this.#position;
  }

  get speed(): number {
    return this.#runtime.context.core.units.speedMps[this.#host.handle]!;
  }

  get heading(): number {
    return this.#runtime.context.core.units.headingDeg[this.#host.handle]!;
  }

  get log(): Log {
    this.#log ??= this.#modules.logs.logOf(this.#owner);
    return this.#log;
  }

  get random(): Random {
    this.#random ??= createRandom(this.#runtime.context, this.#owner);
    return this.#random;
  }

  get adhoc(): AdhocRadio {
    this.#adhoc ??= new AdhocModule(this.#modules.adhoc, this.#host);
    return this.#adhoc;
  }

  get cell(): CellModem {
    this.#cell ??= new CellModule(this.#modules.cell, this.#owner);
    return this.#cell;
  }

  get cam(): CamService {
    return new CamModule(this.#modules.cams, this.#owner);
  }

  get denm(): DenmService {
    return this.#modules.denmFor(this.#host);
  }

  get sensors(): Sensors {
    return new SensorModule(this.#runtime, this.#host);
  }

  get navigation(): Navigation {
    return new NavigationModule(this.#runtime, this.#host, this);
  }

  get detectors(): Detectors {
    return this.#modules.detectors.forUnit(this.#host.facts.detectors);
  }

  distanceTo(place: Place): number {
    const point = this.#runtime.places.point(place);
    const handle = this.#placedHandle();
    const { x, y } = this.#runtime.context.core.units;
    const dx = point.x - x[handle]!;
    const dy = point.y - y[handle]!;
    return Math.sqrt(dx * dx + dy * dy);
  }

  after(delay: Duration, action: () => void): Cancel {
    return this.#runtime.timers.set(this.#owner, durationNs("The delay", delay), 0, this.#accept("The action", action));
  }

  every(period: Duration, action: () => void): Cancel {
    const periodNs = durationNs("The period", period, 1);
    if (periodNs < NS_PER_MS) {
      const { name } = this.#owner.loaded;
      this.#runtime.context.warn(
        `The app ${name} has a timer every ${periodNs} ns. For ms, write milliseconds(${periodNs}).`,
      );
    }
    return this.#runtime.timers.set(this.#owner, periodNs, periodNs, this.#accept("The action", action));
  }

  onMessage(typeOrHandler: string | MessageHandler, typedHandler?: (message: never, reception: never) => void): Cancel {
    const { context, inbox } = this.#runtime;
    const hasType = typeof typeOrHandler !== "function";
    const type = hasType ? context.core.ledger.messageType(text("The type", typeOrHandler)) : undefined;
    const handler = this.#accept("The handler", hasType ? (typedHandler as MessageHandler) : typeOrHandler);
    const cancel = inbox.subscribe(this.#owner, this.#host.handle, type, handler);
    context.publish(messageHandlerAdded, this.#host.handle);
    return cancel;
  }

  onUpdate(handler: () => void): Cancel {
    return this.#modules.updateHooks.add(this.#owner, this.#accept("The handler", handler));
  }

  onStop(handler: () => void): Cancel {
    const { stopHooks } = this.#modules;
    const hooks = stopHooks.of(this.#host) ?? stopHooks.set(this.#host, new Hooks());
    return hooks.add(this.#owner, this.#accept("The handler", handler));
  }

  emit(name: string, data?: unknown, delay?: Duration): Cancel {
    text("The event's name", name);
    return this.#modules.events.emit(this.#owner, name, data, durationNs("The delay", delay ?? 0));
  }

  onEvent<Data>(name: string, handler: (data: Data) => void): Cancel {
    text("The event's name", name);
    return this.#modules.events.listen(this.#owner, name, this.#accept("The handler", handler as () => void));
  }

  record(metric: string, value: number): void {
    this.#modules.metrics.record(text("The metric's name", metric), finiteNumber(`The metric ${metric}`, value));
  }

  #accept<Given extends (...args: never[]) => unknown>(what: string, handler: Given): Given {
    return this.#runtime.runner.accept(this.#owner, what, handler);
  }

  #placedHandle(): number {
    return this.#hasPlace ? this.#host.handle : this.#host.placedHandle();
  }
}
