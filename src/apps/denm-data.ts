import type { DenmData } from "../sdk/index.ts";

const isAmount = (value: unknown): boolean => Number.isFinite(value) && (value as number) >= 0;
const isText = (value: unknown): boolean => typeof value === "string" && value !== "";

/** Any app may send a message of the type `DENM`, with data of its own. Only what `denm.send` would take counts. */
export function isDenmData(data: unknown): data is DenmData {
  const { hazard, strength, position, roads, speed, radius, detectedAt, validity } = (data ?? {}) as Partial<DenmData>;
  return (
    isText(hazard) &&
    [strength, position?.x, position?.y].every(Number.isFinite) &&
    Array.isArray(roads) &&
    roads.every(isText) &&
    [speed ?? 0, radius, detectedAt, validity].every(isAmount) &&
    Number.isInteger(validity) &&
    speed !== null
  );
}
