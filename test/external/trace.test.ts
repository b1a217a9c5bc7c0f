import { describe, expect, test } from "bun:test";
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { loadScenario } from "../../src/scenario/load.ts";
import { folderWith } from "../support/folders.ts";
import { cars, geoAt, scenarioWith, straightNet } from "../support/scenarios.ts";
import { sumoFolders, testWith } from "../support/tools.ts";
import { mutationsOf, problemsOf, simulate } from "./support.ts";

function replayOf(files, more = {}) {
  const inFolder = Object.entries(files).map(([name, content]) => [`replay/${name}`, content]);
  return scenarioWith({
    traffic: null,
    seconds: 10,
    federates: { replay: true },
    ...more,
    files: { ...Object.fromEntries(inFolder), ...more.files },
  });
}

async function rowsOf(folder) {
  const { csv, error } = await simulate(folder, {}, { record: ["positions"] });
  if (error) throw error;
  return csv("positions.csv").map((row) => [
    row.unit,
    ...["time_s", "x_m", "y_m", "speed_mps", "heading_deg"].map((key) => Number(row[key]) + 0),
  ]);
}

const FZP = `\uFEFF$VISION\r
* File: C:\\models\\town.inpx\r
* SIMSEC: SimSec, Simulation second [s]\r
* SPEED: Speed, Speed [km/h]\r
$VEHICLE:SIMSEC;NO;LANE\\LINK\\NO;SPEED;COORDFRONT;COORDREAR;LENGTH;VEHTYPE\r
1.00;7;1;36.00;100.000 50.000 0.000;96.000 50.000 0.000;4.20;100\r
1.50;7;1;54.00;106.000 50.000 0.000;102.000 46.000 0.000;4.20;100\r
1.50;8;2;0.00;0.000 0.000 0.000;0.000 12.000 0.000;12.00;300\r
`;
const FZP_ROWS = [
  ["7", 1, 100, 50, 10, 90],
  ["7", 1.5, 106, 50, 15, 45],
  ["8", 1.5, 0, 0, 0, 180],
];

const FCD = `<fcd-export>
  <timestep time="2.00"><vehicle id="a" x="0" y="0" angle="350" type="bus@a" speed="10"/></timestep>
  <timestep time="00:00:04"><vehicle id="a" x="0" y="24" angle="10" type="bus" speed="14"/><person id="p" x="1" y="1"/></timestep>
</fcd-export>`;

function gpx(name, points) {
  const point = ([x, time]) =>
    `<trkpt lat="${geoAt(x).latitude}" lon="${geoAt(x).longitude}"><ele>30</ele><time>${time}</time></trkpt>`;
  return `<?xml version="1.0"?><gpx version="1.1" xmlns="http://www.topografix.com/GPX/1/1">
    <trk>${name}${points.map((each) => `<trkseg>${point(each)}</trkseg>`).join("\n")}</trk></gpx>`;
}
const GPX = gpx("", [
  [0, "2024-05-01T12:00:00Z"],
  [0, "2024-05-01T12:00:00Z"],
  [30, "2024-05-01T14:00:02+02:00"],
]);

describe("Vissim's vehicle record", () => {
  test("its columns are read by name, and its step is the run's", async () => {
    expect(await rowsOf(replayOf({ "run.fzp": FZP }))).toEqual(FZP_ROWS);
    const files = { "vissim/run.fzp": Buffer.from(FZP, "utf16le") };
    expect(await rowsOf(replayOf({}, { federates: { vissim: true }, files }))).toEqual(FZP_ROWS);
  });

  test("its legend's units, decimal commas and the offsets apply", async () => {
    const text =
      "* SPEED: Speed [mph]\n* COORDFRONTX: Front [ft]\n$VEHICLE:NO;COORDFRONTY;COORDFRONTX;SPEED;SIMSEC\n1;2,5;100;10;900";
    const config = { offset: { x: 1, y: -1 }, timeOffset: "-15 min" };
    expect(await rowsOf(replayOf({ "a.fzp": text, "replay_config.json": config }))).toEqual([
      ["1", 0, 31.48, 1.5, 4.47, 0],
    ]);
  });

  test("the table of Vissim 5 gives speed and heading from the positions", async () => {
    const text =
      "Vehicle Record\n\nt : Simulation Time [s]\n\n  t; VehNr; WorldX; WorldY;\n1.0; 3; 0; 0;\n2.0; 3; -3; 0;\n";
    expect(await rowsOf(replayOf({ "a.fzp": text }))).toEqual([
      ["3", 1, 0, 0, 3, 270],
      ["3", 2, -3, 0, 3, 270],
    ]);
  });
});

describe("SUMO's floating car data", () => {
  test("between samples, position, speed and heading are interpolated", async () => {
    expect(await rowsOf(replayOf({ "fcd.xml.gz": gzipSync(FCD) }))).toEqual([
      ["a", 2, 0, 0, 10, 350],
      ["a", 3, 0, 12, 12, 0],
      ["a", 4, 0, 24, 14, 10],
    ]);
  });

  testWith({ SUMO: sumoFolders.system })("what SUMO wrote, in metres or degrees, is what is replayed", async () => {
    const routes =
      '<routes><flow id="f" from="main" to="main" begin="0" end="9" period="2" departPos="1900"/></routes>';
    const cwd = folderWith({ "n.xml": straightNet(), "r.xml": routes });
    const fcdWith = (...args) => {
      const run = [
        "-n",
        "n.xml",
        "-r",
        "r.xml",
        "-e",
        "20",
        "--xml-validation",
        "never",
        "--fcd-output",
        "fcd.xml",
        ...args,
      ];
      execFileSync("sumo", run, { cwd, stdio: "ignore" });
      return readFileSync(join(cwd, "fcd.xml"), "utf8");
    };
    const text = fcdWith();
    const expected = text
      .split("<timestep time=")
      .slice(1)
      .flatMap((step) =>
        [...step.matchAll(/id="(.*?)" x="(.*?)" y="(.*?)" angle="(.*?)" .*?speed="(.*?)"/g)].map(
          ([, id, x, y, angle, speed]) => [id, Number.parseFloat(step.slice(1)), ...[x, y, speed, angle].map(Number)],
        ),
      );
    const order = (a, b) => a[1] - b[1] || a[0].localeCompare(b[0]);
    expect(expected.length).toBeGreaterThan(30);
    expect((await rowsOf(replayOf({ "fcd.xml": text }, { seconds: 20 }))).sort(order)).toEqual(expected.sort(order));
    const fromGeo = await rowsOf(
      replayOf({ "fcd.xml": fcdWith("--fcd-output.geo", "--precision.geo", "8") }, { seconds: 20 }),
    );
    expect(fromGeo.sort(order).map((row) => row[2])).toEqual(expected.map((row) => expect.closeTo(row[2], 1)));
  });
});

test("GPX tracks start at the earliest point of all files", async () => {
  const later = gpx("<name>Van</name>", [[500, "2024-05-01T12:00:02.000Z"]]);
  expect(await rowsOf(replayOf({ "drive.gpx": GPX, "b.gpx": later }))).toEqual([
    ["drive", 0, 0, 0, 15, 90],
    ["drive", 1, 15, 0, 15, 90],
    ["drive", 2, 30, 0, 15, 90],
    ["Van", 2, 500, 0, 0, 0],
  ]);
});

describe("replayed vehicles", () => {
  test("get the apps of the prototype of their type, and take no commands", async () => {
    const mapping = {
      prototypes: [
        { name: "bus", applications: ["Brake", "cam"] },
        { name: "spare", applications: ["Missing"] },
      ],
    };
    const { summary, csv } = await simulate(
      replayOf({ "fcd.xml": FCD }, { mapping, apps: { Brake: "unit.slowDown(0, seconds(1));" } }),
    );
    expect(summary).toMatchObject({ traffic: "replay", vehicles: { departed: 1, arrived: 1, equipped: 1 } });
    expect(summary.messages.byType.CAM.sent).toBeGreaterThan(1);
    expect(csv("trips.csv")).toMatchObject([{ depart_s: "2", arrive_s: "5", distance_m: "24.00" }]);
    expect(summary.warnings).toEqual([
      expect.stringContaining("<person> elements are not replayed"),
      'Replayed vehicles take no commands, so "slowDown" has no effect.',
    ]);
  });

  test("what has no effect is warned of", async () => {
    const mapping = { vehicles: [cars([])], prototypes: [{ name: "car", applications: ["cam"] }] };
    const { summary } = await simulate(
      replayOf({ "a.fzp": FZP, "replay_config.json": { timeOffset: 60 } }, { mapping }),
    );
    for (const words of ["its vehicles do not drive", "The first comes at 61 s", "replayed vehicles (100, 300)"]) {
      expect(summary.warnings.join()).toContain(words);
    }
  });

  test("--traffic puts a simulator in their place", async () => {
    const folder = scenarioWith({ federates: { traffic: false, replay: true }, mapping: { vehicles: [cars([])] } });
    expect((await simulate(folder, { traffic: "builtin" })).summary).toMatchObject({
      traffic: "builtin",
      vehicles: { departed: 1 },
    });
  });
});

describe("bad recordings", () => {
  test.each([
    [{}, "holds no recording"],
    [{ "replay_config.json": { files: ["gone.fzp"] } }, "gone.fzp: no such file"],
    [{ "replay_config.json": { files: ["a.csv"] } }, "files[0]: cannot tell the format"],
    [{ "a.fzp": "$VEHICLE:SIMSEC;NO;POS\n" }, "a.fzp:1: the record lacks COORDFRONTX, COORDFRONTY"],
    [{ "a.fzp": FZP.replace("54.00", "fast") }, 'a.fzp:7: SPEED: found "fast", expected a number'],
    [{ "a.fzp": FZP.slice(0, -12) }, "a.fzp:8: found 6 values, expected the header's 8"],
    [{ "a.fzp": FZP.replace("km/h", "kn") }, "SPEED: is in [kn]"],
    [{ "a.fzp": FZP.replace("km/h", "ft") }, "SPEED: is in [ft]"],
    [{ "a.fzp": FZP, "b.fzp": FZP }, 'b.fzp:6: vehicle "7" is at 1 s after 1.5 s'],
    [{ "a.xml": "<routes/>" }, "expected <fcd-export>"],
    [{ "a.xml": FCD.replace('y="24"', "") }, "a.xml:3: <vehicle> y: is missing"],
    [{ "a.xml": FCD.replaceAll('"a"', '"rsu_0"') }, 'named "rsu_0"'],
    [{ "a.gpx": GPX.replace(/<time>.*?<\/time>/, "") }, "a.gpx:2: <trkpt>: found no time"],
    [{ "a.gpx": GPX.replace(/lat=".*?"/, 'lat="north"') }, "expected degrees"],
    [{ "a.gpx": "<gpx><rte/></gpx>" }, "found no <trk> with points"],
  ])("are refused by file and line (%#)", async (files, words) => {
    expect(await problemsOf(replayOf(files))).toContain(words);
  });

  test.each([
    ["a.fzp", FZP],
    ["a.xml", FCD],
    ["a.gpx", GPX],
  ])("a damaged %s is refused, or gives sound tracks", async (name, text) => {
    const folder = replayOf({ [name]: "" });
    const property = fc.asyncProperty(mutationsOf(text), async (bytes) => {
      writeFileSync(join(folder, "replay", name), bytes);
      const outcome = await loadScenario(folder).catch((error) => error);
      if (outcome instanceof Error) return void expect(outcome.name).toBe("InputError");
      for (const { timesNs, x, y } of outcome.trace.tracks) {
        expect([...x, ...y, ...timesNs].every(Number.isFinite)).toBe(true);
        expect(timesNs).toEqual([...new Set(timesNs)].sort((a, b) => a - b));
      }
    });
    await fc.assert(property, { seed: 1, numRuns: 300 });
  });
});

test("a vehicle whose recording lies between two steps is warned of", async () => {
  const at = (time, id) => `<timestep time="${time}"><vehicle id="${id}" x="0" y="0"/></timestep>`;
  const fcd = `<fcd-export>${at(1.2, "brief")}${at(1.8, "brief")}${at(2.5, "seen")}${at(3, "seen")}</fcd-export>`;
  const { summary } = await simulate(replayOf({ "fcd.xml": fcd, "replay_config.json": { updateInterval: "1 s" } }));
  expect(summary.vehicles.departed).toBe(1);
  expect(summary.warnings).toEqual([expect.stringContaining('1 of 2 vehicles, such as "brief", are left out')]);
});
