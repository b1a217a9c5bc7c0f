// Cached greedy geocast (Maihöfer and Eberhardt). Outside its area a message goes by unicast to the neighbour nearest
// to the centre, and waits in a cache while there is none nearer than its holder. Inside, every unit repeats it once.
// A unicast travels greedily too, and a broadcast of several hops is flooded.
//
// Neighbour tables are ideal: a station knows where those in its range are, and no beacons load the channel.
import { Agenda, Task } from "./agenda";
import { Congestion } from "./congestion";
import { Frame } from "./frame";
import { Generator } from "./generator";
import { FLOOD, GEOCAST, Message, PLAIN_BROADCAST, UNICAST } from "./message";
import { Batch, Loss } from "./outcomes";
import { EVERYONE, Packet } from "./packet";
import { Propagation } from "./propagation";
import { Settings } from "./settings";
import { Station, Stations } from "./station";
import { Visits } from "./visits";

const CACHE_RETRY_NS: f64 = 100e6;
/** A neighbour heard 3 dB above its threshold is preferred, as a link at the very edge mostly fails. */
const GOOD_LINK_MARGIN: f32 = 2;

export class Routing {
  static originate(message: Message, sender: Station): void {
    const packet = Packet.create(message, sender, 1);
    packet.addressee = EVERYONE;
    if (message.kind !== PLAIN_BROADCAST) Routing.offerAtOrigin(packet);
    if (Settings.sendJitterNs === 0) {
      Routing.dispatch(packet);
      return;
    }
    // The messages of one unit keep their order.
    const dueNs = Agenda.nowNs + Math.floor(Generator.uniform() * Settings.sendJitterNs);
    sender.lastDispatchNs = max(sender.lastDispatchNs, dueNs);
    Agenda.add(sender.lastDispatchNs, Task.dispatch, packet);
  }

  static dispatch(packet: Packet): void {
    if (packet.message.kind === PLAIN_BROADCAST) Congestion.submit(packet);
    else Routing.route(packet);
  }

  private static offerAtOrigin(packet: Packet): void {
    const message = packet.message;
    const sender = packet.holder;
    message.originX = sender.x();
    message.originY = sender.y();
    message.unreachedReason = message.maxHops > 1 ? Loss.noRoute : Loss.tooWeak;
    message.visits = Visits.create();
    const own = message.visits.of(sender.unit, sender.generation);
    own.received = own.relayed = true;
    if (message.kind === GEOCAST) {
      const index = sender.index();
      const count = index.findWithin(message.area.x, message.area.y, message.area.radiusM, sender.id);
      for (let member = 0; member < count; member++) {
        const station = Stations.pool.at(index.found[member]);
        if (station.listening) message.meet(station);
      }
    }
    const target = Routing.targetOf(packet);
    if (target !== null) message.meet(target);
  }

  /** Hands a frame that has ended to those who received it. */
  static receive(frame: Frame, packet: Packet): void {
    const message = packet.message;
    Batch.begin(message.slot, frame.candidateCount);
    for (let index = 0; index < frame.candidateCount; index++) {
      const link = frame.candidate(index);
      if (frame.isPlainBroadcast) message.deliver(link.station, link.bin, link.powerMw);
      else if (frame.isAddressedTo(link.station)) Routing.receiveRouted(packet, link.station, link.powerMw);
    }
  }

  /** The packet has waited for its jitter or in the cache, or its addressee has not acknowledged it. */
  static resume(packet: Packet): void {
    const message = packet.message;
    const hasFailed = packet.addressee !== EVERYONE;
    if (hasFailed && packet.addressee !== message.targetGeneration) {
      message.visits.of(-1, packet.addressee).unresponsive = true;
    }
    if (!packet.holder.listening || (hasFailed && packet.addressee === message.targetGeneration)) packet.release();
    else Routing.route(packet);
  }

  private static receiveRouted(packet: Packet, station: Station, powerMw: f32): void {
    const message = packet.message;
    const visit = message.meet(station);
    const isMeant = message.isMeantFor(station);
    if (isMeant && !visit.received) {
      visit.received = true;
      message.deliver(station, visit.bin, powerMw);
    }
    const passesOn = packet.addressee === EVERYONE ? isMeant : !(isMeant && message.kind === UNICAST);
    if (!passesOn || visit.relayed || packet.hop >= message.maxHops) return;
    visit.relayed = true;
    const copy = Packet.create(message, station, packet.hop + 1);
    copy.addressee = EVERYONE;
    // All who heard a broadcast would otherwise repeat it in the same slot.
    const jitterNs = packet.addressee === EVERYONE ? Math.floor(Generator.uniform() * Settings.jitterNs) : 0;
    Agenda.add(Agenda.nowNs + jitterNs, Task.forward, copy);
  }

  private static route(packet: Packet): void {
    const message = packet.message;
    const isLastHop = packet.hop >= message.maxHops;
    const target = Routing.targetOf(packet);
    packet.addressee = EVERYONE;
    if (message.kind === UNICAST && (isLastHop || target === null)) {
      packet.addressee = message.targetGeneration;
    } else if (target !== null) {
      packet.addressee = Routing.nextHop(packet, target.x(), target.y());
    } else if (message.kind === FLOOD || isLastHop || message.isMeantFor(packet.holder)) {
      Congestion.submit(packet);
      return;
    } else {
      packet.addressee = Routing.nextHop(packet, message.area.x, message.area.y);
    }

    if (packet.addressee !== EVERYONE) Congestion.submit(packet);
    else if (Agenda.nowNs + CACHE_RETRY_NS - packet.takenAtNs > Settings.cacheNs) packet.release();
    else Agenda.add(Agenda.nowNs + CACHE_RETRY_NS, Task.forward, packet);
  }

  /** The station of a unicast's receiver, while that is listening. */
  private static targetOf(packet: Packet): Station | null {
    if (packet.message.kind !== UNICAST) return null;
    const station = Stations.find(packet.message.targetUnit, packet.holder.channel);
    if (station === null) return null;
    return station.listening && packet.message.isMeantFor(station) ? station : null;
  }

  /** The generation of the best neighbour, or `EVERYONE` if none brings the packet nearer. */
  private static nextHop(packet: Packet, goalX: f64, goalY: f64): u32 {
    const holder = packet.holder;
    const index = holder.index();
    const count = holder.findOthersWithin(holder.reachM);
    const ownDistanceM = Math.hypot(holder.x() - goalX, holder.y() - goalY);
    let best = EVERYONE;
    let bestRank = -1;
    let bestDistanceM = Infinity;
    for (let link = 0; link < count; link++) {
      const neighbour = Stations.pool.at(index.found[link]);
      const visit = packet.message.visits.peek(neighbour.generation);
      const distanceM = Math.hypot(neighbour.x() - goalX, neighbour.y() - goalY);
      const isMeant = packet.message.isMeantFor(neighbour);
      if (!neighbour.listening || visit.relayed || visit.unresponsive) continue;
      if (!isMeant && distanceM >= ownDistanceM) continue;
      const powerMw = Propagation.meanMw(holder, neighbour, index.foundSquaredDistance[link]);
      if (powerMw < neighbour.lockMw) continue;
      const rank = (powerMw >= GOOD_LINK_MARGIN * neighbour.lockMw ? 2 : 0) + (isMeant ? 1 : 0);
      if (rank < bestRank || (rank === bestRank && distanceM >= bestDistanceM)) continue;
      best = neighbour.generation;
      bestRank = rank;
      bestDistanceM = distanceM;
    }
    return best;
  }
}
