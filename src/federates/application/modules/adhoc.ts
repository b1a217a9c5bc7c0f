import { UnitFlag } from "../../../core/units.ts";
import {
  adhocRadioName,
  adhocRadioSetup,
  adhocTransmission,
  type Destination,
  MAX_HOPS,
} from "../../../interactions/messages.ts";
import {
  ACCESS_CATEGORIES,
  type AccessCategory,
  ADHOC_CHANNELS,
  type AdhocChannel,
  type OutgoingMessage,
} from "../../../sdk/message.ts";
import type { Area } from "../../../sdk/position.ts";
import type { AdhocOptions, AdhocRadio, AdhocSendOptions } from "../../../sdk/radios.ts";
import { amount, oneOf, text, wholeNumber, withKeys } from "../running/arguments.ts";
import { BROADCAST, type Draft } from "../running/outbox.ts";
import { PerUnit } from "../running/per-unit.ts";
import type { Runtime } from "../running/runtime.ts";
import type { UnitHost } from "../running/unit-host.ts";

/** The ad hoc radios of all units. */
export class AdhocRadios {
  readonly runtime: Runtime;
  readonly rangesM: PerUnit<number>;
  readonly powersMw: PerUnit<number>;
  readonly channels: PerUnit<AdhocChannel>;
  private hasAskedForRadio = false;

  constructor(runtime: Runtime) {
    this.runtime = runtime;
    this.rangesM = new PerUnit(runtime.farewells);
    this.powersMw = new PerUnit(runtime.farewells);
    this.channels = new PerUnit(runtime.farewells);
  }

  switch({ handle: unit }: UnitHost, on: boolean): void {
    const { context } = this.runtime;
    context.core.units.setFlag(unit, UnitFlag.adhocOn, on);
    const channel = this.channels.at(unit) ?? "CCH";
    context.publish(adhocRadioSetup, {
      unit,
      on,
      rangeM: this.rangesM.at(unit),
      powerMw: this.powersMw.at(unit),
      channel,
    });
  }

  send(host: UnitHost, draft: Draft, destination: Destination, accessCategory: AccessCategory, maxHops?: number): void {
    const { context, outbox } = this.runtime;
    const sender = host.handle;
    if (!outbox.isOn(sender, UnitFlag.adhocOn, draft.type, "adhoc")) return;
    if (!this.hasAskedForRadio && context.ask(adhocRadioName, undefined) === undefined) {
      context.warn(
        "Apps send ad hoc messages, but the scenario has no ad hoc radio: none is delivered. Try --radio simple.",
      );
    }
    this.hasAskedForRadio = true;
    if (destination.kind === "unicast") outbox.addressees.noteReceiver(destination.receiver);
    context.publish(adhocTransmission, {
      message: outbox.issue(host, draft),
      type: draft.type,
      sender,
      destination,
      maxHops,
      channel: this.channels.at(sender) ?? "CCH",
      accessCategory,
    });
  }
}

/** `unit.adhoc` */
export class AdhocModule implements AdhocRadio {
  readonly #radios: AdhocRadios;
  readonly #host: UnitHost;

  constructor(radios: AdhocRadios, host: UnitHost) {
    this.#radios = radios;
    this.#host = host;
  }

  get enabled(): boolean {
    return this.#radios.runtime.context.core.units.has(this.#host.handle, UnitFlag.adhocOn);
  }

  enable(options: AdhocOptions = {}): void {
    const host = this.#host;
    host.placedHandle(", so it has no ad hoc radio");
    withKeys("The options of adhoc.enable", options, ["range", "powerMw", "channel"]);
    const { range, powerMw, channel } = options;
    if (range !== undefined) this.#radios.rangesM.set(host, amount("range", range));
    if (powerMw !== undefined) this.#radios.powersMw.set(host, amount("powerMw", powerMw));
    if (channel !== undefined) this.#radios.channels.set(host, oneOf("channel", channel, ADHOC_CHANNELS));
    this.#radios.switch(host, true);
  }

  disable(): void {
    if (this.enabled) this.#radios.switch(this.#host, false);
  }

  broadcast(message: OutgoingMessage, options?: AdhocSendOptions): void {
    this.#send(message, BROADCAST, options);
  }

  send(message: OutgoingMessage, receiver: string, options?: AdhocSendOptions): void {
    this.#send(message, { kind: "unicast", receiver: text("The receiver", receiver) }, options);
  }

  geocast(message: OutgoingMessage, area: Area, options?: AdhocSendOptions): void {
    this.#send(message, { kind: "geocast", area: this.#radios.runtime.places.area(area) }, options);
  }

  #send(message: OutgoingMessage, destination: Destination, options: AdhocSendOptions = {}): void {
    const { hops, accessCategory = "bestEffort" } = withKeys("The options", options, ["hops", "accessCategory"]);
    this.#radios.send(
      this.#host,
      this.#radios.runtime.outbox.draft(message),
      destination,
      oneOf("accessCategory", accessCategory, ACCESS_CATEGORIES),
      hops === undefined ? undefined : wholeNumber("hops", hops, 1, MAX_HOPS),
    );
  }
}
