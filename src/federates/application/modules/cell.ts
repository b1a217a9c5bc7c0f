import type { MessageType } from "../../../core/ledger.ts";
import { hasPlace } from "../../../core/unit-kinds.ts";
import { UnitFlag, type UnitHandle } from "../../../core/units.ts";
import {
  type CellDestination,
  cellAcknowledgement,
  cellModemSetup,
  cellTransmission,
  hasCellNetwork,
} from "../../../interactions/cell.ts";
import type { OutgoingMessage } from "../../../sdk/message.ts";
import type { Area } from "../../../sdk/position.ts";
import type { Acknowledgement, CellModem, CellOptions, CellSendOptions } from "../../../sdk/radios.ts";
import { text, wholeNumber, withKeys } from "../running/arguments.ts";
import { BROADCAST, DEFAULT_MESSAGE_BYTES, type Draft } from "../running/outbox.ts";
import { PerUnit } from "../running/per-unit.ts";
import type { Runtime } from "../running/runtime.ts";
import type { AppInstance, UnitHost } from "../running/unit-host.ts";
import { PositionUpdate } from "./cell-position-update.ts";

const bitRate = (what: string, value: unknown): number => wholeNumber(what, value, 1, Number.MAX_SAFE_INTEGER);

/** The cellular modems of all units. */
export class CellModems {
  readonly runtime: Runtime;
  readonly uplinksBps: PerUnit<number>;
  readonly downlinksBps: PerUnit<number>;
  /** Who waits for an acknowledgement, by the message's id. */
  readonly waiting = new Map<number, { owner: AppInstance; handler: (acknowledgement: Acknowledgement) => void }>();
  private positionUpdate: PositionUpdate | undefined;
  private hasAskedForCell = false;

  constructor(runtime: Runtime) {
    this.runtime = runtime;
    this.uplinksBps = new PerUnit(runtime.farewells);
    this.downlinksBps = new PerUnit(runtime.farewells);
    runtime.context.subscribe(cellAcknowledgement, ({ messageId, refusal }) => {
      const { owner, handler } = this.waiting.get(messageId)!;
      this.waiting.delete(messageId);
      runtime.runner.call(owner, () => handler({ messageId, delivered: refusal === undefined, refusal }), handler);
    });
  }

  switch({ handle: unit, facts: { group } }: UnitHost, on: boolean): void {
    const { context } = this.runtime;
    context.core.units.setFlag(unit, UnitFlag.cellOn, on);
    const capacities = { uplinkBps: this.uplinksBps.at(unit), downlinkBps: this.downlinksBps.at(unit) };
    context.publish(cellModemSetup, { unit, on, group, ...capacities });
  }

  /** Gives the message's id, if it was sent. */
  send(host: UnitHost, draft: Draft, destination: CellDestination): number | undefined {
    const { context, outbox } = this.runtime;
    const { type } = draft;
    const sender = host.handle;
    if (!this.isOn(sender, type)) return undefined;
    if ("receiver" in destination) outbox.addressees.noteReceiver(destination.receiver);
    const message = outbox.issue(host, draft);
    context.publish(cellTransmission, { message, bytes: message.bytes, type, sender, destination });
    return message.id;
  }

  sendPositionUpdate(sender: UnitHandle): void {
    const { context, outbox } = this.runtime;
    this.positionUpdate ??= new PositionUpdate(context.core, Math.max(DEFAULT_MESSAGE_BYTES, outbox.minimalBytes));
    if (!this.isOn(sender, this.positionUpdate.type)) return;
    this.positionUpdate.issue(sender, context.clock.nowNs);
    context.publish(cellTransmission, this.positionUpdate);
  }

  private isOn(sender: UnitHandle, type: MessageType): boolean {
    const { context, outbox } = this.runtime;
    if (!outbox.isOn(sender, UnitFlag.cellOn, type, "cell")) return false;
    if (!this.hasAskedForCell && context.ask(hasCellNetwork, undefined) === undefined) {
      context.warn("Apps send cellular messages, but the scenario has no cellular network: none is delivered.");
    }
    this.hasAskedForCell = true;
    return true;
  }
}

/** `unit.cell` */
export class CellModule implements CellModem {
  readonly #modems: CellModems;
  readonly #owner: AppInstance;
  readonly #hasPlace: boolean;

  constructor(modems: CellModems, owner: AppInstance) {
    this.#modems = modems;
    this.#owner = owner;
    this.#hasPlace = hasPlace(owner.host.facts.kind);
  }

  get available(): boolean {
    return this.#modems.runtime.context.ask(hasCellNetwork, undefined) ?? false;
  }

  get enabled(): boolean {
    return this.#modems.runtime.context.core.units.has(this.#owner.host.handle, UnitFlag.cellOn);
  }

  enable(options: CellOptions = {}): void {
    const { host } = this.#owner;
    withKeys("The options of cell.enable", options, ["uplinkCapacity", "downlinkCapacity"]);
    const { uplinkCapacity: up, downlinkCapacity: down } = options;
    if (up !== undefined) this.#modems.uplinksBps.set(host, bitRate("uplinkCapacity", up));
    if (down !== undefined) this.#modems.downlinksBps.set(host, bitRate("downlinkCapacity", down));
    this.#modems.switch(host, true);
  }

  disable(): void {
    if (this.enabled) this.#modems.switch(this.#owner.host, false);
  }

  broadcast(message: OutgoingMessage): void {
    this.#send(message, BROADCAST);
  }

  send(message: OutgoingMessage, receiver: string, options: CellSendOptions = {}): void {
    const { onAcknowledgement: handler } = withKeys("The options", options, ["onAcknowledgement"]);
    if (handler !== undefined) this.#modems.runtime.runner.accept(this.#owner, "onAcknowledgement", handler);
    const kind = handler === undefined ? "unicast" : "acknowledged";
    const id = this.#send(message, { kind, receiver: text("The receiver", receiver) });
    if (handler !== undefined && id !== undefined) this.#modems.waiting.set(id, { owner: this.#owner, handler });
  }

  geocast(message: OutgoingMessage, area: Area): void {
    this.#send(message, { kind: "geocast", area: this.#modems.runtime.places.area(area) });
  }

  multicast(message: OutgoingMessage, area: Area): void {
    this.#send(message, { kind: "multicast", area: this.#modems.runtime.places.area(area) });
  }

  updatePosition(): void {
    const owner = this.#owner;
    // The owner is in the cache already, and the host is not.
    const isSound = this.#hasPlace && !owner.stopped;
    this.#modems.sendPositionUpdate(isSound ? owner.handle : owner.host.placedHandle(" to report"));
  }

  #send(message: OutgoingMessage, destination: CellDestination): number | undefined {
    return this.#modems.send(this.#owner.host, this.#modems.runtime.outbox.draft(message), destination);
  }
}
