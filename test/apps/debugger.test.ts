import { expect, test } from "bun:test";
import { SourceMap } from "node:module";
import { createServer } from "node:net";
import { join } from "node:path";
import { resultsIn, roadcast, startRoadcast, until } from "../support/cli.ts";
import { cars, scenarioWith } from "../support/scenarios.ts";

const APP = `import { defineApp, seconds } from "roadcast";

interface Sample {
  readonly speed: number;
}

export default defineApp({
  start(unit) {
    unit.after(seconds(3), () => {
      const sample: Sample = { speed: unit.speed };
      unit.record("speed", sample.speed);
    });
  },
});
`;
const BREAK_LINE = APP.split("\n").findIndex((line) => line.includes("unit.record"));

/** A client of the Chrome DevTools Protocol, which Chrome and VS Code speak. */
async function connect(url) {
  const socket = new WebSocket(url);
  const received = [];
  socket.onmessage = ({ data }) => received.push(JSON.parse(data));
  await new Promise((resolve, reject) => Object.assign(socket, { onopen: resolve, onerror: reject }));
  let calls = 0;
  const take = (fits) => until(() => received.some(fits) && received.splice(received.findIndex(fits), 1)[0]);
  return {
    async call(method, params = {}) {
      const id = ++calls;
      socket.send(JSON.stringify({ id, method, params }));
      const { result, error } = await take((message) => message.id === id);
      if (error) throw new Error(`${method}: ${error.message}`);
      return result;
    },
    event: async (method, fits = () => true) =>
      (await take((each) => each.method === method && fits(each.params))).params,
    close: () => socket.close(),
  };
}

test("a debugger stops at a line of a .ts app, reads its variables, and may outwait the watchdog", async () => {
  const scenario = scenarioWith({ mapping: { vehicles: [cars(["Probe"])] }, files: { "application/Probe.ts": APP } });
  const run = startRoadcast(["run", scenario, "--out", "out", "--inspect", "0", "--watchdog-interval", "0.2"]);
  try {
    const [url] = await until(() => /ws:\/\/127\.0\.0\.1:\d+\/\S+/.exec(run.output.stderr));
    const client = await connect(url);
    await client.call("Runtime.enable");
    await client.call("Debugger.enable");
    await client.call("Runtime.runIfWaitingForDebugger");
    const script = await client.event("Debugger.scriptParsed", (params) => params.url.endsWith("/Probe.ts"));
    await client.event("Debugger.paused");

    const map = JSON.parse(Buffer.from(script.sourceMapURL.split(",")[1], "base64").toString());
    expect(map.sourcesContent).toEqual([APP]);
    const lines = Array.from({ length: script.endLine }, (_, line) => line);
    const lineNumber = lines.find((line) => new SourceMap(map).findEntry(line, 20).originalLine === BREAK_LINE);
    await client.call("Debugger.setBreakpointByUrl", { url: script.url, lineNumber });
    await client.call("Debugger.resume");
    const [frame] = (await client.event("Debugger.paused")).callFrames;
    expect(frame.location).toMatchObject({ scriptId: script.scriptId, lineNumber });

    await Bun.sleep(600);
    const expression = '[unit.id, unit.now, sample.speed].join(" ")';
    const { result } = await client.call("Debugger.evaluateOnCallFrame", {
      callFrameId: frame.callFrameId,
      expression,
    });
    expect(result.value).toBe("veh_0 4000000000 20");
    await client.call("Debugger.resume");
    const { exitCode, cwd } = await run.done;
    client.close();
    expect(exitCode).toBe(0);
    expect(resultsIn(join(cwd, "out")).summary.metrics.speed.sum).toBe(20);
  } finally {
    run.child.kill("SIGKILL");
  }
});

test("a port that is taken is a usage error", async () => {
  const server = createServer();
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const { port } = server.address();
  const { exitCode, stderr } = await roadcast(["run", scenarioWith(), "--inspect", String(port)]);
  server.close();
  expect(exitCode).toBe(2);
  expect(stderr).toContain(`--inspect: cannot listen on port ${port}`);
});
