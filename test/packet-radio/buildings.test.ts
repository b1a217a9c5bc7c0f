import { expect, test } from "bun:test";
import fc from "fast-check";
import { areaContains } from "../../src/geo/shapes.ts";
import { MS, radioRig } from "./rig.ts";

const box = (x, y, width, height) => [
  { x, y },
  { x: x + width, y },
  { x: x + width, y: y + height },
  { x, y: y + height },
];

async function shadowDb(outlines, from, to, { wallDb = 9, insideDbPerM = 0.4 } = {}) {
  const entries = [1, 2].map((distanceM) => ({ distanceM, lossDb: 20 }));
  const rig = radioRig({ pathLoss: { model: "table", entries }, shadowing: { outlines, wallDb, insideDbPerM } });
  const sender = rig.add("a", from.x, from.y);
  rig.add("b", to.x, to.y);
  rig.probe.at(MS, () => rig.send(sender));
  const { lost } = await rig.run();
  return rig.heard.length > 0 ? -rig.heard[0].dbm : lost;
}

test("a building takes so much for each wall and for each metre", async () => {
  const house = [box(40, -10, 20, 20)];
  const west = { x: 0, y: 0 };
  expect(await shadowDb(house, west, { x: 100, y: 0 })).toBeCloseTo(2 * 9 + 20 * 0.4, 2);
  expect(await shadowDb(house, west, { x: 45, y: 0 })).toBeCloseTo(9 + 5 * 0.4, 2);
  expect(await shadowDb(house, { x: 42, y: 0 }, { x: 52, y: 0 })).toBeCloseTo(10 * 0.4, 2);
  expect(await shadowDb(house, west, { x: 100, y: 50 })).toBeCloseTo(0, 2);
  expect(await shadowDb([box(40, -10, 500, 20)], west, { x: 600, y: 0 })).toEqual({ tooWeak: 1 });
});

test("walls on the grid's far edge and units outside the grid give the loss of a walk along the line", () => {
  const coordinate = fc.integer({ min: 0, max: 8 }).map((cells) => 32 * cells);
  const side = fc.constantFrom(16, 32, 64);
  const bent = (x, y, width, height) =>
    box(x, y, width, height).toSpliced(2, 0, { x: x + width / 2, y: y + height / 2 });
  const outline = fc
    .tuple(fc.constantFrom(box, bent), coordinate, coordinate, side, side, fc.boolean())
    .map(([shape, x, y, width, height, turned]) =>
      turned ? shape(x, y, width, height).reverse() : shape(x, y, width, height),
    );
  const place = fc.integer({ min: -100, max: 420 });
  const point = fc.record({ x: place.map((x) => x + 0.37), y: place.map((y) => y + 0.19) });
  return fc.assert(
    fc.asyncProperty(
      fc.array(outline, { minLength: 1, maxLength: 30, size: "max" }),
      point,
      point,
      async (outlines, from, to) => {
        const steps = 20_000;
        let expectedDb = 0;
        for (const corners of outlines) {
          const isInside = (share) =>
            areaContains(
              { kind: "polygon", corners },
              from.x + share * (to.x - from.x),
              from.y + share * (to.y - from.y),
            );
          for (let step = 1, wasInside = isInside(0); step <= steps; step++) {
            const inside = isInside(step / steps);
            if (inside !== wasInside) expectedDb += 1;
            if (inside) expectedDb += (0.05 * Math.hypot(to.x - from.x, to.y - from.y)) / steps;
            wasInside = inside;
          }
        }
        expect(await shadowDb(outlines, from, to, { wallDb: 1, insideDbPerM: 0.05 })).toBeCloseTo(expectedDb, 1);
      },
    ),
    { numRuns: 60, seed: 1 },
  );
});
