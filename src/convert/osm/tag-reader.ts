import type { Tags } from "./sink.ts";

const MAX_LISTED_KEYS = 12;
const MAX_VALUE_CHARACTERS = 40;

/** The tags that were passed over, for one warning about them all. */
export class Doubts {
  private readonly byKey = new Map<string, { readonly example: string; readonly owners: Set<string> }>();

  note(owner: string, key: string, value: string, reason = ""): void {
    const example = `${key}=${value.replace(/\s/g, " ").slice(0, MAX_VALUE_CHARACTERS)} on ${owner}${reason}`;
    if (!this.byKey.has(key)) this.byKey.set(key, { example, owners: new Set() });
    this.byKey.get(key)!.owners.add(owner);
  }

  get warning(): string | undefined {
    const kinds = [...this.byKey.values()].sort((a, b) => b.owners.size - a.owners.size);
    if (kinds.length === 0) return undefined;
    const listed = kinds
      .slice(0, MAX_LISTED_KEYS)
      .map(({ example, owners: { size } }) => example + (size > 1 ? ` (${size} with this key)` : ""));
    if (kinds.length > listed.length) listed.push(`${kinds.length - listed.length} more keys`);
    const count = kinds.reduce((sum, { owners }) => sum + owners.size, 0);
    return `${count === 1 ? "1 tag was" : `${count} tags were`} not understood and passed over: ${listed.join("; ")}.`;
  }
}

/** The tags of one object. What is read through this and not understood is noted. */
export class TagReader {
  readonly tags: Tags;
  private readonly type: string;
  private readonly id: number;
  private readonly doubts: Doubts;

  constructor(type: string, id: number, tags: Tags, doubts: Doubts) {
    this.type = type;
    this.id = id;
    this.tags = tags;
    this.doubts = doubts;
  }

  /** The first of the keys that has a meaning. `parse` gets lower case, and gives undefined for what it does not know. */
  read<Value>(keys: readonly string[], parse: (text: string) => Value | undefined): Value | undefined {
    for (const key of keys) {
      const text = this.tags.get(key);
      if (text === undefined) continue;
      const value = parse(text.trim().toLowerCase());
      if (value !== undefined) return value;
      this.doubt(key);
    }
    return undefined;
  }

  word(keys: readonly string[], known: RegExp): string | undefined {
    return this.read(keys, (text) => (known.test(text) ? text : undefined));
  }

  doubt(key: string, reason?: string): undefined {
    this.doubts.note(`${this.type} ${this.id}`, key, this.tags.get(key) ?? "", reason && `, ${reason}`);
  }
}
