import { UnitFlag, type UnitHandle, type Units } from "../../../core/units.ts";
import {
  type Emissions,
  MAX_LANE_INDEX,
  type VehicleAction,
  type VehicleDetail,
  vehicleCommand,
  vehicleEmissions,
  vehicleRoute,
} from "../../../interactions/vehicles.ts";
import type { Driver } from "../../../sdk/driver.ts";
import type { Duration } from "../../../sdk/duration.ts";
import type { VehicleNavigation } from "../../../sdk/navigation.ts";
import type { Traci } from "../../../sdk/traci.ts";
import type { EmissionAmounts, StopRequest, Vehicle } from "../../../sdk/vehicle.ts";
import { VehicleNavigationModule } from "../modules/navigation.ts";
import { amount, durationNs, refuse, text, wholeNumber, withKeys } from "../running/arguments.ts";
import { detailsReadBy } from "../running/loaded-app.ts";
import type { UnitHost } from "../running/unit-host.ts";
import { AppUnit, type UnitParts } from "./app-unit.ts";

function amountsOf({ co2Mg, coMg, hcMg, pmxMg, noxMg, fuelMg }: Emissions): EmissionAmounts {
  return { co2: co2Mg, co: coMg, hc: hcMg, pmx: pmxMg, nox: noxMg, fuel: fuelMg };
}

export class VehicleUnit extends AppUnit<"vehicle"> implements Vehicle {
  readonly type: string;
  readonly vehicleClass: string;
  readonly length: number;
  readonly width: number;
  readonly #parts: UnitParts;
  readonly #host: UnitHost;
  readonly #units: Units;

  constructor(parts: UnitParts) {
    super("vehicle", parts);
    const { typeName, vehicleClass, lengthM, widthM } = parts.owner.host.facts.vehicle!;
    this.type = typeName;
    this.vehicleClass = vehicleClass;
    this.length = lengthM;
    this.width = widthM;
    this.#parts = parts;
    this.#host = parts.owner.host;
    this.#units = parts.runtime.context.core.units;
  }

  get acceleration(): number {
    return this.#units.accelerationMps2[this.#host.handle]!;
  }

  get distanceDriven(): number {
    return this.#units.distanceM[this.#host.handle]!;
  }

  get road(): string | undefined {
    return this.#units.roadOf(this.#handleFor("road"));
  }

  get lane(): number {
    return this.#units.lane[this.#handleFor("road")]!;
  }

  get lanePosition(): number {
    return this.#units.lanePositionM[this.#handleFor("road")]!;
  }

  get route(): readonly string[] {
    return [...(this.#parts.runtime.context.ask(vehicleRoute, this.#handleFor("road"))?.roadsAhead ?? [])];
  }

  get routeId(): string | undefined {
    return this.#parts.runtime.context.ask(vehicleRoute, this.#handleFor("road"))?.id;
  }

  get traci(): Traci {
    return this.#parts.modules.traciFor(this.#parts.owner);
  }

  override get navigation(): VehicleNavigation {
    return new VehicleNavigationModule(this.#parts.runtime, this.#host, this);
  }

  get driver(): Driver {
    return this.#parts.modules.driverFor(this.#parts.owner, this);
  }

  get stopped(): boolean {
    return this.#units.has(this.#handleFor("road"), UnitFlag.stopped);
  }

  get signals(): Vehicle["signals"] {
    const handle = this.#handleFor("signals");
    return {
      brakeLight: this.#units.has(handle, UnitFlag.brakeLight),
      blinkerLeft: this.#units.has(handle, UnitFlag.blinkerLeft),
      blinkerRight: this.#units.has(handle, UnitFlag.blinkerRight),
    };
  }

  get emissions(): Vehicle["emissions"] {
    const emissions = this.#parts.runtime.context.ask(vehicleEmissions, this.#handleFor("emissions"));
    if (emissions === undefined) throw new Error("This traffic model has no emissions. Run with --traffic sumo.");
    return { lastStep: amountsOf(emissions.lastStep), total: amountsOf(emissions.total) };
  }

  setMaxSpeed(speed: number): void {
    this.#command({ kind: "setMaxSpeed", speedMps: amount("The speed", speed) });
  }

  slowDown(speed: number, duration: Duration): void {
    const speedMps = amount("The speed", speed);
    this.#command({ kind: "slowDown", speedMps, durationNs: durationNs("The duration", duration) });
  }

  changeSpeed(speed: number, duration: Duration): void {
    const speedMps = amount("The speed", speed);
    this.#command({ kind: "changeSpeed", speedMps, durationNs: durationNs("The duration", duration) });
  }

  releaseSpeed(): void {
    this.#command({ kind: "releaseSpeed" });
  }

  changeLane(lane: number, duration: Duration): void {
    wholeNumber("The lane", lane, 0, MAX_LANE_INDEX);
    this.#command({ kind: "changeLane", lane, durationNs: durationNs("The duration", duration) });
  }

  stop(request: StopRequest): void {
    withKeys("A stop", request, ["road", "lanePosition", "lane", "duration", "parking"]);
    this.#command({
      kind: "stop",
      road: text("road", request.road),
      lane: wholeNumber("lane", request.lane ?? 0, 0, MAX_LANE_INDEX),
      positionM: amount("lanePosition", request.lanePosition),
      durationNs: request.duration === undefined ? Number.POSITIVE_INFINITY : durationNs("duration", request.duration),
      parking: Boolean(request.parking),
    });
  }

  resume(): void {
    this.#command({ kind: "resume" });
  }

  reroute(): void {
    this.#command({ kind: "reroute" });
  }

  changeRoute(roads: readonly string[]): void {
    if (!Array.isArray(roads) || roads.length === 0) refuse("A route", "a list of road ids", roads);
    this.#command({ kind: "changeRoute", roads: roads.map((road) => text("A road's id", road)) });
  }

  #command(action: VehicleAction): void {
    const unit = this.#host.handle;
    if (!this.#units.has(unit, UnitFlag.leaving)) this.#parts.runtime.context.publish(vehicleCommand, { unit, action });
  }

  /** An undeclared detail is refused even where the traffic model has it, so that an app runs on either model. */
  #handleFor(detail: Exclude<VehicleDetail, "elevation">): UnitHandle {
    if (!detailsReadBy(this.#parts.owner.loaded.app).includes(detail)) {
      throw new Error(`To read this, the app must list "${detail}" in its "reads".`);
    }
    return this.#host.handle;
  }
}
