// SUMO's words and letters, as the core has them.
import { InsertionCheck, Rule } from "../generated/boundary.ts";

export {
  DepartLane as LANE_CODES,
  DepartPosition as POSITION_CODES,
  DepartSpeed as SPEED_CODES,
  type Driver,
  type DrivingOptions,
  NoLeg,
} from "../generated/boundary.ts";

/** The checks that the core has no bit for concern trains, persons and sublanes, or go with another. */
export const INSERTION_CHECKS = {
  ...InsertionCheck,
  ...{ arrivalSpeed: 0, oncomingTrain: 0, pedestrian: 0, bidi: 0, laneChange: 0 },
} as const;

const LETTERS: Record<Rule, string> = {
  Priority: "GMO",
  Yield: "gm=",
  StopAndYield: "s",
  AllWayStop: "w",
  Zipper: "Z",
  Yellow: "yY",
  Red: "ru-",
  Dark: "o",
};
const RULES = Object.keys(LETTERS) as Rule[];

/** For the state of a link. Undefined for a letter that is none of SUMO's. */
export function ruleOf(letter: string): Rule | undefined {
  return RULES.find((rule) => LETTERS[rule].includes(letter));
}

export function ruleCodesOf(state: string): Uint8Array {
  return Uint8Array.from(state, (letter) => Rule[ruleOf(letter)!]);
}
