import { Duplex } from "node:stream";
import { createSumoFederate } from "../../src/federates/traffic/sumo/federate.ts";
import { localHost } from "../../src/federates/traffic/sumo/host.ts";

/** A federate's factory whose SUMO is the real one, but each reply passes through `change(reply, index)` whole. */
export function throughFilter(installation, change) {
  const host = localHost(installation);
  const serve = async (job) => {
    const server = await host.serve(job);
    return { ...server, connect: async () => filtered(await server.connect(), change) };
  };
  return (context, settings) => createSumoFederate(context, settings, { ...host, serve });
}

/** `change` gives the chunks in which the reply is to arrive. */
function filtered(socket, change) {
  const stream = new Duplex({
    read() {},
    write: (chunk, _encoding, done) => void socket.write(chunk, done),
    destroy(error, done) {
      socket.destroy();
      done(error);
    },
    readableObjectMode: true,
  });
  let pending = Buffer.alloc(0);
  let replies = 0;
  socket.on("data", (chunk) => {
    pending = Buffer.concat([pending, chunk]);
    if (pending.length < 4 || pending.length < pending.readInt32BE(0)) return;
    for (const piece of change(pending, replies++)) stream.push(piece);
    pending = Buffer.alloc(0);
  });
  socket.on("error", () => {}).on("close", () => stream.push(null));
  return stream;
}

/** A federate's factory with no SUMO behind it: each message gets the next of these replies, and then the line closes. */
export function replaying(replies) {
  const serve = async () => {
    const { promise: ended, resolve: end } = Promise.withResolvers();
    const left = [...replies];
    const stream = new Duplex({
      read() {},
      write(_chunk, _encoding, done) {
        done();
        const reply = left.shift();
        if (reply !== undefined) stream.push(reply);
        // A reply that announces more than it has would be a silent SUMO, which is the watchdog's business.
        const isWhole = reply?.length >= 4 && reply.readInt32BE(0) <= reply.length;
        if (!isWhole || left.length === 0) stream.push(null);
      },
    });
    stream.on("close", () => end(0));
    return { ended, kill: () => end(137), connect: async () => stream };
  };
  return (context, settings) => createSumoFederate(context, settings, { serve });
}
