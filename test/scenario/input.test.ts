import { describe, expect, test } from "bun:test";
import { truncateSync } from "node:fs";
import { join } from "node:path";
import * as v from "valibot";
import { bandwidth, distance, sizeInBytes, speed, time } from "../../src/scenario/input/quantities.ts";
import { load, mosaicFolder, problemsOf, scenarioConfig, vsimrtiConfig, vsimrtiFolder } from "./fixtures.ts";

const JSON_MAIN = "scenario_config.json";
const XML_MAIN = "vsimrti/vsimrti_config.xml";
const SNS = "sns/sns_config.json";
const MAPPING = "mapping/mapping_config.json";

describe("encodings", () => {
  const utf32 = (text) => Buffer.from(Uint32Array.from(text, (character) => character.codePointAt(0)).buffer);
  test.each([
    ["a byte-order mark", (text) => `\uFEFF${text}`],
    ["UTF-16 LE", (text) => Buffer.from(`\uFEFF${text}`, "utf16le")],
    ["UTF-16 BE", (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16()],
    ["UTF-16 without a mark", (text) => Buffer.from(text, "utf16le")],
    ["UTF-32", (text) => utf32(`\uFEFF${text}`)],
    ["Latin-1", (text) => Buffer.from(text, "latin1")],
    ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
    ["CR", (text) => text.replaceAll("\n", "\r")],
  ])("%s gives the same text and the same line numbers", async (_, save) => {
    const json = JSON.stringify(scenarioConfig({ id: "Köln", typo: 1 }), null, 2);
    const xml = vsimrtiConfig({ simulation: "<typo>1</typo>" }).replace("town", "Köln");
    for (const [make, name, text] of [
      [mosaicFolder, JSON_MAIN, json],
      [vsimrtiFolder, XML_MAIN, xml],
    ]) {
      const line = text.split("\n").findIndex((each) => each.includes("typo")) + 1;
      const warnings = [expect.stringContaining(`${name}:${line}: simulation.typo: unknown key`)];
      expect(await load(make({ [name]: save(text) }))).toMatchObject({ id: "Köln", warnings });
    }
  });
});

describe("leniency", () => {
  test.each([
    '// a\n{ /* b { */ "singlehopRadius": 300 # c "\n}',
    "{ singlehopRadius: '300', }",
    '{ "singlehopRadius": " 3e2 m ", "maximumTtl": null, "_note": "# no comment", "$schema": "x" }',
  ])("%j is read", async (text) => {
    expect(await load(mosaicFolder({ [SNS]: text }))).toMatchObject({
      adhoc: { rangeM: 300, maxHops: 10 },
      warnings: [],
    });
  });

  test("booleans may be words in any case", async () => {
    const config = scenarioConfig({}, { sns: "FALSE", application: "True" });
    const { adhoc, applications } = await load(mosaicFolder({ [JSON_MAIN]: config }));
    expect([adhoc === undefined, applications === undefined]).toEqual([true, false]);
  });

  test("XML may have entities, CDATA, a DOCTYPE and dashes in comments", async () => {
    const id = "<id> A &amp; B &#228;<![CDATA[ <c> ]]></id><!-- -- x -- -->";
    const xml = `\n${vsimrtiConfig().replace("<id>town</id>", id).replace("?>", '?><!DOCTYPE configuration SYSTEM "none.dtd">')}`;
    expect(await load(vsimrtiFolder({ [XML_MAIN]: xml }))).toMatchObject({ id: "A & B ä <c>", warnings: [] });
  });

  test("an unknown or repeated key is named, with the nearest known one", async () => {
    const { adhoc, warnings } = await load(
      mosaicFolder({ [SNS]: '{\n"singleHopRadius": 1,\n"maximumTtl": 2,\n"maximumTtl": 3\n}' }),
    );
    expect(adhoc).toMatchObject({ rangeM: 509.4, maxHops: 3 });
    expect(warnings).toEqual([
      `${SNS}:2: singleHopRadius: unknown key, which has no effect. Did you mean "singlehopRadius"?`,
      `${SNS}:4: "maximumTtl" is given twice. The one on line 3 has no effect.`,
    ]);
  });

  test.each([
    ['{\n"singlehopRadius": 509,4\n}', ":2: found 509,4 with a decimal comma. Write 509.4."],
    ['{\n"singlehopRadius": "509,4 m"\n}', "not a decimal comma"],
    ['{\n"maximumTtl": 2\n"singlehopRadius": 1\n}', ":3: a comma or colon is missing"],
    ['{\n"maximumTtl": 2\n\n', ":2: the file ends too early"],
    ["{\n“maximumTtl”: 2}", ":2: found the typographic quote"],
    ['{\n"maximumTtl": NaN}', ":2: expected a finite number, found NaN."],
    ['{"singlehopDelay": []}', "singlehopDelay: expected an object with keys, found an empty list."],
    ['{"singlehopTransmission": [0.5]}', "singlehopTransmission: expected an object with keys, found a list of 1."],
    ['/* open\n{"maximumTtl": 2}', "the file ends too early"],
    ["[]", "expected an object with keys"],
    ["PK\x03\x04\x14\0\0\0", "expected text, found binary data."],
  ])("%j is refused with its cause", async (text, message) => {
    expect(await problemsOf(mosaicFolder({ [SNS]: text }))).toEqual([expect.stringContaining(message)]);
  });

  test("an empty file is named: as an error if it is needed", async () => {
    expect((await load(mosaicFolder({ [SNS]: "// nothing" }))).warnings).toEqual([
      `${SNS}: is empty, so the defaults apply.`,
    ]);
    expect(await problemsOf(mosaicFolder({ [MAPPING]: "" }))).toEqual([`${MAPPING}: is empty, expected JSON.`]);
  });

  test("a stray byte in a comment does not spoil a marked UTF-8 file", async () => {
    const xml = Buffer.concat([
      Buffer.from(`\uFEFF${vsimrtiConfig().replace("town", "Köln")}`),
      Buffer.from("<!-- \xe4 -->", "latin1"),
    ]);
    expect((await load(vsimrtiFolder({ [XML_MAIN]: xml }))).id).toBe("Köln");
  });

  test("a fault in the JSON inside an element has the file's line", async () => {
    const simulation = "<WGS84UTMTransformConfig>\n{\ncartesianOffset: { x: 1,5 }\n}\n</WGS84UTMTransformConfig>";
    expect(await problemsOf(vsimrtiFolder({ [XML_MAIN]: vsimrtiConfig({ simulation }) }))).toEqual([
      `${XML_MAIN}:9: simulation.WGS84UTMTransformConfig: found 1,5 with a decimal comma. Write 1.5.`,
    ]);
  });
});

describe("unit strings", () => {
  test.each([
    [
      time("ns"),
      {
        "0.4 ms": 4e5,
        "1_000ns": 1000,
        "2 µs": 2000,
        "1.5 Seconds": 1.5e9,
        "2 min": 120e9,
        "1 h": 3600e9,
        "3 milliseconds": 3e6,
        900: 900,
      },
    ],
    [time("s"), { 900: 900e9, "0.1": 1e8 }],
    [distance, { "1.5 km": 1500, "2 miles": 3218.688, "30 centimetres": 0.3, "5 dm": 0.5, "7 M": 7 }],
    [
      speed,
      { "36 kmh": 10, "72 km/h": 20, "10 mph": 4.4704, "5 mps": 5, "3 meter per second": 3, "18 kilometerperhour": 5 },
    ],
    [sizeInBytes("bits"), { "200 Bytes": 200, 1600: 200, "1 KiB": 1024, "8 kb": 1000, "1 MB": 1e6, "9 bits": 2 }],
    [bandwidth, { "25 Mbps": 25e6, "1 kBps": 8000, "2 Gbit/s": 2e9, unlimited: Infinity }],
  ])("table %# gives SI values", (schema, table) => {
    for (const [text, value] of Object.entries(table))
      expect([text, v.parse(schema, text)]).toEqual([text, expect.closeTo(value, 9)]);
  });

  test.each(["", "ms", "5 km", "-1 s", "1,5 s", "1.2.3 s", "105 days", "2497 h", true])("%j is no time", (text) => {
    expect(v.safeParse(time("s"), text).success).toBe(false);
  });
});

describe("--set", () => {
  const mapping = {
    prototypes: [{ name: "Car" }],
    vehicles: [{ route: "main", targetDensity: 100, types: [{ name: "Car" }] }],
  };
  const folder = () => mosaicFolder({ [MAPPING]: mapping });

  test("changes JSON values, whether or not they or their file are there", async () => {
    const overrides = [
      `${SNS}:singlehopRadius=0.3 km`,
      `${SNS}:singlehopDelay={type: "ConstantDelay", delay: "2 ms"}`,
      `${MAPPING}:vehicles[0].targetFlow=900`,
      `${MAPPING}:vehicles[0].lanes=[1,2]`,
      "mapping\\mapping_config.json:prototypes[name=Car].maxSpeed=36 km/h",
      `${JSON_MAIN}:simulation.id=a=b/c`,
    ];
    expect(await load(folder(), { overrides })).toMatchObject({
      id: "a=b/c",
      adhoc: { rangeM: 300, singleHop: { delay: { minNs: 2e6 } } },
      mapping: {
        spawners: [{ flowPerHour: 900, lanes: [1, 2], choices: [{ type: { physics: { maxSpeedMps: 10 } } }] }],
      },
      warnings: [],
    });
  });

  test.each([
    ["simulation.endtime=5", "federates.federate[id=sns].active=false", "simulation.randomSeed=3"],
    [
      "/configuration/simulation/endtime=5",
      "//federate[@id='sns']/@active=false",
      "/configuration/simulation/randomSeed/text()=3",
    ],
    ["configuration.simulation.endtime=5", "federates/federate[4]/@active=false", "simulation/randomSeed=3"],
  ])("changes XML values by %s", async (...settings) => {
    const scenario = await load(vsimrtiFolder(), { overrides: settings.map((each) => `${XML_MAIN}:${each}`) });
    expect([scenario.endNs, scenario.adhoc, scenario.seed]).toEqual([5e9, undefined, 3]);
  });

  test("reaches a .sumocfg and the JSON inside an element", async () => {
    const bare = join(folder(), "sumo/town.sumocfg");
    const overrides = [
      "town.sumocfg:time.step-length=0.2",
      "town.sumocfg:/configuration/time/end/@value=9",
      `${SNS}:singlehopRadius=80`,
    ];
    expect(await load(bare, { overrides })).toMatchObject({
      endNs: 9e9,
      traffic: { stepNs: 2e8 },
      adhoc: { rangeM: 80 },
    });
    const simulation =
      "<WGS84UTMTransformConfig>{centerCoordinates: {lat: 52, lon: 15}, cartesianOffset: {x: 1, y: 2}}</WGS84UTMTransformConfig>";
    const noTraffic = vsimrtiFolder({ [XML_MAIN]: vsimrtiConfig({ simulation, federates: ["sns"] }) });
    const { projection } = await load(noTraffic, {
      overrides: [`${XML_MAIN}:simulation.WGS84UTMTransformConfig.cartesianOffset.x=5`],
    });
    expect(projection.offset).toEqual({ x: 5, y: 2 });
  });

  test.each([
    ["singlehopRadius=300", "expected FILE:PATH=VALUE"],
    [`${SNS}:singlehopRadius`, "expected FILE:PATH=VALUE"],
    ["sns/sns_confg.json:singlehopRadius=300", `Did you mean "${SNS}"?`],
    [`${SNS}:singlehopRadios=300`, 'Did you mean "singlehopRadius"?'],
    [`${SNS}:singlehopRadius=far`, 'expected a distance such as "300 m"'],
    [`${MAPPING}:vehicles[5].targetFlow=1`, "outside the list"],
    [`${MAPPING}:vehicles.targetFlow=1`, "Pick an entry first"],
    [`${MAPPING}:prototypes[name=Bus].tau=1`, "There are: Car."],
    [`${MAPPING}:__proto__.polluted=1`, 'there is no key "__proto__"'],
  ])("%s is refused", async (text, message) => {
    const problems = await problemsOf(folder(), { overrides: [text] });
    expect(problems).toEqual([expect.stringContaining(message)]);
    expect(problems[0]).toStartWith(`--set ${text}: `);
  });
});

describe("limits", () => {
  test("deep nesting is refused", async () => {
    expect(await problemsOf(mosaicFolder({ [SNS]: "[".repeat(100_000) }))).toEqual([
      `${SNS}:1: is nested deeper than 64 levels.`,
    ]);
    const xml = "<a>".repeat(10_000) + "</a>".repeat(10_000);
    expect(await problemsOf(vsimrtiFolder({ [XML_MAIN]: xml }))).toEqual([
      expect.stringContaining("nested deeper than 64"),
    ]);
  });

  test("a huge file, a huge list and a huge matrix are refused", async () => {
    const folder = mosaicFolder({ [SNS]: "{}" });
    truncateSync(join(folder, SNS), 2 ** 33);
    expect(await problemsOf(folder)).toEqual([expect.stringContaining("may have 32 MiB")]);
    expect(await problemsOf(mosaicFolder({ [SNS]: `[${"0,".repeat(2_000_001)}]` }))).toEqual([
      expect.stringContaining("more than 2000000 values"),
    ]);
    const matrix = JSON.stringify({ matrixMappers: [{ odValues: Array(501).fill(Array(500).fill(1)) }] });
    expect(await problemsOf(mosaicFolder({ [MAPPING]: matrix }))).toEqual([
      expect.stringContaining("at most 250000 spawners"),
    ]);
  });

  test("a flood of problems is cut short", async () => {
    const problems = await problemsOf(mosaicFolder({ [MAPPING]: { rsus: Array(250).fill({}) } }));
    expect([problems.length, problems.at(-1)]).toEqual([201, "50 more problems are not listed."]);
  });

  test.each(['<!ENTITY a "aa"><!ENTITY b "&a;&a;">', '<!ENTITY b SYSTEM "other.txt">'])(
    "the entities %s are never expanded",
    async (entities) => {
      const xml = vsimrtiConfig().replace("?>", `?>\n<!DOCTYPE configuration [${entities}]>`).replace("town", "&b;");
      const folder = vsimrtiFolder({ [XML_MAIN]: xml, "vsimrti/other.txt": "text" });
      expect(await problemsOf(folder)).toEqual([
        expect.stringContaining(`${XML_MAIN}:2: a DOCTYPE with declarations is not read`),
      ]);
    },
  );
});
