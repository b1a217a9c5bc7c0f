import { expect, test } from "bun:test";
import { InputError } from "../../src/support/errors.ts";
import { roadsOf } from "../traffic-contract/world.ts";
import { drive } from "./support.ts";

const ROUTE = '<route id="r" edges="out"/>';
/** Each leaves in its second step, so that none ever waits for room. */
const BRIEF = 'route="r" departPos="299" departSpeed="max"';
const addedOf = ({ cars }) => Object.values(cars).map(({ added }) => added);

test.each([
  ['begin="2" end="14" period="4"', [3, 7, 11]],
  ['begin="0" end="12" number="3"', [1, 5, 9]],
  ['begin="0:0:05" vehsPerHour="600" number="2"', [6, 12]],
  ['period="12"', [1, 13, 25]],
  ['probability="1e-20"', []],
])("a flow with %s", async (timing, added) => {
  expect(addedOf(await drive({ routeXml: `${ROUTE}<flow id="f" ${BRIEF} ${timing}/>` }))).toEqual(added);
});

test.each(['probability="0.1"', 'period="exp(0.1)"'])("a flow with %s has that rate", async (timing) => {
  const { length } = addedOf(
    await drive({ routeXml: `${ROUTE}<flow id="f" ${BRIEF} ${timing}/>`, end: 4000, stepSeconds: 0.5 }),
  );
  expect(Math.abs(length - 400)).toBeLessThan(3 * Math.sqrt(400));
});

test("vehicles from before the begin are left out, and --scale multiplies the others", async () => {
  const routeXml = `${ROUTE}<flow id="f" ${BRIEF} begin="0" end="100" period="10"/>`;
  expect(addedOf(await drive({ routeXml, begin: 45, end: 120, options: { scale: "2" } }))).toHaveLength(11);
});

test("distributions of types, routes and speed factors are drawn from by their weights", async () => {
  const { cars } = await drive({
    end: 3000,
    routeXml: `<vTypeDistribution id="mix"><vType id="short" length="3" probability="3" speedFactor="normc(1,0.1,0.9,1.1)"/>
        <vType id="long" length="9" probability="1"/></vTypeDistribution>
      <routeDistribution id="ways"><route edges="out" probability="1"/><route edges="after" probability="4"/></routeDistribution>
      <flow id="f" type="mix" route="ways" period="5" departPos="290" departSpeed="desired"/>`,
  });
  const all = Object.values(cars);
  const short = all.filter(({ body }) => body.lengthM === 3);
  expect(short.length / all.length).toBeCloseTo(0.75, 1);
  expect(all.filter((car) => roadsOf(car)[0] === "after").length / all.length).toBeCloseTo(0.8, 1);
  const speeds = short.map(({ states }) => states[0].speed);
  expect([Math.round(Math.min(...speeds)), Math.round(Math.max(...speeds))]).toEqual([18, 22]);
});

test("a trip takes the fastest way, or the one that via asks for", async () => {
  const trip = (id, via) => `<trip id="${id}" depart="0" departPos="${via ? 990 : 970}" from="in" to="out" ${via}/>`;
  const { cars } = await drive({ routeXml: trip("round", 'via="up"') + trip("free", ""), end: 90 });
  expect(roadsOf(cars.free)).toEqual(["in", "direct", "out"]);
  expect(roadsOf(cars.round)).toEqual(["in", "up", "down", "out"]);
});

test("all that is not modelled is named in one warning, and what only draws is not", async () => {
  const { warnings, cars } = await drive({
    options: { "lateral-resolution": "0.8", "no-step-log": "true", "tracker-interval": "0.5" },
    additionalXml: '<poi id="p" x="0" y="0"/><rerouter id="x" edges="in"><interval begin="0" end="9"/></rerouter>',
    routeXml: `<vType id="t" carFollowModel="IDM" color="red"/>${ROUTE}
      <person id="p" depart="0"><stop lane="out_0" duration="1"/></person><vehicle id="v" type="t" route="r" depart="0"/>`,
  });
  expect(warnings).toEqual([
    'The built-in traffic does not model: <rerouter>, <vType> carFollowModel="IDM", <person>, --lateral-resolution. With --traffic sumo, SUMO does.',
  ]);
  expect(Object.keys(cars)).toEqual(["v"]);
});

test.each([
  ['<route id="r" edges="in drect"/>', /rou\.xml:2: <route> edges: found "drect".*Did you mean "direct"/],
  [
    '<vehicle id="v" depart="0"><route edges="in out"/></vehicle>',
    /:2: <vehicle id="v">: There is no connection from 'in' to 'out'/,
  ],
  ['<vehicle id="v" route="r" depart="0"/>', /<vehicle> route: found "r", expected a route/],
  [`${ROUTE}<vehicle id="v" route="r" depart="soon"/>`, /depart: found "soon", expected a time/],
  [`${ROUTE}<vehicle id="v" route="r" depart="0" departLane="3"/>`, /has 1 lanes, so none with index 3/],
  [
    `${ROUTE}<vehicle id="v" route="r" depart="0" departSpeed="fast"/>`,
    /departSpeed: found "fast", expected a number or one of max/,
  ],
  [
    `${ROUTE}<vehicle id="v" route="r" depart="0"><stop lane="in_0" duration="1"/></vehicle>`,
    /stop on 'in' is not on its route/,
  ],
  [`${ROUTE}<flow id="f" route="r" period="0"/>`, /period: found "0", expected more than 0/],
  [`${ROUTE}<flow id="f" route="r"/>`, /<flow>: expected number or one of period/],
  ['<include href="nothing.xml"/>', /<include> href: found "nothing.xml", expected a file that exists/],
  [ROUTE + ROUTE, /id: found "r" a second time/],
  ['<vType id="t" accel="-1"/>', /:2: <vType id="t"> accel: found "-1", expected a number above 0/],
  ['<vType id="t" vClass="car"/>', /vClass: found "car", expected one of SUMO's/],
  ['<trip id="t" depart="0" from="out" to="in"/>', /There is no route from 'out' to 'in'/],
])("%s is refused", async (routeXml, message) => {
  const error = await drive({ routeXml }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});

test("with --ignore-route-errors a trip without a route is a warning", async () => {
  const routeXml = '<trip id="t" depart="0" from="out" to="in"/>';
  const { warnings } = await drive({ routeXml, options: { "ignore-route-errors": "true" } });
  expect(warnings).toEqual([expect.stringMatching(/no route from 'out' to 'in'.*as far as it gets/)]);
});
