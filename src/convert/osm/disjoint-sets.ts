/** Groups of slots that grow by union. */
export class DisjointSets {
  private readonly parents: Int32Array;

  constructor(count: number) {
    this.parents = new Int32Array(count).map((_, slot) => slot);
  }

  /** The one slot that stands for the group. */
  rootOf(slot: number): number {
    const { parents } = this;
    let at = slot;
    for (; parents[at] !== at; at = parents[at]!) parents[at] = parents[parents[at]!]!;
    return at;
  }

  unite(slot: number, other: number): void {
    this.parents[this.rootOf(slot)] = this.rootOf(other);
  }
}
