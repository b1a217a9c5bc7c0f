import { UnitFlag } from "../../core/units.ts";
import type { Destination } from "../../interactions/messages.ts";
import type { OutgoingMessage } from "../../sdk/message.ts";
import type { Area } from "../../sdk/position.ts";
import type { CellModem } from "../../sdk/radios.ts";
import { text } from "./arguments.ts";
import { BROADCAST } from "./outbox.ts";
import type { Services } from "./services.ts";
import type { UnitHost } from "./unit-host.ts";

/** `unit.cell` */
export class CellModule implements CellModem {
  readonly #services: Services;
  readonly #host: UnitHost;

  constructor(services: Services, host: UnitHost) {
    this.#services = services;
    this.#host = host;
  }

  get enabled(): boolean {
    return this.#services.context.core.units.has(this.#host.handle, UnitFlag.cellOn);
  }

  enable(): void {
    this.#services.context.core.units.setFlag(this.#host.handle, UnitFlag.cellOn, true);
  }

  disable(): void {
    this.#services.context.core.units.setFlag(this.#host.handle, UnitFlag.cellOn, false);
  }

  broadcast(message: OutgoingMessage): void {
    this.#send(message, BROADCAST);
  }

  send(message: OutgoingMessage, receiver: string): void {
    this.#send(message, { kind: "unicast", receiver: text("The receiver", receiver) });
  }

  geocast(message: OutgoingMessage, area: Area): void {
    this.#send(message, { kind: "geocast", area: this.#services.places.area(area) });
  }

  updatePosition(): void {
    this.#send({ type: "PUM" }, undefined);
  }

  #send(message: OutgoingMessage, destination: Destination | undefined): void {
    const { outbox } = this.#services;
    outbox.sendCell(this.#host, outbox.draft(message), destination);
  }
}
