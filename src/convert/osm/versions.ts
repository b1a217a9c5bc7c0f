import { type Member, NO_TAGS, type OsmSink, type Tags } from "./sink.ts";

/**
 * History files and merged extracts list the versions of an object one after the other. So each object is held back
 * until the next shows that it was the latest. One that is merely repeated, as by Overpass, passes twice.
 */
export class LatestVersions {
  readonly sink: OsmSink;
  /** How many were passed over for a later one. */
  outdated = 0;
  // The object that is held back, for its reader to fill in. Files have millions, so none is made for each.
  lat = 0;
  lon = 0;
  refs: number[] = [];
  members: Member[] = [];
  tags: Tags = NO_TAGS;
  private type = "";
  private id = 0;
  private version = 0;
  private isLive = false;

  constructor(sink: OsmSink) {
    this.sink = sink;
  }

  /** Starts the next object, and says whether to fill it in. `version` is 0 if it is not known. */
  begin(type: "node" | "way" | "relation", id: number, version: number, isLive: boolean): boolean {
    if (id === this.id && type === this.type && version !== this.version && version > 0 && this.version > 0) {
      this.outdated++;
      if (version < this.version) return false;
    } else this.flush();
    this.type = type;
    this.id = id;
    this.version = version;
    this.isLive = isLive;
    return isLive;
  }

  flush(): void {
    if (!this.isLive) return;
    this.isLive = false;
    if (this.type === "node") this.sink.node(this.id, this.lat, this.lon, this.tags);
    else if (this.type === "way") this.sink.way(this.id, this.refs, this.tags);
    else this.sink.relation(this.id, this.members, this.tags);
  }
}
