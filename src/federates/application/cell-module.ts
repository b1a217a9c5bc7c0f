import { UnitFlag } from "../../core/units.ts";
import { type CellDestination, cellModemSetup, hasCellNetwork } from "../../interactions/cell.ts";
import type { OutgoingMessage } from "../../sdk/message.ts";
import type { Area } from "../../sdk/position.ts";
import type { CellModem, CellOptions, CellSendOptions } from "../../sdk/radios.ts";
import type { AppInstance } from "./app-runner.ts";
import { text, wholeNumber, withKeys } from "./arguments.ts";
import { BROADCAST } from "./outbox.ts";
import type { Services } from "./services.ts";
import type { UnitHost } from "./unit-host.ts";

const bitRate = (what: string, value: unknown): number => wholeNumber(what, value, 1, Number.MAX_SAFE_INTEGER);

/** `unit.cell` */
export class CellModule implements CellModem {
  readonly #services: Services;
  readonly #host: UnitHost;
  readonly #owner: AppInstance;
  readonly #isServer: boolean;

  constructor(services: Services, host: UnitHost, owner: AppInstance) {
    this.#services = services;
    this.#host = host;
    this.#owner = owner;
    this.#isServer = host.facts.kind === "server";
  }

  get available(): boolean {
    return this.#services.context.ask(hasCellNetwork, undefined) ?? false;
  }

  get enabled(): boolean {
    return this.#services.context.core.units.has(this.#host.handle, UnitFlag.cellOn);
  }

  enable(options: CellOptions = {}): void {
    const { uplinkCapacity, downlinkCapacity } = options ?? {};
    withKeys("The options of cell.enable", options, ["uplinkCapacity", "downlinkCapacity"]);
    if (uplinkCapacity !== undefined) this.#host.cellUplinkBps = bitRate("uplinkCapacity", uplinkCapacity);
    if (downlinkCapacity !== undefined) this.#host.cellDownlinkBps = bitRate("downlinkCapacity", downlinkCapacity);
    this.#switch(true);
  }

  disable(): void {
    if (this.enabled) this.#switch(false);
  }

  broadcast(message: OutgoingMessage): void {
    this.#send(message, BROADCAST);
  }

  send(message: OutgoingMessage, receiver: string, options: CellSendOptions = {}): void {
    const { onAcknowledgement } = withKeys("The options", options, ["onAcknowledgement"]);
    if (onAcknowledgement !== undefined)
      this.#services.runner.accept(this.#owner, "onAcknowledgement", onAcknowledgement);
    const kind = onAcknowledgement === undefined ? "unicast" : "acknowledged";
    const messageId = this.#send(message, { kind, receiver: text("The receiver", receiver) });
    if (onAcknowledgement !== undefined && messageId !== undefined) {
      this.#services.receipts.expect(messageId, this.#owner, onAcknowledgement);
    }
  }

  geocast(message: OutgoingMessage, area: Area): void {
    this.#send(message, { kind: "geocast", area: this.#services.places.area(area) });
  }

  multicast(message: OutgoingMessage, area: Area): void {
    this.#send(message, { kind: "multicast", area: this.#services.places.area(area) });
  }

  updatePosition(): void {
    if (this.#isServer) throw new Error("A server has no position to report.");
    // The owner is in the cache already, and the host is not.
    this.#services.outbox.sendPositionUpdate(this.#owner.stopped ? this.#host.handle : this.#owner.handle);
  }

  #switch(on: boolean): void {
    const { context } = this.#services;
    const { handle: unit, facts, cellUplinkBps: uplinkBps, cellDownlinkBps: downlinkBps } = this.#host;
    context.core.units.setFlag(unit, UnitFlag.cellOn, on);
    context.publish(cellModemSetup, { unit, on, group: facts.group, uplinkBps, downlinkBps });
  }

  #send(message: OutgoingMessage, destination: CellDestination): number | undefined {
    const { outbox } = this.#services;
    return outbox.sendCell(this.#host, outbox.draft(message), destination);
  }
}
