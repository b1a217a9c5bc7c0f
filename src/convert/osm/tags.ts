import { distance } from "fastest-levenshtein";
import { DEFAULT_BUILDING_HEIGHT_M } from "../../roads/database/read-map.ts";
import type { MapLane } from "../../roads/map.ts";
import { PASSENGER } from "../../roads/permissions.ts";
import { ROAD_CLASSES } from "../../roads/road-classes.ts";
import { isOpen } from "./access.ts";
import { lanesOf } from "./lanes.ts";
import { limitOf, parseMaxSpeed, type SpeedTable } from "./speeds.ts";
import type { TagReader } from "./tag-reader.ts";

/** What a way's tags say of it as a road. Forward is the driving direction of a one-way street. */
export interface RoadTraits {
  readonly type: string;
  readonly name: string;
  /** Whether forward is against the order of its nodes. */
  readonly isReversed: boolean;
  readonly isRoundabout: boolean;
  /** From the kerb. None lead backward on a one-way street. */
  readonly forward: readonly MapLane[];
  readonly backward: readonly MapLane[];
}

export interface RoadOptions {
  readonly classes: ReadonlySet<string>;
  readonly speeds: SpeedTable | undefined;
  readonly leftHand: boolean;
}

/** The more specific key wins. */
const ACCESS_KEYS = ["motorcar", "motor_vehicle", "vehicle", "access"];
const ONEWAY_KEYS = ["oneway:motorcar", "oneway:motor_vehicle", "oneway"];
const ONEWAY = /^(yes|true|1|-1|reverse|no|false|0|reversible|alternating)$/;
/** These may name the kind of limit, and as well say how the mapper knew it. */
const LIMIT_HINTS = ["maxspeed:type", "source:maxspeed", "zone:maxspeed"];
/** A one-way primary road is nearly always half of one. */
const DUAL_CARRIAGEWAY_LANES = 2;
const STOREY_M = 3;

/** These tags have many values that mean nothing to us, so only a slip of the finger is worth a word. */
function isMisspelt(value: string, words: Iterable<string>): boolean {
  if (/^(|footway|cycleway|path|steps|track|services)$/.test(value)) return false;
  return [...words].some((word) => distance(word, value.trim().toLowerCase()) <= (word.length > 6 ? 2 : 1));
}

/** Undefined unless it is a road of one of the classes, and open to cars. */
export function roadTraitsOf(way: TagReader, { classes, speeds, leftHand }: RoadOptions): RoadTraits | undefined {
  const { tags } = way;
  const type = tags.get("highway") ?? "";
  const roadClass = ROAD_CLASSES.get(type);
  if (roadClass === undefined) return isMisspelt(type, classes) ? way.doubt("highway") : undefined;
  if (!classes.has(type) || tags.get("area") === "yes" || way.read(ACCESS_KEYS, isOpen) === false) return undefined;

  const junction = tags.get("junction");
  const isRing = junction === "roundabout" || junction === "circular";
  if (!isRing && isMisspelt(junction ?? "", ["roundabout", "circular"])) way.doubt("junction");
  const oneway = way.word(ONEWAY_KEYS, ONEWAY) ?? "";
  const isBackward = oneway === "-1" || oneway === "reverse";
  const isImplied = (isRing || type.startsWith("motorway")) && !/^(no|false|0)$/.test(oneway);
  const only = isBackward ? 1 : isImplied || /^(yes|true|1)$/.test(oneway) ? 0 : undefined;

  const tableMps = speeds?.byClass.get(type) ?? speeds?.fallbackMps;
  const speedOf = (key: string): number =>
    way.read([key], limitOf) ||
    way.read(["maxspeed"], limitOf) ||
    LIMIT_HINTS.map((hint) => parseMaxSpeed(tags.get(hint))).find((speed) => speed !== undefined) ||
    (tableMps ?? roadClass.speedKmh / 3.6);
  const isDual = only !== undefined && type === "primary" && junction === undefined;
  const [along, against] = lanesOf(way, {
    only,
    leftHand,
    usualCount: isDual ? DUAL_CARRIAGEWAY_LANES : roadClass.lanes,
    speedsMps: [speedOf("maxspeed:forward"), speedOf("maxspeed:backward")],
  }).map((lanes) => {
    // A direction that is closed to cars is left out, as such a road is.
    if (!lanes.some(({ permissions }) => permissions & PASSENGER)) return [];
    return speeds?.overwrites && tableMps ? lanes.map((lane) => ({ ...lane, speedMps: tableMps })) : lanes;
  }) as [MapLane[], MapLane[]];
  const isReversed = along.length === 0;
  const [forward, backward] = isReversed ? [against, along] : [along, against];
  if (forward.length === 0) return undefined;
  const name = tags.get("name") ?? tags.get("ref") ?? "";
  return { type, name, isReversed, isRoundabout: junction === "roundabout" && only !== undefined, forward, backward };
}

function metresOf(text: string): number | undefined {
  const [, number, feet] = /^(\d{1,4}(?:[.,]\d+)?)\s*(?:m|met(?:er|re)s?|(ft|feet|'.*))?(?:;.*)?$/.exec(text) ?? [];
  return number === undefined ? undefined : Number(number.replace(",", ".")) * (feet ? 0.3048 : 1);
}

/** Undefined unless it is a building. */
export function buildingHeightOf(building: TagReader): number | undefined {
  if ((building.tags.get("building") ?? "no") === "no") return undefined;
  return (
    building.read(["height"], metresOf) ||
    (building.read(["building:levels"], metresOf) ?? 0) * STOREY_M ||
    DEFAULT_BUILDING_HEIGHT_M
  );
}

/** Undefined unless it is a turn restriction that holds for cars at all times. */
export function restrictionOf(relation: TagReader): "no" | "only" | undefined {
  const { tags } = relation;
  if (!/^restriction(:motorcar|:motor_vehicle)?$/.test(tags.get("type") ?? "")) return undefined;
  if (/motorcar|motor_vehicle/.test(tags.get("except") ?? "")) return undefined;
  const keys = ["restriction:motorcar", "restriction:motor_vehicle", "restriction"];
  const value = relation.word(keys, /^(no_|only_|none$|give_way$|stop$)/) ?? "";
  if (value.endsWith("_on_red")) return undefined;
  return (["no", "only"] as const).find((kind) => value.startsWith(`${kind}_`));
}
