// Files that ask for what is not modelled, and files that could keep the model busy for ever.
import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { checkScenario } from "../../src/simulation/check.ts";
import { folderWith } from "../support/folders.ts";
import { NET_FILE, PLAIN_FILES } from "../traffic-contract/world.ts";
import { drive } from "./support.ts";

const NET = readFileSync(NET_FILE, "utf8");
const CONFIG = '<configuration><net-file value="roads.net.xml"/><route-files value="r.rou.xml"/></configuration>';
const netWith = (text) => ({ kind: "net", file: join(folderWith({ "roads.net.xml": text }), "roads.net.xml") });
const namesIn = ([warning]) => /model: (.*)\. With/.exec(warning)[1].split(", ");

function check(routeXml, files = { "roads.net.xml": NET }, traffic = "builtin") {
  const folder = folderWith({ "s.sumocfg": CONFIG, "r.rou.xml": `<routes>${routeXml}</routes>`, ...files });
  return checkScenario(join(folder, "s.sumocfg"), { traffic }).catch((error) => error);
}

test("a network's stop offsets, opposite and acceleration lanes, limits by class and phase conditions are named", async () => {
  const text = NET.replace(/(<lane id="out_0"[^>]*)\/>/, '$1><stopOffset value="5"/><neigh lane="in_0"/></lane>')
    .replace('<lane id="out_0"', '$& acceleration="1"')
    .replace("<edge ", '<type id="t"><restriction vClass="truck" speed="9"/></type><edge ')
    .replace("<phase ", '<phase earlyTarget="z:D0 > 3" ');
  expect(namesIn((await drive({ network: netWith(text), end: 2 })).warnings).sort()).toEqual([
    "<lane> acceleration",
    "<neigh> (passing on the opposite lane)",
    "<phase> earlyTarget",
    "<restriction> (speed limits by class)",
    "<stopOffset>",
  ]);
});

test("what plain files say besides is named, and so is a file that is not read", async () => {
  const { warnings } = await check("", {
    "roads.nod.xml": PLAIN_FILES["roads.nod.xml"].replace('id="B"', 'id="B" shape="0,0 1,1 1,0" z="4" fringe="outer"'),
    "roads.edg.xml": PLAIN_FILES["roads.edg.xml"]
      .replace('id="up"', 'id="up" endOffset="5" numlanes="2" spreadType="roadCenter"')
      .replace("/>", '><lane index="0" changeLeft="bus"/><stopOffset value="3"/><param key="k" value="v"/></edge>'),
    "roads.con.xml": '<connections><connection from="up" to="down" pass="true" speed="5"/></connections>',
    "roads.tll.xml": "<tlLogics/>",
  });
  expect(warnings[0]).toContain("is built without roads.tll.xml");
  expect(warnings[2]).toMatch(/roads.edg.xml:\d+: <edge> numlanes: .*Did you mean "numLanes"/);
  expect(namesIn(warnings.slice(1))).toEqual([
    "<node> shape",
    "<lane> changeLeft",
    "<stopOffset>",
    "<edge> endOffset",
    '<edge> spreadType="roadCenter"',
    "<connection> pass",
    "<connection> speed",
  ]);
});

test("an attribute of a route file that is misspelt or not heeded is named", async () => {
  const { warnings } = await check(`<vType id="t"><carFollowing-Krauss sigmaStep="2"/></vType>
    <trip id="t" depart="0" from="in" to="out" parkingBadges="D" departlane="1" color="red">
    <stop lane="out_0" duration="1" split="other"/></trip><e1Detector id="d" lane="in_0" pos="5" vTypes="t"/>`);
  expect(namesIn(warnings)).toEqual([
    "<vType> sigmaStep",
    "<trip> parkingBadges",
    "<trip> departlane",
    "<stop> split",
    "<e1Detector> vTypes",
  ]);
});

test.each(["builtin", "sumo"])("a misspelt attribute of a vType gets its line, with %s traffic", async (traffic) => {
  const { warnings } = await check('\n<vType id="t" maxspeed="5"/>', undefined, traffic);
  expect(warnings).toContainEqual(expect.stringMatching(/r.rou.xml:2: <vType> maxspeed: .*mean "maxSpeed"/));
  expect(warnings.join()).not.toContain("does not model");
});

test("it is named that vehicles which park at a bus stop do not wait for a place there", async () => {
  const routeXml = (parking) => `<busStop id="b" lane="out_0" startPos="5" endPos="20"/>
    <trip id="t" depart="0" from="in" to="out"><stop busStop="b" duration="9" parking="${parking}"/></trip>`;
  expect(namesIn((await check(routeXml(true))).warnings)).toEqual([
    "the capacity of a <busStop> for vehicles that park",
  ]);
  expect((await check(routeXml(false))).warnings.join()).not.toContain("capacity");
});

test.each(["builtin", "sumo"])("check finds roads that do not join up, with %s traffic", async (traffic) => {
  const routeXml = `<route id="gap" edges="in out"/><vehicle id="v" depart="0" route="gap"/>
    <trip id="t" depart="900" from="out" to="in"/><trip id="fine" depart="900" from="in" to="out"/>`;
  const { problems } = await check(routeXml, undefined, traffic);
  expect(problems.map(({ key, message }) => `${key} ${message}`)).toEqual([
    `<vehicle id="v"> There is no connection from 'in' to 'out' for the class passenger.`,
    `<trip id="t"> There is no route from 'out' to 'in' for the class passenger.`,
  ]);
});

test.each([
  ['<phase duration="5" state="X"/>', /has other letters/],
  ['<param key="max-gap" value="long"/><phase duration="5" state="G"/>', /max-gap="long", expected 0 seconds or more/],
  ['<phase duration="1e300" state="G"/>', /found 1e\+300, expected a magnitude/],
])("check refuses a signal program with %s", async (inside, message) => {
  const { problems } = await check(`<tlLogic id="L" type="actuated" programID="p">${inside}</tlLogic>`);
  expect(problems[0].message).toMatch(message);
});

test("what dense flows would have sent long before the run begins costs nothing", async () => {
  const routeXml = `<flow id="even" from="in" to="out" begin="0" end="1e8" period="0.001"/>
    <flow id="random" from="before" to="after" begin="0" end="1e8" period="exp(900)"/>`;
  const { cars } = await drive({ routeXml, begin: 1e6, end: 1e6 + 2 });
  expect(Object.keys(cars)).toEqual(["even.0", "even.1", "random.0"]);
});

test("a scale that would never finish one departure is refused", async () => {
  await expect(drive({ options: { scale: "1e15" } })).rejects.toThrow('found "1e15", expected 0 to 10000');
});

test("a long way round a ring without length, beside an actuated signal, comes to an end", async () => {
  const edge = (id, lengthM) =>
    `<edge id="${id}" from="${id[0]}" to="${id[1]}"><lane id="${id}_0" index="0" speed="9" length="${lengthM}" shape="0,0 1,1"/></edge>`;
  const link = (from, to, more = "") => `<connection from="${from}" to="${to}" fromLane="0" toLane="0" ${more}/>`;
  const network = netWith(`<net>${edge("ab", 0)}${edge("ba", 0)}${edge("bc", 1)}${edge("cd", 50)}
    <tlLogic id="c" type="actuated"><phase duration="9" minDur="5" maxDur="20" state="G"/></tlLogic>
    ${[..."abcd"].map((id) => `<junction id="${id}" x="0" y="0"/>`).join("")}
    ${link("ab", "ba")}${link("ba", "ab")}${link("ab", "bc")}${link("bc", "cd", 'tl="c" linkIndex="0"')}</net>`);
  const routeXml = '<vehicle id="v" depart="0"><route edges="ab ba" repeat="100000"/></vehicle>';
  const { cars } = await drive({ network, routeXml, end: 5 });
  expect(cars.v.removed).toBeDefined();
});
