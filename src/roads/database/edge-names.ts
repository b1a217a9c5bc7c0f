import { segmentEdgeId } from "../map.ts";

/** Finds the edges of a network that stand for a database's roads, under either scheme of naming them. */
export class EdgeNames {
  private readonly ids: ReadonlySet<string>;
  private byNumber: Map<number, string> | undefined;

  constructor(ids: ReadonlySet<string>) {
    this.ids = ids;
  }

  /** The edge that is the whole road. SQLite stored ids such as `12.10` and `007` as numbers, so values match too. */
  ofRoad(roadId: string): string | undefined {
    if (this.ids.has(roadId)) return roadId;
    if (Number.isNaN(Number(roadId))) return undefined;
    this.byNumber ??= new Map([...this.ids].map((id) => [Number(id), id]));
    return this.byNumber.get(Number(roadId));
  }

  /** The edge that holds the part of the road that starts at this node. */
  ofSegment(roadId: string, startNodeId: string): string | undefined {
    const segment = segmentEdgeId(roadId, startNodeId);
    return this.ofRoad(roadId) ?? (this.ids.has(segment) ? segment : undefined);
  }
}
