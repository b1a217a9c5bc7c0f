import { conflictsOf } from "./conflicts";
import { Link, Rule } from "./network";
import { Vehicle } from "./vehicle";
import { World } from "./world";

// How long a driver in a circle of waiting stands before it gives up a rule: the right of way of another, and
// keeping the junction clear. It never gets past a vehicle that is in its way: such a circle ends in a teleport.
export const GO_FIRST_AFTER_SECONDS: f64 = 1;
export const BLOCK_JUNCTION_AFTER_SECONDS: f64 = 60;
const LONGEST_CIRCLE = 256;
const MOST_ARMS = 8;
// How likely a driver is in a step to let the others go first.
const STRAIGHT_COURTESY: f64 = 0.25;
const TURNING_COURTESY: f64 = 0.75;

/**
 * Whether a driver who waits at that link gives up its turn for a step. It may where the nearest vehicle that it yields
 * to has to yield in turn, and so on back to itself, even if those are still on their way.
 */
export function wavesOthersOn(own: Link): bool {
  let link: Link | null = own;
  for (let count = 0; count < MOST_ARMS && link !== null && link.lastRule === Rule.Yield; count++) {
    link = nearestFoeLink(link, own);
    if (link === own) return World.random.uniform() < (own.turn === 0 ? STRAIGHT_COURTESY : TURNING_COURTESY);
  }
  return false;
}

/** Of the links that it yields to: `wanted`, or else the one with the nearest vehicle. */
function nearestFoeLink(link: Link, wanted: Link): Link | null {
  const conflicts = conflictsOf(link);
  let nearest: Link | null = null;
  let nearestM = Infinity;
  for (let index = 0; index < link.conflictCount; index++) {
    const conflict = conflicts.at(index);
    if (!conflict.yields) continue;
    if (conflict.foe === wanted) return wanted;
    for (let other = conflict.foe.approaches(); other !== null; other = other!.nextOfLink) {
      if (other.distanceM >= nearestM) continue;
      nearest = conflict.foe;
      nearestM = other.distanceM;
    }
  }
  return nearest;
}

/**
 * Whether the vehicle may disregard a foe on or behind that link, because the foe waits for it in turn, as four cars do
 * at a right-before-left crossing. The first to notice goes, and that opens the circle for the others.
 */
export function breaksDeadlock(vehicle: Vehicle, foe: Vehicle, link: Link, patienceSeconds: f64): bool {
  if (vehicle.overruled === link && foe.speedMps < 1) return true;
  if (vehicle.standingSeconds <= patienceSeconds) return false;
  let waiting: Vehicle | null = foe;
  for (let count = 0; count < LONGEST_CIRCLE && waiting !== null && waiting.standingSeconds > 0; count++) {
    if (waiting === vehicle) {
      vehicle.overruled = link;
      return true;
    }
    waiting = waiting.blocker;
  }
  return false;
}
