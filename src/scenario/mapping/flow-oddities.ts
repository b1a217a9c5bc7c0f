// What a spawner's times and flow may say that runs, but perhaps not as the user meant.
import { formatSeconds, NS_PER_SECOND } from "../../support/time.ts";
import type { Place } from "../input/place.ts";
import { FLOOD_PER_HOUR } from "../model/mapping.ts";
import type { SpawnerEntry } from "./format.ts";

export function departureTime(ns: number, place: Place, isMosaic: boolean): number {
  if (!isMosaic) return ns;
  if (ns > 0 && /^\s*[\d_.]+\s*$/.test(place.quotedText ?? ""))
    place.warn(`is read as ${formatSeconds(ns)} s, where MOSAIC takes a quoted number for nanoseconds. Add a unit.`);
  const fractionNs = ns % NS_PER_SECOND;
  if (fractionNs <= 0 || !Number.isSafeInteger(ns)) return ns;
  place.warn(`${formatSeconds(ns)} s is cut to ${formatSeconds(ns - fractionNs)} s, as in MOSAIC.`);
  return ns - fractionNs;
}

/** MOSAIC sends the first vehicle before it looks at the flow. From a later start it sends none, or stops. */
export function sendsOneWithoutFlow(
  { targetFlow, startingTime, spawningMode }: SpawnerEntry,
  isMosaic: boolean,
): boolean {
  return isMosaic && targetFlow === 0 && startingTime === 0 && spawningMode === "CONSTANT";
}

export function warnOfFlood(flowPerHour: number, place: Place): void {
  if (flowPerHour > FLOOD_PER_HOUR)
    place.warn("is more than any road takes, so vehicles enter as fast as there is room.");
}

export function warnOfOddFlow(entry: SpawnerEntry, place: Place, scaleTraffic: number, isMosaic: boolean): void {
  const { spawningMode: mode, targetFlow, laneSelectionMode } = entry;
  const [count, end, flow] = [place.at("maxNumberVehicles"), place.at("maxTime"), place.at("targetFlow")];
  if (mode === "INSTANT") {
    if (!count.isGiven) count.error("is missing, and the mode INSTANT needs it.");
    if (flow.isGiven) flow.warn("has no effect with the mode INSTANT.");
  } else if (scaleTraffic > 0 && targetFlow > 0 && scaleTraffic !== 1 && targetFlow * scaleTraffic < 0.5) {
    flow.warn("scaleTraffic rounds this flow to 0, so nothing is spawned.");
  } else warnOfFlood(targetFlow * scaleTraffic, flow);
  if (sendsOneWithoutFlow(entry, isMosaic))
    flow.warn("is 0, which sends one vehicle, as in MOSAIC. For none, set maxNumberVehicles to 0.");
  if (/GROW|SHRINK/.test(mode) && !count.isGiven && !end.isGiven)
    end.warn(`is missing, and so is maxNumberVehicles, so the mode ${mode} keeps the flow that it starts with.`);
  if (isMosaic && mode === "POISSON" && count.isGiven && !end.isGiven)
    end.warn(
      "is missing, so as in MOSAIC the spawner ends after maxNumberVehicles / targetFlow hours, and may send fewer.",
    );
  if (entry.departSpeed > 0 && entry.departSpeedMode !== "PRECISE")
    place.at("departSpeed").warn('has no effect unless departSpeedMode is "PRECISE".');
  if (!/DEFAULT|ROUNDROBIN/.test(laneSelectionMode) && place.at("lanes").isGiven)
    place.at("lanes").warn(`has no effect with the laneSelectionMode ${laneSelectionMode}.`);
}
