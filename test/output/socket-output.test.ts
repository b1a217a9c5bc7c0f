import { expect, test } from "bun:test";
import { createServer } from "node:net";
import { join } from "node:path";
import { WebSocket } from "ws";
import { resultsIn, startRoadcast, until } from "../support/cli.ts";
import { cars, geoAt, rsuAt } from "../support/scenarios.ts";
import { sumoFolders, testWith } from "../support/tools.ts";
import { scenarioWithOutputs } from "./configs.ts";

const MOSAIC = {
  loader: "org.eclipse.mosaic.fed.output.generator.websocket.WebsocketVisualizerLoader",
  ids: ["VehicleUpdates", "V2xMessageReception", "V2xMessageTransmission", "VehicleRegistration", "RsuRegistration"],
};
const VSIMRTI = {
  loader: "com.dcaiti.vsimrti.fed.visualizer.WebsocketVisualizerConfig",
  ids: ["VehicleMovements", "ReceiveV2XMessage", "SendV2XMessage", "AddedVehicle", "AddedRsu"],
};

async function holdPort() {
  const server = createServer();
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  return { port: server.address().port, release: () => new Promise((resolve) => server.close(resolve)) };
}

function outputOn({ loader, ids }, port) {
  const subscriptions = ids.map((id) => `<subscription id="${id}"/>`).join("");
  return `<output id="socket" loader="${loader}"><synchronized>true</synchronized><port>${port}</port>
    <subscriptions>${subscriptions}</subscriptions></output>`;
}

/** Each simulated second takes 10 ms, so that there is a run to look at. */
function startRun(protocol, port, seconds) {
  const scenario = scenarioWithOutputs([outputOn(protocol, port)], {
    seconds,
    mapping: {
      vehicles: [cars(["Ear"], { maxNumberVehicles: 100_000, targetFlow: 300 })],
      rsus: [rsuAt(100, ["Slow"])],
    },
    apps: {
      Ear: "unit.adhoc.enable(); unit.onMessage(() => {});",
      Slow: `unit.adhoc.enable(); unit.every(seconds(1), () => {
        unit.adhoc.broadcast({ type: "Hello" });
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
      });`,
    },
  });
  return startRoadcast(["run", scenario, "--out", "out"]);
}

function connect(port, origin) {
  return new Promise((resolve) => {
    const socket = new WebSocket(`ws://127.0.0.1:${port}`, { headers: { Origin: origin } });
    socket.on("open", () => resolve(socket)).on("error", () => resolve(undefined));
  });
}

/** Pulls until `isEnough`, and gives the frames by their type. */
async function watch(protocol, isEnough, start = startRun) {
  const { port, release } = await holdPort();
  await release();
  const run = start(protocol, port, 100_000);
  try {
    const socket = await until(() => connect(port, "file://"));
    const frames = {};
    socket.on("message", (text) => {
      const [[type, content], ...more] = Object.entries(JSON.parse(text));
      expect(more).toEqual([]);
      frames[type] = [...(frames[type] ?? []), content];
    });
    await until(() => socket.send("pull") || isEnough(frames));
    expect(await connect(port, "https://example.org")).toBeUndefined();
    return frames;
  } finally {
    run.child.kill("SIGINT");
    expect((await run.done).exitCode).toBe(130);
  }
}

test("MOSAIC's page gets what it reads", async () => {
  const frames = await watch(MOSAIC, ({ UnitsRemove, V2xMessageReception }) => UnitsRemove && V2xMessageReception);
  expect(frames.RsuRegistration).toHaveLength(1);
  expect(frames.RsuRegistration[0].rsuMapping.position.longitude).toBeCloseTo(geoAt(100).longitude, 7);
  const registered = frames.VehicleRegistration.map(({ vehicleMapping }) => vehicleMapping);
  expect(registered[0]).toMatchObject({ applications: ["Ear"], vehicleType: { vehicleClass: "Car" } });
  const names = registered.map(({ name }) => name);
  expect(new Set(names).size).toBe(names.length);
  for (const { name, position } of frames.VehicleUpdates.flatMap(({ updated }) => updated)) {
    expect(names).toContain(name);
    expect(position.latitude).toBeCloseTo(geoAt(0).latitude, 3);
  }
  expect(names).toContain(frames.UnitsRemove[0][0]);
  expect(frames.V2xMessageTransmission[0].sourceName).toBe("rsu_0");
  expect(frames.V2xMessageReception[0].receiverName).toStartWith("veh_");
});

test("VSimRTI's page gets what it reads", async () => {
  const frames = await watch(VSIMRTI, ({ ReceiveV2XMessage }) => ReceiveV2XMessage);
  expect(frames.AddedRsu[0].applicationRsu.name).toBe("rsu_0");
  expect(frames.AddedVehicle[0].applicationVehicle.applications).toEqual(["Ear"]);
  expect(frames.VehicleMovements.at(-1).updated[0].longLat.latitude).toBeCloseTo(geoAt(0).latitude, 3);
  expect(frames.SendV2XMessage[0].message.routing.sourceAddressContainer.sourceName).toBe("rsu_0");
});

test("a run neither waits for a viewer nor fails on a taken port", async () => {
  const { port, release } = await holdPort();
  const { exitCode, cwd } = await startRun(MOSAIC, port, 120).done;
  await release();
  expect(exitCode).toBe(0);
  expect(resultsIn(join(cwd, "out")).text(`logs/websocket-${port}.log`)).toContain(`port ${port} is off`);
});

testWith({ SUMO: sumoFolders.system })("a stop shows under SUMO, which reports it only on request", async () => {
  const routes = `<vehicle id="bus" route="through" depart="0"><stop lane="main_0" endPos="50" duration="99999"/></vehicle>`;
  const start = (protocol, port, seconds) => {
    const scenario = scenarioWithOutputs([outputOn(protocol, port)], { seconds, routes, traffic: "sumo" });
    return startRoadcast(["run", scenario, "--out", "out", "--realtime", "50"]);
  };
  const modeIn = (frames) => frames.VehicleUpdates?.at(-1).updated[0]?.vehicleStopMode;
  expect(modeIn(await watch(MOSAIC, (frames) => modeIn(frames) === "STOP", start))).toBe("STOP");
});
