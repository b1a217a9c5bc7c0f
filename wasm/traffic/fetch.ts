// A city does not fit the cache, and a vehicle's step follows pointers to its lane, its leader and the junction ahead.
// These short loops fetch them for a block of vehicles at once. They change nothing.
import { keepLoads, touch } from "../base/touch";
import { Fleet } from "./fleet";

const BLOCK = 32;
/** Up to this many vehicles, all that they touch stays in the cache. */
const CACHED_VEHICLES = 2000;
const LINE_BYTES: usize = 64;

/** How much a pass needs. Each includes those before it. */
export enum Reach {
  /** The vehicles, with their lanes and leaders. */
  Lanes = 0,
  /** Their next links, and what they plan there. */
  Links = 1,
  /** Their lanes' shapes and roads. */
  Shapes = 2,
}

/** Call with each index of a pass over the fleet. */
export function fetchAhead(index: i32, reach: Reach): void {
  if (index % BLOCK === 0 && Fleet.present.count > CACHED_VEHICLES) fetchBlock(index, reach);
}

function fetchBlock(first: i32, reach: Reach): void {
  const present = Fleet.present;
  const end = min(first + BLOCK, present.count);
  let loads = 0;
  for (let index = first; index < end; index++) loads += touchLines(present.at(index), 3);
  for (let index = first; index < end; index++) {
    const vehicle = present.at(index);
    loads += touchLines(vehicle.lane, 2) + touchLines(vehicle.ahead, 2);
    if (reach !== Reach.Lanes) loads += touchLines(vehicle.nextLink, 2) + touchLines(vehicle.approaches, 2);
  }
  for (let index = first; reach === Reach.Shapes && index < end; index++) {
    const lane = present.at(index).lane;
    loads += touchLines(lane.points, 2) + touchLines(lane.road, 1);
  }
  keepLoads(loads);
}

/** Reading at null is harmless, and cheaper than asking. */
function touchLines<T>(record: T, lines: i32): i32 {
  const address = changetype<usize>(record);
  const second = lines > 1 ? touch(address + LINE_BYTES) : 0;
  return touch(address) + second + (lines > 2 ? touch(address + 2 * LINE_BYTES) : 0);
}
