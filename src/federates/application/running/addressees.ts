import type { FederateContext } from "../../../rti/federate.ts";
import { didYouMean } from "../../../support/nearest-name.ts";

const HASH_BITS = 20;
/** An app that makes up ids must not fill the memory. */
const MOST_KEPT = 1000;
const MOST_SHOWN = 3;

/** FNV-1a. */
function hashOf(name: string): number {
  let hash = 0x811c9dc5;
  for (let index = 0; index < name.length; index++) hash = Math.imul(hash ^ name.charCodeAt(index), 0x01000193);
  return hash >>> (32 - HASH_BITS);
}

/** Finds the ids that apps send to and no unit ever has. A unit that has left, or is yet to come, is no mistake. */
export class Addressees {
  private readonly context: FederateContext;
  /** A bit for the hash of each id so far, so that memory does not grow with time. A collision costs only a warning. */
  private readonly known = new Uint8Array(2 ** HASH_BITS / 8);
  private readonly unknown = new Set<string>();

  constructor(context: FederateContext) {
    this.context = context;
  }

  noteUnit(name: string): void {
    const hash = hashOf(name);
    this.known[hash >> 3]! |= 1 << (hash & 7);
    this.unknown.delete(name);
  }

  noteReceiver(name: string): void {
    const hash = hashOf(name);
    if ((this.known[hash >> 3]! & (1 << (hash & 7))) === 0 && this.unknown.size < MOST_KEPT) this.unknown.add(name);
  }

  /** At the end of the run. */
  warnOfUnknown(presentNames: readonly string[]): void {
    const names = [...this.unknown];
    if (names.length === 0) return;
    const shown = names.slice(0, MOST_SHOWN).map((name) => JSON.stringify(name));
    const list = `${shown.join(", ")}${names.length > MOST_SHOWN ? " and others" : ""}`;
    const hint = names.length === 1 ? didYouMean(names[0]!, presentNames) : "";
    this.context.warn(`Apps sent messages to ${list}, but no unit of this run had such an id.${hint}`);
  }
}
