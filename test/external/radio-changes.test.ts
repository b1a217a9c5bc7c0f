// What went wrong with the real OMNeT++: on the scripted peer that was taught its ways, and on the real ns-3.
import { describe, expect, test } from "bun:test";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { startRoadcast, until } from "../support/cli.ts";
import { folderWith } from "../support/folders.ts";
import { rsuAt, scenarioWith } from "../support/scenarios.ts";
import { testWith } from "../support/tools.ts";
import { installedNs3, NS3 } from "./ns3-tool.ts";
import { attempt, PEER_COMMAND } from "./support.ts";

function roadside(radio, apps, { peer = {}, seconds = 5 } = {}) {
  const command = ["env", `PEER=${JSON.stringify({ omnetpp: true, ...peer })}`, ...PEER_COMMAND];
  return scenarioWith({
    traffic: null,
    federates: { sns: false, [radio]: true },
    seconds,
    mapping: { rsus: Object.keys(apps).map((name, index) => rsuAt(20 * index, [name])) },
    apps,
    files: { "omnetpp/omnetpp_config.json": { command } },
  });
}

async function run(radio, apps, options) {
  const env = radio === "ns3" ? (await installedNs3()).env : {};
  const result = await attempt(roadside(radio, apps, options), ["--record", "messages"], { env });
  const heard = result.csv("messages.csv").filter(({ event }) => event === "received");
  return { ...result, heard: heard.map(({ type, receiver }) => `${type} ${receiver}`) };
}

const sending = (bytes, seconds = 1) => ({
  Send: `unit.adhoc.enable(); unit.after(seconds(${seconds}), () => unit.adhoc.broadcast({ type: "A", bytes: ${bytes} }));`,
  On: "unit.adhoc.enable();",
});

describe.each([
  ["omnetpp", test],
  ["ns3", testWith(NS3)],
])("%s", (radio, test) => {
  test("power and channel may change just after a broadcast, and no message is lost by it", async () => {
    const { summary, heard } = await run(radio, {
      Change: `unit.adhoc.enable({ powerMw: 50 });
        const at = (ms, action) => unit.after(milliseconds(ms), action);
        at(1000, () => unit.adhoc.broadcast({ type: "First" }));
        at(1002.01, () => unit.adhoc.enable({ powerMw: 20 }));
        at(1005, () => unit.adhoc.broadcast({ type: "Second" }));
        at(1014, () => unit.adhoc.enable({ powerMw: 20, channel: "SCH1" }));
        at(1020, () => unit.adhoc.broadcast({ type: "Third" }));`,
      Same: `unit.adhoc.enable(); unit.after(milliseconds(1002), () => unit.adhoc.broadcast({ type: "Under way" }));`,
      Aside: 'unit.adhoc.enable({ channel: "SCH1" });',
    });
    expect(heard).toEqual(["First rsu_1", "Under way rsu_0", "Second rsu_1", "Third rsu_2"]);
    expect(summary).toMatchObject({ status: "completed", warnings: [], adhoc: { lost: { notReceived: 0 } } });
  });

  test("radios that are switched on in the instant of a broadcast get it, and later ones do not", async () => {
    const both = `const go = () => { unit.adhoc.enable(); unit.adhoc.broadcast({ type: "At" + unit.now / 1e9 }); };`;
    const { summary, heard } = await run(radio, {
      Beacon: `${both} go(); unit.after(seconds(2), go);`,
      AtOnce: "unit.adhoc.enable();",
      Later: "unit.after(seconds(2), () => unit.adhoc.enable());",
      TooLate: "unit.after(seconds(2) + 1, () => unit.adhoc.enable());",
    });
    expect(heard).toEqual(["At0 rsu_1", "At2 rsu_1", "At2 rsu_2"]);
    expect(summary.adhoc.lost.notReceived).toBe(0);
  });

  test("a message of 0 bytes is carried", async () => {
    expect((await run(radio, sending(0))).heard).toEqual(["A rsu_1"]);
  });
});

test("OMNeT++ carries the longest datagram, and a longer message is refused with the app's line", async () => {
  expect((await run("omnetpp", sending(65_507))).heard).toEqual(["A rsu_1"]);
  const { exitCode, stderr } = await run("omnetpp", sending(70_000));
  expect(exitCode).toBe(1);
  expect(stderr).toContain("70000 bytes, and omnetpp carries at most 65507");
  expect(stderr).toMatch(/Send\.ts:\d+/);
});

testWith(NS3)("on ns-3, a message of 70,000 bytes is lost with a warning, as on the packet radio", async () => {
  const { summary } = await run("ns3", sending(70_000));
  expect(summary).toMatchObject({ status: "completed", warnings: [expect.stringContaining('type "A" exceed')] });
});

test("an error inside OMNeT++ is shown, without the objects that it leaves", async () => {
  const { stderr } = await run("omnetpp", sending(1, 4), { peer: { fault: "errs" } });
  expect(stderr).toMatch(/"omnetpp" stopped at .*\n {2}<!> Error: Unknown parameter -- in module/);
  expect(stderr).not.toContain("undisposed");
});

test("OMNeT++ writes its results after Ctrl-C, and after an app's error", async () => {
  const out = join(folderWith(), "out");
  const apps = { Send: 'unit.adhoc.enable(); unit.every(seconds(1), () => unit.adhoc.broadcast({ type: "A" }));' };
  const { child, done } = startRoadcast(["run", roadside("omnetpp", apps, { seconds: 8e6 }), "--out", out]);
  await until(() => Bun.file(join(out, "omnetpp", "peer.jsonl")).size > 1000);
  child.kill("SIGINT");
  expect((await done).exitCode).toBe(130);
  const failed = await run("omnetpp", { Fail: 'unit.after(seconds(1), () => { throw new Error("on purpose"); });' });
  expect(failed.summary.error).toContain("on purpose");
  for (const folder of [out, failed.out]) expect(existsSync(join(folder, "omnetpp", "General-#0.sca"))).toBe(true);
});
