import { toEthernet } from "../../../etsi/geonetworking.ts";
import type { Projection } from "../../../geo/projection.ts";
import { adhocTransmission } from "../../../interactions/messages.ts";
import { BinaryFile } from "../../../results/binary-file.ts";
import { csvField } from "../../../results/escape.ts";
import { RESULT_FILES } from "../../../results/names.ts";
import { TextFile } from "../../../results/text-file.ts";
import type { Federate, FederateContext } from "../../../rti/federate.ts";
import { NS_PER_SECOND } from "../../../support/time.ts";
import { Frames } from "../../radio/etsi-frames.ts";

/** The magic number for nanoseconds, version 2.4, two unused words, the longest frame, and the link type Ethernet. */
const FILE_HEADER = [0xa1b23c4d, 0x0004_0002, 0, 0, 262_144, 1];
const PIECES_PER_WRITE = 1024;

function littleEndian(words: readonly number[]): Buffer {
  const bytes = Buffer.allocUnsafe(4 * words.length);
  for (const [index, word] of words.entries()) bytes.writeUInt32LE(word, 4 * index);
  return bytes;
}

/** Writes `messages.pcap`, a frame for each ad hoc transmission, and `stations.csv`, the senders' station ids. */
export function createPcapRecorder(context: FederateContext, projection: Projection | undefined): Federate {
  const frames = new Frames(context, projection);
  const file = new BinaryFile(context.results, context.results.freeName(RESULT_FILES.pcap));
  const stations = new TextFile(context.results, RESULT_FILES.stations);
  stations.write("station_id,unit\n");
  /** By handle. */
  const listedIds = new Map<number, number>();
  const pieces: Uint8Array[] = [littleEndian(FILE_HEADER)];
  const flush = (): void => file.write(Buffer.concat(pieces.splice(0)));
  if (projection === undefined) {
    context.warn("The road network has no projection, so the positions in messages.pcap are marked as unavailable.");
  }

  context.subscribe(adhocTransmission, (transmission) => {
    const { sender, message } = transmission;
    const frame = frames.capture(transmission);
    const { id } = frame.station;
    const bytes = toEthernet(frames.encode(frame, 0), id);
    const time = [Math.floor(message.sentAt / NS_PER_SECOND), message.sentAt % NS_PER_SECOND];
    if (pieces.push(littleEndian([...time, bytes.length, bytes.length]), bytes) >= PIECES_PER_WRITE) flush();
    if (listedIds.get(sender) !== id) stations.write(`${id},${csvField(message.sender)}\n`);
    listedIds.set(sender, id);
  });
  return {
    close() {
      flush();
      file.close();
      stations.flush();
    },
  };
}
