import { UnitFlag } from "../../core/units.ts";
import { adhocRadioSetup, type Destination, MAX_HOPS } from "../../interactions/messages.ts";
import { ACCESS_CATEGORIES, ADHOC_CHANNELS, type OutgoingMessage } from "../../sdk/message.ts";
import type { Area } from "../../sdk/position.ts";
import type { AdhocOptions, AdhocRadio, AdhocSendOptions } from "../../sdk/radios.ts";
import { amount, oneOf, text, wholeNumber, withKeys } from "./arguments.ts";
import { BROADCAST } from "./outbox.ts";
import type { Services } from "./services.ts";
import type { UnitHost } from "./unit-host.ts";

/** `unit.adhoc` */
export class AdhocModule implements AdhocRadio {
  readonly #services: Services;
  readonly #host: UnitHost;

  constructor(services: Services, host: UnitHost) {
    this.#services = services;
    this.#host = host;
  }

  get enabled(): boolean {
    return this.#services.context.core.units.has(this.#host.handle, UnitFlag.adhocOn);
  }

  enable(options: AdhocOptions = {}): void {
    const host = this.#host;
    if (host.facts.kind === "server") throw new Error("A server has no position, so it has no ad hoc radio.");
    const { range, powerMw, channel } = withKeys("The options of adhoc.enable", options, [
      "range",
      "powerMw",
      "channel",
    ]);
    if (range !== undefined) host.adhocRangeM = amount("range", range);
    if (powerMw !== undefined) host.adhocPowerMw = amount("powerMw", powerMw);
    if (channel !== undefined) host.adhocChannel = oneOf("channel", channel, ADHOC_CHANNELS);
    this.#switch(true);
  }

  disable(): void {
    if (this.enabled) this.#switch(false);
  }

  broadcast(message: OutgoingMessage, options?: AdhocSendOptions): void {
    this.#send(message, BROADCAST, options);
  }

  send(message: OutgoingMessage, receiver: string, options?: AdhocSendOptions): void {
    this.#send(message, { kind: "unicast", receiver: text("The receiver", receiver) }, options);
  }

  geocast(message: OutgoingMessage, area: Area, options?: AdhocSendOptions): void {
    this.#send(message, { kind: "geocast", area: this.#services.places.area(area) }, options);
  }

  #switch(on: boolean): void {
    const { context } = this.#services;
    const { handle: unit, adhocRangeM: rangeM, adhocPowerMw: powerMw, adhocChannel: channel } = this.#host;
    context.core.units.setFlag(unit, UnitFlag.adhocOn, on);
    context.publish(adhocRadioSetup, { unit, on, rangeM, powerMw, channel });
  }

  #send(message: OutgoingMessage, destination: Destination, options: AdhocSendOptions = {}): void {
    const { outbox } = this.#services;
    const { hops, accessCategory = "bestEffort" } = withKeys("The options", options, ["hops", "accessCategory"]);
    outbox.sendAdhoc(
      this.#host,
      outbox.draft(message),
      destination,
      hops === undefined ? undefined : wholeNumber("hops", hops, 1, MAX_HOPS),
      oneOf("accessCategory", accessCategory, ACCESS_CATEGORIES),
    );
  }
}
