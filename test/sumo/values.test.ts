import { describe, expect, test } from "bun:test";
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { reportsFuelByVolume } from "../../src/federates/traffic/sumo/emissions.ts";
import { TraciReader } from "../../src/federates/traffic/sumo/traci-reader.ts";
import { TraciWriter } from "../../src/federates/traffic/sumo/traci-writer.ts";
import { rawTraciRequest, rawTraciResponse, sumoVehicleId } from "../../src/interactions/raw-traci.ts";
import { vehicleDetailsRequest, vehicleEmissions } from "../../src/interactions/vehicles.ts";
import { readXml } from "../../src/xml/reader.ts";
import { carType, createWorld, NET_FILE } from "../traffic-contract/world.ts";
import { SUMO_VERSIONS } from "./versions.ts";

function elementsOf(world, file, name) {
  const found = [];
  readXml(join(world.resultsDirectory, "sumo", file), {
    open: (element) => element.name === name && found.push(element.attributes()),
  });
  return found;
}

/** With the message's length before it. */
function vehicleMessage(command, variable, id, write = () => {}) {
  const writer = new TraciWriter();
  write(writer.begin(command).byte(variable).string(id));
  writer.end();
  return writer.message();
}

/** Sends raw commands for "car", and collects the responses by their id. */
function withRawTraci(world) {
  const responses = {};
  world.probe.subscribe(rawTraciResponse, (response) => {
    responses[response.id] = { ...response, time: world.now() };
  });
  const send = (seconds, id, command, name = "car") =>
    world.at(seconds, () => world.probe.publish(rawTraciRequest, { unit: world.units.find(name), id, command }));
  const resultOf = (id, variable) => {
    const reader = new TraciReader(responses[id].result);
    reader.enterValue(0xa4, variable);
    return reader;
  };
  return { responses, send, resultOf };
}

test("fuel was a volume until SUMO 1.14", () => {
  const names = ["SUMO 1.2.0", "SUMO v1_13_0+0042", "SUMO 1.14.0", "SUMO 1.28.0", "SUMO 2.0.0"];
  expect(names.map(reportsFuelByVolume)).toEqual([true, true, false, false, false]);
});

for (const { name, installation, create, test } of SUMO_VERSIONS) {
  describe(name, () => {
    for (const ballistic of ["false", "true"]) {
      test(`derived values agree with SUMO's own output (ballistic: ${ballistic})`, async () => {
        const options = {
          "fcd-output": "fcd.xml",
          "fcd-output.acceleration": "true",
          precision: "5",
          "step-method.ballistic": ballistic,
        };
        const world = createWorld(create, { end: 70, stepSeconds: 0.5, options });
        world.spawn(0, "car", { route: "long", speed: 0, positionM: 900, physics: { sigma: 0.8 } });
        await world.run();
        const { states } = world.cars.car;
        const trace = elementsOf(world, "fcd.xml", "vehicle");
        expect(trace).toHaveLength(states.length - 1);
        expect(trace.some(({ lane }) => lane.startsWith(":"))).toBe(true);
        for (const [step, row] of trace.entries()) {
          const state = states[step];
          for (const key of ["x", "y", "speed", "acceleration"]) expect(state[key]).toBeCloseTo(Number(row[key]), 3);
          expect(state.heading).toBeCloseTo(Number(row.angle), 3);
          if (row.lane.startsWith("in_")) expect(state.distance).toBeCloseTo(row.pos - 900, 3);
          if (row.lane.startsWith(":")) continue;
          expect(`${state.road}_${state.lane}`).toBe(row.lane);
          expect(state.lanePosition).toBeCloseTo(Number(row.pos), 3);
        }
      });
    }

    test("the traffic is that of SUMO alone with the same seed", async () => {
      const routeXml = `<flow id="f" begin="0" end="60" probability="0.5" from="in" to="out" departLane="random"/>`;
      const world = createWorld(create, {
        seed: 99,
        end: 200,
        routeXml,
        details: [],
        options: { "tripinfo-output": "ours.xml" },
      });
      await world.run();
      const args = [
        "-n",
        NET_FILE,
        "-r",
        ...world.settings.routeFiles,
        "--seed=99",
        "--end=200",
        "--xml-validation=never",
      ];
      const alone = join(world.resultsDirectory, "sumo", "alone.xml");
      execFileSync(installation.sumo, [...args, "--tripinfo-output", alone], { stdio: "ignore" });
      const trips = elementsOf(world, "alone.xml", "tripinfo");
      expect(trips.length).toBeGreaterThan(15);
      expect(elementsOf(world, "ours.xml", "tripinfo")).toEqual(trips);
      for (const { id, depart, arrival } of trips) {
        expect(world.cars[id]).toMatchObject({ added: Number(depart) + 1, removed: Number(arrival) + 1 });
      }
    });

    test("emissions are absent until asked for, and then add up to SUMO's own totals in milligrams", async () => {
      const options = { "tripinfo-output": "trips.xml", "device.emissions.probability": "1" };
      const world = createWorld(create, { end: 40, stepSeconds: 0.1, details: [], options });
      const readings = {};
      const read = (seconds, car) =>
        world.at(seconds, () => {
          readings[car] = world.probe.ask(vehicleEmissions, world.units.find(car)) ?? readings[car];
        });
      world.spawn(0, "early");
      read(1, "early");
      world.at(2, () => world.probe.publish(vehicleDetailsRequest, ["emissions"]));
      world.spawn(2, "car", { route: ["out"], speed: 0 });
      for (let step = 30; step < 400; step++) read(step / 10, "car");
      await world.run();
      expect(readings.early).toBeUndefined();
      expect(world.cars.early.at(1).road).toBeUndefined();
      const [trip] = elementsOf(world, "trips.xml", "emissions");
      const { total, lastStep } = readings.car;
      const keys = { co2Mg: "CO2", coMg: "CO", hcMg: "HC", pmxMg: "PMx", noxMg: "NOx", fuelMg: "fuel" };
      for (const [ours, theirs] of Object.entries(keys))
        expect(total[ours] / trip[`${theirs}_abs`]).toBeWithin(0.98, 1.02);
      // Burning a gram of petrol gives a little over three grams of CO2.
      expect(lastStep.co2Mg / lastStep.fuelMg).toBeWithin(3, 3.3);
    });

    for (const action of ["teleport", "warn", "remove"]) {
      test(`collisions are counted as SUMO counts them (${action})`, async () => {
        const reckless = carType({ speedMode: "AGGRESSIVE", laneChangeMode: "OFF" });
        const options = { "statistic-output": "stats.xml", "collision.action": action };
        const world = createWorld(create, { end: 30, stepSeconds: 0.5, vehicleTypes: [reckless], options });
        world.spawn(0, "standing", { positionM: 210, speed: 0, physics: { lengthM: 30 } });
        world.command(1, "standing", { kind: "changeSpeed", speedMps: 0, durationNs: 0 });
        for (const seconds of [0, 3]) {
          world.spawn(seconds, `rammer${seconds}`);
          world.command(seconds + 1, `rammer${seconds}`, { kind: "changeSpeed", speedMps: 20, durationNs: 0 });
        }
        const summary = await world.run();
        const collisions = Number(elementsOf(world, "stats.xml", "safety")[0].collisions);
        const teleported = Number(elementsOf(world, "stats.xml", "teleports")[0].total);
        expect(collisions).toBeGreaterThan(0);
        expect(summary).toEqual({ traffic: "sumo", vehicles: { collisions, teleported } });
      });
    }

    test("the values of a type that driving does not show arrive, too", async () => {
      const physics = { heightM: 3.1, emergencyDecelMps2: 7, sigma: 0.25 };
      const type = carType({
        physics,
        vehicleClass: "Taxi",
        color: "#ff8000",
        laneChangeMode: "CAUTIOUS",
        speedMode: "SPEEDER",
      });
      const world = createWorld(create, { end: 2, vehicleTypes: [type] });
      const { responses, send, resultOf } = withRawTraci(world);
      world.spawn(0, "car");
      for (const variable of [0xbc, 0x7b, 0x5d, 0x49, 0xb6, 0xb3])
        send(1, variable, vehicleMessage(0xa4, variable, "car"));
      send(1, "color", vehicleMessage(0xa5, 0x45, "Car"));
      await world.run();
      const value = (variable) => resultOf(variable, variable);
      expect([0xbc, 0x7b, 0x5d].map((variable) => value(variable).typedDouble())).toEqual([3.1, 7, 0.25]);
      expect(value(0x49).typedString()).toBe("taxi");
      expect([...responses.color.result.subarray(-5)]).toEqual([0x11, 255, 128, 0, 255]);
      expect([value(0xb6).typedInteger(), value(0xb3).typedInteger()]).toEqual([1878, 14]);
    });

    test("raw TraCI gets, sets and is refused, and cannot take over the run", async () => {
      const world = createWorld(create, {
        end: 6,
        routeXml: `<vehicle id="car" depart="99"><route edges="out"/></vehicle>`,
      });
      const { responses, send, resultOf } = withRawTraci(world);
      const id = "mapping.car";
      world.spawn(0, "car", { speed: 0 });
      world.at(1, () => expect(world.probe.ask(sumoVehicleId, world.units.find("car"))).toBe(id));
      send(2, "with header", vehicleMessage(0xa4, 0x40, id));
      send(2, "", vehicleMessage(0xa4, 0x40, id).subarray(4));
      world.command(3, "car", { kind: "setMaxSpeed", speedMps: 30 });
      send(
        3,
        "set",
        vehicleMessage(0xc4, 0x41, id, (content) => content.typedDouble(4)),
      );
      const refused = {
        long: vehicleMessage(0xc4, 0x57, "nobody", (content) => content.typedStrings(["x".repeat(300)])).subarray(4),
        step: Uint8Array.of(10, 0x02, 0, 0, 0, 0, 0, 0, 0, 0),
        close: Uint8Array.of(2, 0x7f),
        subscribe: vehicleMessage(0xd4, 0x40, id),
        unknown: Uint8Array.of(2, 0xff),
        cut: vehicleMessage(0xa4, 0x40, id).subarray(0, 9),
        empty: new Uint8Array(0),
      };
      for (const [key, command] of Object.entries(refused)) send(3, key, command);
      await world.run();
      const { car } = world.cars;
      for (const key of ["with header", ""]) {
        expect(responses[key]).toMatchObject({ unit: car.unit, error: undefined, time: 3 });
        expect(resultOf(key, 0x40).typedDouble()).toBe(car.at(2).speed);
      }
      expect(responses.set).toMatchObject({ error: undefined, result: new Uint8Array(0) });
      expect(car.at(6).speed).toBe(4);
      for (const key of Object.keys(refused))
        expect(responses[key].error).toMatch(/not (known|allowed|one TraCI|implemented)/);
    });

    test("a vehicle that a raw command removes leaves like any other, and gets no response", async () => {
      const world = createWorld(create, { end: 6 });
      const { responses, send } = withRawTraci(world);
      world.spawn(0, "car");
      world.spawn(0, "other", { route: "signal" });
      send(
        2,
        "remove",
        vehicleMessage(0xc4, 0x81, "car", (content) => content.typedByte(3)),
      );
      world.command(2, "car", { kind: "reroute" });
      await world.run();
      expect(world.cars.car.removed).toBe(3);
      expect(world.cars.other.states).toHaveLength(6);
      expect(responses).toEqual({});
    });
  });
}
