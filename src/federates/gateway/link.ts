import { createSocket, type RemoteInfo, type Socket } from "node:dgram";
import { once } from "node:events";
import { isIPv6, SocketAddress as ParsedAddress } from "node:net";
import type { GatewayCounts } from "../../results/summary.ts";
import type { GatewaySettings, SocketAddress } from "../../scenario/model/gateway.ts";
import { messageOf, RunError } from "../../support/errors.ts";

/** Of datagrams that wait for the run, which may be paused, and of those that wait for the system to send them. */
const MAX_WAITING = 1024;
/** Room for the frames that come while a traffic step holds the thread. */
const RECEIVE_BUFFER_BYTES = 1 << 20;

export interface Datagram {
  readonly bytes: Uint8Array;
  readonly from: SocketAddress;
}

/** A gateway's UDP socket. It bounds what comes in, and knows nothing of what it means. */
export class Link {
  readonly counts: GatewayCounts = { out: 0, in: 0, dropped: {} };
  private readonly settings: GatewaySettings;
  private readonly socket: Socket;
  private readonly waiting: Datagram[] = [];
  /** As the socket spells the senders' addresses. */
  private readonly allowedHost: string | undefined;
  private peer: SocketAddress | undefined;
  private unsent = 0;
  /** A token bucket that holds one second's frames. */
  private allowance: number;
  private refilledAtMs = performance.now();

  constructor(settings: GatewaySettings) {
    const { listen, peer } = settings;
    const isVersion6 = isIPv6(listen.host);
    this.settings = settings;
    this.peer = peer;
    this.allowedHost = peer && new ParsedAddress({ address: peer.host, family: isVersion6 ? "ipv6" : "ipv4" }).address;
    this.allowance = settings.maxFramesPerSecond;
    this.socket = createSocket({ type: isVersion6 ? "udp6" : "udp4", recvBufferSize: RECEIVE_BUFFER_BYTES });
    this.socket.on("message", (bytes, from) => this.admit(bytes, from));
  }

  get hasPeer(): boolean {
    return this.peer !== undefined;
  }

  /** Gives the address that it listens on. */
  async open(): Promise<string> {
    const { listen, unit } = this.settings;
    const spelt = (port: number): string => `${isIPv6(listen.host) ? `[${listen.host}]` : listen.host}:${port}`;
    try {
      await once(this.socket.bind(listen.port, listen.host), "listening");
    } catch (error) {
      throw new RunError(`The gateway of ${unit} cannot listen on ${spelt(listen.port)}: ${messageOf(error)}`);
    }
    // A peer that is not up yet, or no longer, must not end the run.
    this.socket.on("error", () => this.drop("undeliverable"));
    return spelt(this.socket.address().port);
  }

  close(): void {
    this.socket.close();
  }

  takeWaiting(): Datagram[] {
    return this.waiting.splice(0);
  }

  /** Unless the peer is fixed, frames go to this address from now on. */
  adopt(from: SocketAddress): void {
    this.peer = this.settings.peer ?? from;
  }

  send(bytes: Uint8Array): void {
    if (this.peer === undefined) return;
    if (this.unsent >= MAX_WAITING) {
      this.drop("undeliverable");
      return;
    }
    this.unsent++;
    this.counts.out++;
    this.socket.send(bytes, this.peer.port, this.peer.host, (error) => {
      this.unsent--;
      if (!error) return;
      this.counts.out--;
      this.drop("undeliverable");
    });
  }

  /** Gives how many were dropped for this reason. */
  drop(reason: keyof GatewayCounts["dropped"]): number {
    const count = (this.counts.dropped[reason] ?? 0) + 1;
    this.counts.dropped[reason] = count;
    return count;
  }

  private admit(bytes: Uint8Array, { address, port }: RemoteInfo): void {
    const { maxFramesPerSecond } = this.settings;
    const nowMs = performance.now();
    const earned = ((nowMs - this.refilledAtMs) / 1000) * maxFramesPerSecond;
    this.allowance = Math.min(maxFramesPerSecond, this.allowance + earned);
    this.refilledAtMs = nowMs;
    if (address !== (this.allowedHost ?? address)) {
      this.drop("stranger");
    } else if (this.allowance < 1 || this.waiting.length >= MAX_WAITING) {
      this.drop("flood");
    } else {
      this.allowance--;
      this.waiting.push({ bytes, from: { host: address, port } });
    }
  }
}
