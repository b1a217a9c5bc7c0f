/**
 * History files and merged extracts list the versions of an object one after the other. So each object is held back
 * until the next shows that it was the latest. One that is merely repeated, as by Overpass, passes twice.
 */
export class LatestVersions {
  /** How many were passed over for a later one. */
  outdated = 0;
  private type = "";
  private id = 0;
  private version = 0;
  private pass: (() => void) | undefined;

  /** `version` is 0 if it is not known, and `pass` is undefined for an object that was deleted. */
  offer(type: string, id: number, version: number, pass: (() => void) | undefined): void {
    if (id === this.id && type === this.type && version !== this.version && version > 0 && this.version > 0) {
      this.outdated++;
      if (version < this.version) return;
    } else this.flush();
    this.type = type;
    this.id = id;
    this.version = version;
    this.pass = pass;
  }

  flush(): void {
    this.pass?.();
    this.pass = undefined;
  }
}
