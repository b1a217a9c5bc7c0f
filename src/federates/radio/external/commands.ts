import { PbfWriter } from "pbf";
import type { AccessCategory, AdhocChannel } from "../../../sdk/message.ts";

/** The numbers of the commands. */
export const VERSION_3 = {
  success: 3,
  nextEvent: 4,
  advance: 5,
  end: 6,
  preempted: 7,
  configure: 20,
  send: 21,
  receive: 22,
} as const;

/** MOSAIC 20.0 to 25.0. */
export const LEGACY = {
  success: 41,
  nextEvent: 21,
  advance: 20,
  end: 40,
  preempted: undefined,
  configure: 31,
  send: 30,
  receive: 22,
} as const;

type Dialect = typeof VERSION_3 | typeof LEGACY;

export const INIT = 1;
const SHUT_DOWN = 2;
const [ADD_NODE, UPDATE_NODE, REMOVE_NODE] = [10, 11, 12];
const LEGACY_UPDATE_NODE = 10;
const LegacyUpdate = { addRsu: 1, addVehicle: 2, move: 3, remove: 4 } as const;
const RADIO_NODE = 1;
const CHANNELS: readonly AdhocChannel[] = ["SCH1", "SCH2", "SCH3", "CCH", "SCH4", "SCH5", "SCH6"];
const BROADCAST_ADDRESS = 0xffffffff;
/** 10.1.0.1, in a net of 16 bits. */
const FIRST_ADDRESS = 0x0a010001;
const NET_MASK = 0xffff0000;
const ADDRESSES = 0xfffe;
/** Our own addition to a send, which other federates skip: the 802.1D user priority. */
const USER_PRIORITY_FIELD = 100;
/** Our own addition to a grant: nobody will react to a reception, so the federate need not stop at one. */
const UNHEEDED_FIELD = 100;
const USER_PRIORITIES: Readonly<Record<AccessCategory, number>> = { background: 1, bestEffort: 0, video: 5, voice: 6 };

interface NodePlace {
  readonly id: number;
  readonly x: number;
  readonly y: number;
}

interface Broadcast {
  readonly node: number;
  readonly messageId: number;
  readonly bytes: number;
  readonly channel: AdhocChannel;
  readonly accessCategory: AccessCategory;
}

type Body = (writer: PbfWriter) => void;

function integers(writer: PbfWriter, ...values: number[]): void {
  for (const [index, value] of values.entries()) writer.writeVarintField(index + 1, value);
}

function doubles(writer: PbfWriter, firstField: number, ...values: number[]): void {
  for (const [index, value] of values.entries()) writer.writeDoubleField(firstField + index, value);
}

function nested(writer: PbfWriter, field: number, body: Body): void {
  writer.writeMessage(field, () => body(writer), undefined);
}

/** Collects commands for a network federate, to be sent in one piece. */
export class Commands {
  /** INIT is the same in both, and the answer to it tells which the federate speaks. */
  dialect: Dialect = VERSION_3;
  private writer = new PbfWriter();

  get isEmpty(): boolean {
    return this.writer.pos === 0;
  }

  take(): Uint8Array {
    const bytes = this.writer.finish();
    this.writer = new PbfWriter();
    return bytes;
  }

  init(beginNs: number, endNs: number, preemptive: boolean): void {
    this.add(INIT, (body) => integers(body, beginNs, endNs, 3, Number(preemptive)));
  }

  shutDown(): void {
    this.add(SHUT_DOWN);
  }

  advance(timeNs: number, isUnheeded = false): void {
    this.add(this.dialect.advance, (body) => {
      integers(body, timeNs);
      if (isUnheeded) body.writeBooleanField(UNHEEDED_FIELD, true);
    });
  }

  addNode(timeNs: number, node: NodePlace, isVehicle: boolean): void {
    if (this.dialect === LEGACY) {
      this.legacyUpdate(isVehicle ? LegacyUpdate.addVehicle : LegacyUpdate.addRsu, timeNs, [node]);
      return;
    }
    this.add(ADD_NODE, (body) => {
      integers(body, timeNs, RADIO_NODE, node.id);
      doubles(body, 4, node.x, node.y, 0);
    });
  }

  moveNodes(timeNs: number, nodes: readonly NodePlace[]): void {
    if (this.dialect === LEGACY) {
      this.legacyUpdate(LegacyUpdate.move, timeNs, nodes);
      return;
    }
    this.add(UPDATE_NODE, (body) => {
      integers(body, timeNs);
      this.places(2, nodes, 0);
    });
  }

  removeNode(timeNs: number, id: number): void {
    if (this.dialect === LEGACY) this.legacyUpdate(LegacyUpdate.remove, timeNs, [{ id, x: 0, y: 0 }]);
    else this.add(REMOVE_NODE, (body) => integers(body, timeNs, id));
  }

  /** One radio on one channel. Without a power the federate keeps its own. */
  configureRadio(timeNs: number, id: number, channel: AdhocChannel, powerMw: number | undefined): void {
    this.add(this.dialect.configure, (body) => {
      integers(body, timeNs, 0, id, 1);
      nested(body, 5, (radio) => {
        integers(radio, 0, FIRST_ADDRESS + (id % ADDRESSES), NET_MASK);
        doubles(radio, 4, powerMw ?? -1);
        radio.writeVarintField(5, 1);
        radio.writeVarintField(6, CHANNELS.indexOf(channel));
      });
    });
  }

  broadcast(timeNs: number, { node, messageId, bytes, channel, accessCategory }: Broadcast): void {
    this.add(this.dialect.send, (body) => {
      integers(body, timeNs, node, CHANNELS.indexOf(channel), messageId, bytes);
      nested(body, 6, (address) => integers(address, BROADCAST_ADDRESS, 1));
      if (accessCategory !== "bestEffort") body.writeVarintField(USER_PRIORITY_FIELD, USER_PRIORITIES[accessCategory]);
    });
  }

  private legacyUpdate(type: number, timeNs: number, nodes: readonly NodePlace[]): void {
    this.add(LEGACY_UPDATE_NODE, (body) => {
      integers(body, type, timeNs);
      this.places(3, nodes);
    });
  }

  private places(field: number, nodes: readonly NodePlace[], ...z: number[]): void {
    for (const { id, x, y } of nodes) {
      nested(this.writer, field, (node) => {
        integers(node, id);
        doubles(node, 2, x, y, ...z);
      });
    }
  }

  private add(command: number, body?: Body): void {
    const { writer } = this;
    writer.writeRawMessage(() => integers(writer, command), undefined);
    if (body !== undefined) writer.writeRawMessage(() => body(writer), undefined);
  }
}
