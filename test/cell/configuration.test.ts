import { expect, test } from "bun:test";
import { loadScenario } from "../../src/scenario/load.ts";
import { cellScenario, stretch } from "./runs.ts";

const load = (cell) => loadScenario(cellScenario({ cell }));
const constant = (delay) => ({ delay: { type: "ConstantDelay", delay } });
const links = (up = constant("1 ms"), multicast = undefined) => ({
  uplink: up,
  downlink: { unicast: constant("1 ms"), multicast },
});
const area = stretch(0, 100);

test("files with every key of VSimRTI 0.13 load, with comments, and say what has no effect", async () => {
  const { cell, warnings } = await load({
    network: `{ "configuration": { "randomSeed": -1, "deterministic": true, "maxNodeBandwidth": 1000 /* bit/s */ },
      "delay": { "delayAverage": 250, "minDelay": 10, "delayType": "ConstantDelay", "pdr": 1.0, "throughput": 1000,
        "simpleRandomDelaySteps": 2 }, "logging": { "logPumsWithInfo": true } }`,
    geoserver: `{ "warnings": { "mergeDistance": 80, "mergeWarnings": true, "reemitInterval": 500, "keepAliveTime": 60 },
      "positionTable": { "positionGuessInterval": 2000 } }`,
    regions: `{ "regions": [ { /* a square */ "area": ${JSON.stringify(area)}, "name": "Square", "delayType": "SimpleRandomDelay",
      "fixedDelay": 100, /* ms */ "minDelay": 400, "throughput": 1000, "simpleRandomDelaySteps": 4, "pdr": 1.0,
      "pdrType": "DETERMINISTIC", "regionType": "SQUARE" } ] }`,
  });
  expect(cell.geoserver).toEqual({
    warnings: { mergeDistanceM: 80, reemitIntervalNs: 0.5e9, keepAliveNs: 60e9 },
    guessIntervalNs: 2e9,
  });
  expect(cell.regions[0].network.uplink.delay).toEqual({ kind: "stepped", minNs: 100e6, maxNs: 400e6, steps: 4 });
  expect(warnings.map((text) => /(\w+): has no effect/.exec(text)?.[1])).toEqual([
    "maxNodeBandwidth",
    "throughput",
    "throughput",
  ]);
});

test("an empty file of 0.13 has its defaults", async () => {
  const { cell } = await load({ geoserver: {} });
  const delay = { kind: "stepped", minNs: 300e6, maxNs: 300e6, steps: 1 };
  expect(cell.global.uplink).toEqual({ delay, lossProbability: 0, maxRetries: 0, losesEvenly: true });
  expect(cell.geoserver).toEqual({ warnings: undefined, guessIntervalNs: 0 });
});

const old = (regions) => ({ network: { delay: {} }, regions: { regions } });
const mosaic = (regions) => ({ network: { globalNetwork: links() }, regions: { regions } });

test.each([
  [
    { network: { delay: { delayAverage: -5 } } },
    /network\.json:\d+: delay\.delayAverage: expected a time of 0 or more, found -5/,
  ],
  [
    { network: { delay: { delayType: "GamaRandomDelay" } } },
    /network\.json:\d+: delay\.delayType: .*Did you mean "GammaRandomDelay"/,
  ],
  [{ network: { delay: { pdr: 1.5 } } }, /network\.json:\d+: delay\.pdr: expected at most 1, found 1\.5/],
  [
    { network: { delay: { delayType: "GammaRandomDelay", delayAverage: 100 } } },
    /delay\.delayAverage: expected at least minDelay \(150 ms\)/,
  ],
  [
    { geoserver: { warnings: { reemitInterval: 0 } } },
    /geoserver\.json:\d+: warnings\.reemitInterval: expected more than 0/,
  ],
  [old([{ name: "Nowhere" }]), /regions\.json:\d+: regions\[0\]\.area: is missing/],
  [old([{ area: { a: area.a } }]), /regions\.json:\d+: regions\[0\]\.area\.b: is missing/],
  [old([{ area, pdr: -1 }]), /regions\[0\]\.pdr: expected at least 0/],
  [mosaic([links()]), /regions\.json:\d+: regions\[0\]\.area: is missing/],
  [
    mosaic([{ polygon: { coordinates: [area.a, area.b] }, ...links() }]),
    /regions\[0\]\.polygon\.coordinates: expected at least 3/,
  ],
  [mosaic([{ area, ...links(constant("-1 ms")) }]), /regions\[0\]\.uplink\.delay\.delay: expected a time of 0 or more/],
  [
    { network: { globalNetwork: links({ delay: { type: "Fast" } }) } },
    /globalNetwork\.uplink\.delay\.type: expected one of/,
  ],
  [
    { network: { globalRegion: links({ delay: { type: "ConstantDelay", delay: 5, prpl: 2 } }) } },
    /globalRegion\.uplink\.delay\.prpl: expected at most 1/,
  ],
  [{}, /network\.json: this file is missing/],
])("a bad value is refused once, with its file and key: %#", async (cell, message) => {
  const error = await load(cell).catch((reason) => reason);
  expect(error.message).toMatch(message);
  expect(error.problems).toHaveLength(1);
});
