import { NodeStore } from "./node-store.ts";
import type { Member, OsmSink, Tags } from "./sink.ts";
import { Doubts, TagReader } from "./tag-reader.ts";
import { buildingHeightOf, type RoadOptions, type RoadTraits, restrictionOf, roadTraitsOf } from "./tags.ts";

export interface OsmOptions extends RoadOptions {
  readonly withBuildings: boolean;
  readonly withRestrictions: boolean;
  readonly keepsIslands: boolean;
  readonly joinsJunctions: boolean;
}

interface OsmRoad {
  readonly id: number;
  /** In the forward direction. */
  readonly refs: readonly number[];
  readonly traits: RoadTraits;
}

/** In OpenStreetMap's ids. It leads over either a node or ways. */
export interface OsmRestriction {
  readonly id: number;
  readonly isOnly: boolean;
  readonly fromWay: number;
  readonly viaNode: number | undefined;
  readonly viaWays: readonly number[];
  readonly toWay: number;
}

interface OsmBuilding {
  readonly id: string;
  readonly name: string;
  readonly heightM: number;
  /** The way that is its outline, in `rings`. */
  readonly ring: number;
}

/** Keeps what a scenario needs of a file's elements, and forgets the rest as it comes. */
export class OsmCollector implements OsmSink {
  readonly nodes = new NodeStore();
  /** For each node with a signal, the direction of travel that it is for, if it says so. */
  readonly signals = new Map<number, string | undefined>();
  /** By id, as files that were joined hold some ways twice. */
  readonly roads = new Map<number, OsmRoad>();
  readonly restrictions: OsmRestriction[] = [];
  readonly buildings = new Map<string, OsmBuilding>();
  /** Closed ways that are buildings, or may be named as the outline of one. */
  readonly rings = new Map<number, readonly number[]>();
  readonly remarks: string[] = [];
  readonly doubts = new Doubts();
  private readonly restrictionIds = new Set<number>();
  private readonly options: OsmOptions;

  constructor(options: OsmOptions) {
    this.options = options;
  }

  node(id: number, lat: number, lon: number, tags: Tags): void {
    this.nodes.add(id, lat, lon);
    if (tags.get("highway") !== "traffic_signals") return;
    const signal = new TagReader("node", id, tags, this.doubts);
    this.signals.set(
      id,
      signal.word(["traffic_signals:direction"], /^(forward|backward|both)$/) ?? tags.get("direction"),
    );
  }

  remark(text: string): void {
    if (text !== "") this.remarks.push(text);
  }

  way(id: number, refs: number[], tags: Tags): void {
    // Overpass's `out tags` may repeat a way without its nodes.
    if (refs.length === 0 && this.roads.has(id)) return;
    const way = new TagReader("way", id, tags, this.doubts);
    const traits = roadTraitsOf(way, this.options);
    if (traits !== undefined) this.roads.set(id, { id, refs: traits.isReversed ? refs.reverse() : refs, traits });
    else if (this.options.withBuildings && refs.length > 3 && refs[0] === refs.at(-1)) {
      if (this.addBuilding(String(id), id, way) || tags.size === 0) this.rings.set(id, refs);
    }
  }

  relation(id: number, members: Member[], tags: Tags): void {
    const relation = new TagReader("relation", id, tags, this.doubts);
    const restriction = this.options.withRestrictions ? restrictionOf(relation) : undefined;
    if (restriction !== undefined) this.addRestriction(id, restriction === "only", members);
    if (!this.options.withBuildings || tags.get("type") !== "multipolygon") return;
    for (const { type, role, ref } of members)
      if (type === "way" && role === "outer") this.addBuilding(String(ref), ref, relation);
  }

  /** `no_entry` may name several ways to come from, and `no_exit` several to go to. */
  private addRestriction(id: number, isOnly: boolean, members: readonly Member[]): void {
    if (this.restrictionIds.has(id)) return;
    this.restrictionIds.add(id);
    const refsOf = (wantedType: string, wantedRole: string): number[] =>
      members.filter(({ type, role }) => type === wantedType && role === wantedRole).map(({ ref }) => ref);
    const [[viaNode], viaWays] = [refsOf("node", "via"), refsOf("way", "via")];
    for (const fromWay of refsOf("way", "from")) {
      for (const toWay of refsOf("way", "to")) this.restrictions.push({ id, isOnly, fromWay, viaNode, viaWays, toWay });
    }
  }

  private addBuilding(id: string, ring: number, building: TagReader): boolean {
    const heightM = buildingHeightOf(building);
    if (heightM !== undefined) this.buildings.set(id, { id, name: building.tags.get("name") ?? "", heightM, ring });
    return heightM !== undefined;
  }
}
