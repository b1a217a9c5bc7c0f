import type { LaneChangeMode, VehiclePhysics, VehicleType } from "../../../interactions/vehicle-type.ts";
import type { Demand } from "../../../roads/demand/demand.ts";
import { unmodelledAttributes, type VehicleModel, vehicleModelOf } from "../../../roads/demand/vehicle-types.ts";
import { drawnValues, PHYSICS_ATTRIBUTES, sumoTypeAttributes } from "../../../scenario/model/sumo-vehicle-type.ts";
import type { TrafficSettings } from "../../../scenario/model/traffic.ts";

/** The motives for a lane change that a mode switches off. */
const MODE_ATTRIBUTES: Readonly<Partial<Record<LaneChangeMode, Record<string, string>>>> = {
  OFF: { lcStrategic: "-1", lcCooperative: "0", lcSpeedGain: "0", lcKeepRight: "0" },
  FOLLOW_ROUTE: { lcCooperative: "0", lcSpeedGain: "0", lcKeepRight: "0" },
  AGGRESSIVE: { lcCooperative: "0", lcKeepRight: "0" },
};

/** SUMO takes a factor of 0, where the model divides by it. */
const STANDING_SPEED_FACTOR = "1e-9";

/** The mapping's types as models. It starts from the `vType` that SUMO would get, so that nothing of it goes unseen. */
export class MappingTypes {
  readonly unmodelled: string[] = [];
  private readonly settings: TrafficSettings;
  private readonly fileTypes: Demand["types"];
  private readonly models = new Map<string, VehicleModel>();

  constructor(settings: TrafficSettings, fileTypes: Demand["types"]) {
    this.settings = settings;
    this.fileTypes = fileTypes;
    for (const type of settings.vehicleTypes) {
      this.models.set(type.id, this.build(type, {}));
      this.unmodelled.push(...unmodelledAttributes(this.attributesOf(type)));
      if (type.speedMode !== "DEFAULT" && type.speedMode !== "CAUTIOUS")
        this.unmodelled.push(`speedMode ${type.speedMode}`);
      if (type.laneChangeMode === "CAUTIOUS" || type.laneChangeMode === "AGGRESSIVE")
        this.unmodelled.push(`laneChangeMode ${type.laneChangeMode} in the lane changes that apps ask for`);
    }
  }

  /** `physics` are the values that one vehicle has drawn. Without any, all of the type share a model. */
  modelOf(type: VehicleType, physics: Partial<VehiclePhysics>): { model: VehicleModel; isIndividual: boolean } {
    const shared = Object.keys(physics).length === 0 ? this.models.get(type.id) : undefined;
    const model = shared ?? this.build(type, physics);
    return { model, isIndividual: shared === undefined };
  }

  private attributesOf(type: VehicleType): Record<string, string> {
    const fromFile = this.fileTypes.get(type.name)?.attributes ?? {};
    return { ...sumoTypeAttributes(type, fromFile, this.settings), ...MODE_ATTRIBUTES[type.laneChangeMode] };
  }

  private build(type: VehicleType, physics: Partial<VehiclePhysics>): VehicleModel {
    const attributes = this.attributesOf(type);
    for (const [field, value] of drawnValues(physics, this.settings))
      attributes[PHYSICS_ATTRIBUTES[field]] = String(value);
    if (attributes.speedFactor === "0") attributes.speedFactor = STANDING_SPEED_FACTOR;
    const origin = this.settings.extraTypeOrigins?.get(type.name) ?? { key: `the vehicle type "${type.name}",` };
    return vehicleModelOf({ id: type.id, attributes, origin });
  }
}
