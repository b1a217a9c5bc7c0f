import { expect, test } from "bun:test";
import { once } from "node:events";
import { createServer } from "node:http";
import { connect } from "node:net";
import { PassThrough } from "node:stream";
import { Inflow } from "../../src/programs/inflow.ts";
import { closeServer, LOOPBACK, listen } from "../../src/support/local-server.ts";
import { parseVary } from "../../src/sweep/vary.ts";
import { until } from "../support/cli.ts";

test("a program that sends 64 MiB ahead has to wait, and nothing is lost", async () => {
  const stream = new PassThrough();
  const inflow = new Inflow(stream, (chunk, items) => items.push(chunk.length));
  const piece = Buffer.alloc(2 ** 20);
  for (let count = 0; count < 100; count++) stream.write(piece);
  await until(() => stream.isPaused());
  let bytes = 0;
  while (bytes < 100 * piece.length) bytes += await inflow.next();
  expect(bytes).toBe(100 * piece.length);
});

test("a server takes 128 connections, and closes further ones", async () => {
  const server = createServer((_request, response) => response.write("open"));
  const port = await listen(server, LOOPBACK, 0);
  const [sockets, outcomes] = [[], []];
  for (let count = 0; count < 130; count++) {
    const socket = connect(port, LOOPBACK);
    sockets.push(socket);
    socket.write("GET / HTTP/1.1\r\nHost: localhost\r\n\r\n");
    outcomes.push(
      await Promise.race([once(socket, "data").then(() => "served"), once(socket, "close")]).catch(() => {}),
    );
  }
  for (const socket of sockets) socket.destroy();
  closeServer(server);
  expect(outcomes.filter((outcome) => outcome === "served")).toHaveLength(128);
});

test("ranges together have at most a million values", () => {
  expect(() => parseVary("end=1..600000,1..600000")).toThrow("more than 1000000 values");
});
