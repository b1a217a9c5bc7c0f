import { denmBytes } from "../../../etsi/sizes.ts";
import type { Point } from "../../../geo/shapes.ts";
import type { Destination } from "../../../interactions/messages.ts";
import type { DenmData, DenmRequest, DenmService } from "../../../sdk/denm.ts";
import { nanoseconds, seconds } from "../../../sdk/duration.ts";
import { amount, durationNs, finiteNumber, oneOf, refuse, text, wholeNumber, withKeys } from "../running/arguments.ts";
import { PerUnit } from "../running/per-unit.ts";
import type { Runtime } from "../running/runtime.ts";
import type { UnitHost } from "../running/unit-host.ts";
import type { AdhocRadios } from "./adhoc.ts";
import type { CellModems } from "./cell.ts";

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

function ownPoint({ context }: Runtime, host: UnitHost): Point {
  const handle = host.placedHandle(", so its DENM needs one");
  return { x: context.core.units.x[handle]!, y: context.core.units.y[handle]! };
}

function dataOf(runtime: Runtime, host: UnitHost, request: DenmRequest, sequenceNumber: number): DenmData {
  const { context, places } = runtime;
  const { roads = [] } = withKeys("A DENM", request, KEYS);
  if (!Array.isArray(roads)) refuse("roads", "a list of road ids", roads);
  const { x, y } = request.position === undefined ? ownPoint(runtime, host) : places.point(request.position);
  return Object.freeze({
    hazard: text("hazard", request.hazard),
    strength: finiteNumber("strength", request.strength ?? 1),
    position: places.position(x, y),
    roads: Object.freeze(roads.map((road) => text("A road's id", road))),
    speed: request.speed === undefined ? undefined : amount("speed", request.speed),
    radius: amount("radius", request.radius ?? DEFAULT_RADIUS_M),
    detectedAt: amount("detectedAt", request.detectedAt ?? context.clock.nowNs),
    validity: nanoseconds(durationNs("validity", request.validity ?? DEFAULT_VALIDITY)),
    sequenceNumber,
  });
}

/** Gives `unit.denm` for a unit. */
export function denmModule(runtime: Runtime, adhoc: AdhocRadios, cell: CellModems): (host: UnitHost) => DenmService {
  const { context, settings, farewells } = runtime;
  const sequenceNumbers = new PerUnit<number>(farewells);
  return (host) => ({
    send(request) {
      const data = dataOf(runtime, host, request, sequenceNumbers.of(host) ?? 0);
      sequenceNumbers.set(host, (data.sequenceNumber + 1) % 65_536);
      const via = oneOf("via", request.via ?? "adhoc", ["adhoc", "cell"]);
      const trueBytes = denmBytes(data, request.to === undefined ? "geocast" : "unicast");
      const bytes = wholeNumber("bytes", request.bytes ?? settings.minimalDenmBytes ?? trueBytes, 0);
      const draft = { type: context.core.ledger.messageType("DENM"), data, bytes };
      const { x, y } = data.position;
      const destination: Destination =
        request.to === undefined
          ? { kind: "geocast", area: { kind: "circle", center: { x, y }, radiusM: data.radius } }
          : { kind: "unicast", receiver: text("to", request.to) };
      if (via === "cell") cell.send(host, draft, destination);
      else adhoc.send(host, draft, destination, "video");
    },
  });
}
