import { expect, test } from "bun:test";
import fc from "fast-check";
import { createCore } from "../../src/core/core.ts";
import { SpatialIndex } from "../../src/core/spatial-index.ts";

const sorted = (members) => [...members].sort((a, b) => a - b);

function bruteForce(places, { x, y }, radius, except) {
  const isNear = (place) => (place.x - x) * (place.x - x) + (place.y - y) * (place.y - y) <= radius * radius;
  return sorted([...places].filter(([member, place]) => member !== except && isNear(place)).map(([member]) => member));
}

// Whole multiples of the cell size lie on the grid's lines and its far edge, and exactly on a query's rim.
const coordinate = fc.oneof(
  { arbitrary: fc.integer({ min: -8, max: 8 }).map((cells) => cells * 128), weight: 4 },
  { arbitrary: fc.integer({ min: -1e6, max: 1e6 }).map((millimetres) => millimetres / 1000), weight: 4 },
  { arbitrary: fc.integer({ min: -1e6, max: 1e6 }), weight: 1 },
);
const member = fc.integer({ min: 0, max: 300 });
const point = fc.record({ x: coordinate, y: coordinate });
const step = fc.oneof(
  { arbitrary: fc.record({ place: member, point }), weight: 6 },
  { arbitrary: fc.record({ remove: member }), weight: 1 },
  { arbitrary: fc.record({ radius: fc.constantFrom(0, 128, 256, 509.4, 640, 3e6), point, except: member }), weight: 4 },
);

test("the index finds what a brute-force search finds, also at UTM coordinates", () => {
  const { wasm } = createCore();
  const script = fc.array(step, { maxLength: 800, size: "max" });
  const property = fc.property(script, fc.constantFrom(0, 5_800_000), (steps, offset) => {
    const index = new SpatialIndex(wasm);
    const places = new Map();
    for (const { place, remove, radius, except, point } of steps) {
      const at = point && { x: point.x + offset, y: point.y + offset };
      if (place !== undefined) {
        index.place(place, at.x, at.y);
        places.set(place, at);
      } else if (remove !== undefined) {
        index.remove(remove);
        places.delete(remove);
      } else {
        expect(sorted(index.findWithin(at.x, at.y, radius, except))).toEqual(bruteForce(places, at, radius, except));
      }
    }
  });
  fc.assert(property, { seed: 2, numRuns: 100 });
});

test("a micrometre decides, 100 km from the grid's origin", () => {
  const index = new SpatialIndex(createCore().wasm);
  index.place(0, 0, 0);
  index.place(1, 100_500, 0);
  index.place(2, 100_500.000001, 0);
  for (let query = 0; query < 100; query++) expect([...index.findWithin(100_000, 0, 500)]).toEqual([1]);
});
