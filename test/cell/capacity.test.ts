import { describe, expect, test } from "bun:test";
import { cars, geoAt, rsuAt } from "../support/scenarios.ts";
import { at, circle, geocast, runCell, stretch } from "./runs.ts";

const link = (ms, rest = {}) => ({ delay: { type: "ConstantDelay", delay: `${ms} ms` }, ...rest });
const network = (upMs, downMs, { uplink, unicast, ...downlink } = {}) => ({
  uplink: link(upMs, uplink),
  downlink: { unicast: link(downMs, unicast), ...downlink },
});
const mosaic = (globalNetwork, regions = [], rest = {}) => ({
  network: { globalNetwork, ...rest },
  regions: { regions },
});

const TWO = { rsus: [rsuAt(0, ["Sender"]), rsuAt(1000, ["Node"])] };
const ACK =
  "{ onAcknowledgement: ({ delivered, refusal }) => unit.record(refusal ?? String(delivered), unit.now / 1e6) }";
/** With MOSAIC's 46 bytes of headers, or 58 with an acknowledgement, it has 8,000 bits. */
const send = (to = "rsu_1") => `unit.cell.send({ type: "Note", bytes: 954 }, "${to}");`;
const sendWithAck = (to = "rsu_1") => `unit.cell.send({ type: "Note", bytes: 942 }, "${to}", ${ACK});`;
const timesOf = ({ summary }) =>
  Object.fromEntries(Object.entries(summary.metrics).map(([name, { max }]) => [name, max]));

describe("bandwidth", () => {
  test("a leg takes its delay while there is room, then all that is free, and is then dropped", async () => {
    const run = await runCell({
      cell: mosaic(network(100, 10, { uplink: { capacity: 200_000 } })),
      mapping: TWO,
      apps: { Sender: send().repeat(4) + at(0.1, send()) },
    });
    // Two need 80 kbit/s each. The third gets the other 40, and the fifth comes as the first two end.
    expect(run.delaysMs()).toEqual([110, 110, 210, 110]);
    expect(run.summary.cell.lost.capacity).toBe(1);
  });

  test("a module has limits of its own: the network's default, or the app's", async () => {
    const run = await runCell({
      cell: mosaic(network(100, 10), [], { defaultDownlinkCapacity: "80 kbps" }),
      mapping: TWO,
      apps: { Sender: `unit.cell.enable({ uplinkCapacity: 16000 }); ${sendWithAck().repeat(2)}` },
    });
    expect(timesOf(run)).toEqual({ true: 500 + 100, nodeCapacityExceeded: 0 });
  });

  test("when the downlink runs out, it is not always the same receivers who go without", async () => {
    const run = await runCell({
      cell: mosaic(network(10, 100, { capacity: 80_000 })),
      seconds: 100,
      mapping: { rsus: [rsuAt(0, ["Sender"]), rsuAt(500, ["Node"]), rsuAt(510, ["Node"])] },
      apps: {
        Sender: `unit.every(milliseconds(250), () => unit.cell.geocast({ type: "Near", bytes: 954 }, ${circle(500, 50)}));`,
      },
    });
    const receivers = run.received().map(({ receiver }) => receiver);
    expect(receivers).toHaveLength(399);
    expect(Math.abs(receivers.filter((id) => id === "rsu_1").length - 200)).toBeLessThan(35);
  });
});

test("each retry of cell2 takes the delay again, and the attempts are geometric", async () => {
  const hop = (delay, rest) => ({ delay: { type: "ConstantDelay", delay, ...rest } });
  const globalRegion = { uplink: hop(100, { prpl: 0.5, retries: 2 }), downlink: { unicast: hop(10) } };
  const run = await runCell({
    id: "cell2",
    cell: { network: { globalRegion } },
    mapping: TWO,
    apps: { Sender: `for (let n = 0; n < 4000; n++) ${send()}` },
  });
  const counts = Object.groupBy(run.delaysMs(), String);
  expect(Object.keys(counts)).toEqual(["110", "210", "310"]);
  const found = [...Object.values(counts).map(({ length }) => length), run.summary.cell.lost.chance];
  for (const [index, share] of [0.5, 0.25, 0.125, 0.125].entries())
    expect(Math.abs(found[index] / 4000 - share)).toBeLessThan(0.025);
});

test("a geocast goes by true positions, with no report", async () => {
  const run = await runCell({
    cell: mosaic(network(100, 100)),
    mapping: { vehicles: [cars(["Node"])], rsus: [rsuAt(1900, ["Sender"])] },
    apps: {
      Sender: at(1, geocast("First", 0, 15)) + at(11, geocast("WhereItWas", 0, 15) + geocast("WhereItIs", 205, 15)),
    },
  });
  expect(run.received().map(({ type }) => type)).toEqual(["First", "WhereItIs"]);
});

test("a multicast is one leg for all nodes of each region that its area touches", async () => {
  const triangle = { coordinates: [geoAt(400, -100), geoAt(400, 100), geoAt(700, 0)] };
  const regions = [
    { area: stretch(100, 300), ...network(10, 10, { multicast: link(50, { usableCapacity: 0.5 }), capacity: 80_000 }) },
    { polygon: triangle, ...network(10, 10, { multicast: link(70) }) },
    { area: stretch(900, 1100), ...network(10, 10) },
  ];
  const places = [
    [110, 0],
    [290, 0],
    [350, 0],
    [650, 0],
    [650, 90],
    [1000, 0],
  ];
  const multicast = (type, area) => `unit.cell.multicast({ type: "${type}", bytes: 954 }, ${area});`;
  const run = await runCell({
    cell: mosaic(network(100, 100), regions),
    mapping: { rsus: [rsuAt(1900, ["Sender"]), ...places.map(([x, y]) => rsuAt(x, ["Node"], y))] },
    apps: {
      Sender:
        multicast("Round", circle(350, 60)) + multicast("Across", "{ a: { x: 990, y: -500 }, b: { x: 995, y: 500 } }"),
    },
  });
  // In the first region it may take only 40 kbit/s.
  expect(run.got("Round")).toEqual(["rsu_1@0.3", "rsu_2@0.3", "rsu_4@0.17"]);
  expect(run.got("Across")).toEqual(["rsu_6@0.11"]);
});

test("a server has the network of its group, or with a warning the global one", async () => {
  const run = await runCell({
    cell: mosaic(network(100, 100), [], { servers: [{ id: "cloud", ...network(3, 5) }] }),
    mapping: {
      rsus: [rsuAt(0, ["Sender"])],
      servers: [{ group: "cloud", applications: ["Echo"] }],
      tmcs: [{ applications: ["Echo"] }],
    },
    apps: { Sender: send("server_0") + send("tmc_0"), Echo: `unit.onMessage(() => { ${send("rsu_0")} });` },
  });
  expect(run.got()).toEqual(["rsu_0@0.208", "rsu_0@0.4", "server_0@0.105", "tmc_0@0.2"]);
  expect(run.summary.warnings).toEqual([expect.stringContaining("tmc_0 has no group")]);
});

test("an acknowledgement comes on arrival, and a refusal gives its reason when the leg fails", async () => {
  const regions = [
    {
      area: stretch(100, 300),
      ...network(10, 20, { unicast: { transmission: { lossProbability: 1, maxRetries: 2 } } }),
    },
    { area: stretch(400, 600), ...network(10, 10, { capacity: 800_000 }) },
  ];
  const run = await runCell({
    cell: mosaic(network(100, 100), regions),
    mapping: { rsus: [...TWO.rsus, rsuAt(200, ["Node"]), rsuAt(500, ["Node"]), rsuAt(1500, [])] },
    apps: { Sender: ["rsu_1", "rsu_2", "rsu_3", "rsu_3", "rsu_4", "nobody"].map((to) => sendWithAck(to)).join("") },
  });
  expect(timesOf(run)).toEqual({
    true: 200,
    packetLoss: 160,
    channelCapacityExceeded: 100,
    nodeDeactivated: 100,
    addressRoutingError: 100,
  });
  expect(run.got()).toEqual(["rsu_1@0.2", "rsu_3@0.11"]);
});
