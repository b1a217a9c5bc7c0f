import { hasPlace, type UnitKind } from "../../core/unit-kinds.ts";
import type { UnitHandle } from "../../core/units.ts";
import type { Projection } from "../../geo/projection.ts";
import { receptionsAhead } from "../../interactions/cell.ts";
import { detectorWatch } from "../../interactions/detectors.ts";
import type { AppReference } from "../../interactions/equipment.ts";
import { type FixedUnit, fixedUnitRegistration } from "../../interactions/fixed-units.ts";
import { receptions } from "../../interactions/messages.ts";
import { signalWatch } from "../../interactions/traffic-lights.ts";
import {
  type AddedVehicle,
  type VehicleUpdates,
  vehicleDetailsRequest,
  vehicleUpdates,
} from "../../interactions/vehicles.ts";
import type { Summary } from "../../results/summary.ts";
import { type Federate, type FederateContext, Phase } from "../../rti/federate.ts";
import type { ApplicationSettings } from "../../scenario/model/applications.ts";
import type { Unit } from "../../sdk/app.ts";
import { createModules, type Modules } from "./modules/modules.ts";
import { AppRunner } from "./running/app-runner.ts";
import { Inbox } from "./running/inbox.ts";
import { detailsReadBy, type LoadedApps } from "./running/loaded-app.ts";
import { Outbox } from "./running/outbox.ts";
import { Places } from "./running/places.ts";
import type { Runtime } from "./running/runtime.ts";
import { Timers } from "./running/timers.ts";
import { type AppInstance, type UnitFacts, UnitHost } from "./running/unit-host.ts";
import { AppUnit, type UnitParts } from "./units/app-unit.ts";
import { TrafficLightUnit } from "./units/traffic-light-unit.ts";
import { VehicleUnit } from "./units/vehicle-unit.ts";

interface ApplicationSetup {
  readonly settings: ApplicationSettings;
  readonly apps: LoadedApps;
  readonly projection: Projection | undefined;
  /** 0 without traffic. */
  readonly trafficStepNs: number;
}

const UNITS: { readonly [Kind in UnitKind]: (parts: UnitParts) => Extract<Unit, { kind: Kind }> & AppUnit<Kind> } = {
  vehicle: (parts) => new VehicleUnit(parts),
  rsu: (parts) => new AppUnit("rsu", parts),
  trafficLight: (parts) => new TrafficLightUnit(parts),
  server: (parts) => new AppUnit("server", parts),
};

/** Starts, serves and stops the apps of all units. */
export class ApplicationFederate implements Federate {
  private readonly context: FederateContext;
  private readonly apps: LoadedApps;
  private readonly runtime: Runtime;
  private readonly modules: Modules;
  /** By handle. */
  private readonly hosts: (UnitHost | undefined)[] = [];

  constructor(context: FederateContext, { settings, apps, projection, trafficStepNs }: ApplicationSetup) {
    this.context = context;
    this.apps = apps;
    const runner = new AppRunner(context.clock);
    const inbox = new Inbox(context.core.units, runner);
    this.runtime = {
      context,
      settings,
      runner,
      inbox,
      outbox: new Outbox(context, runner, settings.minimalMessageBytes ?? 0),
      places: new Places(projection),
      timers: new Timers(context, runner),
      farewells: [(handle) => inbox.forget(handle)],
    };
    this.modules = createModules(this.runtime, trafficStepNs);
    context.subscribe(fixedUnitRegistration, (unit) => this.addFixedUnit(unit));
    context.subscribe(vehicleUpdates, (updates) => this.followTraffic(updates));
    context.subscribe(receptions, (batch) => inbox.deliver(batch));
    context.subscribe(receptionsAhead, ({ pairs }) => inbox.prefetch(pairs));
  }

  start(): void {
    const vehicleApps = [...this.apps.values()].filter(({ app }) =>
      [app.runsOn ?? "vehicle"].flat().includes("vehicle"),
    );
    this.context.publish(vehicleDetailsRequest, [...new Set(vehicleApps.flatMap(({ app }) => detailsReadBy(app)))]);
  }

  advance(timeNs: number): void {
    const { cams } = this.modules;
    const { timers } = this.runtime;
    let nextNs = timeNs;
    do {
      cams.triggers.fireDue(nextNs);
      timers.fireDue(nextNs);
      nextNs = Math.min(cams.triggers.nextTimeNs, timers.nextTimeNs);
    } while (this.context.tryAdvance(nextNs));
    this.context.requestAdvance(nextNs, Phase.wakeUp);
  }

  finish(): void {
    const hosts = this.hosts.filter((host) => host !== undefined);
    for (const host of hosts) this.stopUnit(host);
    this.runtime.outbox.addressees.warnOfUnknown(hosts.map(({ facts }) => facts.name));
  }

  close(): void {
    this.modules.logs.flush();
  }

  summarize(summary: Summary): void {
    const metrics = this.modules.metrics.summary();
    if (metrics !== undefined) summary.metrics = { ...summary.metrics, ...metrics };
  }

  describeActivity(): string | undefined {
    const { running } = this.runtime.runner;
    return running && `The app ${running.loaded.name} on ${running.host.facts.name} has not returned.`;
  }

  private followTraffic({ added, removed, nextStepNs }: VehicleUpdates): void {
    const { cams, updateHooks } = this.modules;
    cams.triggers.followTraffic(nextStepNs);
    for (const vehicle of added) this.addVehicle(vehicle);
    for (const unit of removed) {
      const host = this.hosts[unit];
      if (host !== undefined) this.stopUnit(host);
    }
    updateHooks.fire(this.runtime.runner);
  }

  private addVehicle({ unit, registration, body }: AddedVehicle): void {
    const { name, typeName, group, applications } = registration;
    this.runtime.outbox.addressees.noteUnit(name);
    if (applications.length === 0) return;
    this.startUnit(unit, { name, kind: "vehicle", group, vehicle: { ...body, typeName } }, applications);
  }

  private addFixedUnit({ unit, group, applications, signal, detectors }: FixedUnit): void {
    const { units } = this.context.core;
    this.runtime.outbox.addressees.noteUnit(units.nameOf(unit));
    if (applications.length === 0) return;
    if (signal !== undefined) this.context.publish(signalWatch, signal.id);
    if (detectors !== undefined) this.context.publish(detectorWatch, detectors);
    this.startUnit(
      unit,
      { name: units.nameOf(unit), kind: units.kindOf(unit), group, signal, detectors },
      applications,
    );
  }

  private startUnit(handle: UnitHandle, facts: UnitFacts, references: readonly AppReference[]): void {
    const { runtime, modules } = this;
    const host = new UnitHost(handle, facts);
    while (this.hosts.length < handle) this.hosts.push(undefined);
    this.hosts[handle] = host;
    const interceptors = hasPlace(facts.kind) ? runtime.settings.interceptors[facts.kind] : [];
    for (const reference of [...interceptors, ...references]) {
      const loaded = this.apps.get(reference)!;
      const owner: AppInstance = { host, handle, loaded, stopped: false, unit: undefined };
      host.apps.push(owner);
      const unit = UNITS[facts.kind]({ runtime, modules, owner });
      owner.unit = unit;
      runtime.runner.call(owner, () => loaded.app.start(unit, loaded.paramsFor(facts.name)));
    }
  }

  private stopUnit(host: UnitHost): void {
    const { handle } = host;
    this.modules.stopHooks.at(handle)?.fire(this.runtime.runner);
    for (const farewell of this.runtime.farewells) farewell(handle);
    this.hosts[handle] = undefined;
    host.gone = true;
    for (const app of host.apps) app.stopped = true;
  }
}
