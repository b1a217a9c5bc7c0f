// What each unit has seen of one routed message: a hash table by the unit's generation, with linear probing.
import { allocate, create, release } from "../base/memory";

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

const VISIT_BYTES: usize = 16;
const FIRST_CAPACITY = 8;

@unmanaged
export class Visits {
  capacity: i32;
  private size: i32;
  private entries: usize;

  static create(): Visits {
    const visits = create<Visits>();
    visits.capacity = FIRST_CAPACITY;
    visits.entries = allocate(<usize>FIRST_CAPACITY * VISIT_BYTES);
    return visits;
  }

  @inline
  at(index: i32): Visit {
    return changetype<Visit>(this.entries + <usize>index * VISIT_BYTES);
  }

  /** The unit's entry, or an empty one that must not be written to. */
  peek(generation: u32): Visit {
    let index = <i32>((generation * 0x9e3779b1) >> (clz(this.capacity) + 1));
    while (this.at(index).generation !== generation && this.at(index).generation !== 0) {
      index = (index + 1) & (this.capacity - 1);
    }
    return this.at(index);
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
    release(this.entries);
    release(changetype<usize>(this));
  }

  private grow(): void {
    const old = this.entries;
    const oldEnd = old + <usize>this.capacity * VISIT_BYTES;
    this.capacity *= 4;
    this.entries = allocate(<usize>this.capacity * VISIT_BYTES);
    for (let entry = old; entry < oldEnd; entry += VISIT_BYTES) {
      const generation = changetype<Visit>(entry).generation;
      if (generation !== 0) memory.copy(changetype<usize>(this.peek(generation)), entry, VISIT_BYTES);
    }
    release(old);
  }
}
