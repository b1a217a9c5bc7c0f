// MOSAIC 25.2 runs to its end with each of these outputs.
import { expect, test } from "bun:test";
import { readdirSync } from "node:fs";
import { dirname } from "node:path";
import { runScenario } from "../support/cli.ts";
import { fileOutput, scenarioWithOutputs, subscription } from "./configs.ts";

const names = [subscription("VehicleRegistration", '"CAR"', "Mapping.Name")];
const ROWS = "CAR;veh_0\nCAR;veh_1\n";

test("an output keeps its name, and our recording of that name steps aside", async () => {
  const taken = ["messages.csv", "trips.csv", "stations.csv", "messages.pcap", "logs/mine.csv"];
  const scenario = scenarioWithOutputs(taken.map((name) => fileOutput(name, names)));
  const { text, csv, summary } = await runScenario(scenario, ["--record", "messages,pcap"]);
  expect(taken.map(text)).toEqual(taken.map(() => ROWS));
  expect(csv("roadcast-trips.csv").map(({ vehicle }) => vehicle)).toEqual(["veh_0", "veh_1"]);
  expect(csv("roadcast-messages.csv")[0].type).toBe("Hello");
  expect(text("roadcast-messages.pcap").length).toBeGreaterThan(24);
  expect(summary.warnings.filter((warning) => warning.includes('"roadcast-')).length).toBe(4);
});

test("an output whose path cannot be had gets another, inside the results folder", async () => {
  const written = ["a.csv", "A.csv", "a.csv/x", "../b.csv", "/data/c.csv", "summary.json", "logs/traffic.log", ""];
  const { text, out, summary } = await runScenario(scenarioWithOutputs(written.map((name) => fileOutput(name, names))));
  const paths = summary.warnings.map((warning) => /written to "(.*)"/.exec(warning)[1]);
  expect(paths).toEqual([
    "output-A.csv",
    "output-output-a.csv/x",
    "b.csv",
    "data/c.csv",
    "output-summary.json",
    "output-logs/traffic.log",
    "output.csv",
  ]);
  for (const path of ["a.csv", ...paths]) expect(text(path)).toBe(ROWS);
  expect(readdirSync(dirname(out))).toEqual(["out"]);
});

test("what an output cannot use is left out, with a warning", async () => {
  const entries = ["process.exit(1)", "Mapping.Name[near=3]", "Mapping.Name[EQ= veh_1]", '"x"'];
  const scenario = scenarioWithOutputs([
    fileOutput("a.csv", [subscription("VehicleRegistration", ...entries)], {
      attributes: 'update="-1" end="2147483647"',
      children: "<separator>;;</separator><write>disk</write>",
    }),
    '<output enabled="false"/>',
  ]);
  const { text, summary } = await runScenario(scenario);
  expect(text("a.csv")).toBe("null,veh_1,veh_1,x\n");
  const causes = ["update", "write", "one character", "process.exit", "near=3"];
  expect(causes.map((cause) => summary.warnings.filter((each) => each.includes(cause)).length)).toEqual([
    1, 1, 1, 1, 1,
  ]);
});
