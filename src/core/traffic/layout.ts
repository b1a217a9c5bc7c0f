// SUMO's words and letters, as the core has them.
import { DepartLane, Rule } from "../generated/boundary.ts";

export {
  DepartPosition as POSITION_CODES,
  DepartSpeed as SPEED_CODES,
  type Driver,
  type DrivingOptions,
  NoLeg,
} from "../generated/boundary.ts";

export const LANE_CODES = { ...DepartLane, best_prob: DepartLane.best } as const;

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
