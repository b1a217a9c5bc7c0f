// The defaults that follow the release of SUMO that wrote the network, and the insertion that they lead to.
import { expect, test } from "bun:test";
import { join } from "node:path";
import { defaultsOfRelease, releaseInComment } from "../../src/roads/sumo-release.ts";
import { roadcast } from "../support/cli.ts";
import { folderWith } from "../support/folders.ts";
import { shared, sumoFolders, testWith } from "../support/tools.ts";
import { networkOf, tripsBuiltIn, tripsInSumo } from "./both-models.ts";

test.each([
  [" generated on Tue Jul 19 10:53:21 2016 by SUMO netconvert Version 0.26.0\n<configuration>", "0.26"],
  [" generated on 01/26/21 15:45:52 by Eclipse SUMO netedit Version 1.7.0", "1.7"],
  [" generated on 2026-10-24T19:21:56.664554+00:00 by Eclipse SUMO netconvert 1.28.0\n", "1.28"],
  [" generated on 2023-01-09 by Eclipse SUMO netgenerate Version v1_15_0+0816-a3d1f0e", "1.15"],
  [" generated on 2015-03-02 by SUMO netconvert Version dev-SVN-r17921", undefined],
  [" for SUMO 1.2", undefined],
])("the comment %j tells the release", (comment, release) => {
  expect(releaseInComment(comment)).toBe(release);
});

test("releases are compared by their numbers, and each has the changes of all later ones undone", () => {
  const lanes = ["1.3", "1.26.1", "1.27", "1.27.0", "2.0"].map((release) => defaultsOfRelease(release).departLane);
  expect(lanes).toEqual(["first", "first", "best_prob", "best_prob", "best_prob"]);
  expect(defaultsOfRelease("0.32")).toMatchObject({
    speedDev: 0,
    detectorGapSeconds: 2,
    yieldsToListedFoes: true,
  });
});

test("cars on a network from before 1.0 all keep to the limit", async () => {
  const routeXml = '<flow id="f" period="30" number="5" departSpeed="desired"><route edges="SA"/></flow>';
  const speedsOn = async (release) =>
    new Set(
      Object.values((await tripsBuiltIn({ network: networkOf(release), routeXml })).trips).map(({ speed }) => speed),
    );
  expect([(await speedsOn("0.32.0")).size, (await speedsOn("1.0.0")).size]).toEqual([1, 5]);
});

async function summaryOf(config, ...more) {
  const { stdout, stderr } = await roadcast(["run", config, "--traffic", "builtin", "--seed", "1", "--json", ...more]);
  return stdout === "" ? stderr : JSON.parse(stdout);
}

test("the summary says which defaults applied, and settings override them", async () => {
  const configOf = (release, more = "") => {
    const text = `<configuration><net-file value="${networkOf(release).file}"/><end value="2"/>${more}</configuration>`;
    return join(folderWith({ "s.sumocfg": text }), "s.sumocfg");
  };
  const setting = (release) => ["--set", `sumo/sumo_config.json:defaultsOfRelease=${release}`];
  const summaries = await Promise.all([
    summaryOf(configOf(undefined)),
    summaryOf(configOf("1.15.0", '<default.departspeed value="max"/>')),
    summaryOf(configOf("1.15.0"), ...setting("1.27")),
  ]);
  expect(summaries.map(({ sumoDefaults }) => sumoDefaults)).toEqual([
    { release: "1.28", chosenBy: "default", departLane: "best_prob", departSpeed: "avg" },
    { release: "1.15", chosenBy: "network", departLane: "first", departSpeed: "max" },
    { release: "1.27", chosenBy: "setting", departLane: "best_prob", departSpeed: "avg" },
  ]);
  expect(await summaryOf(configOf(undefined), ...setting("1.20"))).toContain("1.2 may be 1.20");
});

/** SUMO's own results on these files. */
for (const [name, figure, expected, tolerance] of [
  ["repeat-drops-stops", "meanTripSeconds", 491, 2],
  ["saturated-insertion", "departed", 200, 4],
  ["depart-defaults", "departed", 591, 12],
  ["flow-period-0", "arrived", 5, 0],
  ["nested-routes", "arrived", 1, 0],
  ["from-junction", "arrived", 1, 0],
]) {
  testWith({ "the shared folder": shared })(`${name} gives SUMO's ${figure}`, async () => {
    const { vehicles, warnings } = await summaryOf(join(shared, "faults", "sumo", name, "s.sumocfg"), "--end", "600");
    expect(warnings).toEqual([]);
    expect(Math.abs(vehicles[figure] - expected)).toBeLessThanOrEqual(tolerance);
  });
}

for (const [which, edges, stepSeconds, attributes] of [
  ["system", "SA AB", 1, ""],
  ["system", "VW", 1, ""],
  ["latest", "PQ QR", 1, 'departLane="first" departSpeed="max"'],
  ["latest", "SA AB", 1, ""],
  ["latest", "PQ QR", 1, ""],
  ["latest", "VW", 0.2, ""],
  ["latest", "PQ QR", 1, 'departLane="random" departSpeed="last"'],
  ["latest", "PQ QR", 1, 'departLane="best" departSpeed="max"'],
  ["latest", "PQ QR", 1, 'departPos="random_free" departSpeed="0"'],
  ["latest", "SA AB", 1, 'departPos="free" departSpeed="desired"'],
]) {
  const title = `${edges} takes as many of an endless queue as in the ${which} SUMO: ${stepSeconds} s steps ${attributes}`;
  testWith({ [`the ${which} SUMO`]: sumoFolders[which] })(title, async () => {
    const [release] = /\d+\.\d+\.\d+/.exec(
      Bun.spawnSync([join(sumoFolders[which], "sumo"), "--version"]).stdout.toString(),
    );
    const routeXml = `<flow id="f" period="0.3" ${attributes}><route edges="${edges}"/></flow>`;
    const input = { network: networkOf(release), routeXml, stepSeconds, end: 300 };
    const [theirs, { trips }] = [tripsInSumo(sumoFolders[which], input), await tripsBuiltIn(input)];
    expect(Math.abs(Object.keys(trips).length / Object.keys(theirs).length - 1)).toBeLessThan(0.06);
  });
}
