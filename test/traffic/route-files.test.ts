// Small route files without chance, on which the built-in traffic must do what SUMO does, vehicle by vehicle.
import { expect } from "bun:test";
import { join } from "node:path";
import { checkScenario } from "../../src/simulation/check.ts";
import { folderWith } from "../support/folders.ts";
import { sumoFolders, testWith } from "../support/tools.ts";
import { NET, networkOf, tripsBuiltIn, tripsInSumo } from "./both-models.ts";

const test = testWith({ "the latest SUMO": sumoFolders.latest });
const COMMON = `<vType id="DEFAULT_VEHTYPE" sigma="0" speedDev="0"/><vType id="bus" vClass="bus" sigma="0"/>
  <route id="r" edges="SA AB BT"/><route id="wide" edges="PQ QR"/>`;
const RING = "AB BC CD DA";
const BUS_STOP = { additionalXml: '<busStop id="b" lane="AB_0" startPos="100" endPos="140"/>' };
const JUNCTIONS = { options: { "junction-taz": "true" } };
const LENIENT = { options: { "ignore-route-errors": "true" } };
const DISTRICTS = {
  additionalXml: `<taz id="a" edges="SA DA"/>
    <taz id="z"><tazSource id="BC" weight="1"/><tazSink id="TE" weight="1"/><tazSink id="CD" weight="0"/></taz>`,
};
const INCLUDED = folderWith({
  "outer.xml": '<routes><include href="inner.xml"/><route id="q" edges="SA"/></routes>',
  "inner.xml": '<vType id="x" maxSpeed="5" sigma="0" speedDev="0"/>',
});

const usualRoute = (text) => (/route|from/.test(text) ? "" : 'route="r"');
const car = (more = "", inside = "", id = "v") =>
  `<vehicle id="${id}" ${more.includes("depart=") ? "" : 'depart="0"'} ${usualRoute(more + inside)} ${more}>${inside}</vehicle>`;
const flow = (more, inside = "") => `<flow id="f" ${usualRoute(more + inside)} ${more}>${inside}</flow>`;
const trip = (more, inside = "") => `<trip id="t" depart="0" ${more}>${inside}</trip>`;
const stop = (more) => `<stop ${/lane|edge|Stop|Area/.test(more) ? "" : 'lane="AB_0" endPos="100"'} ${more}/>`;
const route = (edges, more = "", inside = "") => `<route edges="${edges}" ${more}>${inside}</route>`;
const named = (edges, more, inside) => route(edges, `id="q" ${more}`, inside);
const typed = (more) => `<vType id="x" sigma="0" speedDev="0" ${more}/>${car('type="x"')}`;
const cars = (count) => Array.from({ length: count }, (_, at) => car(`depart="${10 * at}"`, "", `v${at}`)).join("");
const signal = (more, red = "100") => ({
  additionalXml: `<tlLogic id="T" type="static" programID="p" ${more}><phase duration="${red}" state="r"/><phase duration="30" state="G"/></tlLogic>`,
});
const TO_SIGNAL = route("BT TE");

const CASES = {
  "stops on each lap": named(RING, 'repeat="2"', stop('duration="30"')) + car('route="q"'),
  "a cycle time": named(RING, 'repeat="2" cycleTime="150"', stop('until="80"')) + car('route="q" depart="20"'),
  "laps in a vehicle's own route": car("", route(RING, 'repeat="2"', stop('duration="30"'))),
  "until in a shared route":
    named("SA AB", "", stop('until="80"')) + flow('route="q" begin="10" period="100" number="2"'),
  "until in a flow that began early": [flow('begin="10" period="100" number="4"', stop('until="80"')), { begin: 150 }],
  "a route of stops alone": `<route id="q">${stop('edge="SA" duration="5"')}${stop('edge="CD" duration="5"')}</route>${car('route="q"')}`,
  "two routes for one vehicle": car('route="r"', route("PQ")),
  "a broken route that is rerouted": car('reroute="true"', route("SA CD")),
  "a broken route after the end": car() + car('depart="5000"', route("SA CD"), "w"),
  "one id in two distributions": `<routeDistribution id="d">${route("SA", 'id="0"')}</routeDistribution>
    <routeDistribution id="e">${route("AB", 'id="0"')}${route("SA BT", 'probability="0"')}</routeDistribution>${car('route="e"')}`,
  "a distribution in a distribution": `<routeDistribution id="d">${route("SA")}${route("SA")}</routeDistribution>
    <routeDistribution id="e"><route refId="d"/></routeDistribution>${car('route="e"')}`,
  "routes inside an additional file": [car('route="q"'), { additionalXml: `<routes>${named("SA", "")}</routes>` }],
  "included files": `<include href="${join(INCLUDED, "outer.xml")}"/>${car('route="q" type="x"')}`,
  "an unsorted file": car('depart="20"') + car('depart="5"', "", "w") + car('depart="30"', "", "x"),
  "an unsorted file that is read at once": [
    car('depart="20"') + car('depart="5"', "", "w"),
    { options: { "route-steps": "0" } },
  ],
  "a line that is out of order": car('depart="20" line="1"') + car('depart="5"', "", "w"),

  "a stop from the lane's end": car("", stop('lane="AB_0" endPos="-50" until="90"')),
  "a friendly position": car("", stop('lane="AB_0" startPos="500" endPos="900" friendlyPos="true" until="90"')),
  "faulty stops that are ignored": [
    car("", stop('lane="AB_0" endPos="900" until="90"') + stop('edge="CD" duration="9"')),
    LENIENT,
  ],
  "a stop on an edge with a bus lane":
    flow('type="bus" number="1"', route("UV") + stop('edge="UV" duration="10"')) +
    car("", route("UV") + stop('edge="UV" duration="10"')),
  "times that are not set": car("", stop('duration="-1" until="0:01:10" extension="20" arrival="60"')),
  "a drawn duration": car("", stop('duration="normc(30,1,29.9,30)"')),
  "opportunistic parking": car("", stop('parking="opportunistic" duration="30"')) + car('depart="5"', "", "w"),
  "a parking area on the road": [
    car("", stop('parkingArea="p" duration="30"')) + car('depart="5"', "", "w"),
    {
      additionalXml: '<parkingArea id="p" lane="AB_0" startPos="100" endPos="110" roadsideCapacity="1" onRoad="true"/>',
    },
  ],
  "a stop with an index": car("", stop('lane="BT_0" duration="10"') + stop('duration="20" index="0"')),
  "a stop that is fitted in": car("", stop('lane="BT_0" duration="10"') + stop('duration="20" index="fit"')),
  "a stop on the second pass": car("", route(`${RING} AB BC`) + stop('until="150" index="1"')),
  "a stop under the vehicle": car("", stop('lane="SA_0" endPos="3" duration="20"')),
  "a stop on demand": car("", stop('duration="20" onDemand="true"')),
  "a stop by coordinates": car("", '<stop x="400" y="598" until="80"/>'),
  "a queue at a bus stop": [flow('type="bus" period="4" number="4"', stop('busStop="b" duration="30"')), BUS_STOP],
  "a bus stop too short for two": [
    flow('type="bus" period="4" number="3"', stop('busStop="b" duration="30"')),
    { additionalXml: BUS_STOP.additionalXml.replace("140", "120") },
  ],
  "a bus stop that is not known": [car("", stop('busStop="b" duration="30"')), LENIENT],
  "a waypoint": car("", stop('startPos="10" speed="5" duration="60"')),
  "a waypoint that is reached early": car("", stop('startPos="10" speed="5" until="90"')),
  "a waypoint just before a stop": car(
    "",
    stop('startPos="10" speed="13"') + stop('lane="AB_0" endPos="103" duration="10"'),
  ),

  "junctions as ends": [trip('fromJunction="A" toJunction="T" viaJunctions="D"'), JUNCTIONS],
  "a round trip from a junction": [flow('fromJunction="A" toJunction="A" number="2" period="9"'), JUNCTIONS],
  districts: [trip('fromTaz="a" toTaz="z"'), DISTRICTS],
  "a district's own edges": [
    trip('from="a-source" via="z-sink" to="DA"'),
    { additionalXml: DISTRICTS.additionalXml.replace("TE", "BC") },
  ],
  "an edge beside a district": [trip('from="BT" fromTaz="a" toTaz="z"'), DISTRICTS],
  coordinates: trip('fromXY="100,590" toXY="700,590" viaXY="450,910"'),
  "a trip without a way": [trip('from="TE" to="SA"'), LENIENT],
  "via alone": trip('via="SA CD"'),
  "a trip by its stops": trip('from="SA" to="BT"', stop('edge="AB" endPos="200" duration="5"') + stop('duration="5"')),
  "a destination behind the start": trip('from="AB" to="AB" departPos="200" arrivalPos="100"'),

  "a period of 0": flow('number="5" period="0"'),
  "a number over the run": flow('number="3"'),
  "a rate that is no whole step": flow('perHour="700" end="20"'),
  "a certain probability": flow('probability="1" begin="2" end="5"'),
  "an interval": `<interval begin="10" end="25">${flow('number="3" period="10"')}</interval>`,
  "a flow from before the begin": [flow('begin="0" end="50" period="10"'), { begin: 25 }],
  "a flow scaled up": [flow('period="20" end="50"'), { options: { scale: "1.5" } }],
  "a scaled flow whose gap is rounded": [flow('period="10" end="40"'), { options: { scale: "1.5" } }],
  "a flow scaled down": [flow('number="5" end="100"'), { options: { scale: "0.5" } }],
  "vehicles scaled up": [cars(4), { options: { scale: "1.5" } }],
  "vehicles scaled down": [cars(7), { options: { scale: "0.4" } }],
  "a type's scale": `<vType id="x" sigma="0" speedDev="0" scale="2"/>${flow('type="x" period="20" end="40"')}`,
  "a longest delay": [flow('period="1" end="12" departSpeed="0"'), { options: { "max-depart-delay": "1" } }],

  "times in all forms": [
    car('depart="begin"') + car('depart="5.0004"', "", "w") + car('depart="0:0:1:05"', "", "x"),
    { begin: 2 },
  ],
  "positions off the road": car('departPos="900"') + car('departPos="-900" depart="20"', "", "w"),
  splitFront: car('departPos="splitFront" departEdge="random" arrivalEdge="random"', route("SA")),
  "free places": flow('departPos="free" number="4" end="0"'),
  "last places": flow('departPos="last" number="4" end="0"'),
  "departure at a stop": [
    flow('type="bus" period="4" number="3" departPos="stop"', route("AB BT") + stop('busStop="b" duration="30"')),
    BUS_STOP,
  ],
  "the mean speed": car('speedFactor="1.2"') + car('depart="3" speedFactor="1.2" departSpeed="last"', "", "w"),
  "a given speed before a red light": [car('departPos="-8" departSpeed="13"', TO_SIGNAL), signal("")],
  "no insertion checks": flow('number="3" period="1" departSpeed="10" insertionChecks="collision"'),
  "a part of a trip": trip('from="SA" to="BT" departEdge="1" arrivalEdge="1"'),
  "a stop beyond the arrival edge": car('arrivalEdge="1"', stop('lane="BT_0" duration="20"')),
  "an arrival lane": car('route="wide" arrivalLane="2"'),
  "an arrival speed": car('arrivalSpeed="2" arrivalPos="200"'),

  "a type made from another": `<vType id="y" sigma="0" speedDev="0" maxSpeed="5"/><vType id="x" refId="y" length="9"/>
    <vTypeDistribution id="d"><vType refId="x"/></vTypeDistribution>${car('type="d"')}`,
  "a spread of three numbers": typed('speedFactor="norm(1.2,0,0.5)" lcSpeedGain="-1" jmTimegapMinor="-1"'),
  "a scooter": typed('vClass="scooter"'),
  "a retired class": typed('vClass="public_transport"'),
  "a signal's times as h:m:s": [car("", TO_SIGNAL), signal('offset="0:0:20"', "0:1:40")],
  "a signal of the type off": [
    car("", TO_SIGNAL),
    { additionalXml: signal("").additionalXml.replace("static", "off") },
  ],
  "a signal that begins with the run": [car('depart="50"', TO_SIGNAL), { ...signal('offset="begin"'), begin: 50 }],
};

const network = networkOf(undefined);

for (const [name, given] of Object.entries(CASES)) {
  test(`as in SUMO: ${name}`, async () => {
    const [xml, more] = [given].flat();
    const input = { network, routeXml: COMMON + xml, ...more };
    const [theirs, { trips }] = [tripsInSumo(sumoFolders.latest, input), await tripsBuiltIn(input)];
    expect(Object.keys(trips).sort()).toEqual(Object.keys(theirs).sort());
    for (const [id, { position, speed, arrival, ...exact }] of Object.entries(theirs)) {
      expect(trips[id]).toMatchObject({
        ...exact,
        position: expect.closeTo(position, 1),
        speed: expect.closeTo(speed, 1),
      });
      expect(Math.abs(trips[id].arrival - arrival)).toBeLessThanOrEqual(1);
    }
  });
}

/** The built-in traffic runs those with `true`, and warns. */
const REFUSED = [
  [named(RING, 'repeat="2"', stop('until="80"')) + car('route="q"'), /expected a cycleTime/],
  [flow('end="10" period="0"'), /expected more than 0/],
  [car('departEdge="5"'), /departEdge cannot be 5/],
  [car('insertionChecks="some"'), /found "some"/],
  [car("", stop('lane="BT_0" duration="1"') + stop('duration="1"')), /out of order/],
  [trip('fromXY="100,-900" to="AB"'), /within 100 m/],
  [trip('fromLonLat="13,52" to="AB"'), /needs a network with a projection/],
  [typed('tau="0"'), /tau: found "0"/],
  [trip('fromJunction="S" toJunction="T"'), /without the option junction-taz/, true],
  [flow('end="30" number="2" period="5"'), /both end and period/, true],
  [car('departSpeed="20"'), /above the speed limit/, true],
  [car('arrivalEdge="5"'), /arrivalEdge beyond its route/, true],
  [car("", stop('startPos="200" duration="1"')), /beyond endPos/, true],
  [typed('color="pink"'), /is no colour/, true],
  [car("", "", "a b"), /forbidden character/, true],
  [trip('from="SA" to="BT" via="BC"', stop('edge="CD" duration="5"')), /via does not name/, true],
];

for (const [xml, message, runs = false] of REFUSED) {
  test(`check refuses for SUMO what SUMO does: ${message.source}`, async () => {
    expect(tripsInSumo(sumoFolders.latest, { network, routeXml: COMMON + xml })).toContain("Error");
    const folder = folderWith({
      "s.sumocfg": '<configuration><net-file value="n.net.xml"/><route-files value="r.rou.xml"/></configuration>',
      "n.net.xml": NET,
      "r.rou.xml": `<routes>${COMMON}${xml}</routes>`,
    });
    const check = (traffic) => checkScenario(join(folder, "s.sumocfg"), { traffic });
    await expect(check("sumo")).rejects.toThrow(message);
    if (runs) expect((await check("builtin")).warnings[0]).toMatch(message);
    else await expect(check("builtin")).rejects.toThrow(message);
  });
}
