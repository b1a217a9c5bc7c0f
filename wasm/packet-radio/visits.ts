// What each unit has seen of one routed message: a hash table by the unit's generation, with linear probing.
import { copyRecord, create, release } from "../base/memory";
import { Records } from "../base/records";

@unmanaged
export class Visit {
  /** 0 in an empty entry. */
  generation: u32;
  unit: i32;
  bin: i16;
  /** Why it has not got the message so far, or -1 if no frame of it has come near. */
  reason: i16;
  offered: bool;
  received: bool;
  /** It has taken the message over, and ignores further copies. */
  relayed: bool;
  /** It did not acknowledge the message as the next hop. */
  unresponsive: bool;
}

const FIRST_CAPACITY = 8;

@unmanaged
export class Visits {
  capacity: i32;
  entries: Records<Visit>;
  private size: i32;

  static create(): Visits {
    const visits = create<Visits>();
    visits.capacity = FIRST_CAPACITY;
    visits.entries = Records.create<Visit>(FIRST_CAPACITY);
    return visits;
  }

  /** The unit's entry, or an empty one that must not be written to. */
  peek(generation: u32): Visit {
    let index = <i32>((generation * 0x9e3779b1) >> (clz(this.capacity) + 1));
    while (this.entries.at(index).generation !== generation && this.entries.at(index).generation !== 0) {
      index = (index + 1) & (this.capacity - 1);
    }
    return this.entries.at(index);
  }

  /** The unit's entry, which is valid until the next call. */
  of(unit: i32, generation: u32): Visit {
    if (2 * this.size >= this.capacity) this.grow();
    const visit = this.peek(generation);
    if (visit.generation === 0) {
      visit.generation = generation;
      visit.unit = unit;
      visit.reason = -1;
      this.size++;
    }
    return visit;
  }

  release(): void {
    release(changetype<usize>(this.entries));
    release(changetype<usize>(this));
  }

  private grow(): void {
    const old = this.entries;
    const oldCapacity = this.capacity;
    this.capacity *= 4;
    this.entries = Records.create<Visit>(this.capacity);
    for (let index = 0; index < oldCapacity; index++) {
      const visit = old.at(index);
      if (visit.generation !== 0) copyRecord(this.peek(visit.generation), visit);
    }
    release(changetype<usize>(old));
  }
}
