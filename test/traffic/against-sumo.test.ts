// Without chance, both models must give the same trajectories. scripts/validate/traffic.ts compares whole networks.
import { expect } from "bun:test";
import { signalState, signalWatch } from "../../src/interactions/traffic-lights.ts";
import { SUMO_VERSIONS } from "../sumo/versions.ts";
import { drive } from "./support.ts";

const { create, test } = SUMO_VERSIONS[0];
const STEADY = 'sigma="0" speedDev="0"';

async function expectSameTrajectories(options, toleranceM) {
  const [ours, theirs] = [await drive({ ...options, defaultsOfRelease: "1.15" }), await drive({ ...options, create })];
  expect(Object.keys(ours.cars).sort()).toEqual(Object.keys(theirs.cars).sort());
  for (const [name, car] of Object.entries(theirs.cars)) {
    const own = ours.cars[name];
    expect({ name, added: own.added, ...own.body }).toEqual({ name, added: car.added, ...car.body });
    const shared = car.states.filter(({ time, leaving }) => !leaving && own.at(time) !== undefined);
    expect(shared.length).toBeGreaterThanOrEqual(car.states.length - 2);
    const offM = Math.max(...shared.map(({ time, x, y }) => Math.hypot(own.at(time).x - x, own.at(time).y - y)));
    expect(offM, name).toBeLessThan(toleranceM);
  }
}

for (const stepSeconds of [1, 0.1]) {
  test(`${stepSeconds} s steps: a platoon follows a slow truck, queues at a red light and sets off`, () =>
    expectSameTrajectories(
      {
        stepSeconds,
        end: 80,
        additionalXml: `<tlLogic id="L" type="static" programID="p"><phase duration="40" state="r"/><phase duration="99" state="G"/></tlLogic>`,
        routeXml: `<vType id="truck" vClass="truck" maxSpeed="12" ${STEADY}/><vType id="car" tau="1.3" minGap="2" ${STEADY}/>
          <route id="r" edges="before after"/><vehicle id="truck" type="truck" route="r" depart="0"/>
          <flow id="car" type="car" route="r" begin="6" period="4" number="4" departSpeed="max"/>`,
      },
      0.5,
    ));
}

test("each vehicle class has SUMO's size, acceleration, braking and top speed", () => {
  const classes = "passenger truck trailer bus coach delivery emergency motorcycle moped bicycle tram".split(" ");
  const routeXml = classes.map(
    (name, index) => `<vType id="${name}" vClass="${name}" ${STEADY}/>
      <vehicle id="${name}" type="${name}" depart="${100 * index}"><route edges="out"/><stop lane="out_0" endPos="280" duration="3"/></vehicle>`,
  );
  return expectSameTrajectories({ routeXml: routeXml.join(""), end: 100 * classes.length }, 0.5);
});

test("an actuated signal stays green for a platoon as long as SUMO's does", async () => {
  const lettersWith = async (options) => {
    let letters = "";
    await drive({
      ...options,
      end: 90,
      additionalXml: `<tlLogic id="L" type="actuated" programID="p">
        <phase duration="20" minDur="10" maxDur="45" state="G"/><phase duration="3" state="y"/><phase duration="5" state="r"/></tlLogic>`,
      routeXml: `<vType id="car" ${STEADY}/><flow id="f" type="car" from="before" to="after" period="2" number="12" departPos="150" departSpeed="max"/>`,
      prepare({ at, probe }) {
        at(0, () => probe.publish(signalWatch, "L"));
        for (let time = 1; time < 90; time++) {
          at(time, () => {
            letters += probe.ask(signalState, "L").state;
          });
        }
      },
    });
    return letters.match(/G+/g).map(({ length }) => length);
  };
  const [ours, theirs] = [await lettersWith({ defaultsOfRelease: "1.15" }), await lettersWith({ create })];
  expect(theirs[0]).toBeGreaterThan(25);
  expect(Math.abs(ours[0] - theirs[0])).toBeLessThanOrEqual(1);
  expect(ours[1]).toBe(theirs[1]);
});
