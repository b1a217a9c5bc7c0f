// A city does not fit the cache, and a vehicle's step follows pointers to its lane, its leader and the junction ahead.
// These short loops fetch them for a block of vehicles at once. They change nothing.
import { keepLoads, touch } from "../base/touch";
import { Fleet } from "./fleet";

const BLOCK = 32;
/** Up to this many vehicles, all that they touch stays in the cache. */
const CACHED_VEHICLES = 2000;
const LINE_BYTES: usize = 64;

export function beginsBlock(index: i32): bool {
  return index % BLOCK === 0 && Fleet.present.count > CACHED_VEHICLES;
}

/** The vehicles from `first` on, with their lanes and leaders. */
export function fetchVehicles(first: i32): void {
  const present = Fleet.present;
  const end = min(first + BLOCK, present.count);
  let loads = 0;
  for (let index = first; index < end; index++) loads += touchLines(present.at(index), 3);
  for (let index = first; index < end; index++) {
    const vehicle = present.at(index);
    loads += touchLines(vehicle.lane, 2) + touchLines(vehicle.ahead, 2);
  }
  keepLoads(loads);
}

/** After `fetchVehicles`: their next links, and what they plan there. */
export function fetchLinks(first: i32): void {
  const present = Fleet.present;
  const end = min(first + BLOCK, present.count);
  let loads = 0;
  for (let index = first; index < end; index++) {
    const vehicle = present.at(index);
    loads += touchLines(vehicle.nextLink, 2) + touchLines(vehicle.approaches, 2);
  }
  keepLoads(loads);
}

/** After `fetchVehicles`: their lanes' shapes and roads. */
export function fetchShapes(first: i32): void {
  const present = Fleet.present;
  const end = min(first + BLOCK, present.count);
  let loads = 0;
  for (let index = first; index < end; index++) {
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
