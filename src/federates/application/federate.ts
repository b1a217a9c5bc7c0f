import type { Projection } from "../../geo/projection.ts";
import { receptionsAhead } from "../../interactions/cell.ts";
import { detectorWatch } from "../../interactions/detectors.ts";
import { type FixedUnit, fixedUnitRegistration } from "../../interactions/fixed-units.ts";
import { receptions } from "../../interactions/messages.ts";
import { logFlushRequest } from "../../interactions/observation.ts";
import { rawTraciResponse } from "../../interactions/raw-traci.ts";
import { signalWatch } from "../../interactions/traffic-lights.ts";
import { unitEventRaised } from "../../interactions/unit-events.ts";
import {
  type AddedVehicle,
  type VehicleUpdates,
  vehicleDetailsRequest,
  vehicleUpdates,
} from "../../interactions/vehicles.ts";
import { Metrics } from "../../results/metrics.ts";
import type { Summary } from "../../results/summary.ts";
import { type Federate, type FederateContext, Phase } from "../../rti/federate.ts";
import type { ApplicationSettings, AppReference } from "../../scenario/model/applications.ts";
import type { Unit } from "../../sdk/app.ts";
import { type AppInstance, AppRunner } from "./app-runner.ts";
import { AppUnit, type UnitParts } from "./app-unit.ts";
import { CamSender } from "./cam-sender.ts";
import { DetectorViews } from "./detector-module.ts";
import { Hooks } from "./hooks.ts";
import { Inbox } from "./inbox.ts";
import { detailsReadBy, type LoadedApps } from "./loaded-app.ts";
import { Outbox } from "./outbox.ts";
import { Places } from "./places.ts";
import { Receipts } from "./receipts.ts";
import type { Services } from "./services.ts";
import { Timers } from "./timers.ts";
import { TrafficLightUnit } from "./traffic-light-unit.ts";
import { type UnitFacts, UnitHost } from "./unit-host.ts";
import { VehicleUnit } from "./vehicle-unit.ts";

interface ApplicationSetup {
  readonly settings: ApplicationSettings;
  readonly apps: LoadedApps;
  readonly projection: Projection | undefined;
  /** 0 without traffic. */
  readonly trafficStepNs: number;
}

function createUnit(parts: UnitParts): Unit & AppUnit<string> {
  const { kind } = parts.host.facts;
  if (kind === "vehicle") return new VehicleUnit(parts);
  if (kind === "trafficLight") return new TrafficLightUnit(parts);
  return kind === "rsu" ? new AppUnit("rsu", parts) : new AppUnit("server", parts);
}

/** Starts, serves and stops the apps of all units. */
export class ApplicationFederate implements Federate {
  private readonly context: FederateContext;
  private readonly apps: LoadedApps;
  private readonly interceptors: ApplicationSettings["interceptors"];
  private readonly services: Services;
  /** By handle. */
  private readonly hosts: (UnitHost | undefined)[] = [];

  constructor(context: FederateContext, { settings, apps, projection, trafficStepNs }: ApplicationSetup) {
    this.context = context;
    this.apps = apps;
    this.interceptors = settings.interceptors;
    const runner = new AppRunner(context.clock);
    const places = new Places(projection);
    const outbox = new Outbox(context, settings.minimalMessageBytes ?? 0);
    const inbox = new Inbox(context.core.units, runner);
    this.services = {
      context,
      settings,
      runner,
      places,
      outbox,
      inbox,
      receipts: new Receipts(context, runner),
      timers: new Timers(context, runner),
      cams: new CamSender({ context, settings, trafficStepNs, places, outbox, runner }),
      detectors: new DetectorViews(context),
      metrics: new Metrics(),
      updateHooks: new Hooks(),
    };
    context.subscribe(logFlushRequest, (unit) => {
      for (const log of this.hosts[unit]?.logs?.values() ?? []) log.flush();
    });
    context.subscribe(fixedUnitRegistration, (unit) => this.addFixedUnit(unit));
    context.subscribe(vehicleUpdates, (updates) => this.followTraffic(updates));
    context.subscribe(unitEventRaised, ({ unit, name, data }) =>
      this.hosts[context.core.units.find(unit) ?? -1]?.eventHooks?.get(name)?.fire(runner, data),
    );
    context.subscribe(receptions, (batch) => inbox.deliver(batch));
    context.subscribe(receptionsAhead, ({ pairs }) => inbox.prefetch(pairs));
    context.subscribe(rawTraciResponse, ({ unit, id, error, result }) => {
      this.hosts[unit]?.traciHooks?.fire(runner, Object.freeze({ id, error, result }));
    });
  }

  start(): void {
    const vehicleApps = [...this.apps.values()].filter(({ app }) =>
      [app.runsOn ?? "vehicle"].flat().includes("vehicle"),
    );
    this.context.publish(vehicleDetailsRequest, [...new Set(vehicleApps.flatMap(({ app }) => detailsReadBy(app)))]);
  }

  advance(timeNs: number): void {
    const { cams, timers } = this.services;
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
    this.services.outbox.addressees.warnOfUnknown(hosts.map(({ facts }) => facts.name));
  }

  close(): void {
    for (const host of this.hosts) {
      for (const log of host?.logs?.values() ?? []) log.flush();
    }
  }

  summarize(summary: Summary): void {
    const metrics = this.services.metrics.summary();
    if (metrics !== undefined) summary.metrics = { ...summary.metrics, ...metrics };
  }

  describeActivity(): string | undefined {
    const { running } = this.services.runner;
    return running && `The app ${running.loaded.name} on ${running.unitName} has not returned.`;
  }

  private followTraffic({ added, removed, nextStepNs }: VehicleUpdates): void {
    const { cams, updateHooks, runner } = this.services;
    cams.triggers.followTraffic(nextStepNs);
    for (const vehicle of added) this.addVehicle(vehicle);
    for (const unit of removed) {
      const host = this.hosts[unit];
      if (host !== undefined) this.stopUnit(host);
    }
    updateHooks.fire(runner);
  }

  private addVehicle({ unit, registration, body }: AddedVehicle): void {
    const { name, typeName, group, applications } = registration;
    this.services.outbox.addressees.noteUnit(name);
    if (applications.length === 0) return;
    const vehicle = { ...body, typeName };
    this.startUnit({ handle: unit, name, kind: "vehicle", group, vehicle, signal: undefined }, applications);
  }

  private addFixedUnit({ unit, group, applications, signal, detectors }: FixedUnit): void {
    const { units } = this.context.core;
    this.services.outbox.addressees.noteUnit(units.nameOf(unit));
    if (applications.length === 0) return;
    if (signal !== undefined) this.context.publish(signalWatch, signal.id);
    const facts = {
      handle: unit,
      name: units.nameOf(unit),
      kind: units.kindOf(unit),
      group,
      vehicle: undefined,
      signal,
      detectors,
    };
    if (detectors !== undefined) this.context.publish(detectorWatch, detectors);
    this.startUnit(facts, applications);
  }

  private startUnit(facts: UnitFacts, references: readonly AppReference[]): void {
    const host = new UnitHost(facts);
    while (this.hosts.length <= facts.handle) this.hosts.push(undefined);
    this.hosts[facts.handle] = host;
    const interceptors = facts.kind === "server" ? [] : this.interceptors[facts.kind];
    for (const reference of [...interceptors, ...references]) {
      const loaded = this.apps.get(reference)!;
      const owner: AppInstance = {
        unitName: facts.name,
        handle: facts.handle,
        loaded,
        stopped: false,
        unit: undefined,
      };
      host.apps.push(owner);
      const unit = createUnit({ services: this.services, host, owner });
      owner.unit = unit;
      this.services.runner.call(owner, () => loaded.app.start(unit, loaded.paramsFor(facts.name)));
    }
  }

  private stopUnit(host: UnitHost): void {
    const { runner, cams, inbox } = this.services;
    host.stopHooks?.fire(runner);
    cams.triggers.removeAll(host);
    inbox.forget(host.handle);
    this.hosts[host.handle] = undefined;
    host.gone = true;
    for (const app of host.apps) app.stopped = true;
    for (const log of host.logs?.values() ?? []) log.flush();
  }
}
