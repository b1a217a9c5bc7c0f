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

/** Whether a driver who stands at the line gives up its turn: "Waving others on" in docs/traffic.md. */
export function wavesOthersOn(own: Link): bool {
  return isInCircle(own) && World.random.uniform() < (own.turn === 0 ? STRAIGHT_COURTESY : TURNING_COURTESY);
}

function isInCircle(own: Link): bool {
  let link = own;
  for (let count = 0; count < MOST_ARMS && link.lastRule === Rule.Yield; count++) {
    const next = nextInCircle(link, own);
    if (next === null) return false;
    if (next === own) return true;
    link = next;
  }
  return false;
}

/** Of the links that this one yields to: `closing` if it is among them, or else the one with the nearest vehicle. */
function nextInCircle(link: Link, closing: Link): Link | null {
  const conflicts = conflictsOf(link);
  let nearest: Link | null = null;
  let nearestM: f64 = Infinity;
  for (let index = 0; index < link.conflictCount; index++) {
    const conflict = conflicts.at(index);
    if (!conflict.yields) continue;
    if (conflict.foe === closing) return closing;
    for (let other = conflict.foe.approaches(); other !== null; other = other!.nextOfLink) {
      if (other.distanceM >= nearestM) continue;
      nearest = conflict.foe;
      nearestM = other.distanceM;
    }
  }
  return nearest;
}
