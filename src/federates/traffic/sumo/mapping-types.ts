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

export function defineMappingTypes(settings: TrafficSettings, fileTypes: ReadonlyMap<string, FileType>): MappingTypes {
  const sumoIds = new Map<string, string>();
  const taken = new Set(fileTypes.keys());
  const elements = settings.vehicleTypes.map((type) => {
    let id = type.id.replace(FORBIDDEN_IN_ID, "_");
    while (id === "" || taken.has(id)) id += ".mapping";
    taken.add(id);
    sumoIds.set(type.id, id);
    const fileType = fileTypes.get(type.name);
    const attributes = sumoTypeAttributes(type, fileType?.attributes ?? {}, settings);
    return elementXml(1, "vType", { ...attributes, id }, fileType?.content);
  });
  return { xml: elementXml(0, "additional", {}, elements.join("")), sumoIds };
}
