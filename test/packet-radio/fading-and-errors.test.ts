import { expect, test } from "bun:test";
import { exactMath } from "../../src/core/random.ts";
import { Wasm } from "../../src/core/wasm.ts";
import { codingOf } from "../../src/federates/radio/packet/error-model.ts";
import { CLEAR, DCF, MS, radioRig } from "./rig.ts";

const FRAMES = 400;
const RECEIVERS = 50;
/** Four standard deviations of a share of so many draws. */
const TOLERANCE = 2 / Math.sqrt(FRAMES * RECEIVERS);

/** A sender with a ring of receivers, at a mean power that the path loss table fixes. */
async function ring(radiusM, meanDbm, settings) {
  const entries = [1, 2].map((distanceM) => ({ distanceM, lossDb: 20 - meanDbm }));
  const rig = radioRig({ pathLoss: { model: "table", entries }, mac: DCF, ...settings });
  const sender = rig.add("sender", 0);
  for (let index = 0; index < RECEIVERS; index++)
    rig.add(`r${index}`, radiusM * Math.cos(index), radiusM * Math.sin(index));
  for (let frame = 0; frame < FRAMES; frame++) rig.probe.at(frame * 2 * MS, () => rig.send(sender));
  return { ...(await rig.run()), gains: rig.heard.map(({ dbm }) => 10 ** ((dbm - meanDbm) / 10)) };
}

function expectDistribution(gains, chanceBelow) {
  for (const gain of [0.05, 0.3, 0.8, 1, 1.3, 2, 4]) {
    const share = 1 - gains.filter((each) => each >= gain).length / (FRAMES * RECEIVERS);
    expect(Math.abs(share - chanceBelow(gain))).toBeLessThan(TOLERANCE);
  }
}

const rayleigh = (gain) => 1 - Math.exp(-gain);

function integral(density, to) {
  let sum = 0;
  for (let step = 0.5; step < 400; step++) sum += (density((step * to) / 400) * to) / 400;
  return sum;
}

test.each(["splitMix", "linearCongruential", "mersenneTwister", "blumBlumShub"])(
  "Rayleigh fading is exponential with the generator %s",
  async (generator) => {
    const fading = { model: "nakagami", distancesM: [], m: [1] };
    const { gains } = await ring(100, -40, { fading, generator });
    expectDistribution(gains, rayleigh);
    expect((await ring(100, -40, { fading })).gains[0] === gains[0]).toBe(generator === "splitMix");
  },
);

test("Nakagami fading is gamma-distributed, with the m of the distance", async () => {
  const fading = { model: "nakagami", distancesM: [80, 200], m: [3, 1, 0.5] };
  const shapeThree = (gain) => 1 - Math.exp(-3 * gain) * (1 + 3 * gain + 4.5 * gain * gain);
  const squaredNormal = (gain) => 2 * integral((x) => Math.exp((-x * x) / 2) / Math.sqrt(2 * Math.PI), Math.sqrt(gain));
  expectDistribution((await ring(79, -40, { fading })).gains, shapeThree);
  expectDistribution((await ring(81, -40, { fading })).gains, rayleigh);
  expectDistribution((await ring(201, -40, { fading })).gains, squaredNormal);
});

test.each([1, 6, 20])("Rice fading with a K of %d dB is a direct path plus Gaussian scatter", async (kFactorDb) => {
  const k = 10 ** (kFactorDb / 10);
  const direct = Math.sqrt(k / (k + 1));
  // The scatter's density, integrated over the disc of amplitudes.
  const scatter = (radius, angle) =>
    ((k + 1) / Math.PI) * Math.exp(-(k + 1) * (radius ** 2 + direct ** 2 - 2 * radius * direct * Math.cos(angle)));
  const chanceBelow = (gain) =>
    integral((radius) => radius * integral((angle) => scatter(radius, angle), 2 * Math.PI), Math.sqrt(gain));
  expectDistribution((await ring(100, -40, { fading: { model: "rice", kFactorDb } })).gains, chanceBelow);
});

// Bits per symbol, SINR in dB, and what NistErrorRateModel of ns-3 3.37 gives for 2000 bits.
const NS3_SUCCESS = [
  [24, 3, 0.61347049],
  [36, 6, 0.74699557],
  [48, 6, 0.60280673],
  [72, 9, 0.73957621],
  [96, 12.5, 0.66384064],
  [144, 15.5, 0.57558424],
  [192, 20.5, 0.77947717],
  [216, 21.5, 0.62164497],
];

test.each(NS3_SUCCESS)("the error model for %d bits a symbol at %d dB is that of ns-3", (bits, sinrDb, success) => {
  const hazard = codingOf(exactMath(new Wasm()), bits).hazardPerBit(10 ** (sinrDb / 10));
  expect(Math.exp(-2000 * hazard)).toBeCloseTo(success, 6);
});

test.each(NS3_SUCCESS)("frames of %d bits a symbol at %d dB get through as often", async (bits, sinrDb, success) => {
  const deaf = { ...CLEAR.vehicle, thresholdDbm: -100 };
  const { received, offered, lost } = await ring(100, -96.975 + sinrDb, {
    rateBps: bits / 8e-6,
    preambleSinrDb: 0,
    vehicle: deaf,
  });
  const frameBits = bits * Math.ceil((22 + 8 * 336) / bits);
  expect(Math.abs(received / offered - success ** (frameBits / 2000))).toBeLessThan(TOLERANCE);
  expect(Object.keys(lost)).toEqual(["tooWeak"]);
});
