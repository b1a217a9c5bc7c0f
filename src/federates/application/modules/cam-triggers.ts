import { CamSchedule, PREVIEW_UNITS } from "../../../core/cam-schedule.ts";
import { adhocSendGap } from "../../../interactions/messages.ts";
import { type FederateContext, Phase } from "../../../rti/federate.ts";
import type { CamRules } from "../../../scenario/model/applications.ts";
import type { Cancel } from "../../../sdk/cancel.ts";
import type { CamStation } from "./cam-station.ts";

/** Up to this many senders stay in the cache without help. */
const CACHED_UNITS = 2000;

interface Trigger {
  readonly station: CamStation;
  readonly action: (station: CamStation) => void;
}

/** A schedule of the core follows one set of rules for each unit. */
interface Lane {
  readonly schedule: CamSchedule;
  /** By handle. */
  readonly triggers: (Trigger | undefined)[];
  untilPreview: number;
  /** A sum of what previews have read, without which the compiler would drop the reads. */
  previewSum: number;
}

/**
 * In a city, units send in an order that has nothing to do with their place in memory, and waiting for it is most of
 * the work. Read in short loops, the objects of many senders are fetched at the same time.
 */
function preview(lane: Lane): void {
  const { schedule, triggers } = lane;
  schedule.preview();
  let sum = 0;
  for (let index = 0; index < PREVIEW_UNITS; index++) {
    const unit = schedule.previewedUnit(index);
    const station = unit < 0 ? undefined : triggers[unit]?.station;
    if (station !== undefined) sum += station.sentCount + (station.host.facts.vehicle?.lengthM ?? 0);
  }
  lane.previewSum = sum;
  lane.untilPreview = PREVIEW_UNITS;
}

/** Calls actions whenever the ETSI rules call for a message. A unit may have several, each with rules of its own. */
export class CamTriggers {
  lastStepNs = 0;
  private readonly context: FederateContext;
  private readonly trafficStepNs: number;
  private readonly lanes: Lane[] = [];
  private nextStepNs = Number.POSITIVE_INFINITY;

  constructor(context: FederateContext, trafficStepNs: number) {
    this.context = context;
    this.trafficStepNs = trafficStepNs;
  }

  get nextTimeNs(): number {
    let timeNs = Number.POSITIVE_INFINITY;
    for (const { schedule } of this.lanes) timeNs = Math.min(timeNs, schedule.nextTimeNs());
    return timeNs;
  }

  add(station: CamStation, rules: CamRules, action: Trigger["action"]): Cancel {
    const { context, lanes } = this;
    const { handle, facts } = station.host;
    const lane = lanes.find(({ triggers }) => triggers[handle] === undefined) ?? this.addLane();
    const trigger = { station, action };
    while (lane.triggers.length < handle) lane.triggers.push(undefined);
    lane.triggers[handle] = trigger;
    const stream = `CAM ${facts.name}${lane === lanes[0] ? "" : ` ${lanes.indexOf(lane)}`}`;
    lane.schedule.start(handle, context.clock.nowNs + context.random.fork(stream).below(rules.maxStartOffsetNs), rules);
    context.requestAdvance(this.nextTimeNs, Phase.wakeUp);
    return () => {
      if (lane.triggers[handle] === trigger) this.remove(lane, handle);
    };
  }

  removeAll(handle: number): void {
    for (const lane of this.lanes) {
      if (lane.triggers[handle] !== undefined) this.remove(lane, handle);
    }
  }

  followTraffic(nextStepNs: number): void {
    this.lastStepNs = this.context.clock.nowNs;
    this.nextStepNs = nextStepNs;
    for (const { schedule } of this.lanes) schedule.followTraffic(this.lastStepNs, nextStepNs);
    this.context.requestAdvance(this.nextTimeNs, Phase.wakeUp);
  }

  /** The caller asks for the next grant. */
  fireDue(timeNs: number): void {
    for (const lane of this.lanes) {
      const { schedule, triggers } = lane;
      while (schedule.nextTimeNs() <= timeNs) {
        if (triggers.length > CACHED_UNITS && --lane.untilPreview <= 0) preview(lane);
        const unit = schedule.takeDue();
        if (unit < 0) continue;
        const trigger = triggers[unit]!;
        const { sentCount } = trigger.station;
        trigger.action(trigger.station);
        if (triggers[unit] !== trigger) continue;
        // Congestion control is the ad hoc radio's, so it holds back only what sends CAMs.
        const gapNs = trigger.station.sentCount === sentCount ? 0 : this.context.ask(adhocSendGap, unit);
        schedule.noteSent(unit, timeNs, gapNs ?? 0);
      }
    }
  }

  private addLane(): Lane {
    const schedule = new CamSchedule(this.context.core.wasm, this.trafficStepNs);
    schedule.followTraffic(this.lastStepNs, this.nextStepNs);
    this.lanes.push({ schedule, triggers: [], untilPreview: 0, previewSum: 0 });
    return this.lanes.at(-1)!;
  }

  private remove({ schedule, triggers }: Lane, handle: number): void {
    schedule.stop(handle);
    triggers[handle] = undefined;
  }
}
