import { moveInto } from "../base/memory";
import { Area } from "../space/area";
import { Units } from "../units/unit-table";
import { Agenda } from "./agenda";
import { Buildings, Shadowing } from "./buildings";
import { Congestion } from "./congestion";
import { Generator } from "./generator";
import { FLOOD, GEOCAST, Message, PLAIN_BROADCAST, UNICAST } from "./message";
import { Batch, Loss, Outcomes, ReceiverBatch } from "./outcomes";
import { NOBODY } from "./packet";
import { Radio } from "./radio";
import { Routing } from "./routing";
import { CHANNEL_COUNT, PacketSettings, Settings } from "./settings";
import { IN_USE, Station, Stations } from "./station";

export { packetCreateTable, SAMPLES_PER_OCTAVE } from "./log-table";
export { Loss } from "./outcomes";
export { CATEGORY_COUNT, CHANNEL_COUNT, CongestionControl, RandomGenerator } from "./settings";

export function packetSetUp(settings: PacketSettings): void {
  moveInto(Settings, settings);
  Radio.init();
  Generator.seed(Settings.generator, Settings.randomKey);
}

export function packetSetBuildings(shadowing: Shadowing): void {
  Buildings.load(shadowing);
}

export function packetCatchUp(nowNs: f64): void {
  Radio.catchUp(nowNs);
}

/** The size of the next batch up to this time, or 0 if all is served. */
export function packetRunThrough(timeNs: f64, includesAll: bool): i32 {
  Batch.includesAll = includesAll;
  Radio.runThrough(timeNs);
  return Batch.count;
}

/** Nothing is received before this time. `packetRunThrough` must be called at it. */
export function packetNextDeliveryNs(): f64 {
  return Radio.nextDeliveryNs();
}

export function packetBatch(): ReceiverBatch {
  return Batch;
}

/** The unit's station on the channel, which is made if need be, with this transmitter. */
export function packetStation(unit: i32, channel: i32, kind: i32, powerMw: f32, reachM: f32, cutOffM: f32): Station {
  let station = Stations.find(unit, channel);
  if (station === null) {
    station = Stations.add(unit, channel, kind);
    Congestion.admit(station);
  }
  station.powerMw = powerMw;
  station.reachM = reachM;
  station.cutOffM = cutOffM;
  return station;
}

/** Channel -1 turns the unit's radio off. */
export function packetTune(unit: i32, tunedChannel: i32): void {
  for (let channel = 0; channel < CHANNEL_COUNT; channel++) {
    const station = Stations.find(unit, channel);
    if (station !== null) station.setListening(channel === tunedChannel && station.stage === IN_USE);
  }
}

/** Takes over the positions of a traffic step, and turns off the radios of those that leave. */
export function packetFollowUnits(): void {
  for (let id = 0; id < Stations.pool.size; id++) {
    if (Stations.pool.at(id).stage === IN_USE) Stations.follow(Stations.pool.at(id));
  }
}

/** A broadcast, unless it is then given a receiver or an area. */
export function packetDraft(id: f64, typeId: i32, typeBit: u32, bytes: i32, category: i32, maxHops: i32): Message {
  const message = Message.pool.take();
  message.slot = Message.pool.lastTaken;
  message.id = id;
  message.typeId = typeId;
  message.typeBit = typeBit;
  message.category = category;
  message.maxHops = maxHops;
  message.kind = maxHops > 1 ? FLOOD : PLAIN_BROADCAST;
  message.targetGeneration = NOBODY;
  message.sentAtNs = Agenda.nowNs;
  message.airtimeNs = Settings.dataAirtimeNs(bytes);
  return message;
}

/** The unit is -1 if there is no such receiver. */
export function packetAddressToUnit(message: Message, unit: i32): void {
  message.kind = UNICAST;
  message.targetUnit = unit;
  if (unit >= 0) message.targetGeneration = Units.generation[unit];
}

export function packetAddressToArea(message: Message, area: Area): void {
  message.kind = GEOCAST;
  message.area = area;
}

/** Gives the slot by which batches will name the message. */
export function packetSend(message: Message, sender: Station): i32 {
  Radio.shortestAirtimeNs = min(Radio.shortestAirtimeNs, message.airtimeNs);
  Routing.originate(message, sender);
  return message.slot;
}

export function packetSendGapNs(unit: i32, channel: i32): f64 {
  const station = Stations.find(unit, channel);
  return station === null ? 0 : Congestion.gapNs(station);
}

/** Summed over all radios: how long they have listened, or how long the channel was busy meanwhile. */
export function packetListenedNs(onlyBusy: bool): f64 {
  let sumNs = onlyBusy ? Stations.pastBusyNs : Stations.pastListeningNs;
  for (let id = 0; id < Stations.pool.size; id++) {
    const station = Stations.pool.at(id);
    if (!station.listening) continue;
    sumNs += onlyBusy ? station.busyNs() - station.busyWhenTunedNs : Agenda.nowNs - station.listeningSinceNs;
  }
  return sumNs;
}

/** Once, at the end of the run. */
export function packetCountUnderWay(): void {
  Radio.countUnderWay();
}

export function packetLost(reason: Loss): f64 {
  return Outcomes.lost[reason];
}

/** By the ledger's bins of distance. */
export function packetLatencySumNs(bin: i32): f64 {
  return Outcomes.latencySumNs[bin];
}
