import type { GeoPoint } from "../../geo/shapes.ts";
import { NONE } from "../../roads/network.ts";

/** The place of every node of a file, at 24 bytes each: which of them matter is known only from the ways. */
export class NodeStore {
  count = 0;
  /** Id, latitude and longitude of each. */
  private rows = new Float64Array(3 << 12);
  private isSorted = true;
  /** Ways mostly name nodes that were stored next to each other. */
  private lastFound = 0;

  add(id: number, lat: number, lon: number): void {
    const at = 3 * this.count++;
    if (at === this.rows.length) {
      const grown = new Float64Array(2 * at);
      grown.set(this.rows);
      this.rows = grown;
    }
    if (at > 0 && id < this.rows[at - 3]!) this.isSorted = false;
    this.rows[at] = id;
    this.rows[at + 1] = lat;
    this.rows[at + 2] = lon;
  }

  /** The node's slot, or NONE. Only for when all nodes have been added. */
  find(id: number): number {
    if (!this.isSorted) this.sort();
    const { rows } = this;
    const next = this.lastFound + 1;
    let low = next < this.count && rows[3 * next] === id && rows[3 * next - 3] !== id ? next : 0;
    for (let high = low === 0 ? this.count : low; low < high; ) {
      const middle = (low + high) >>> 1;
      if (rows[3 * middle]! < id) low = middle + 1;
      else high = middle;
    }
    if (low === this.count || rows[3 * low] !== id) return NONE;
    this.lastFound = low;
    return low;
  }

  idAt(slot: number): number {
    return this.rows[3 * slot]!;
  }

  pointAt(slot: number): GeoPoint {
    return { lat: this.rows[3 * slot + 1]!, lon: this.rows[3 * slot + 2]! };
  }

  private sort(): void {
    const { rows } = this;
    const order = Int32Array.from({ length: this.count }, (_, slot) => slot).sort(
      (a, b) => rows[3 * a]! - rows[3 * b]! || a - b,
    );
    this.rows = Float64Array.from(
      { length: 3 * this.count },
      (_, at) => rows[3 * order[Math.floor(at / 3)]! + (at % 3)]!,
    );
    this.isSorted = true;
  }
}
