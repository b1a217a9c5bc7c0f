// What SUMO's files may say that neither the network builder nor the built-in traffic heeds.
import type { XmlElement } from "../../xml/element.ts";
import { wordsOf } from "./attributes.ts";

/** For each element, the attributes that are heeded or have no bearing on the traffic. */
export type KnownAttributes = ReadonlyMap<string, ReadonlySet<string>>;

export function knownAttributes(byElement: Readonly<Record<string, string>>): KnownAttributes {
  return new Map(Object.entries(byElement).map(([name, words]) => [name, new Set(wordsOf(words))]));
}

/** Adds the element's other attributes to `unmodelled`, so that a misspelt one is named too. */
export function noteOtherAttributes(element: XmlElement, known: KnownAttributes, unmodelled: Set<string>): void {
  const names = known.get(element.name);
  if (names === undefined) return;
  for (const name of element.namesBesides(names)) unmodelled.add(`<${element.name}> ${name}`);
}

export const SIGNAL_ATTRIBUTES = {
  tlLogic: "id type programID offset",
  phase: "duration state minDur maxDur next name",
};

const SIGNAL_ELEMENTS = knownAttributes(SIGNAL_ATTRIBUTES);
const NET_ELEMENTS = new Map([
  ["stopOffset", "<stopOffset>"],
  ["neigh", "<neigh> (passing on the opposite lane)"],
  ["restriction", "<restriction> (speed limits by class)"],
  ["condition", "<condition>"],
  ["assignment", "<assignment>"],
  ["function", "<function>"],
]);

const POINT_WITH_HEIGHT = /,[^ ,]*,-?[0.]*[1-9]/;

export function givesHeight(element: XmlElement): boolean {
  return Number(element.get("z") ?? 0) !== 0 || POINT_WITH_HEIGHT.test(element.get("shape") ?? "");
}

/** Most of what a `.net.xml` says besides has gone into its shapes and rules, and only tells how they came about. */
export function noteUnmodelledInNet(element: XmlElement, unmodelled: Set<string>): void {
  const { name } = element;
  if (name === "request" || name === "junction") return;
  if (name === "lane") {
    if (element.flag("acceleration", false)) unmodelled.add("<lane> acceleration");
  } else if (name === "connection") {
    if (element.number("linkIndex2", -1) >= 0) unmodelled.add("<connection> linkIndex2");
    if (element.flag("indirect", false)) unmodelled.add("<connection> indirect");
  } else if (name === "edge") {
    if (element.get("bidi")) unmodelled.add("<edge> bidi");
  } else if (NET_ELEMENTS.has(name)) unmodelled.add(NET_ELEMENTS.get(name)!);
  else noteOtherAttributes(element, SIGNAL_ELEMENTS, unmodelled);
}
