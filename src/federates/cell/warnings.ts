import type { CellCore, ServedSet } from "../../core/cell.ts";
import { EventQueue } from "../../core/event-queue.ts";
import { type CoreArea, SpatialIndex } from "../../core/spatial-index.ts";
import type { Wasm } from "../../core/wasm.ts";
import { distanceM } from "../../geo/shapes.ts";
import type { WarningRules } from "../../scenario/model/cell.ts";

interface Warning<Content> {
  readonly slot: number;
  readonly type: string;
  readonly area: CoreArea;
  readonly content: Content;
  readonly servedSet: ServedSet;
  expiresNs: number;
}

/** The Geoserver's list of warnings: geocasts that it repeats for the nodes that have not been sent them yet. */
export class Warnings<Content> {
  private readonly rules: WarningRules;
  private readonly calls: CellCore["calls"];
  private readonly open: (content: Content) => void;
  /** Its members are slots. */
  private readonly centers: SpatialIndex;
  private readonly slots: (Warning<Content> | undefined)[] = [];
  private readonly freeSlots: number[] = [];
  private readonly repeats: EventQueue<Warning<Content>>;

  /** `open` opens the dispatch of a warning's content in the core. */
  constructor(wasm: Wasm, cell: CellCore, rules: WarningRules, open: (content: Content) => void) {
    this.rules = rules;
    this.calls = cell.calls;
    this.open = open;
    this.centers = new SpatialIndex(wasm);
    this.repeats = new EventQueue(wasm);
  }

  get nextRepeatNs(): number {
    return this.repeats.nextTimeNs;
  }

  /** Sends a new warning at once. One that resembles a kept warning only keeps that alive. */
  accept(nowNs: number, type: string, area: CoreArea, content: Content): void {
    const expiresNs = nowNs + this.rules.keepAliveNs;
    const original = this.nearestAlive(nowNs, type, area);
    if (original !== undefined) {
      original.expiresNs = expiresNs;
      return;
    }
    const slot = this.freeSlots.pop() ?? this.slots.length;
    const warning = { slot, type, area, content, servedSet: this.calls.cellCreateServedSet(), expiresNs };
    this.slots[slot] = warning;
    this.centers.place(slot, area.x, area.y);
    this.emit(nowNs, warning);
  }

  /** Sends the first one that is due again, or drops it. */
  repeatNext(nowNs: number): void {
    const warning = this.repeats.pop();
    if (nowNs < warning.expiresNs) {
      this.emit(nowNs, warning);
      return;
    }
    this.calls.cellDestroyServedSet(warning.servedSet);
    this.centers.remove(warning.slot);
    this.slots[warning.slot] = undefined;
    this.freeSlots.push(warning.slot);
  }

  private emit(nowNs: number, warning: Warning<Content>): void {
    this.open(warning.content);
    this.calls.cellGeocast(warning.area, warning.servedSet);
    this.repeats.push(nowNs + this.rules.reemitIntervalNs, 0, warning);
  }

  private nearestAlive(nowNs: number, type: string, center: CoreArea): Warning<Content> | undefined {
    let nearest: Warning<Content> | undefined;
    let nearestM = this.rules.mergeDistanceM;
    for (const slot of this.centers.findWithin(center.x, center.y, nearestM)) {
      const warning = this.slots[slot]!;
      const gapM = distanceM(center, warning.area);
      if (warning.type !== type || warning.expiresNs <= nowNs || gapM >= nearestM) continue;
      nearest = warning;
      nearestM = gapM;
    }
    return nearest;
  }
}
