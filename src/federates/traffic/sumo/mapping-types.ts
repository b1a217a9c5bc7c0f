import type { VehicleType } from "../../../interactions/vehicle-type.ts";
import { sumoTypeAttributes } from "../../../scenario/model/sumo-vehicle-type.ts";
import type { TrafficSettings } from "../../../scenario/model/traffic.ts";
import { elementXml } from "../../../xml/writer.ts";
import type { FileType } from "./input-files.ts";

const FORBIDDEN_IN_ID = /[\s|\\'";,<>&*!?@]/g;

interface MappingTypes {
  /** An additional file that defines them. */
  readonly xml: string;
  /** SUMO's id by the mapping's. They differ where SUMO forbids a character, or the scenario's files use the id. */
  readonly sumoIds: ReadonlyMap<string, string>;
}

/** As in MOSAIC, a name with a dot is a `param`, and an electric vehicle burns no fuel. */
export function vTypeOf(
  id: string,
  type: VehicleType,
  fileType: FileType | undefined,
  settings: TrafficSettings,
): string {
  const entries = Object.entries({
    ...(type.vehicleClass === "ElectricVehicle" && { emissionClass: "Energy/unknown" }),
    ...sumoTypeAttributes(type, fileType?.attributes ?? {}, settings),
    id,
  });
  const attributes = Object.fromEntries(entries.filter(([name]) => !name.includes(".")));
  const params = entries
    .filter(([name]) => name.includes("."))
    .map(([key, value]) => elementXml(2, "param", { key, value }));
  return elementXml(1, "vType", attributes, (fileType?.content ?? "") + params.join(""));
}

export function defineMappingTypes(settings: TrafficSettings, fileTypes: ReadonlyMap<string, FileType>): MappingTypes {
  const sumoIds = new Map<string, string>();
  const taken = new Set(fileTypes.keys());
  const elements = settings.vehicleTypes.map((type) => {
    let id = type.id.replace(FORBIDDEN_IN_ID, "_");
    while (id === "" || taken.has(id)) id += ".mapping";
    taken.add(id);
    sumoIds.set(type.id, id);
    return vTypeOf(id, type, fileTypes.get(type.name), settings);
  });
  return { xml: elementXml(0, "additional", {}, elements.join("")), sumoIds };
}
