import { InputError, type Problem } from "../../support/errors.ts";
import type { XmlElement } from "../../xml/element.ts";
import type { XmlHandler } from "../../xml/reader.ts";

/** Each may cost a search for a similar name among all roads. */
const MAX_FAULTS = 50;
const REFERENCES = /^(type|route|refId|vTypes|routes|\w+(Stop|Area|Station))$/;

export interface DefinitionReader extends Required<Pick<XmlHandler, "open" | "close">> {
  /** Forgets the definition that it is in, whose further tags it will not see. */
  abandon(): void;
  /** Whether the element only holds definitions together. */
  isGroup(element: XmlElement): boolean;
}

/** Reads on after a fault, from the next vehicle, route or other definition, so that all are reported at once. */
export class FaultCollector implements XmlHandler {
  private readonly reader: DefinitionReader;
  private readonly problems: Problem[] = [];
  /** What refers to one of these has no fault of its own. */
  private readonly brokenIds = new Set<string>();
  private definitionId: string | undefined;
  /** 1 in a definition's own element, and 0 between definitions. */
  private depth = 0;
  private isSkipping = false;

  constructor(reader: DefinitionReader) {
    this.reader = reader;
  }

  open(element: XmlElement, stop: () => void): void {
    if (this.depth > 0 || !this.reader.isGroup(element)) {
      if (this.depth++ === 0) this.definitionId = element.get("id");
    }
    try {
      if (!this.isSkipping) this.reader.open(element, stop);
    } catch (error) {
      if (this.depth === 0) throw error;
      if (!this.refersToBroken(element)) this.keep(error);
      this.reader.abandon();
      this.isSkipping = true;
    }
    if (!this.isSkipping) return;
    for (const id of [this.definitionId, element.get("id")]) if (id !== undefined) this.brokenIds.add(id);
    if (this.isFull) stop();
  }

  close(name: string): void {
    if (!this.isSkipping) this.attempt(() => this.reader.close(name));
    if (this.depth > 0 && --this.depth === 0) this.isSkipping = false;
  }

  /** Gives whether the step had no fault. */
  attempt(step: () => void): boolean {
    try {
      step();
      return true;
    } catch (error) {
      this.keep(error);
      return false;
    }
  }

  get isFull(): boolean {
    return this.problems.length >= MAX_FAULTS;
  }

  throwIfAny(): void {
    const more = this.isFull ? [{ message: "The route files may have more faults." }] : [];
    if (this.problems.length > 0) throw new InputError([...this.problems, ...more]);
  }

  private keep(error: unknown): void {
    if (!(error instanceof InputError)) throw error;
    if (!this.isFull) this.problems.push(...error.problems);
  }

  private refersToBroken(element: XmlElement): boolean {
    return Object.entries(element.attributes()).some(
      ([name, value]) => REFERENCES.test(name) && value.split(/\s+/).some((id) => this.brokenIds.has(id)),
    );
  }
}
