import { describe, expect } from "bun:test";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { InputError } from "../../src/support/errors.ts";
import { folderWith } from "../support/folders.ts";
import { carType, createWorld, NET_FILE, PLAIN_FILES, plainNetwork, roadsOf } from "../traffic-contract/world.ts";
import { SUMO_VERSIONS } from "./versions.ts";

const listing = (folder) => readdirSync(folder, { recursive: true }).sort();
const output = (world, name) => readFileSync(join(world.resultsDirectory, "sumo", name), "utf8");

for (const { name, create, test } of SUMO_VERSIONS) {
  describe(name, () => {
    test("in a folder with odd characters, all is read, nothing is written, and SUMO's files are complete", async () => {
      const odd = "a b/a,b/50%/é/$HOME'\"";
      const root = folderWith({
        [`${odd}/a,b 50%.net.xml`]: readFileSync(NET_FILE),
        [`${odd}/é.rou.xml.gz`]: gzipSync(`<routes><vehicle id="file" depart="0"><route edges="out"/>
          <param key="has.ssm.device" value="true"/><param key="device.ssm.file" value="../ssm.xml"/></vehicle></routes>`),
        [`${odd}/more/main.add.xml`]: `<additional>
          <!-- <include href="missing.xml"/> -->
          <include href="inner/inner.add.xml"/>
          <e1Detector id="a" lane="out_0" pos="50" freq="10" file="loops.xml"/>
          <e1Detector id="b" lane="out_0" pos="60" freq="10"
                      file='loops.xml'></e1Detector>
          <edgeData id="c" file="../up &amp; out.xml"/>
          <timedEvent type="SaveTLSStates" source="L" dest="sub/signals.xml"/></additional>`,
        [`${odd}/more/inner/inner.add.xml`]: `<additional><laneAreaDetector id="d" lane="out_0" pos="0" endPos="99" freq="10" file="loops.xml"/></additional>`,
        [`${odd}/weights.xml`]: "<meandata/>",
      });
      const folder = join(root, odd);
      const before = listing(root);
      const world = createWorld(create, {
        end: 40,
        network: { kind: "net", file: join(folder, "a,b 50%.net.xml") },
        sumoConfigFile: join(folder, "odd.sumocfg"),
        routeFiles: [join(folder, "é.rou.xml.gz")],
        additionalFiles: [join(folder, "more/main.add.xml")],
        options: {
          "tripinfo-output": "out/trips.xml",
          "fcd-output": join(root, "fcd.xml"),
          "weight-files": "weights.xml",
        },
      });
      await world.run();
      expect(listing(root)).toEqual(before);
      expect(listing(join(world.resultsDirectory, "sumo"))).toEqual([
        "_loops.xml",
        "fcd.xml",
        "loops.xml",
        "out",
        "out/trips.xml",
        "ssm.xml",
        "sub",
        "sub/signals.xml",
        "up & out.xml",
      ]);
      expect(output(world, "out/trips.xml")).toMatch(/<tripinfo id="file".*<\/tripinfos>\s*$/s);
      expect(output(world, "_loops.xml")).toMatch(/id="a" nVehContrib="1".*id="b" nVehContrib="1".*<\/detector>\s*$/s);
    });

    test("without a mapping, too, an output far down a large file is led into the results", async () => {
      const additionalXml = `${" ".repeat(2 ** 20 - 75)}<e1Detector id="a" lane="out_0" pos="50" freq="10" file="../loop.xml"/>`;
      const world = createWorld(create, { end: 1, vehicleTypes: [], routes: new Map(), additionalXml });
      await world.run();
      expect(output(world, "loop.xml")).toContain('id="a"');
    });

    test("a file in UTF-16 or in a declared code page keeps its letters, and its outputs are led too", async () => {
      const xml = (encoding, id) => `<?xml version="1.0" encoding="${encoding}"?>
        <additional><e1Detector id="${id}" lane="out_0" pos="50" freq="10" file="../${encoding}.xml"/></additional>`;
      const folder = folderWith({
        "wide.xml": Buffer.from(`\uFEFF${xml("UTF-16", "车")}`, "utf16le"),
        "narrow.xml": Buffer.from(xml("windows-1252", "\x80"), "latin1"),
      });
      const world = createWorld(create, {
        end: 1,
        additionalFiles: ["wide.xml", "narrow.xml"].map((name) => join(folder, name)),
      });
      await world.run();
      expect(output(world, "UTF-16.xml")).toContain('id="车"');
      expect(output(world, "windows-1252.xml")).toContain('id="€"');
    });

    test("a missing network is built into the results", async () => {
      const folder = folderWith(PLAIN_FILES);
      const world = createWorld(create, { end: 100, network: plainNetwork(folder) });
      world.spawn(0, "car", { route: "long" });
      await world.run();
      expect(roadsOf(world.cars.car)).toEqual(["in", "up", "down", "out"]);
      expect(output(world, "roads.net.xml")).toContain('<edge id="direct"');
      expect(listing(folder)).toEqual(Object.keys(PLAIN_FILES).sort());
    });

    test("netconvert's reason reaches the user", async () => {
      const edges = `<edges><edge id="e" from="A" to="Nowhere"/></edges>`;
      const world = createWorld(create, {
        network: plainNetwork(folderWith({ ...PLAIN_FILES, "roads.edg.xml": edges })),
      });
      await expect(world.run()).rejects.toThrow(/roads\.edg\.xml: netconvert could not build.*Nowhere/s);
    });

    test("SUMO's reason reaches the user, with the user's own file and line", async () => {
      const failure = async (options) => {
        const world = createWorld(create, options);
        const error = await world.run().catch((thrown) => thrown);
        expect(error).toBeInstanceOf(InputError);
        expect(existsSync(join(world.resultsDirectory, "sumo"))).toBe(false);
        return { message: error.message, world };
      };
      expect((await failure({ options: { "no-such-option": "1" } })).message).toContain("no-such-option");
      expect((await failure({ additionalXml: `<busStop id="s" lane="nowhere_0"/>` })).message).toContain("nowhere_0");
      expect((await failure({ routeXml: `<route id="r" edges="nowhere"/>` })).message).toContain("'nowhere'");
      const { message, world } = await failure({ routeXml: `<route id="short"\n edges="in"/>\n<vehicle id=>` });
      expect(message).toContain(`In file '${world.settings.routeFiles[0]}'`);
      expect(message).toMatch(/line\/column [45]\//);
      expect(readFileSync(join(world.resultsDirectory, "logs", "traffic.log"), "utf8")).toContain("ERROR Error:");
    });

    test("a fault that SUMO meets later names the time and the reason", async () => {
      const routeXml = `<vehicle id="v" depart="3"><route edges="in after"/></vehicle>`;
      await expect(createWorld(create, { routeXml }).run()).rejects.toThrow(
        /^SUMO stopped at 4 s.*'v' has no valid route/s,
      );
    });

    test("options that would take SUMO out of our hands are warned of, and steps must be whole milliseconds", async () => {
      const world = createWorld(create, { end: 1, options: { random: "true", "num-clients": "2" } });
      await world.run();
      expect(world.warnings).toEqual([expect.stringContaining('"random"'), expect.stringContaining('"num-clients"')]);
      await expect(createWorld(create, { stepSeconds: 0.0005 }).run()).rejects.toThrow("whole milliseconds");
    });

    test("the vehicles of a loaded state are there from the first step", async () => {
      const options = { "save-state.times": "5", "save-state.files": "state.xml" };
      const first = createWorld(create, {
        end: 10,
        options,
        vehicleTypes: [],
        routeXml: `<vehicle id="old" depart="0"><route edges="in"/></vehicle>`,
      });
      await first.run();
      const state = join(first.resultsDirectory, "sumo", "state.xml");
      const second = createWorld(create, { begin: 5, end: 10, vehicleTypes: [], options: { "load-state": state } });
      await second.run();
      expect(second.cars.old.added).toBe(6);
      expect(second.cars.old.at(10).x).toBeGreaterThan(40);
    });

    test("a vType's children and its distribution of speed factors survive", async () => {
      const routeXml = `<vType id="Car" speedFactor="normc(1,0.2,0.5,1.5)"><param key="has.fcd.device" value="false"/></vType>`;
      const world = createWorld(create, {
        end: 2,
        routeXml,
        vehicleTypes: [carType()],
        options: { "fcd-output": "fcd.xml" },
      });
      for (const car of [1, 2, 3]) world.spawn(0, `car${car}`, { positionM: 200 * car });
      await world.run();
      expect(new Set(Object.values(world.cars).map((car) => car.at(2).speed)).size).toBe(3);
      expect(output(world, "fcd.xml")).not.toContain("<vehicle");
    });
  });
}
