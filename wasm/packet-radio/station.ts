// One unit's radio on one channel. It outlives its unit until what it has queued is sent, and is then reused.
import { Column } from "../base/column";
import { Records } from "../base/records";
import { SpatialIndex } from "../space/spatial-index";
import { UnitFlag, Units } from "../units/unit-table";
import { Agenda, Task } from "./agenda";
import { LogTable } from "./log-table";
import { Pool } from "./pool";
import { CATEGORY_COUNT, CHANNEL_COUNT, Settings } from "./settings";

// What the physical layer is doing.
export const IDLE: u8 = 0;
export const LOCKED: u8 = 1;
export const TRANSMITTING: u8 = 2;

// Stages of a station's life.
export const UNUSED: u8 = 0;
export const IN_USE: u8 = 1;
const DRAINING: u8 = 2;

/** The queue and the backoff of one access category. */
@unmanaged
export class Contender {
  /** The countdown begins no earlier than this. */
  notBeforeNs: f64;
  slots: i32;
  /** How often the contention window has doubled. */
  doublings: i32;
  /** The first and the last `Packet`. */
  head: usize;
  tail: usize;
  length: i32;
}

@unmanaged
export class Station {
  // What every passing frame touches comes first.
  /** All signals on the air here, with the one that it is locked on to. */
  totalMw: f64;
  lastArrivalNs: f64;
  /** The SINR has been constant since then. Infinity unless it is locked on to a frame. */
  spanStartNs: f64;
  busyMw: f64;
  /** One over the power of the frame that it is locked on to. */
  perSignalMw: f64;
  /** Minus the logarithm of the chance that the field being received has no error so far. */
  hazard: f32;
  hazardTable: LogTable;
  /** The `Frame` that it is locked on to or, while idle, the strongest whose preamble is still to be tested. */
  frame: usize;
  signalMw: f32;
  lockMw: f32;
  activity: u8;
  /** Whether the unit has its radio on, and tuned to this channel. Otherwise the station only sends. */
  listening: bool;
  channelBusy: bool;
  /** The medium as the MAC sees it. */
  accessBlocked: bool;
  awaitsAck: bool;
  kind: u8;
  stage: u8;
  /** A bit for each access category that has a packet or a backoff. */
  contending: i32;
  unit: i32;
  generation: u32;

  busySinceNs: f64;
  busyBeforeNs: f64;
  idleSinceNs: f64;
  /** The end of the extra wait after an error, or after a frame that announced an acknowledgement. */
  deferUntilNs: f64;
  /** The time of the one `Task.access` event that is not stale, or -1. */
  timerNs: f64;
  ackDeadlineNs: f64;
  sendingCategory: i32;
  /** The generation of the unit that its next acknowledgement goes to. */
  ackAddressee: u32;

  id: i32;
  channel: i32;
  /** Packets and acknowledgements that it still has to send. */
  duties: i32;
  powerMw: f32;
  /** Within this distance its frames count as offered; within the second they interfere. */
  reachM: f32;
  cutOffM: f32;
  /** When its unit's latest message reaches the radio, after the jitter. */
  lastDispatchNs: f64;
  listeningSinceNs: f64;
  busyWhenTunedNs: f64;

  // Congestion control.
  gatedHead: usize;
  gatedCount: i32;
  gateOpensNs: f64;
  lastAirtimeNs: f64;
  busyWhenMeasuredNs: f64;
  previousBusyRatio: f64;
  load: f64;
  dutyCycle: f64;
  reactiveState: i32;

  /** It alone is kept when the station is reused. */
  contenders: Records<Contender>;

  @inline
  index(): SpatialIndex {
    return Stations.indexes[this.channel];
  }

  @inline
  x(): f64 {
    return this.index().x[this.id];
  }

  @inline
  y(): f64 {
    return this.index().y[this.id];
  }

  /** Fills the `found` of its channel's index with the other stations within the distance. */
  findOthersWithin(radiusM: f64): i32 {
    return this.index().findWithin(this.x(), this.y(), radiusM, this.id);
  }

  /** How long the channel has been busy here, in all. */
  busyNs(): f64 {
    return this.busyBeforeNs + (this.channelBusy ? Agenda.nowNs - this.busySinceNs : 0);
  }

  setListening(listening: bool): void {
    if (listening === this.listening) return;
    this.listening = listening;
    if (listening) {
      this.listeningSinceNs = Agenda.nowNs;
      this.busyWhenTunedNs = this.busyNs();
    } else {
      Stations.pastListeningNs += Agenda.nowNs - this.listeningSinceNs;
      Stations.pastBusyNs += this.busyNs() - this.busyWhenTunedNs;
    }
  }

  finishDuty(): void {
    if (--this.duties === 0 && this.stage === DRAINING) Agenda.add(Agenda.nowNs + 1, Task.retire, this);
  }

  /** Its unit's apps may still send at this instant, so it retires no earlier than the next. */
  drain(): void {
    this.setListening(false);
    this.stage = DRAINING;
    Agenda.add(Agenda.nowNs + 1, Task.retire, this);
  }

  retire(): void {
    if (this.stage !== DRAINING || this.duties > 0) return;
    this.stage = UNUSED;
    this.index().remove(this.id);
    // Frames on the air still point to it.
    Agenda.add(max(Agenda.nowNs, Agenda.lastFrameEndNs) + 1, Task.reuse, this);
  }
}

export class Stations {
  static pool: Pool<Station> = changetype<Pool<Station>>(0);
  /** Summed over the spells of listening that are over. */
  static pastListeningNs: f64 = 0;
  static pastBusyNs: f64 = 0;
  /** By channel. */
  static indexes: Column<SpatialIndex> = changetype<Column<SpatialIndex>>(0);
  /** By unit and channel. */
  private static byUnit: Column<Station | null> = changetype<Column<Station | null>>(0);
  private static unitCapacity: i32 = 0;

  static init(): void {
    Stations.pool = Pool.create<Station>();
    Stations.indexes = Column.create<SpatialIndex>(CHANNEL_COUNT);
    for (let channel = 0; channel < CHANNEL_COUNT; channel++) Stations.indexes[channel] = SpatialIndex.create();
  }

  static find(unit: i32, channel: i32): Station | null {
    if (unit < 0 || unit >= Stations.unitCapacity) return null;
    const station = Stations.byUnit[unit * CHANNEL_COUNT + channel];
    if (station === null || station.channel !== channel) return null;
    return station.generation === Units.generation[unit] && station.stage !== UNUSED ? station : null;
  }

  static add(unit: i32, channel: i32, kind: i32): Station {
    if (unit >= Stations.unitCapacity) {
      Stations.byUnit = Stations.byUnit.enlarged(Stations.unitCapacity * CHANNEL_COUNT, Units.capacity * CHANNEL_COUNT);
      Stations.unitCapacity = Units.capacity;
    }
    const station = Stations.pool.take();
    const kept = station.contenders;
    memory.fill(changetype<usize>(station), 0, offsetof<Station>());
    station.contenders = changetype<usize>(kept) === 0 ? Records.create<Contender>(CATEGORY_COUNT) : kept;
    memory.fill(changetype<usize>(station.contenders), 0, <usize>CATEGORY_COUNT * Records.stride<Contender>());
    station.id = Stations.pool.lastTaken;
    station.unit = unit;
    station.generation = Units.generation[unit];
    station.channel = channel;
    station.kind = <u8>kind;
    station.lockMw = Settings.kinds[kind].lockMw;
    station.busyMw = Settings.kinds[kind].busyMw;
    station.stage = IN_USE;
    station.idleSinceNs = Agenda.nowNs;
    station.timerNs = -1;
    station.spanStartNs = Infinity;
    Stations.byUnit[unit * CHANNEL_COUNT + channel] = station;
    Stations.follow(station);
    return station;
  }

  static follow(station: Station): void {
    station.index().place(station.id, Units.x[station.unit], Units.y[station.unit]);
    if (Units.has(station.unit, UnitFlag.leaving)) station.drain();
  }
}
