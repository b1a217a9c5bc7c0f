import { expect } from "bun:test";
import fc from "fast-check";
import { InputError } from "../../src/support/errors.ts";

export const ODD_VALUES = ["", " ", "0", "-1", "0.5", "1e-9", "1e9", "1e308", "-1e308", "NaN", "x", "1,5", "__proto__"];

/** Well-formed changes to XML: of a value, an attribute, the name of a tag, or which tags stand where. */
export function mutatedXml(text) {
  const values = [...new Set([...text.matchAll(/"([^"]*)"/g)].map(([, value]) => value))];
  const names = [...new Set([...text.matchAll(/<([\w-]+)/g)].map(([, name]) => name))];
  const place = fc.noBias(fc.nat(9999));
  const replaceOne = (source, pattern, at, replace) => {
    const wanted = at % (source.match(pattern)?.length ?? 1);
    let index = 0;
    return source.replace(pattern, (found) => (index++ === wanted ? replace(found) : found));
  };
  const EMPTY_TAG = /<[^<>]*\/>/g;
  const change = fc.oneof(
    fc.tuple(place, fc.oneof(fc.constantFrom(...ODD_VALUES), fc.constantFrom(...values))).map(
      ([at, value]) =>
        (source) =>
          replaceOne(source, /"[^"]*"/g, at, () => `"${value}"`),
    ),
    fc.tuple(place, fc.constantFrom(...ODD_VALUES)).map(
      ([at, value]) =>
        (source) =>
          replaceOne(source, /"[\d.-]+"/g, at, () => `"${value}"`),
    ),
    place.map((at) => (source) => replaceOne(source, / [\w:]+="[^"]*"/g, at, () => "")),
    place.map((at) => (source) => replaceOne(source, EMPTY_TAG, at, () => "")),
    fc.tuple(place, fc.constantFrom(...text.match(EMPTY_TAG))).map(
      ([at, tag]) =>
        (source) =>
          replaceOne(source, /<[^<>]*>/g, at, (found) => found + tag),
    ),
    fc.tuple(fc.constantFrom(...names), fc.constantFrom(...names)).map(
      ([from, to]) =>
        (source) =>
          source.replace(new RegExp(`(</?)${from}(?=[\\s/>])`, "g"), `$1${to}`),
    ),
  );
  return fc
    .array(change, { minLength: 1, maxLength: 3 })
    .map((changes) => changes.reduce((source, apply) => apply(source), text));
}

/** `read` asserts what a result must be like. Both results and refusals must occur, or the inputs test nothing. */
export function expectResultOrInputError(inputs, numRuns, read) {
  const outcomes = new Set();
  fc.assert(
    fc.property(inputs, (input) => {
      try {
        read(input);
        outcomes.add("result");
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        expect(error.problems.every(({ file }) => file !== undefined)).toBe(true);
        outcomes.add("refusal");
      }
    }),
    { seed: 1, numRuns },
  );
  expect([...outcomes].sort()).toEqual(["refusal", "result"]);
}

export function expectSoundNetwork({ lanes, junctions }) {
  const numbers = [
    ...lanes.flatMap(({ shape, lengthM, speedMps }) => [...shape, lengthM, speedMps]),
    ...junctions.flatMap(({ x, y }) => [x, y]),
  ];
  expect(numbers.filter((number) => !Number.isFinite(number))).toEqual([]);
}
