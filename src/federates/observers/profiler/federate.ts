import { UnitFlag, type UnitHandle } from "../../../core/units.ts";
import type { Point } from "../../../geo/shapes.ts";
import { cellTransmission } from "../../../interactions/cell.ts";
import { fixedUnitRegistration } from "../../../interactions/fixed-units.ts";
import { adhocTransmission, receptions } from "../../../interactions/messages.ts";
import { runProfile } from "../../../interactions/observation.ts";
import { type VehicleUpdates, vehicleUpdates } from "../../../interactions/vehicles.ts";
import type { RunProfile, TimelinePoint, TripTimes } from "../../../results/profile.ts";
import type { Federate, FederateContext } from "../../../rti/federate.ts";
import { NS_PER_MS, NS_PER_SECOND } from "../../../support/time.ts";
import { Sampler } from "./sampler.ts";

const PLACES = 1 << 14;
const VALUES = 1 << 10;
const MAX_TIMELINE_POINTS = 192;

class TripTally {
  private readonly sampler = new Sampler(VALUES);
  private count = 0;
  private sumSeconds = 0;

  add(seconds: number): void {
    this.count++;
    this.sumSeconds += seconds;
    if (this.sampler.takesNext()) this.sampler.add(seconds);
  }

  times(): TripTimes {
    return { count: this.count, sumSeconds: this.sumSeconds, seconds: this.sampler.sample() };
  }
}

/** Samples a run for its report and its live charts. It asks for no time, so it cannot change the run. */
export class ProfilerFederate implements Federate {
  private readonly context: FederateContext;
  private readonly vehiclePlaces = new Sampler(PLACES);
  private readonly senderPlaces = new Sampler(PLACES);
  private readonly latencies = { adhoc: new Sampler(VALUES), cell: new Sampler(VALUES) };
  private readonly trips = { equipped: new TripTally(), unequipped: new TripTally() };
  private readonly departures: { readonly atNs: number; readonly tally: TripTally }[] = [];
  private readonly roadsideUnits: Point[] = [];
  private timeline: TimelinePoint[] = [];
  private periodNs = NS_PER_SECOND;
  private nextPointNs: number;

  constructor(context: FederateContext) {
    this.context = context;
    this.nextPointNs = context.clock.beginNs;
    const { units } = context.core;
    context.answer(runProfile, () => this.profile());
    context.subscribe(vehicleUpdates, (updates) => this.followTraffic(updates));
    context.subscribe(adhocTransmission, ({ sender }) => this.noteSent(sender));
    context.subscribe(cellTransmission, ({ sender }) => this.noteSent(sender));
    context.subscribe(fixedUnitRegistration, ({ unit }) => {
      if (units.kindOf(unit) === "rsu") this.roadsideUnits.push({ x: units.x[unit]!, y: units.y[unit]! });
    });
    context.subscribe(receptions, ({ via, message, listenerCount }) => {
      const sampler = via === "adhoc" ? this.latencies.adhoc : this.latencies.cell;
      if (sampler.takesNext()) sampler.add((context.clock.nowNs - message.sentAt) / NS_PER_MS, listenerCount);
    });
  }

  start(): void {
    this.extendTimeline();
  }

  finish(): void {
    if (this.context.clock.nowNs / NS_PER_SECOND > this.timeline.at(-1)!.seconds) this.extendTimeline();
  }

  profile(): RunProfile {
    return {
      timeline: this.timeline,
      vehiclePlaces: this.vehiclePlaces.sample(),
      senderPlaces: this.senderPlaces.sample(),
      roadsideUnits: this.roadsideUnits,
      latencies: { adhoc: this.latencies.adhoc.sample(), cell: this.latencies.cell.sample() },
      trips: { equipped: this.trips.equipped.times(), unequipped: this.trips.unequipped.times() },
    };
  }

  private followTraffic({ added, removed, nextStepNs }: VehicleUpdates): void {
    const { nowNs } = this.context.clock;
    for (const { unit, registration } of added) {
      const tally = registration.applications.length > 0 ? this.trips.equipped : this.trips.unequipped;
      this.departures[unit] = { atNs: nowNs, tally };
    }
    for (const unit of removed) {
      const { atNs, tally } = this.departures[unit]!;
      tally.add((nowNs - atNs) / NS_PER_SECOND);
    }
    this.sampleVehicles(Number.isFinite(nextStepNs) ? (nextStepNs - nowNs) / NS_PER_SECOND : 0);
    if (nowNs >= this.nextPointNs) this.extendTimeline();
  }

  /** Visits only the rows that it draws, so its cost stops growing with the run. */
  private sampleVehicles(stepSeconds: number): void {
    const { units } = this.context.core;
    const { rows } = units;
    const sampler = this.vehiclePlaces;
    let unit = sampler.skip;
    for (; unit < rows; unit += sampler.skip + 1) {
      if (!units.has(unit, UnitFlag.vehicle)) {
        sampler.passOver();
        continue;
      }
      // Anywhere on the way of the last step, or long steps would leave a dotted line.
      const backM = units.speedMps[unit]! * stepSeconds * sampler.random();
      const heading = (units.headingDeg[unit]! * Math.PI) / 180;
      sampler.add(units.x[unit]! - backM * Math.sin(heading), units.y[unit]! - backM * Math.cos(heading));
    }
    sampler.skip = unit - rows;
  }

  private noteSent(sender: UnitHandle): void {
    const { clock, core } = this.context;
    if (clock.nowNs >= this.nextPointNs) this.extendTimeline();
    if (!this.senderPlaces.takesNext()) return;
    if (core.units.has(sender, UnitFlag.placeless)) this.senderPlaces.passOver();
    else this.senderPlaces.add(core.units.x[sender]!, core.units.y[sender]!);
  }

  private extendTimeline(): void {
    const { nowNs, beginNs, endNs } = this.context.clock;
    if (this.timeline.length === MAX_TIMELINE_POINTS) {
      this.timeline = this.timeline.filter((_, index) => index % 2 === 0);
      this.periodNs *= 2;
    }
    this.timeline.push(this.measure());
    const dueNs = nowNs + this.periodNs - ((nowNs - beginNs) % this.periodNs);
    // Like every point, the last comes before the messages of its own time, or the rates would end in a spike.
    this.nextPointNs = nowNs < endNs ? Math.min(dueNs, endNs) : dueNs;
  }

  private measure(): TimelinePoint {
    const { units, ledger } = this.context.core;
    const vehicles = units.present(UnitFlag.vehicle);
    const speedSum = vehicles.reduce((sum, unit) => sum + units.speedMps[unit]!, 0);
    let sent = 0;
    let received = 0;
    for (const counts of ledger.messageCounts()) {
      sent += counts.sent;
      received += counts.received;
    }
    return {
      seconds: this.context.clock.nowNs / NS_PER_SECOND,
      vehicles: vehicles.length,
      meanSpeedMps: vehicles.length === 0 ? null : speedSum / vehicles.length,
      sent,
      received,
      adhocLatencySumMs: ledger.adhocLatencySumNs() / NS_PER_MS,
    };
  }
}
