// The queues of the access categories, and what a station does with a turn on the medium: broadcast, or unicast with
// acknowledgement and retries.
import { Access } from "./access";
import { Agenda, Task } from "./agenda";
import { Frame } from "./frame";
import { PLAIN_BROADCAST } from "./message";
import { EVERYONE, Packet } from "./packet";
import { Receiver } from "./receiver";
import { CATEGORY_COUNT, Settings } from "./settings";
import { Contender, Station } from "./station";

export class Mac {
  static enqueue(packet: Packet): void {
    const station = packet.holder;
    const category = Settings.edca ? packet.message.category : 0;
    const contender = station.contenders.at(category);
    if (contender.length >= Settings.queuePackets) {
      packet.dropFromQueue();
      return;
    }
    packet.next = 0;
    packet.attempts = 0;
    if (contender.length === 0) contender.head = changetype<usize>(packet);
    else changetype<Packet>(contender.tail).next = changetype<usize>(packet);
    contender.tail = changetype<usize>(packet);
    if (++contender.length === 1) Access.request(station, category);
  }

  /** A countdown has ended. Of several in one station the most urgent wins, and the others back off again. */
  static takeTurn(station: Station): void {
    if (station.timerNs !== Agenda.nowNs || station.accessBlocked) return;
    station.timerNs = -1;
    let due = 0;
    for (let category = 0; category < CATEGORY_COUNT; category++) {
      if (Access.isDue(station, category) && Mac.dropExpired(station.contenders.at(category))) due |= 1 << category;
    }
    if (due === 0) {
      Access.setTimer(station);
      return;
    }
    station.sendingCategory = ctz(due);
    const packet = changetype<Packet>(station.contenders.at(ctz(due)).head);
    packet.attempts++;
    packet.isWaiting = false;
    Mac.transmit(station, packet, packet.addressee);
    for (let losers = due & (due - 1); losers !== 0; losers &= losers - 1) {
      station.contenders.at(ctz(losers)).doublings++;
      Access.drawBackoff(station, ctz(losers));
    }
  }

  /** How long after its end a frame keeps the medium for its acknowledgement. */
  @inline
  static reservedNs(frame: Frame): f64 {
    return frame.packet === null || frame.addressee === EVERYONE ? 0 : Settings.sifsNs + Settings.ackAirtimeNs();
  }

  /** The frame's candidates are now those who have received it. */
  static afterFrame(frame: Frame): void {
    const sender = frame.sender;
    if (frame.addressee === EVERYONE) {
      Mac.finishHead(sender).release();
    } else {
      for (let index = 0; index < frame.candidateCount; index++) {
        if (frame.isAddressedTo(frame.candidate(index).station)) Mac.answer(frame, frame.candidate(index).station);
      }
      if (frame.packet === null) {
        sender.finishDuty();
      } else {
        sender.awaitsAck = true;
        sender.ackDeadlineNs = Agenda.nowNs + Mac.reservedNs(frame) + Settings.slotNs;
        Agenda.add(sender.ackDeadlineNs, Task.ackTimeout, sender);
      }
    }
    Receiver.sense(sender);
  }

  static sendAck(station: Station): void {
    Mac.transmit(station, null, station.ackAddressee);
  }

  static missAck(station: Station): void {
    if (!station.awaitsAck || station.ackDeadlineNs !== Agenda.nowNs) return;
    const contender = station.contenders.at(station.sendingCategory);
    if (changetype<Packet>(contender.head).attempts < Settings.maxAttempts) {
      contender.doublings++;
      Access.drawBackoff(station, station.sendingCategory);
    } else {
      // Routing may know another way.
      Agenda.add(Agenda.nowNs, Task.forward, Mac.finishHead(station));
    }
    station.awaitsAck = false;
    Receiver.sense(station);
  }

  private static answer(frame: Frame, addressee: Station): void {
    if (frame.packet !== null) {
      addressee.duties++;
      addressee.ackAddressee = frame.sender.generation;
      Agenda.add(Agenda.nowNs + Settings.sifsNs, Task.sendAck, addressee);
    } else if (addressee.awaitsAck) {
      Mac.finishHead(addressee).release();
      addressee.awaitsAck = false;
      Receiver.sense(addressee);
    }
  }

  private static transmit(station: Station, packet: Packet | null, addressee: u32): void {
    const frame = Frame.pool.take();
    frame.id = Frame.pool.lastTaken;
    frame.sender = station;
    frame.packet = packet;
    frame.addressee = addressee;
    frame.hazardTable = packet === null ? Settings.ackHazard : Settings.dataHazard;
    frame.isPlainBroadcast = packet !== null && packet.message.kind === PLAIN_BROADCAST;
    Receiver.begin(frame, packet === null ? Settings.ackAirtimeNs() : packet.message.airtimeNs);
  }

  /** Takes the packet that was being sent off its queue. Every transmission is followed by a backoff. */
  private static finishHead(station: Station): Packet {
    const contender = station.contenders.at(station.sendingCategory);
    const packet = Mac.takeHead(contender);
    Access.drawBackoff(station, station.sendingCategory);
    return packet;
  }

  /** Whether a packet is left. */
  private static dropExpired(contender: Contender): bool {
    while (contender.length > 0 && changetype<Packet>(contender.head).hasExpired()) {
      Mac.takeHead(contender).dropFromQueue();
    }
    return contender.length > 0;
  }

  private static takeHead(contender: Contender): Packet {
    const packet = changetype<Packet>(contender.head);
    contender.head = packet.next;
    contender.length--;
    contender.doublings = 0;
    return packet;
  }
}
