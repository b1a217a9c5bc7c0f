// What is expected here is what `sumo -c` of 1.15 and of 1.28 does with the same file.
import { expect, test } from "bun:test";
import { delimiter, join } from "node:path";
import { roadcast } from "../support/cli.ts";
import { folderWith } from "../support/folders.ts";
import { sumoFolders, testWith } from "../support/tools.ts";
import { load, mosaicFolder, problemsOf, sumocfg } from "./fixtures.ts";

const bare = (more) => join(mosaicFolder({ "sumo/town.sumocfg": sumocfg(more) }), "sumo", "town.sumocfg");
const optionsOf = ({ traffic }) => Object.fromEntries(traffic.sumoOptions);

test("only elements with a value are options, at any depth", async () => {
  const scenario = await load(
    bare(`<laneData file="x.xml" freq="5"/><time end="5"/>
      <scale v="2" type="FLOAT" help="Scale"><threads>3</threads></scale><verbose/><W value="true"/>`),
  );
  expect(optionsOf(scenario)).toEqual({ scale: "2", threads: "3", "no-warnings": "true" });
  expect(scenario.endNs).toBe(Number.POSITIVE_INFINITY);
  expect(scenario.warnings).toEqual([
    expect.stringMatching(/laneData: file and freq: no effect.*belongs in an additional file/),
    expect.stringMatching(/time: end: no effect/),
  ]);
});

test("an option that is set twice gets a warning, and variables are filled in", async () => {
  const scenario = await load(bare(`<scale value="1"/><scale value="2"/><log value="\${PATH}"/>`));
  expect(optionsOf(scenario)).toEqual({ scale: "2", log: process.env.PATH });
  expect(scenario.warnings).toEqual([expect.stringContaining('"scale" is set again')]);
});

test.each(["1000000000", "0", "soon"])("--end overrides an end of %s", async (end) => {
  const { endNs, warnings } = await load(bare(`<end value="${end}"/>`), { endSeconds: 600 });
  expect([endNs, warnings]).toEqual([600e9, []]);
});

test("an end beyond the clock is none, a step is rounded, and a seed that is no whole number is ignored", async () => {
  const scenario = await load(bare('<end value="1e9"/><step-length value="0.0337"/><seed value="1.5"/>'));
  expect([scenario.endNs, scenario.traffic.stepNs, scenario.seed]).toEqual([Number.POSITIVE_INFINITY, 34e6, undefined]);
  expect(scenario.warnings.length).toBe(3);
});

test("times that MOSAIC overrules are never refused", async () => {
  const times = sumocfg('<end value="1000000000"/><step-length value="0.0001"/>');
  expect(await problemsOf(mosaicFolder({ "sumo/town.sumocfg": times }))).toEqual([]);
});

const PRESENT = '<processing><default.departspeed value="max"/><default value=""/></processing>';
test.each([
  ["/configuration/processing/default.departspeed/@value", ""],
  ["/configuration/processing/default.departspeed/@value", PRESENT],
  ["//default.departspeed/@value", PRESENT],
  ["processing.default.departspeed", ""],
  ["processing.default.departspeed.value", PRESENT],
  ["default.departspeed", PRESENT],
])("--set reaches an option with a dot in its name by %s", async (path, more) => {
  const scenario = await load(bare(more), { overrides: [`town.sumocfg:${path}=avg`] });
  expect([optionsOf(scenario), scenario.warnings]).toEqual([{ "default.departspeed": "avg" }, []]);
});

test("a command line may bundle switches and add to a list", async () => {
  const scenario = await load(
    mosaicFolder({
      "sumo/sumo_config.json": { additionalSumoParameters: "-vWs5 +r more.rou.xml --max-depart-delay -1" },
      "sumo/more.rou.xml": "<routes/>",
    }),
  );
  expect(optionsOf(scenario)).toEqual({
    verbose: "true",
    "no-warnings": "true",
    "route-steps": "5",
    "max-depart-delay": "-1",
  });
  expect(scenario.traffic.routeFiles.map((file) => file.split("/").at(-1))).toEqual(["town.rou.xml", "more.rou.xml"]);
});

const NET = `<net version="1.9"><location netOffset="0,0" convBoundary="0,0,99,0" origBoundary="0,0,99,0" projParameter="!"/>
  <edge id="e" from="a" to="b"><lane id="e_0" index="0" speed="9" length="99" shape="0,0 99,0"/></edge>
  <junction id="a" type="dead_end" x="0" y="0" incLanes="" intLanes="" shape=""/>
  <junction id="b" type="dead_end" x="99" y="0" incLanes="e_0" intLanes="" shape=""/></net>`;

const PROBE = '<additional><instantInductionLoop id="i" lane="nowhere_0" pos="1" file="i.xml"/></additional>';

for (const [version, folder] of Object.entries(sumoFolders)) {
  testWith({ SUMO: folder })(`check and run agree with the ${version} SUMO on its options`, async () => {
    const cases = [
      ['<laneData file="x.xml" freq="5"/>', 0, /warning: s.sumocfg:1: laneData/],
      ['<threads value="many"/>', 0, /warning: .*threads.*many/s],
      ['<time-to-telport value="5"/>', 2, /error: .*no option .*time-to-telport/is],
      ['<additional-files value="a.xml"/>', 2, /error: SUMO rejected.*nowhere_0/s],
      ['<default.carfollowmodel value="Gipps"/>', 2, /error: SUMO rejected.*Gipps/s],
      ['<time-to-teleport value="never"/>', 2, /error: .*never/s],
    ];
    for (const [more, exitCode, message] of cases) {
      const config = `<configuration><net-file value="n.net.xml"/>${more}</configuration>`;
      const cwd = folderWith({ "s.sumocfg": config, "n.net.xml": NET, "a.xml": PROBE });
      const env = { PATH: folder + delimiter + process.env.PATH };
      for (const command of ["check", "run"]) {
        const result = await roadcast([command, "s.sumocfg", "--traffic", "sumo", "--end", "1"], { cwd, env });
        expect([result.exitCode, result.stderr]).toEqual([exitCode, expect.stringMatching(message)]);
      }
    }
  });
}

testWith({ SUMO: sumoFolders.system })("check finds what SUMO would refuse only late in the run", async () => {
  const vehicle = (id, depart, more = "") =>
    `<vehicle id="${id}" depart="${depart}" ${more}><route edges="e"/></vehicle>`;
  const cwd = folderWith({
    "s.sumocfg": '<configuration><n value="n.net.xml"/><r value="r.xml"/></configuration>',
    "n.net.xml": NET,
    "r.xml": `<routes>${vehicle("a", 0)}${vehicle("b", 500)}${vehicle("c", 900, 'color="plaid"')}</routes>`,
  });
  const { exitCode, stderr } = await roadcast(["check", "s.sumocfg"], { cwd });
  expect([exitCode, stderr]).toEqual([2, expect.stringContaining("plaid")]);
});
