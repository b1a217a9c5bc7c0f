export type Tags = ReadonlyMap<string, string>;

export const NO_TAGS: Tags = new Map();

export interface Member {
  readonly type: string;
  readonly ref: number;
  readonly role: string;
}

/** Takes the elements of an OpenStreetMap file as they are read, in any order. */
export interface OsmSink {
  node(id: number, lat: number, lon: number, tags: Tags): void;
  way(id: number, refs: number[], tags: Tags): void;
  relation(id: number, members: Member[], tags: Tags): void;
  /** What Overpass says of its answer, such as that it broke off. */
  remark?(text: string): void;
}
