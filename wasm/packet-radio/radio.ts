// The radio's event loop. It never runs ahead of the host, which may send or move a vehicle at any time.
import { Agenda, KIND_MASK, Task } from "./agenda";
import { Congestion } from "./congestion";
import { Frame, NOT_OFFERED } from "./frame";
import { Mac } from "./mac";
import { Message, PLAIN_BROADCAST } from "./message";
import { Batch, Loss, Outcomes } from "./outcomes";
import { Packet } from "./packet";
import { Pool } from "./pool";
import { Receiver } from "./receiver";
import { Routing } from "./routing";
import { Station, Stations } from "./station";

export class Radio {
  /** Of all frames that the messages so far can give rise to. */
  static shortestAirtimeNs: f64 = Infinity;

  static init(): void {
    Agenda.init();
    Stations.init();
    Message.pool = Pool.create<Message>();
    Packet.pool = Pool.create<Packet>();
    Frame.pool = Pool.create<Frame>();
  }

  /** No frame ends before this time, so the host can leave the radio alone until then. */
  static nextDeliveryNs(): f64 {
    return min(Agenda.frameEnds.nextTimeNs(), Agenda.others.nextTimeNs() + Radio.shortestAirtimeNs);
  }

  /** Serves the events up to and including the time, but stops after a frame that has filled the batch. */
  static runThrough(timeNs: f64): void {
    Batch.count = Batch.listenerCount = 0;
    while (Batch.count === 0) {
      const frameEndNs = Agenda.frameEnds.nextTimeNs();
      const nextNs = min(frameEndNs, Agenda.others.nextTimeNs());
      if (nextNs > timeNs) break;
      Agenda.nowNs = nextNs;
      if (nextNs === frameEndNs) Radio.endFrame(changetype<Frame>(Agenda.frameEnds.pop()));
      else Radio.serve(Agenda.others.pop());
    }
  }

  /** Before the host changes anything. The frames that end at this very instant wait for the radio's own turn. */
  static catchUp(nowNs: f64): void {
    Radio.runThrough(nowNs - 1);
    Agenda.nowNs = nowNs;
  }

  /** At the end of the run, gives all that is still queued or on the air its reason. */
  static countUnderWay(): void {
    for (let id = 0; id < Frame.pool.size; id++) {
      const frame = Frame.pool.at(id);
      for (let index = 0; frame.isPlainBroadcast && index < frame.candidateCount; index++) {
        if (frame.candidate(index).bin !== NOT_OFFERED) Outcomes.lost[Loss.underWay] += 1;
      }
    }
    for (let id = 0; id < Packet.pool.size; id++) {
      const packet = Packet.pool.at(id);
      if (packet.isWaiting && packet.message.kind === PLAIN_BROADCAST) packet.countUnsent(Loss.underWay);
    }
    for (let slot = 0; slot < Message.pool.size; slot++) {
      const message = Message.pool.at(slot);
      if (message.packets > 0 && message.kind !== PLAIN_BROADCAST) message.countLosses(true);
    }
  }

  private static endFrame(frame: Frame): void {
    Receiver.end(frame, Mac.reservedNs(frame));
    const packet = frame.packet;
    if (packet !== null) Routing.receive(frame, packet);
    Mac.afterFrame(frame);
    frame.release();
  }

  private static serve(event: i32): void {
    const kind = event & KIND_MASK;
    const subject = event & ~KIND_MASK;
    if (kind === Task.access) Mac.takeTurn(changetype<Station>(subject));
    else if (kind === Task.detect) Receiver.detect(changetype<Frame>(subject));
    else if (kind === Task.checkHeader) Receiver.checkHeader(changetype<Frame>(subject));
    else if (kind === Task.sendAck) Mac.sendAck(changetype<Station>(subject));
    else if (kind === Task.ackTimeout) Mac.missAck(changetype<Station>(subject));
    else if (kind === Task.measureLoad) Congestion.measure();
    else if (kind === Task.openGate) Congestion.openGate(changetype<Station>(subject));
    else if (kind === Task.forward) Routing.resume(changetype<Packet>(subject));
    else if (kind === Task.dispatch) Routing.dispatch(changetype<Packet>(subject));
    else if (kind === Task.retire) changetype<Station>(subject).retire();
    else Stations.pool.give(changetype<Station>(subject).id);
  }
}
