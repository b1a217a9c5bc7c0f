import { EventQueue } from "../queue/event-queue";
import { RandomStream } from "../random/random-stream";
import { SpatialIndex } from "../space/spatial-index";
import { UnitFlag, Units } from "../units/unit-table";
import { Backlog } from "./backlog";
import { Broadcast } from "./broadcast";
import { Deliveries, Run, Sending } from "./deliveries";
import { Hop } from "./hop";

export { offer as simpleRadioOffer } from "./deliveries";

let radios: SpatialIndex = changetype<SpatialIndex>(0);
let singleHop: Hop = changetype<Hop>(0);
let random: RandomStream = changetype<RandomStream>(0);

export function simpleRadioCreate(index: SpatialIndex, hop: Hop, key: f64): void {
  radios = index;
  singleHop = hop;
  random = RandomStream.create(key);
  Deliveries.queue = EventQueue.create();
  Broadcast.backlog = Backlog.create();
}

export function simpleRadioWorkOffBacklog(): void {
  Broadcast.workOffBacklog(radios, singleHop);
}

export function simpleRadioFollowTraffic(timeNs: f64): void {
  simpleRadioWorkOffBacklog();
  Deliveries.lastStepNs = timeNs;
  for (let unit = 0; unit < Units.rows; unit++) {
    if (!Units.has(unit, UnitFlag.moves)) continue;
    if (Units.has(unit, UnitFlag.leaving)) radios.remove(unit);
    else if (Units.has(unit, UnitFlag.adhocOn)) radios.place(unit, Units.x[unit], Units.y[unit]);
  }
}

export function simpleRadioBegin(
  timeNs: f64,
  messageId: f64,
  typeId: i32,
  listenerBit: u32,
  ticket: i32,
  waitFromNs: f64,
): void {
  Sending.timeNs = timeNs;
  Sending.messageId = messageId;
  Sending.typeId = typeId;
  Sending.listenerBit = listenerBit;
  Sending.ticket = ticket;
  Sending.waitFromNs = waitFromNs;
  Sending.runs = 0;
}

export function simpleRadioBroadcast(sender: i32, rangeM: f64): void {
  Broadcast.send(radios, singleHop, random, sender, rangeM);
}

/** How many runs the open transmission has put into the queue. */
export function simpleRadioRunsScheduled(): i32 {
  return Sending.runs;
}

export function simpleRadioNextTimeNs(): f64 {
  return Deliveries.queue.nextTimeNs();
}

export function simpleRadioNextRun(): Run {
  return Deliveries.next();
}

/** Completes the tally, and counts the receptions that were still under way. */
export function simpleRadioSettle(): f64 {
  simpleRadioWorkOffBacklog();
  Broadcast.flushCounters();
  return Deliveries.abandon();
}

export function simpleRadioLostToChance(): f64 {
  return Broadcast.lostToChance;
}

export function simpleRadioLostToDeparture(): f64 {
  return Deliveries.lostToDeparture;
}
