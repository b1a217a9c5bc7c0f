/** A binary heap of roads, the cheapest on top. A road whose cost falls is pushed again. */
export class CostHeap {
  private readonly costs: number[] = [];
  private readonly roads: number[] = [];
  private size = 0;

  /** Infinity if it is empty. */
  get topCost(): number {
    return this.size === 0 ? Number.POSITIVE_INFINITY : this.costs[0]!;
  }

  clear(): void {
    this.size = 0;
  }

  push(cost: number, road: number): void {
    const { costs, roads } = this;
    let at = this.size++;
    for (let parent = (at - 1) >> 1; at > 0 && costs[parent]! > cost; at = parent, parent = (at - 1) >> 1) {
      costs[at] = costs[parent]!;
      roads[at] = roads[parent]!;
    }
    costs[at] = cost;
    roads[at] = road;
  }

  pop(): number {
    const { costs, roads } = this;
    const top = roads[0]!;
    const size = --this.size;
    const cost = costs[size]!;
    let at = 0;
    for (let child = 1; child < size; at = child, child = 2 * at + 1) {
      if (child + 1 < size && costs[child + 1]! < costs[child]!) child++;
      if (costs[child]! >= cost) break;
      costs[at] = costs[child]!;
      roads[at] = roads[child]!;
    }
    costs[at] = cost;
    roads[at] = roads[size]!;
    return top;
  }
}
