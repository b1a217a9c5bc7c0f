import type { UnitKind } from "../../../core/unit-kinds.ts";
import { UnitFlag, type UnitHandle } from "../../../core/units.ts";
import { logFlushRequest, runProfile } from "../../../interactions/observation.ts";
import { type Signal, signalState, signalsAnnounced, signalWatch } from "../../../interactions/traffic-lights.ts";
import { vehicleUpdates } from "../../../interactions/vehicles.ts";
import type { TimelinePoint } from "../../../results/profile.ts";
import {
  encodeFrame,
  FrameFlag,
  type RunView,
  type Scene,
  type UnitColumns,
  type UnitFacts,
} from "../../../results/view-format.ts";
import type { Federate, FederateContext } from "../../../rti/federate.ts";
import type { Scenario } from "../../../scenario/model/scenario.ts";
import { appNamesOf, keepRegistrations, type Registrations } from "../registrations.ts";
import { Marks } from "./marks.ts";
import { sceneOf } from "./scene.ts";

/** The page draws a unit without a flag as a traffic light. It gets no servers. */
const KIND_FLAGS: Readonly<Record<UnitKind, number>> = {
  vehicle: FrameFlag.vehicle,
  rsu: FrameFlag.rsu,
  trafficLight: 0,
  server: 0,
};

/** Pictures the run's present state whenever it is asked. Until then it only notes the latest messages. */
export class ViewerFederate implements Federate, RunView {
  protected readonly context: FederateContext;
  protected readonly marks: Marks;
  protected readonly scenario: Scenario;
  private readonly registrations: Registrations;
  private signals: readonly Signal[] = [];
  private builtScene: Scene | undefined;
  private lastStepNs: number;

  constructor(context: FederateContext, scenario: Scenario) {
    this.context = context;
    this.scenario = scenario;
    this.registrations = keepRegistrations(context);
    this.marks = new Marks(context, scenario.adhoc?.kind === "simple" ? scenario.adhoc.rangeM : undefined);
    this.lastStepNs = context.clock.beginNs;
    context.subscribe(signalsAnnounced, (signals) => {
      this.signals = signals;
    });
    context.subscribe(vehicleUpdates, () => {
      this.lastStepNs = context.clock.nowNs;
    });
  }

  /** From `start` on. */
  get scene(): Scene {
    this.builtScene ??= sceneOf(this.scenario, this.signals);
    return this.builtScene;
  }

  start(): void {
    for (const { id } of this.signals) this.context.publish(signalWatch, id);
  }

  timeNs(): number {
    return this.scenario.traffic === undefined ? this.context.clock.nowNs : this.lastStepNs;
  }

  frame(marksSeen: number): Uint8Array {
    const { units } = this.context.core;
    const shown = units.present().filter((unit) => !units.has(unit, UnitFlag.placeless) && unit in this.registrations);
    const head = {
      timeNs: this.timeNs(),
      signalStates: this.signals.map(({ id }) => this.context.ask(signalState, id)?.state ?? ""),
      marks: this.marks.since(marksSeen, this.scene.origin),
      markCount: this.marks.count,
    };
    return encodeFrame(head, shown.length, (columns) => this.fill(columns, shown));
  }

  unit(key: number | string): UnitFacts | undefined {
    const { units } = this.context.core;
    const unit =
      typeof key === "string" ? units.find(key) : units.present().find((row) => units.generation[row] === key);
    return unit === undefined ? undefined : this.factsOf(unit);
  }

  timeline(): readonly TimelinePoint[] {
    return this.context.ask(runProfile, undefined)?.timeline ?? [];
  }

  flushLog(unitName: string): void {
    const unit = this.context.core.units.find(unitName);
    if (unit !== undefined) this.context.publish(logFlushRequest, unit);
  }

  protected factsOf(unit: UnitHandle): UnitFacts {
    const { units } = this.context.core;
    const entry = this.registrations[unit]!;
    const [id, name, kind] = [units.generation[unit]!, units.nameOf(unit), units.kindOf(unit)];
    return { id, name, kind, type: entry.typeName, group: entry.group, apps: appNamesOf(entry) };
  }

  private fill(columns: UnitColumns, shown: readonly UnitHandle[]): void {
    const { units } = this.context.core;
    const { origin } = this.scene;
    for (let row = 0; row < shown.length; row++) {
      const unit = shown[row]!;
      const { applications, body } = this.registrations[unit]!;
      columns.id[row] = units.generation[unit]!;
      columns.flags[row] = KIND_FLAGS[units.kindOf(unit)] | (applications.length > 0 ? FrameFlag.equipped : 0);
      columns.x[row] = units.x[unit]! - origin.x;
      columns.y[row] = units.y[unit]! - origin.y;
      columns.headingDeg[row] = units.headingDeg[unit]!;
      columns.speedMps[row] = units.speedMps[unit]!;
      columns.lengthM[row] = body?.lengthM ?? 0;
      columns.widthM[row] = body?.widthM ?? 0;
    }
  }
}
