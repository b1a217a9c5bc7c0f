import { expect, test } from "bun:test";
import { join } from "node:path";
import { readSimulationSet } from "../../src/scenario/vsimrti/simulation-set.ts";
import { formatEstimate } from "../../src/sweep/figures.ts";
import { createEstimator, studentT95 } from "../../src/sweep/statistics.ts";
import { combinationsOf } from "../../src/sweep/study.ts";
import { parseVary } from "../../src/sweep/vary.ts";
import { folderWith } from "../support/folders.ts";

test.each([
  ["equip=0,0.25, 1", "equip", ["0", "0.25", "1"]],
  ["equip=0..0.4:0.1,1", "equip", ["0", "0.1", "0.2", "0.3", "0.4", "1"]],
  ["a.json:n=3..1:-1", "a.json:n", ["3", "2", "1"]],
  ["a.json:types[name=Car].lanes=[0,1],[2]", "a.json:types[name=Car].lanes", ["[0,1]", "[2]"]],
  ['a.json:text="a,b",300 m,../x', "a.json:text", ['"a,b"', "300 m", "../x"]],
])("--vary %s", (text, setting, values) => {
  expect(parseVary(text)).toEqual([setting, values]);
});

test.each(["equip", "equip=", "equip=1,,2", "equip=0..1:0", "equip=1..0", "equip=0..1/2"])(
  "--vary %s is refused",
  (text) => {
    expect(() => parseVary(text)).toThrow(`--vary ${text}`);
  },
);

test("Student's quantiles are those of the tables", () => {
  const table = { 1: 12.706, 2: 4.303, 3: 3.182, 9: 2.262, 30: 2.042, 120: 1.98, 100000: 1.96 };
  for (const [degrees, t] of Object.entries(table)) expect(studentT95(Number(degrees))).toBeCloseTo(t, 3);
  const { mean, low, high } = createEstimator()([2, 4, 6]);
  expect([mean, high - mean, mean - low].map((value) => value.toFixed(3))).toEqual(["4.000", "4.968", "4.968"]);
  expect(createEstimator()([5])).toEqual({ n: 1, mean: 5, low: undefined, high: undefined });
});

const setOf = (body) => {
  const folder = folderWith({ "vsimrti/simrun_config.xml": `<configuration>\n${body}\n</configuration>` });
  return { folder, read: () => readSimulationSet(join(folder, "vsimrti", "simrun_config.xml")) };
};
const list = (name, ...values) =>
  `<parameter name="${name}" file="a.json" fileFormat="json" item="${name}" type="ValueList">${values.map((value) => `<value>${value}</value>`).join("")}</parameter>`;
const GENERATOR =
  '<parameter name="n" file="b.xml" fileFormat="xml" item="//n" type="IntegerGenerator"><offset>10</offset><step>5</step></parameter>';

test("in a simrun_config.xml a dimension's parameters advance together, and the last varies fastest", () => {
  const { folder, read } =
    setOf(`<vsimrti location="/gone" executable="vsimrti.sh" username="me" parallelSimulations="3"/>
    <scenario persistent="false" repetitions="4"><argument>-o TRACE</argument><argument>-w 0</argument><argument>-g</argument></scenario>
    ${list("first", "a", "b")}
    <dimension name="pair">${list("x", 1, 2)}${GENERATOR}</dimension>`);
  const set = read();
  expect(set).toMatchObject({
    scenario: folder,
    repetitions: 4,
    parallelRuns: 3,
    logLevel: "debug",
    watchdogSeconds: 0,
  });
  expect(set.warnings).toEqual([expect.stringContaining('"-g" has no effect')]);
  expect(combinationsOf(set).map(({ values }) => values.join(" "))).toEqual(["a 1 10", "a 2 15", "b 1 10", "b 2 15"]);
});

test("unequal lists and a lone generator are refused with their lines", () => {
  const { read } = setOf(`<dimension>${list("x", 1, 2)}\n${list("y", 1)}</dimension>\n${GENERATOR}`);
  expect(read).toThrow(
    /simrun_config\.xml:3: dimension\[0\]\.parameter\[1\]: has 1 values.*\n.*:4: parameter\[0\]: an IntegerGenerator is endless/,
  );
});

test.each([
  [21.644, 0.503, "21.64 ± 0.50"],
  [12345.6, 108.2, "12,346 ± 108"],
  [0.35312, 0.0012, "0.3531 ± 0.0012"],
  [36, 0, "36 ± 0"],
])("a mean of %p is written to the place of its interval", (mean, margin, text) => {
  expect(formatEstimate({ n: 2, mean, low: mean - margin, high: mean + margin })).toBe(text);
});
