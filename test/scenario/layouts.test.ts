import { describe, expect, test } from "bun:test";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { bundledScenarioNames, unpack } from "../../src/scenario/bundled.ts";
import { folderWith } from "../support/folders.ts";
import {
  addDatabase,
  load,
  mosaicFolder,
  net,
  problemsOf,
  SUMO_FILES,
  scenarioConfig,
  sumocfg,
  vsimrtiConfig,
  vsimrtiFolder,
} from "./fixtures.ts";

const MAIN = "vsimrti/vsimrti_config.xml";

describe("finding a scenario", () => {
  test.each([
    ["MOSAIC", mosaicFolder, "scenario_config.json"],
    ["VSimRTI", vsimrtiFolder, MAIN],
  ])("%s's layout loads from its folder and from its main file", async (_, make, main) => {
    const folder = make();
    for (const reference of [folder, `${folder}/`, join(folder, main)]) {
      expect(await load(reference)).toMatchObject({
        id: "town",
        directory: folder,
        beginNs: 0,
        endNs: 60e9,
        traffic: { simulator: "sumoIfInstalled", stepNs: 1e9, network: { file: join(folder, "sumo/town.net.xml") } },
        adhoc: { kind: "simple" },
        mapping: { keepsVehicleIds: false },
        warnings: [],
      });
    }
  });

  test("a name is looked up in ./scenarios, and a slip gets the nearest name", async () => {
    const files = Object.entries({ "scenario_config.json": scenarioConfig(), ...SUMO_FILES });
    const home = folderWith(
      Object.fromEntries(files.map(([name, content]) => [`scenarios/Hometown/${name}`, content])),
    );
    const before = process.cwd();
    process.chdir(home);
    try {
      expect(basename((await load("Hometown")).directory)).toBe("Hometown");
      expect(await problemsOf("Homtown")).toEqual([
        'Homtown: there is no such scenario, folder or file. Did you mean "Hometown"?',
      ]);
    } finally {
      process.chdir(before);
    }
  });

  test("every bundled scenario loads by its name without a warning", async () => {
    for (const name of bundledScenarioNames()) expect((await load(name)).warnings).toEqual([]);
  });

  test("what is no scenario is refused by name", async () => {
    const folder = folderWith({ "town.net.xml": net(), "two/a.sumocfg": "", "two/b.sumo.cfg": "" });
    expect((await problemsOf(folder))[0]).toContain("found no scenario in this folder");
    expect((await problemsOf(join(folder, "town.net.xml")))[0]).toContain("roadcast convert");
    expect((await problemsOf(join(folder, "two")))[0]).toContain("Name one of them: a.sumocfg, b.sumo.cfg");
  });

  test.each(["a b", "a,b", "50%", "é"])("a scenario under %s/ loads", async (name) => {
    const files = Object.entries({ "scenario_config.json": scenarioConfig(), ...SUMO_FILES, "application/x": "" });
    const folder = join(
      folderWith(Object.fromEntries(files.map(([path, content]) => [`${name}/${path}`, content]))),
      name,
    );
    addDatabase(folder, "application/town.db", { 1: ["west"] });
    const { traffic } = await load(folder);
    expect(traffic.routeFiles).toEqual([join(folder, "sumo/town.rou.xml")]);
    expect(traffic.routes.get("1")).toEqual(["west"]);
  });

  test("unpacking gives one private folder for one content, and passes over an edited copy", () => {
    const cache = join(folderWith(), "cache");
    const contents = (text) => new Map([["sumo/a.xml", Buffer.from(text)]]);
    const first = unpack("town", contents("one"), cache);
    expect(unpack("town", contents("one"), cache)).toBe(first);
    expect(readdirSync(cache)).toHaveLength(1);
    expect(statSync(cache).mode & 0o077).toBe(0);
    expect(unpack("town", contents("two"), cache)).not.toBe(first);
    writeFileSync(join(first, "sumo/a.xml"), "edited");
    expect(readFileSync(join(unpack("town", contents("one"), cache), "sumo/a.xml"), "utf8")).toBe("one");
  });

  test("runs that unpack at once all get the whole folder", async () => {
    const cache = join(folderWith(), "cache");
    const script = `import { unpack } from ${JSON.stringify(join(import.meta.dir, "../../src/scenario/bundled.ts"))};
      const files = new Map(Array.from({ length: 200 }, (_, index) => ["f" + index, Buffer.alloc(2000, index)]));
      console.log(unpack("town", files, process.argv[1]));`;
    const runs = Array.from({ length: 4 }, () => Bun.spawn([process.execPath, "-e", script, cache]));
    const folders = await Promise.all(runs.map((run) => run.stdout.text()));
    expect(new Set(folders).size).toBe(1);
    expect(readdirSync(folders[0].trim())).toHaveLength(200);
    expect(readdirSync(cache)).toHaveLength(1);
  });
});

describe("the main file", () => {
  test("VSimRTI's seed of -1 and an absent one are no seed; options win", async () => {
    const seeded = (seed) =>
      vsimrtiFolder({ [MAIN]: vsimrtiConfig({ simulation: `<randomSeed>${seed}</randomSeed>` }) });
    expect((await load(seeded(42))).seed).toBe(42);
    expect((await load(seeded(-1))).seed).toBeUndefined();
    expect((await load(vsimrtiFolder())).seed).toBeUndefined();
    expect(await load(seeded(42), { seed: 0, endSeconds: 1.5 })).toMatchObject({ seed: 0, endNs: 1.5e9 });
    expect((await load(seeded("9223372036854775807"))).warnings[0]).toContain("more than 15 digits");
  });

  test("a federate that is not offered is skipped with a warning, and a misspelt one is an error", async () => {
    const withFederates = (federates) => mosaicFolder({ "scenario_config.json": scenarioConfig({}, federates) });
    const { warnings } = await load(withFederates({ battery: true, anything: false }));
    expect(warnings).toEqual([
      expect.stringMatching(/^scenario_config.json:\d+: federates.battery: .* runs without it/),
    ]);
    expect(await problemsOf(withFederates({ summo: true }))).toEqual([expect.stringContaining('Did you mean "sumo"?')]);
    expect(await problemsOf(withFederates({ traffic: true }))).toEqual([expect.stringContaining("both active")]);
  });

  test("the federate `traffic` is the built-in model, and options replace or add federates", async () => {
    const folder = vsimrtiFolder({ [MAIN]: vsimrtiConfig({ federates: ["traffic"] }) });
    const plain = await load(folder);
    expect([plain.traffic.simulator, plain.adhoc, plain.applications]).toEqual(["builtin", undefined, undefined]);
    const changed = await load(folder, { traffic: "sumo", radio: "simple", apps: ["cam"], equip: 0.25 });
    expect(changed).toMatchObject({
      traffic: { simulator: "sumo" },
      adhoc: { kind: "simple" },
      applications: { camRules: { minIntervalNs: 1e8 } },
      mapping: { equip: { share: 0.25, applications: [{ name: "cam", origin: { key: "--app" } }] } },
    });
  });

  test.each([
    [{ radio: "simpel" }, /^--radio: expected one of .*found "simpel". Did you mean "simple"/],
    [{ traffic: "sumu" }, /^--traffic: expected "builtin" or "sumo", found "sumu"/],
  ])("an unknown model is named: %j", async (options, message) => {
    expect(await problemsOf(mosaicFolder(), options)).toEqual([expect.stringMatching(message)]);
  });

  test("bad options are named", async () => {
    expect(await problemsOf(mosaicFolder(), { equip: 30, seed: 1.5, endSeconds: 1e8 })).toEqual([
      "--seed: expected a whole number, found 1.5.",
      "--end: expected seconds above 0, and at most 104 days, found 100000000.",
      "--equip: expected a share from 0 to 1, found 30.",
    ]);
  });

  test("etc/ beside scenarios/ gives priorities and file names, and --defaults replaces it", async () => {
    const scenario = {
      [MAIN]: vsimrtiConfig({ federates: ["sumo", "sns"] }),
      ...SUMO_FILES,
      "sns/radio.json": { singlehopRadius: 123 },
    };
    const home = folderWith({
      ...Object.fromEntries(Object.entries(scenario).map(([name, content]) => [`scenarios/town/${name}`, content])),
      "etc/defaults.xml": `<configuration><federates>
        <federate class="x.Y" priority="20"><id>sns</id><config>radio.json</config><javaMemorySizeXmx>512</javaMemorySizeXmx>
          <dockerImage></dockerImage><messages><message>AddedRsu</message></messages></federate>
      </federates></configuration>`,
      "runtime.json": { threads: 1, federates: [{ id: "sumo", priority: 10, classname: "x.Y" }] },
    });
    const folder = join(home, "scenarios/town");
    expect(await load(folder)).toMatchObject({ priorities: { adhoc: 20 }, adhoc: { rangeM: 123 }, warnings: [] });
    expect((await load(folder, { defaultsFile: join(home, "runtime.json") })).priorities).toEqual({ traffic: 10 });
    expect(await problemsOf(folder, { defaultsFile: join(home, "runtim.json") })).toEqual([
      'runtim.json: this file is missing. Did you mean "runtime.json"?',
    ]);
  });
});

describe("SUMO's files", () => {
  test("a bare .sumocfg keeps its times, seed, options and vehicle ids", async () => {
    const more = `<time><begin value="1:00:00"/><end value="3700.5"/><step-length value="0.1"/></time>
      <seed value="5"/><processing><time-to-teleport v="-1"/></processing>`;
    const folder = folderWith({ ...SUMO_FILES, "sumo/town.sumocfg": sumocfg(more) });
    const scenario = await load(join(folder, "sumo/town.sumocfg"));
    expect(scenario).toMatchObject({ id: "town", seed: 5, beginNs: 3600e9, endNs: 3700.5e9, warnings: [] });
    expect(scenario).toMatchObject({
      traffic: { stepNs: 1e8 },
      adhoc: { rangeM: 509.4 },
      mapping: { keepsVehicleIds: true },
    });
    expect([...scenario.traffic.sumoOptions]).toEqual([["time-to-teleport", "-1"]]);
    expect(await problemsOf(join(folder, "sumo"), { endSeconds: 60 })).toEqual([
      expect.stringContaining("begin at 3600 s"),
    ]);
  });

  test("without an end, or with -1, it runs until the road is empty", async () => {
    for (const more of ["", '<end value="-1"/>']) {
      const folder = folderWith({ ...SUMO_FILES, "sumo/town.sumocfg": sumocfg(more) });
      expect((await load(join(folder, "sumo"))).endNs).toBe(Number.POSITIVE_INFINITY);
    }
  });

  test("sumo_config.json arrives, and what it overrules is named", async () => {
    const folder = mosaicFolder({
      "sumo/town.sumocfg": sumocfg('<step-length value="0.5"/><end value="10000"/>'),
      "sumo/sumo_config.json": {
        updateInterval: 100,
        additionalSumoParameters: '--time-to-teleport -1 --seed 3 -W --fcd-output="a b.xml"',
        additionalVehicleTypeParameters: { Car: { lcStrategic: 2 } },
        timeGapOffset: 0.2,
        exitOnInsertionError: false,
      },
    });
    const { traffic, warnings } = await load(folder);
    expect(traffic).toMatchObject({ stepNs: 1e8, timeGapOffsetSeconds: 0.2, failOnInsertionError: false });
    expect(Object.fromEntries(traffic.sumoOptions)).toEqual({
      "time-to-teleport": "-1",
      "no-warnings": "true",
      "fcd-output": "a b.xml",
    });
    expect(traffic.extraTypeAttributes.get("Car")).toEqual({ lcStrategic: "2" });
    expect(warnings).toEqual([
      expect.stringContaining(
        'town.sumocfg:3: step-length: SUMO\'s option "step-length" has no effect: the step is updateInterval, 0.1 s',
      ),
      expect.stringContaining('additionalSumoParameters: SUMO\'s option "seed" has no effect'),
      expect.stringContaining("additionalVehicleTypeParameters.Car: has no effect"),
    ]);
    expect((await load(mosaicFolder())).traffic.sumoOptions.get("time-to-teleport")).toBe("0");
  });

  test.each(["maps\\\\Town.sumocfg", "maps\\town.sumocfg", ".\\MAPS\\Town.sumocfg"])(
    "the Windows path %s is found",
    async (path) => {
      const folder = mosaicFolder({
        "sumo/sumo_config.json": `{ "sumoConfigurationFile": "${path}" }`,
        "sumo/maps/town.sumocfg": '<configuration><net-file value="..\\town.net.xml"/></configuration>',
      });
      expect((await load(folder)).traffic).toMatchObject({
        sumoConfigFile: join(folder, "sumo/maps/town.sumocfg"),
        network: { file: join(folder, "sumo/town.net.xml") },
      });
    },
  );

  test("plain files stand in for a missing network", async () => {
    const folder = mosaicFolder({
      "sumo/town.net.xml": undefined,
      "sumo/town.nod.xml":
        '<nodes><node id="a" x="500000" y="5761038.21"/><node id="b" x="500500" y="5761038.21"/></nodes>',
      "sumo/town.edg.xml": '<edges><edge id="west" from="a" to="b"/></edges>',
    });
    const { traffic, warnings } = await load(folder);
    expect([traffic.network.kind, warnings]).toEqual(["plain", []]);
    expect(traffic.roads().edgeById.has("west")).toBe(true);
    expect(traffic.roads()).toBe(traffic.roads());
  });

  test("missing files are all named, with the key that names them", async () => {
    const folder = mosaicFolder({
      "sumo/town.sumocfg": sumocfg().replace("town.net", "twon.net").replace("town.rou", "towns.rou"),
    });
    expect(await problemsOf(folder)).toEqual([
      'sumo/town.sumocfg:2: input.route-files: the file sumo/towns.rou.xml does not exist. Did you mean "town.rou.xml"?',
      'sumo/town.sumocfg:2: input.net-file: the file sumo/twon.net.xml does not exist. Did you mean "town.net.xml"?',
    ]);
  });

  test("of several databases, the first is used unless the configuration names one", async () => {
    const folder = vsimrtiFolder({ "applicationNT/readme": "" });
    addDatabase(folder, "applicationNT/a.db", { 1: ["west"] });
    addDatabase(folder, "applicationNT/b.db", { 1: ["east"] });
    const { traffic, warnings } = await load(folder);
    expect([traffic.routes.get("1"), warnings]).toEqual([["west"], [expect.stringContaining("(a.db, b.db)")]]);
    const overrides = ["applicationNT/applicationNT_config.json:navigationConfiguration.databaseFile=b.db"];
    expect((await load(folder, { overrides })).traffic.routes.get("1")).toEqual(["east"]);
  });
});

test("the traffic step in the defaults of VSimRTI 0.9 is warned of, unless it is the one that is used", async () => {
  const warningsWith = async (ms) => {
    const xml = `<configuration><federates><federate><id>sumo</id><update>${ms}</update></federate></federates></configuration>`;
    const defaultsFile = join(folderWith({ "defaults.xml": xml }), "defaults.xml");
    return (await load(mosaicFolder(), { defaultsFile })).warnings;
  };
  expect(await warningsWith(100)).toEqual([
    expect.stringContaining("update: has no effect: the step is updateInterval"),
  ]);
  expect(await warningsWith(1000)).toEqual([]);
});
