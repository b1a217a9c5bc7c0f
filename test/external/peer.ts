// A scripted network federate, written from the protocol's tables with no code of the product. Each frame reaches every
// node within 300 m after 1 ms. It notes its commands in peer.jsonl. PEER holds its options as JSON.
// With `omnetpp` it fails where MOSAIC's OMNeT++ federate was seen to, in its words, and writes its results as late.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, readdirSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";

const { omnetpp = false, legacy = omnetpp, fault, port = 0, dribbles = false } = JSON.parse(process.env.PEER ?? "{}");
const CODES = legacy
  ? { init: 1, shutDown: 2, update: 10, advance: 20, next: 21, receive: 22, send: 30, configure: 31, end: 40, ok: 41 }
  : {
      init: 1,
      shutDown: 2,
      ok: 3,
      next: 4,
      advance: 5,
      end: 6,
      add: 10,
      move: 11,
      remove: 12,
      configure: 20,
      send: 21,
      receive: 22,
    };
const FAULT_NS = 3e9;
const ON_AIR_NS = 10e6;

function varint(value) {
  const bytes = [];
  for (; value >= 128; value = Math.floor(value / 128)) bytes.push(128 + (value % 128));
  return [...bytes, value];
}

function frame(...values) {
  const body = values.flatMap((value, index) => [8 * (index + 1), ...varint(value)]);
  return [...varint(body.length), ...body];
}

function readVarint(bytes, cursor) {
  let value = 0;
  for (let scale = 1; ; scale *= 128) {
    const byte = bytes[cursor.at++];
    value += (byte % 128) * scale;
    if (!(byte >= 128)) return value;
  }
}

/** Nested messages are always lists. */
function decode(bytes) {
  const fields = {};
  for (const cursor = { at: 0 }; cursor.at < bytes.length; ) {
    const tag = readVarint(bytes, cursor);
    if (tag % 8 === 0) fields[tag >> 3] = readVarint(bytes, cursor);
    const length = tag % 8 === 1 ? 8 : tag % 8 === 2 ? readVarint(bytes, cursor) : 0;
    if (tag % 8 === 1) fields[tag >> 3] = bytes.readDoubleLE(cursor.at);
    if (tag % 8 === 2)
      fields[tag >> 3] = [...(fields[tag >> 3] ?? []), decode(bytes.subarray(cursor.at, cursor.at + length))];
    cursor.at += length;
  }
  return fields;
}

async function* framesOf(socket) {
  let bytes = Buffer.alloc(0);
  for await (const chunk of socket) {
    bytes = Buffer.concat([bytes, chunk]);
    for (;;) {
      const cursor = { at: 0 };
      const end = readVarint(bytes, cursor) + cursor.at;
      if (!(end <= bytes.length)) break;
      yield decode(bytes.subarray(cursor.at, end));
      bytes = bytes.subarray(end);
    }
  }
}

async function listen(wanted, announce) {
  const server = createServer({ noDelay: true }).listen(wanted, "127.0.0.1");
  await once(server, "listening");
  announce(server.address().port);
  const [socket] = await once(server, "connection");
  server.close();
  return socket;
}

async function write(socket, bytes) {
  for (const piece of dribbles ? bytes.map((byte) => [byte]) : [bytes]) {
    await new Promise((done) => socket.write(Buffer.from(piece), done));
  }
}

const hang = () => new Promise(() => setInterval(() => {}, 1000));

function failAsOmnetpp(reason) {
  console.log(`\n<!> Error: ${reason} -- in module (inet::Udp) Simulation.rsu[0].udp (id=9), at t=1s, event #42\n`);
  for (let count = 0; count < 100; count++) console.log("undisposed object: (inet::Packet) Simulation.mgmt.V2xPacket");
  process.exit(1);
}

async function misbehave(events, commands) {
  if (fault === "errs") failAsOmnetpp("Unknown parameter");
  console.log(`peer: last words before "${fault}"`);
  if (fault === "dies") process.exit(7);
  if (fault === "damaged") await write(events, [3, 0x08, 0xff, 0xff]);
  if (fault === "oversized") await write(events, varint(2 ** 30));
  if (fault === "strange") await write(events, frame(99));
  if (fault === "declines") await write(commands, frame(2));
  if (fault === "early") await write(events, [...frame(CODES.receive), ...frame(50e9, 0, 3, 0)]);
  await hang();
}

const helper = fault && spawn("sleep", ["600"], { stdio: "ignore" });
const pids = [process.pid, ...(helper ? [helper.pid] : [])];
writeFileSync(
  "peer.json",
  JSON.stringify({
    pids,
    args: process.argv.slice(2),
    files: readdirSync(".", { recursive: true }),
    run: process.env.NS_GLOBAL_VALUE,
  }),
);
if (fault === "fails") {
  console.error("Error: cannot read the model");
  process.exit(1);
}
if (fault === "silent") await misbehave();

const wanted = Number(process.argv.slice(2).find((word) => /^\d+$/.test(word)) ?? port);
const events = await listen(wanted, (actual) => console.log(`peer connecting on OutPort=${actual} `));
const commands = await listen(0, (actual) => write(events, [...frame(1), ...frame(actual)]));
const frames = framesOf(commands);
const nodes = new Map();
const [channels, lastSentNs] = [new Map(), new Map()];
let [sent, due] = [[], []];
const place = (list = []) => list.map((node) => nodes.set(node[1], { x: node[2], y: node[3] }));

for await (const { 1: code } of frames) {
  const name = Object.keys(CODES).find((key) => CODES[key] === code);
  const body = name === "shutDown" ? undefined : (await frames.next()).value;
  if (name !== "advance") appendFileSync("peer.jsonl", `${JSON.stringify([name, body])}\n`);
  if (name === "shutDown" && omnetpp) {
    await frames.next();
    writeFileSync("General-#0.sca", "version 3\n");
  }
  if (name === "shutDown") process.exit(fault === "stumbles" ? 3 : 0);
  if (name === "configure") {
    if (omnetpp && body[1] < lastSentNs.get(body[3]) + ON_AIR_NS) process.kill(process.pid, "SIGKILL");
    channels.set(body[3], body[5][0][6]);
  }
  if (name === "add") place([{ 1: body[3], 2: body[4], 3: body[5] }]);
  if (name === "move") place(body[2]);
  if (name === "update" && body[1] < 4) place(body[3]);
  if (name === "remove" || (name === "update" && body[1] === 4)) nodes.delete(legacy ? body[3][0][1] : body[2]);
  if (name === "send") {
    if (omnetpp && (body[5] === 0 || body[5] > 65_507)) failAsOmnetpp(`Cannot send ${body[5]} bytes`);
    lastSentNs.set(body[2], body[1]);
    sent.push(body);
  }
  if (name === "advance") {
    // A frame goes on the air a moment after the commands of its time.
    for (const { 1: timeNs, 2: sender, 3: channel, 4: message } of sent.filter((send) => send[1] < body[1])) {
      const from = nodes.get(sender);
      for (const [id, { x, y }] of nodes) {
        const hears = id !== sender && channels.get(id) === channel && Math.hypot(x - from.x, y - from.y) <= 300;
        if (hears) due.push([timeNs + 1e6, id, channel, message]);
      }
    }
    sent = sent.filter((send) => send[1] >= body[1]);
    if (body[1] >= FAULT_NS && fault && fault !== "stumbles") await misbehave(events, commands);
    const received = due
      .filter(([timeNs]) => timeNs <= body[1])
      .flatMap((each) => [...frame(CODES.receive), ...frame(...each)]);
    due = due.filter(([timeNs]) => timeNs > body[1]);
    const nextNs = sent.length > 0 ? sent[0][1] + 1 : due[0]?.[0];
    const next = nextNs === undefined ? [] : [...frame(CODES.next), ...frame(nextNs)];
    await write(events, [...received, ...next, ...frame(CODES.end), ...frame(body[1])]);
  } else {
    // The legacy federates confirm these twice.
    if (legacy && (name === "send" || name === "configure")) await write(commands, frame(CODES.ok));
    await write(commands, frame(fault === "refuses" ? CODES.shutDown : CODES.ok));
  }
}
