import { beforeAll, describe, expect, test } from "bun:test";
import { existsSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { formatDecimal, formatList, formatText } from "../../src/federates/observers/output/values.ts";
import { OUTPUT_EVENTS, OUTPUT_SUBJECTS } from "../../src/scenario/model/output.ts";
import { roadcast, runScenario } from "../support/cli.ts";
import { folderWith } from "../support/folders.ts";
import { geoAt } from "../support/scenarios.ts";
import { shared, sumoFolders, testWith } from "../support/tools.ts";
import { fileOutput, scenarioWithOutputs, subscription } from "./configs.ts";

const lines = (text) => text.split("\n").slice(0, -1);

test.each([
  [12, "12.0"],
  [-0.00004, "-0.00004"],
  [1e-7, "0.0000001"],
  [1e-20, "0.0"],
  [0.1 + 0.2, "0.3"],
  [0.0010584280280061234, "0.001058428028006"],
  [84.71153588196714, "84.71153588196714"],
  [1 / 65_536, "0.000015258789062"],
  [3 / 65_536, "0.000045776367188"],
  [1e21, "1000000000000000000000.0"],
])("%p is written as %s", (value, text) => expect(formatDecimal(value)).toBe(text));

test("a name can neither become a formula nor break its row", () => {
  const texts = ["=1+1", "a;=1+1", "a\nb", "-12#0", "車🚗"].map((text) => formatText(text, ";"));
  expect(texts).toEqual(["'=1+1", '"a;=1+1"', '"a\nb"', "-12#0", "車🚗"]);
  expect([formatList(["a", "b"], ","), formatList(["a;=1"], ";")]).toEqual(["[a, b]", '"[a;=1]"']);
});

describe("the entry language", () => {
  const entriesOf = (name, prefix = "") => [
    ...OUTPUT_SUBJECTS[name].properties.map((property) => prefix + property),
    ...Object.entries(OUTPUT_SUBJECTS[name].lists).flatMap(([list, item]) => entriesOf(item, `${prefix}${list}:`)),
  ];
  const updates = (...entries) => [subscription("VehicleUpdates", ...entries)];
  const outputs = [
    fileOutput("plain.csv", updates('"a b"', "Time", "TimeInSec", "TimeInMs", "Updated:Name", "Updated:Speed")),
    fileOutput("lists.csv", updates("TimeInSec", "Updated:Name", "Added:Name", "Updated:Stopped")),
    fileOutput("filters.csv", [
      ...updates('"bounds"', "TimeInSec[min=4,max=5]", "Updated:Name[eq=veh_1]"),
      ...updates('"regex"', "TimeInSec[eq=2]", "Updated:Name[regex=v.h_\\d{1,2}]", "Updated:Speed[min=19.5]"),
      ...updates('"partial"', "Updated:Name[regex=veh]"),
    ]),
    fileOutput("window.csv", [...updates("TimeInSec"), subscription("VehicleRegistration", "Mapping.Name")], {
      attributes: 'start="4" end="5"',
    }),
    fileOutput("german.csv", updates("TimeInSec[eq=2]", "Updated:Speed"), {
      children:
        "<separator>\\t</separator><decimalSeparator>,</decimalSeparator><write>file+compress</write><directory>a/b</directory>",
    }),
    fileOutput("unknown.csv", [
      ...updates("TimeInSec[eq=2]", "Updated:Sped", "constructor"),
      subscription("Bus", "Time"),
    ]),
    fileOutput("messages.csv.txt", [
      subscription("V2xMessageReception", "TimeInSec[eq=3]", "ReceiverName", "Type", "Message.PayLoad.EffectiveLength"),
      subscription("AdHocCommunicationConfiguration", "Configuration.Conf0.NewIP", "Configuration.Conf0.NewPower"),
    ]),
    fileOutput("place.csv", [
      subscription(
        "RsuRegistration",
        "Mapping.Applications",
        "Mapping.Position.Latitude",
        "Mapping.Position.Longitude",
      ),
    ]),
    fileOutput("empty.csv", [subscription("ServerRegistration", "Time")]),
    fileOutput(
      "all.csv",
      Object.keys(OUTPUT_EVENTS).flatMap((event) =>
        entriesOf(event).map((entry) => subscription(event, `"${entry}"`, entry)),
      ),
    ),
  ];
  let run: Awaited<ReturnType<typeof runScenario>>;
  beforeAll(async () => {
    run = await runScenario(scenarioWithOutputs(outputs));
  });

  test("literals, times and a row for each vehicle that has moved", () => {
    expect(lines(run.text("plain.csv")).slice(0, 4)).toEqual([
      "a b;2000000000;2;2000;veh_0;20.0",
      "a b;3000000000;3;3000;veh_0;20.0",
      "a b;4000000000;4;4000;veh_0;20.0",
      expect.stringMatching(/^a b;4000000000;4;4000;veh_1;\d+\.\d+$/),
    ]);
  });

  test("different lists multiply, and an empty one gives no row", () => {
    expect(run.text("lists.csv")).toBe("3;veh_0;veh_1;false\n");
  });

  test("filters have inclusive bounds, and a pattern must match in full", () => {
    expect(lines(run.text("filters.csv"))).toEqual(["regex;2;veh_0;20.0", "bounds;4;veh_1", "bounds;5;veh_1"]);
  });

  test("registrations pass outside the time window", () => {
    expect(lines(run.text("window.csv"))).toEqual(["veh_0", "veh_1", "4", "5"]);
  });

  test("separators, folders and compression", () => {
    expect(String(gunzipSync(readFileSync(join(run.out, "a/b/german.csv.gz"))))).toBe("2\t20,0\n");
    expect(run.text("empty.csv")).toBe("");
  });

  test("what is unknown is null, with a warning", () => {
    expect(run.text("unknown.csv")).toBe("2;null;null\n");
    expect(run.summary.warnings).toEqual([
      expect.stringMatching(/output_config.xml:\d+: .*no property "Sped".*Did you mean "Speed"/),
      expect.stringContaining('no property "constructor"'),
      expect.stringContaining('no interaction "Bus"'),
      expect.stringContaining("does not model: emissions"),
    ]);
  });

  test("messages, addresses and places", () => {
    expect(lines(run.text("messages.csv.txt")).sort()).toEqual(
      ["/11.0.0.1;50.0", "/10.0.0.1;-1.0", "/10.0.0.2;-1.0", "3;veh_0;Hello;80", "3;veh_1;Hello;80"].sort(),
    );
    const [apps, latitude, longitude] = run.text("place.csv").split(";");
    expect(apps).toBe("[Mouth]");
    expect(Number(latitude)).toBeCloseTo(geoAt(100).latitude, 8);
    expect(Number(longitude)).toBeCloseTo(geoAt(100).longitude, 8);
  });

  test("every property can be written, and output changes no result", async () => {
    expect(lines(run.text("all.csv"))).toEqual(
      expect.arrayContaining([
        "Updated:RoadPosition.Connection.Id;main",
        "Updated:RouteId;through",
        "Mapping.VehicleType.MaxSpeed;20.0",
        "Mapping.Applications:toString;Ear",
        "Message.Routing.Destination.RoutingType;AD_HOC_TOPOCAST",
      ]),
    );
    expect(run.text("all.csv")).not.toMatch(/undefined|NaN|object/);
    expect((await runScenario(scenarioWithOutputs([]))).summary.fingerprint).toBe(run.summary.fingerprint);
  });
});

test("VSimRTI's file, with its older names", async () => {
  const config = `<configuration>
    <visualizer id="file" loader="com.dcaiti.vsimrti.fed.visualizer.FileVisualizerConfig">
      <filename>visualizer.csv</filename><separator>\\,</separator><messages>
        <message id="AddedVehicle"><entries><entry>TimeInMS</entry><entry>ApplicationVehicle.Name</entry></entries></message>
        <message id="VehicleMovements"><entries>
          <entry>TimeInSec[eq=2]</entry><entry>Updated:Id</entry><entry>Updated:TypeInOrdinal</entry>
        </entries></message>
    </messages></visualizer>
    <visualizer id="eworld" loader="com.dcaiti.vsimrti.fed.visualizer.eworldvisualizer.config.EworldVisualizerConfig"/>
  </configuration>`;
  const files = { "visualizer/visualizer_config.xml": config };
  const run = await runScenario(scenarioWithOutputs([], { files, federates: { visualizer: true } }));
  expect(lines(run.text("visualizer.csv"))).toEqual(["0,veh_0", "2,veh_0,2", "2000,veh_1"]);
  expect(run.summary.warnings).toEqual([expect.stringMatching(/eWorld.*--view/)]);
});

testWith({ "/dev/full": existsSync("/dev/full") })("a full disk fails the run, and names the file", async () => {
  const out = folderWith();
  symlinkSync("/dev/full", join(out, "a.csv"));
  const scenario = scenarioWithOutputs([fileOutput("a.csv", [subscription("VehicleUpdates", "Time")])]);
  const { exitCode, stderr } = await roadcast(["run", scenario, "--out", out, "--force"]);
  expect(exitCode).toBe(1);
  expect(stderr).toMatch(/Cannot write .*a\.csv: ENOSPC/);
  expect(JSON.parse(readFileSync(join(out, "summary.json"), "utf8")).status).toBe("failed");
});

testWith({ "the corpus": shared, SUMO: sumoFolders.system })("Tiergarten's output.csv is MOSAIC's", async () => {
  const ours = lines((await runScenario(join(shared, "corpus/mosaic-25/Tiergarten"))).text("output.csv"));
  const theirs = lines(readFileSync(join(shared, "reference/tiergarten/mosaic-output.csv"), "utf8"));
  const shapes = (rows) => new Set(rows.map((row) => row.replace(/\d+\.\d{1,15}\b/g, "F").replace(/\d+/g, "N")));
  const starts = (rows, kind) =>
    rows
      .filter((row) => kind.test(row))
      .map((row) => row.replace(/;\d+\.\d+/g, ""))
      .sort();
  expect(shapes(ours)).toEqual(shapes(theirs));
  for (const kind of [/^\w+_REGISTRATION/, /^VEHICLE_UPDATES/])
    expect(starts(ours, kind)).toEqual(starts(theirs, kind));
});
