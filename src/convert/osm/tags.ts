import { DEFAULT_BUILDING_HEIGHT_M } from "../../roads/database/read-map.ts";
import { ROAD_CLASSES } from "../../roads/road-classes.ts";
import type { Tags } from "./sink.ts";
import { parseMaxSpeed, type SpeedTable } from "./speeds.ts";

/** What a way's tags say of it as a road. Forward is the driving direction of a one-way street. */
export interface RoadTraits {
  readonly type: string;
  readonly name: string;
  /** Whether forward is against the order of its nodes. */
  readonly isReversed: boolean;
  readonly isRoundabout: boolean;
  readonly lanesForward: number;
  readonly lanesBackward: number;
  readonly forwardMps: number;
  readonly backwardMps: number;
}

/** The more specific key wins. */
const ACCESS_KEYS = ["motorcar", "motor_vehicle", "vehicle", "access"];
const CLOSED = /^(no|private|agricultural|forestry|emergency|military|psv|bus|delivery|permit)$/;
const MAX_LANES = 16;
/** A one-way primary road is nearly always half of one. */
const DUAL_CARRIAGEWAY_LANES = 2;
const STOREY_M = 3;

function firstOf(tags: Tags, keys: readonly string[]): string | undefined {
  return tags.get(keys.find((key) => tags.has(key)) ?? "");
}

/** Undefined unless it is a road of one of the classes, and open to cars. */
export function roadTraitsOf(
  tags: Tags,
  classes: ReadonlySet<string>,
  speeds: SpeedTable | undefined,
): RoadTraits | undefined {
  const type = tags.get("highway") ?? "";
  const roadClass = ROAD_CLASSES.get(type);
  if (roadClass === undefined || !classes.has(type) || tags.get("area") === "yes") return undefined;
  if (
    firstOf(tags, ACCESS_KEYS)
      ?.split(";")
      .every((value) => CLOSED.test(value.trim()))
  )
    return undefined;

  const junction = tags.get("junction");
  const isImplied = junction === "roundabout" || junction === "circular" || type.startsWith("motorway");
  const oneway = firstOf(tags, ["oneway:motorcar", "oneway:motor_vehicle", "oneway"])?.toLowerCase() ?? "";
  const isReversed = oneway === "-1" || oneway === "reverse";
  const isOneWay = isReversed || /^(yes|true|1)$/.test(oneway) || (isImplied && !/^(no|false|0)$/.test(oneway));
  const [ahead, back] = isReversed ? ["backward", "forward"] : ["forward", "backward"];

  const [total, forward, backward] = [
    countOf(tags.get("lanes")),
    countOf(tags.get(`lanes:${ahead}`)),
    countOf(tags.get(`lanes:${back}`)),
  ];
  const shared = total === undefined ? undefined : total - (countOf(tags.get("lanes:both_ways")) ?? 0);
  const restOf = (other: number | undefined, round: (half: number) => number): number =>
    shared === undefined ? roadClass.lanes : Math.max(1, other === undefined ? round(shared / 2) : shared - other);

  const tableMps = speeds?.byClass.get(type) ?? speeds?.fallbackMps;
  const speedOf = (direction: string): number => {
    const keys = [`maxspeed:${direction}`, "maxspeed", "maxspeed:type", "source:maxspeed", "zone:maxspeed"];
    const tagged = keys.map((key) => parseMaxSpeed(tags.get(key))).find((speed) => speed !== undefined);
    return (speeds?.overwrites ? (tableMps ?? tagged) : (tagged ?? tableMps)) ?? roadClass.speedKmh / 3.6;
  };
  return {
    type,
    name: tags.get("name") ?? tags.get("ref") ?? "",
    isReversed,
    isRoundabout: junction === "roundabout" && isOneWay,
    lanesForward:
      forward ??
      (isOneWay
        ? (total ?? (type === "primary" && junction === undefined ? DUAL_CARRIAGEWAY_LANES : roadClass.lanes))
        : restOf(backward, Math.ceil)),
    lanesBackward: isOneWay ? 0 : (backward ?? restOf(forward, Math.floor)),
    forwardMps: speedOf(ahead!),
    backwardMps: speedOf(back!),
  };
}

/** Of `2;3` or `1.5`, what is sure to be there. */
function countOf(text: string | undefined): number | undefined {
  const count = (text ?? "").split(";").reduce((least, part) => Math.min(least, Number.parseInt(part, 10)), MAX_LANES);
  return count >= 1 ? count : undefined;
}

/** Undefined unless it is a building. */
export function buildingHeightOf(tags: Tags): number | undefined {
  if ((tags.get("building") ?? "no") === "no") return undefined;
  const height = tags.get("height") ?? "";
  const heightM = Number.parseFloat(height.replace(",", ".")) * (/ft|'/.test(height) ? 0.3048 : 1);
  const storeysM = Number.parseFloat(tags.get("building:levels") ?? "") * STOREY_M;
  return [heightM, storeysM].find((metres) => metres > 0 && Number.isFinite(metres)) ?? DEFAULT_BUILDING_HEIGHT_M;
}

/** Undefined unless it is a turn restriction that holds for cars at all times. */
export function restrictionOf(tags: Tags): "no" | "only" | undefined {
  if (!tags.get("type")?.startsWith("restriction") || /motorcar|motor_vehicle/.test(tags.get("except") ?? ""))
    return undefined;
  if (!/^restriction(:motorcar|:motor_vehicle)?$/.test(tags.get("type")!)) return undefined;
  const value = firstOf(tags, ["restriction:motorcar", "restriction:motor_vehicle", "restriction"]) ?? "";
  if (value.endsWith("_on_red")) return undefined;
  return (["no", "only"] as const).find((kind) => value.startsWith(`${kind}_`));
}
