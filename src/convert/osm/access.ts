import { ALL_CLASSES, classesMask, classNames, PASSENGER } from "../../roads/permissions.ts";

export const BICYCLE = classesMask("bicycle");
const VEHICLES = classesMask(classNames(ALL_CLASSES).join(" ")) & ~classesMask("pedestrian");

/** SUMO's classes for OpenStreetMap's keys of access, from the general to the specific. */
export const CLASSES_BY_KEY: ReadonlyMap<string, number> = new Map([
  ["access", VEHICLES],
  ["vehicle", VEHICLES],
  ["motor_vehicle", VEHICLES & ~BICYCLE],
  ["motorcar", VEHICLES & ~classesMask("bicycle motorcycle moped")],
  ["hgv", classesMask("truck trailer")],
  ["hov", classesMask("hov")],
  ["psv", classesMask("bus taxi")],
  ["bus", classesMask("bus")],
  ["taxi", classesMask("taxi")],
  ["bicycle", BICYCLE],
]);

const CLOSED = /^(no|private|agricultural|forestry|emergency|military|psv|bus|delivery|permit)$/;
const OPEN =
  /^(yes|designated|permissive|destination|customers?|public|official|discouraged|unknown|residents|limited|variable|use_sidepath|optional_sidepath|dismount|lane|hov|taxi)$/;

/** Of a value such as `no` or `destination;delivery`. Undefined if it is not known. */
export function isOpen(text: string): boolean | undefined {
  const parts = text.split(";").map((part) => part.trim());
  if (parts.some((part) => OPEN.test(part))) return true;
  return parts.every((part) => CLOSED.test(part)) ? false : undefined;
}

/**
 * Who may use a lane, from its value for each key. A lane that is designated for some is theirs alone, unless it is
 * expressly open to cars. Cycles have it alone only if it `mayBeCycleLane`.
 */
export function lanePermissions(valueFor: (key: string) => string, mayBeCycleLane: boolean): number {
  let [opened, closed, isReserved] = [0, 0, false];
  for (const [key, classes] of CLASSES_BY_KEY) {
    const value = valueFor(key);
    const verdict = isOpen(value);
    if (verdict === undefined) continue;
    opened = verdict ? opened | classes : opened & ~classes;
    closed = verdict ? closed & ~classes : closed | classes;
    // As in `access:lanes=yes|bus`.
    if (!verdict) opened |= CLASSES_BY_KEY.get(value) ?? 0;
    if (value === "designated" && key !== "hgv" && (key !== "bicycle" || mayBeCycleLane)) isReserved = true;
  }
  if (isReserved && !(opened & PASSENGER)) return opened;
  return closed === 0 ? ALL_CLASSES : (VEHICLES & ~closed) | opened;
}
