import type { UnitHandle, Units } from "../../../core/units.ts";
import type { Area, Point } from "../../../geo/shapes.ts";
import { cellTransmission } from "../../../interactions/cell.ts";
import { adhocRadioSetup, adhocTransmission, receptions } from "../../../interactions/messages.ts";
import type { Mark } from "../../../results/view-format.ts";
import type { FederateContext } from "../../../rti/federate.ts";
import { outlineOf } from "./scene.ts";

/** More would hide the map. Both are powers of two. */
const KEPT_TRANSMISSIONS = 256;
const KEPT_RECEPTIONS = 256;
const RECEIVERS_PER_BATCH = 16;
const KEPT_AREAS = 8;

interface Slot {
  number: number;
  atNs: number;
  via: Mark["via"];
  sender: string;
  to: number;
  rangeM: number | undefined;
  area: Area | undefined;
}

/** Overwrites its oldest slot, so noting a message allocates nothing. */
class Ring {
  readonly slots: Slot[];
  private next = 0;

  constructor(size: number) {
    const empty = { number: -1, atNs: 0, via: "adhoc", sender: "", to: 0, rangeM: undefined, area: undefined } as const;
    this.slots = Array.from({ length: size }, () => ({ ...empty }));
  }

  take(): Slot {
    this.next = (this.next + 1) & (this.slots.length - 1);
    return this.slots[this.next]!;
  }
}

/** The latest transmissions, and the latest receptions among those that apps listen to. */
export class Marks {
  count = 0;
  private readonly context: FederateContext;
  private readonly units: Units;
  private readonly sent = new Ring(KEPT_TRANSMISSIONS);
  private readonly received = new Ring(KEPT_RECEPTIONS);
  /** Geocasts have a ring of their own, or beacons would push them out. */
  private readonly geocasts = new Ring(KEPT_AREAS);
  private readonly ownRangesM: (number | undefined)[] = [];

  /** The range is undefined for a radio that has no sharp one. */
  constructor(context: FederateContext, rangeM: number | undefined) {
    this.context = context;
    this.units = context.core.units;
    context.subscribe(adhocRadioSetup, (setup) => {
      this.ownRangesM[setup.unit] = setup.rangeM;
    });
    context.subscribe(adhocTransmission, ({ message, sender, destination }) => {
      const slot = this.note(destination.kind === "geocast" ? this.geocasts : this.sent, "adhoc", message.sender);
      slot.rangeM = this.ownRangesM[sender] ?? rangeM;
      if (destination.kind === "geocast") slot.area = destination.area;
    });
    context.subscribe(cellTransmission, ({ message, destination }) => {
      const area = destination !== undefined && "area" in destination ? destination.area : undefined;
      const slot = this.note(area === undefined ? this.sent : this.geocasts, "cell", message.sender);
      slot.rangeM = undefined;
      slot.area = area;
    });
    context.subscribe(receptions, ({ message, via, receivers, listenerCount }) => {
      const stride = Math.ceil(listenerCount / RECEIVERS_PER_BATCH);
      for (let index = 0; index < listenerCount; index += stride) {
        this.note(this.received, via, message.sender).to = this.idOf(receivers[index]);
      }
    });
  }

  /** Those that came after the first `seen`. */
  since(seen: number, origin: Point): Mark[] {
    return [...this.geocasts.slots, ...this.sent.slots, ...this.received.slots]
      .filter(({ number }) => number >= seen)
      .map(({ atNs, via, sender, to, rangeM, area }) => {
        const mark = { atNs, via, from: this.idOf(this.units.find(sender)) };
        return to > 0 ? { ...mark, to } : { ...mark, rangeM, area: area && outlineOf(area, origin) };
      });
  }

  private idOf(unit: UnitHandle | undefined): number {
    return unit === undefined ? 0 : this.units.generation[unit]!;
  }

  private note(ring: Ring, via: Mark["via"], sender: string): Slot {
    const slot = ring.take();
    slot.number = this.count++;
    slot.atNs = this.context.clock.nowNs;
    slot.via = via;
    slot.sender = sender;
    return slot;
  }
}
