import { denmBytes } from "../../etsi/sizes.ts";
import type { Point } from "../../geo/shapes.ts";
import type { Destination } from "../../interactions/messages.ts";
import type { DenmData, DenmRequest, DenmService } from "../../sdk/denm.ts";
import { nanoseconds, seconds } from "../../sdk/duration.ts";
import { amount, durationNs, finiteNumber, oneOf, refuse, text, wholeNumber, withKeys } from "./arguments.ts";
import type { Services } from "./services.ts";
import type { UnitHost } from "./unit-host.ts";

const KEYS = [
  "hazard",
  "strength",
  "position",
  "roads",
  "speed",
  "radius",
  "detectedAt",
  "validity",
  "via",
  "to",
  "bytes",
] as const;
const DEFAULT_RADIUS_M = 1000;
/** ETSI EN 302 637-3, defaultValidity. */
const DEFAULT_VALIDITY = seconds(600);

/** `unit.denm` */
export class DenmModule implements DenmService {
  readonly #services: Services;
  readonly #host: UnitHost;

  constructor(services: Services, host: UnitHost) {
    this.#services = services;
    this.#host = host;
  }

  send(request: DenmRequest): void {
    const { context, outbox, settings } = this.#services;
    const data = this.#dataOf(withKeys("A DENM", request, KEYS));
    const via = oneOf("via", request.via ?? "adhoc", ["adhoc", "cell"]);
    const trueBytes = denmBytes(data, request.to === undefined ? "geocast" : "unicast");
    const bytes = wholeNumber("bytes", request.bytes ?? settings.minimalDenmBytes ?? trueBytes, 0);
    const draft = { type: context.core.ledger.messageType("DENM"), data, bytes };
    const { x, y } = data.position;
    const destination: Destination =
      request.to === undefined
        ? { kind: "geocast", area: { kind: "circle", center: { x, y }, radiusM: data.radius } }
        : { kind: "unicast", receiver: text("to", request.to) };
    if (via === "cell") outbox.sendCell(this.#host, draft, destination);
    else outbox.sendAdhoc(this.#host, draft, destination, undefined, "video");
  }

  #dataOf(request: DenmRequest): DenmData {
    const { context, places } = this.#services;
    const { roads = [] } = request;
    if (!Array.isArray(roads)) refuse("roads", "a list of road ids", roads);
    const { x, y } = request.position === undefined ? this.#ownPoint() : places.point(request.position);
    return Object.freeze({
      hazard: text("hazard", request.hazard),
      strength: finiteNumber("strength", request.strength ?? 1),
      position: places.position(x, y),
      roads: Object.freeze(roads.map((road) => text("A road's id", road))),
      speed: request.speed === undefined ? undefined : amount("speed", request.speed),
      radius: amount("radius", request.radius ?? DEFAULT_RADIUS_M),
      detectedAt: amount("detectedAt", request.detectedAt ?? context.clock.nowNs),
      validity: nanoseconds(durationNs("validity", request.validity ?? DEFAULT_VALIDITY)),
      sequenceNumber: this.#host.denmCount++ % 65_536,
    });
  }

  #ownPoint(): Point {
    if (this.#host.facts.kind === "server") throw new Error("A server has no position, so its DENM needs one.");
    const { units } = this.#services.context.core;
    return { x: units.x[this.#host.handle]!, y: units.y[this.#host.handle]! };
  }
}
