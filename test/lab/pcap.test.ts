import { expect } from "bun:test";
import { runScenario } from "../support/cli.ts";
import { folderWith } from "../support/folders.ts";
import { appSource, straightNet } from "../support/scenarios.ts";
import { testWith } from "../support/tools.ts";
import { dissect, tshark } from "./tshark.ts";

const FIELDS = {
  station: "its.stationID",
  port: "btpb.dstport",
  lat: "its.latitude",
  lon: "its.longitude",
  speed: "its.speedValue",
  heading: "its.headingValue",
  generated: "cam.generationDeltaTime",
  lowFrequency: "cam.lowFrequencyContainer",
  cause: "its.causeCode",
  subCause: "its.subCauseCode",
  sourceLat: "geonw.src_pos.lat",
  sourceLon: "geonw.src_pos.long",
  sourceHeading: "geonw.src_pos.hdg",
  mac: "eth.src",
};
const PORTS = { CAM: "2001", DENM: "2002", MAPEM: "2003", SPATEM: "2004" };
const RECORD = ["--record", "messages,positions,pcap"];

/** How far the north of a place's UTM zone lies east of true north, by the formula for a sphere. */
function convergenceDeg(lat, lon) {
  const radians = Math.PI / 180;
  return Math.atan(Math.tan((((lon + 180) % 6) - 3) * radians) * Math.sin(lat * radians)) / radians;
}

/** Holds each frame to the run's own records, and gives the frames. */
async function checkedFrames(results) {
  const frames = await dissect(results.out, FIELDS);
  // Receptions are most of the file, and not needed.
  const sent = [...results.text("messages.csv").matchAll(/^([\d.]+),sent,\d+,(\w+),(\w+),,adhoc,(\d+)$/gm)];
  const stations = new Map(results.csv("stations.csv").map((row) => [row.unit, Number(row.station_id)]));
  const tracks = Map.groupBy(results.csv("positions.csv"), ({ unit }) => unit);
  expect(frames.length).toBe(sent.length);
  expect(frames.filter(({ malformed, remark }) => malformed || remark)).toEqual([]);
  return frames.map((frame, index) => {
    const [, time_s, type, sender, bytes] = sent[index];
    const state = tracks.get(sender).findLast((row) => Number(row.time_s) <= Number(time_s));
    const place = [state.lat, state.lon].map((degrees) => String(Math.round(degrees * 1e7)));
    expect([Number(frame.time), frame.port]).toEqual([Number(time_s), PORTS[type] ?? "7000"]);
    expect([frame.sourceLat, frame.sourceLon]).toEqual(place);
    expect(Number.parseInt(frame.mac.replaceAll(":", "").slice(4), 16)).toBe(stations.get(sender));
    if (type in PORTS) expect(Number(frame.station)).toBe(stations.get(sender));
    if (type === "CAM" || type === "DENM") expect([frame.lat, frame.lon]).toEqual(place);
    if (type === "CAM" && frame.speed !== "") {
      // The record has one digit more than the CAM, so each of the two is half a step off at most.
      expect(Math.abs(frame.speed - 100 * state.speed_mps)).toBeLessThan(0.551);
      const trueDeg = Number(state.heading_deg) + convergenceDeg(Number(state.lat), Number(state.lon));
      for (const heading of [frame.heading, frame.sourceHeading]) {
        expect(Math.abs(((heading - 10 * trueDeg + 5400) % 3600) - 1800)).toBeLessThan(0.57);
      }
      expect(Number(frame.generated)).toBe(Math.round(1000 * state.time_s) % 65_536);
    }
    return { ...frame, type, sender, paddingBytes: bytes - (frame.length - 14) };
  });
}

const withTshark = testWith({ tshark });

withTshark("tshark finds Tiergarten's own records in its capture, with SPATEM and MAPEM", async () => {
  const lights =
    'mapping3/mapping_config.json:tls[0].applications=["cam",{"app":"signal-broadcast","params":{"spatemSeconds":1}}]';
  const frames = await checkedFrames(await runScenario("tiergarten", [...RECORD, "--set", lights]));
  const fromLight = frames.filter(({ sender }) => sender.startsWith("tl_"));
  expect(new Set(fromLight.map(({ type }) => type))).toEqual(new Set(["CAM", "SPATEM", "MAPEM"]));
  expect(fromLight.filter(({ paddingBytes, protocols }) => paddingBytes || !protocols.includes(":its"))).toEqual([]);
  expect(frames.filter(({ speed }) => speed > 0).length).toBeGreaterThan(500);
});

withTshark("Schwanebeck's DENMs say ice, at their true size, and recording changes nothing", async () => {
  const results = await runScenario("schwanebeck", RECORD);
  const frames = await checkedFrames(results);
  expect(frames.length).toBeGreaterThan(100);
  const kinds = frames.map(({ type, cause, subCause, paddingBytes }) => `${type} ${cause}.${subCause} ${paddingBytes}`);
  expect(new Set(kinds)).toEqual(new Set(["DENM 6.5 0"]));
  expect((await runScenario("schwanebeck")).summary.fingerprint).toBe(results.summary.fingerprint);
});

function oneRoad(net) {
  const app = `unit.adhoc.enable();
    unit.cam.start();
    unit.after(seconds(3), () => {
      unit.denm.send({ hazard: "Fog", validity: seconds(20) });
      unit.denm.send({ hazard: "Roadworks", speed: 8, to: "a" });
      unit.adhoc.broadcast({ type: "Flood", data: new Map([[1n, "x"]]) }, { hops: 5 });
      unit.adhoc.send({ type: "Large", data: "x".repeat(70000) }, "nobody");
    });`;
  const routes = ["a", "b"].map((id, index) => `<vehicle id="${id}" depart="${2 * index}" route="r"/>`).join("");
  const folder = folderWith({
    "road.net.xml": net,
    "road.rou.xml": `<routes><route id="r" edges="main"/>${routes}</routes>`,
    "road.sumocfg": `<configuration><input><net-file value="road.net.xml"/><route-files value="road.rou.xml"/></input>
      <time><end value="70"/><step-length value="0.1"/></time></configuration>`,
    "Talk.ts": appSource(app),
  });
  return runScenario(`${folder}/road.sumocfg`, [...RECORD, "--traffic", "builtin", "--app", "Talk"]);
}

withTshark("positions south and west of zero, every kind of header, and the wrap of a CAM's time", async () => {
  const net = straightNet({ lengthM: 3000 }).replace("+zone=33", "+zone=21 +south");
  const frames = await checkedFrames(await oneRoad(net));
  expect(frames.every(({ sourceLat, sourceLon }) => sourceLat < -37e7 && sourceLon < -56e7)).toBe(true);
  expect(frames.filter(({ cause }) => cause).map(({ cause }) => cause)).toEqual(["18", "3", "18", "3"]);
  expect(frames.filter(({ type, paddingBytes }) => type in PORTS && paddingBytes !== 0)).toEqual([]);
  const cams = frames.filter(({ type, sender }) => type === "CAM" && sender === "a");
  expect(Number(cams.at(-1).time)).toBeGreaterThan(66);
  let lastMs = Number.NEGATIVE_INFINITY;
  for (const { time, lowFrequency } of cams) {
    const nowMs = Math.round(1000 * (time - cams[0].time));
    expect(lowFrequency !== "").toBe(nowMs - lastMs >= 500);
    if (lowFrequency !== "") lastMs = nowMs;
  }
});

withTshark("without a projection, positions are unavailable, and the run says so", async () => {
  const results = await oneRoad(straightNet({ projected: false }));
  const frames = await dissect(results.out, FIELDS);
  expect(frames.filter(({ malformed }) => malformed)).toEqual([]);
  expect(new Set(frames.map(({ lat }) => lat))).toEqual(new Set(["900000001", ""]));
  expect(results.summary.warnings.join()).toContain("no projection");
});
