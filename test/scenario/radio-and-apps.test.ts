import { expect, test } from "bun:test";
import { load, mosaicFolder, problemsOf, vsimrtiFolder } from "./fixtures.ts";

const SNS = "sns/sns_config.json";
const singleHop = {
  delay: { kind: "stepped", minNs: 0.4e6, maxNs: 2.4e6, steps: 5 },
  lossProbability: 0.1,
  maxRetries: 1,
};
const multiHop = {
  delay: { kind: "gamma", minNs: 10e6, meanNs: 30e6, growsWithSpeed: true },
  lossProbability: 0.2,
  maxRetries: 2,
};
const OLDER = {
  version: "0.16.0",
  singlehop: {
    "_in m": 0,
    radius: 250,
    delay: { type: "SimpleRandomDelay", steps: 5, minDelay: 0.4, maxDelay: 2.4, prpl: 0.1, retries: 1 },
  },
  multihop: { delay: { type: "gammaSpeedDelay", minDelay: 10, expDelay: 30, prpl: 0.2, retries: 2 } },
};

test("the simple radio reads the same in both dialects, but for who shares a delay", async () => {
  const newer = {
    singlehopRadius: "0.25 km",
    singlehopDelay: { type: "SimpleRandomDelay", steps: 5, minDelay: "0.4 ms", maxDelay: 2_400_000 },
    singlehopTransmission: { lossProbability: 0.1, maxRetries: 1 },
    adhocTransmissionModel: {
      type: "SimpleAdhocTransmissionModel",
      simpleMultihopDelay: { type: "GammaSpeedDelay", minDelay: "10 ms", expDelay: "30ms" },
      simpleMultihopTransmission: { lossProbability: 0.2, maxRetries: 2 },
    },
  };
  const radio = { kind: "simple", rangeM: 250, singleHop, multiHop, maxHops: 10 };
  expect(await load(mosaicFolder({ [SNS]: newer }))).toMatchObject({
    adhoc: { ...radio, sharedSingleHopDelay: false },
    warnings: [],
  });
  expect(await load(vsimrtiFolder({ [SNS]: OLDER }))).toMatchObject({
    adhoc: { ...radio, sharedSingleHopDelay: true },
    warnings: [],
  });
});

test("MOSAIC's keys can be set on VSimRTI's file, and leave the rest as it is", async () => {
  const overrides = [`${SNS}:singlehopRadius=300`, `${SNS}:singlehopTransmission.lossProbability=0.5`];
  expect(await load(vsimrtiFolder({ [SNS]: OLDER }), { overrides })).toMatchObject({
    adhoc: { rangeM: 300, singleHop: { ...singleHop, lossProbability: 0.5 } },
    warnings: [],
  });
});

test("the sophisticated model forwards hop by hop", async () => {
  const { adhoc } = await load(
    mosaicFolder({ [SNS]: { maximumTtl: 3, adhocTransmissionModel: { type: "SophisticatedAdhocTransmissionModel" } } }),
  );
  expect([adhoc.multiHop, adhoc.maxHops]).toEqual([undefined, 3]);
});

test("doubtful and impossible delays are named", async () => {
  const withDelay = (singlehopDelay) => mosaicFolder({ [SNS]: { singlehopDelay } });
  const { adhoc, warnings } = await load(withDelay({ type: "ConstantDelay", delay: 100 }));
  expect(adhoc.singleHop.delay.maxNs).toBe(100);
  expect(warnings).toEqual([expect.stringMatching(/singlehopDelay.delay: .* means 100 ns.* "100 ms"/)]);
  expect(await problemsOf(withDelay({ type: "ConstantDely" }))).toEqual([
    expect.stringContaining('Did you mean "ConstantDelay"?'),
  ]);
  expect(await problemsOf(withDelay({ delay: "1 ms" }))).toEqual([
    expect.stringMatching(/singlehopDelay.type: is missing.*"ConstantDelay"/),
  ]);
});

test("a misnamed file does not fall back on the defaults without a word", async () => {
  const { warnings } = await load(mosaicFolder({ "sns/sns-config.json": { singlehopRadius: 1 } }));
  expect(warnings).toEqual([expect.stringMatching(/^sns\/sns-config.json: is not read.*"sns_config.json"/)]);
});

test("the application folder gives CAM rules, sizes and apps' parameters", async () => {
  const { applications, warnings } = await load(
    vsimrtiFolder({
      "applicationNT/applicationNT_config.json": {
        minimalCamLength: 1500,
        minimalDenmLength: 900,
        behaviorActive: "false",
      },
      "applicationNT/ETSIApplication.json": { minInterval: 500_000_000, maxInterval: "2s", velocityChange: "3.6 km/h" },
      "applicationNT/ETSIApplication_veh_3.json": { minimalPayloadLength: 1600, headingChange: 9 },
      "applicationNT/Hello_veh_0.json": "{ range: 5 /* m */ }",
      "applicationNT/table.json": [1, 2],
      "applicationNT/tsconfig.json": {},
    }),
    { overrides: ["applicationNT/Hello.json:range=9"] },
  );
  expect(applications.camRules).toMatchObject({
    minIntervalNs: 5e8,
    maxIntervalNs: 2e9,
    speedChangeMps: 1,
    bytes: 1500,
  });
  expect(applications.camRulesByUnit.get("veh_3")).toMatchObject({
    minIntervalNs: 1e8,
    headingChangeDeg: 9,
    bytes: 200,
  });
  expect([...applications.configurations].map(([name, { values }]) => [name, values])).toEqual([
    ["Hello_veh_0", { range: 5 }],
    ["Hello", { range: 9 }],
  ]);
  expect([applications.minimalDenmBytes, warnings]).toEqual([900, []]);
});

test("applications_config.json is read in applicationNT/ too", async () => {
  const folder = vsimrtiFolder({ "applicationNT/applications_config.json": { cam: { interval: "2 s" } } });
  expect((await load(folder)).applications.interceptors.vehicle).toHaveLength(1);
});

test("files in the folder that another release has for the apps are not passed over in silence", async () => {
  const { warnings } = await load(vsimrtiFolder({ "application/applications_config.json": {} }));
  expect(warnings).toEqual([expect.stringMatching(/application: is not read.* Move its files to applicationNT/)]);
});
