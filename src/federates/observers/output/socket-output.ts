import { hasPlace } from "../../../core/unit-kinds.ts";
import { UnitFlag, type UnitHandle } from "../../../core/units.ts";
import type { Projection } from "../../../geo/projection.ts";
import { cellTransmission } from "../../../interactions/cell.ts";
import { adhocTransmission, type Receptions, receptions } from "../../../interactions/messages.ts";
import { vehicleDetailsRequest } from "../../../interactions/vehicles.ts";
import type { Federate, FederateContext } from "../../../rti/federate.ts";
import type { SocketOutput } from "../../../scenario/model/output.ts";
import type { Message } from "../../../sdk/message.ts";
import { messageOf } from "../../../support/errors.ts";
import { appNamesOf, keepRegistrations, type Registrations } from "../registrations.ts";
import { PROTOCOLS, type Protocol, type ShownUnit } from "./socket-frames.ts";

/** Most scenarios enable this output and most runs have no viewer, so a short run does not even open the port. */
const LISTEN_AFTER_MS = 500;
/** Of transmissions, and of receptions, between two pulls. */
const MAX_MESSAGES = 1000;
const REGISTRATIONS = {
  vehicle: "VehicleRegistration",
  rsu: "RsuRegistration",
  trafficLight: "TrafficLightRegistration",
} as const;

/** Serves the browser page of VSimRTI or MOSAIC. It keeps nothing for a page that has not asked. */
export class SocketOutputFederate implements Federate {
  private readonly context: FederateContext;
  private readonly output: SocketOutput;
  private readonly projection: Projection | undefined;
  private readonly protocol: Protocol;
  private readonly registrations: Registrations;
  /** The names that each page has been told. */
  private readonly announced = new WeakMap<object, Set<string>>();
  private sent: object[] = [];
  private received: object[] = [];
  private hasViewer = false;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private serving: Promise<(() => void) | undefined> | undefined;

  constructor(context: FederateContext, output: SocketOutput, projection: Projection | undefined) {
    this.context = context;
    this.output = output;
    this.projection = projection;
    this.protocol = PROTOCOLS[output.protocol];
    this.registrations = keepRegistrations(context);
  }

  start(): void {
    this.timer = setTimeout(() => {
      this.serving = this.serve();
    }, LISTEN_AFTER_MS);
  }

  async close(): Promise<void> {
    clearTimeout(this.timer);
    (await this.serving)?.();
  }

  private async serve(): Promise<(() => void) | undefined> {
    const { port } = this.output;
    try {
      if (this.projection === undefined) throw new Error("the network has no latitudes and longitudes");
      const { serveBursts } = await import("./socket-server.ts");
      return await serveBursts(port, (connection) => this.burst(connection));
    } catch (error) {
      // Parallel runs of one scenario all want this port, and their summaries must not depend on who got it.
      this.context.log.write("warn", `The WebSocket output on port ${port} is off: ${messageOf(error)}`);
      return undefined;
    }
  }

  private welcomeViewer(): void {
    const { context, output } = this;
    this.hasViewer = true;
    // For `stopped`. Asked for only now, as it slows SUMO.
    context.publish(vehicleDetailsRequest, ["road"]);
    if (output.events.includes("V2xMessageTransmission")) {
      context.subscribe(adhocTransmission, ({ message }) => this.noteSent(message));
      context.subscribe(cellTransmission, ({ message }) => this.noteSent(message));
    }
    if (output.events.includes("V2xMessageReception")) context.subscribe(receptions, (batch) => this.noteHeard(batch));
  }

  private noteSent(message: Message): void {
    if (this.sent.length < MAX_MESSAGES) this.sent.push(this.protocol.transmission(message));
  }

  private noteHeard({ message, receivers, listenerCount }: Receptions): void {
    const { clock, core } = this.context;
    for (let index = 0; index < listenerCount && this.received.length < MAX_MESSAGES; index++) {
      this.received.push(this.protocol.reception(clock.nowNs, message, core.units.nameOf(receivers[index]!)));
    }
  }

  private burst(connection: object): object[] {
    if (!this.hasViewer) this.welcomeViewer();
    const { clock, core } = this.context;
    const { events } = this.output;
    const page = this.protocol.reconnects ? this : connection;
    const known = this.announced.get(page) ?? new Set();
    const present = new Set<string>();
    const registrations: object[] = [];
    const vehicles: ShownUnit[] = [];
    for (const unit of core.units.present()) {
      const kind = core.units.kindOf(unit);
      if (!hasPlace(kind)) continue;
      const shown = this.show(unit);
      present.add(shown.name);
      if (core.units.has(unit, UnitFlag.vehicle)) vehicles.push(shown);
      if (!known.has(shown.name) && events.includes(REGISTRATIONS[kind])) {
        registrations.push(this.protocol.registration(clock.nowNs, kind, shown));
      }
    }
    this.announced.set(page, present);
    const removed = [...known].filter((name) => !present.has(name));
    const movements = events.includes("VehicleUpdates") ? this.protocol.movements(clock.nowNs, vehicles, removed) : [];
    const frames = [...registrations, ...movements, ...this.sent, ...this.received];
    this.sent = [];
    this.received = [];
    return frames;
  }

  private show(unit: UnitHandle): ShownUnit {
    const { units } = this.context.core;
    const entry = this.registrations[unit]!;
    const { lat, lon } = this.projection!.toGeo(units.x[unit]!, units.y[unit]!);
    return {
      name: units.nameOf(unit),
      position: { latitude: lat, longitude: lon, altitude: 0 },
      applications: appNamesOf(entry),
      vehicleType: entry.body && { name: entry.typeName, vehicleClass: entry.body.vehicleClass },
      stopped: units.has(unit, UnitFlag.stopped),
    };
  }
}
