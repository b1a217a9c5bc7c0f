// Types and routes by their ids, alone or as distributions.
import { didYouMean } from "../../support/nearest-name.ts";
import type { XmlElement } from "../../xml/element.ts";
import { wordsOf } from "../sumo-net/attributes.ts";
import type { Mix } from "./demand.ts";
import { BUILT_IN_TYPES } from "./vehicle-types.ts";

export function mixOf<Item>(item: Item): Mix<Item> {
  return { items: [item], weights: [1] };
}

export function lookUp<Item>(
  element: XmlElement,
  attribute: string,
  id: string,
  known: ReadonlyMap<string, Item>,
): Item {
  const item = known.get(id);
  if (item !== undefined) return item;
  const kind = /type/i.test(attribute) || element.name === "vType" ? "vType" : "route";
  return element.fail(
    attribute,
    `found "${id}", expected a ${kind} that is defined earlier.${didYouMean(id, known.keys())}`,
  );
}

export function define<Item>(element: XmlElement, known: Map<string, Item>, item: Item): void {
  const id = element.text("id");
  if (known.has(id) && !Object.hasOwn(BUILT_IN_TYPES, id))
    element.fail("id", `found "${id}" a second time, expected each id once`);
  known.set(id, item);
}

/** The members that a distribution names in an attribute. */
export function listedMix<Item>(
  element: XmlElement,
  attribute: string,
  known: Map<string, Mix<Item>>,
  weightOf: (item: Item) => number,
): Mix<Item> {
  const given = wordsOf(element.get("probabilities")).map(Number);
  if (!given.every((weight) => weight >= 0)) element.fail("probabilities", "expected numbers of 0 or more");
  const mix: Mix<Item> = { items: [], weights: [] };
  wordsOf(element.get(attribute)).forEach((id, index) => {
    const member = lookUp(element, attribute, id, known);
    addToMix(mix, member, given[index] ?? (member.items.length === 1 ? weightOf(member.items[0]!) : 1));
  });
  return mix;
}

/** The items of a member that is a distribution itself share its weight. */
export function addToMix<Item>(mix: Mix<Item>, { items, weights }: Mix<Item>, weight: number): void {
  const sum = weights.reduce((total, own) => total + own, 0);
  for (const [index, item] of [...items].entries()) {
    mix.items.push(item);
    mix.weights.push(weight > 0 && sum > 0 ? (weight * weights[index]!) / sum : 0);
  }
}
