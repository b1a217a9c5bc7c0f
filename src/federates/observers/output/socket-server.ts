import { createServer } from "node:http";
import { WebSocketServer } from "ws";
import { closeServer, isLoopbackHost, LOOPBACK, listen } from "../../../support/local-server.ts";

/** A page that has not taken the last burst gets no new one. */
const MAX_BUFFERED_BYTES = 1 << 20;

/** The existing pages are files on the user's disk, whose origin a browser gives as `file://` or `null`. */
function isLocalOrigin(origin: string | undefined): boolean {
  if (origin === undefined || origin === "null" || origin === "file://") return true;
  return isLoopbackHost(URL.parse(origin)?.host);
}

/** Answers any text with the frames of `burst`. Gives the function that stops it. */
export async function serveBursts(port: number, burst: (connection: object) => object[]): Promise<() => void> {
  const sockets = new WebSocketServer({ noServer: true, maxPayload: 1024 });
  const server = createServer((_request, response) => response.writeHead(426).end("This port speaks WebSocket.\n"));
  server.on("upgrade", (request, stream, head) => {
    if (!isLoopbackHost(request.headers.host) || !isLocalOrigin(request.headers.origin)) {
      stream.end("HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n");
      return;
    }
    sockets.handleUpgrade(request, stream, head, (socket) => {
      socket.on("error", () => socket.terminate());
      socket.on("message", () => {
        if (socket.bufferedAmount > MAX_BUFFERED_BYTES) return;
        for (const frame of burst(socket)) socket.send(JSON.stringify(frame));
      });
    });
  });
  await listen(server, LOOPBACK, port);
  return () => {
    for (const socket of sockets.clients) socket.terminate();
    closeServer(server);
  };
}
