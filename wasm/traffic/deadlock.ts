import { Link } from "./network";
import { Vehicle } from "./vehicle";

// How long a driver in a circle of waiting stands before it gives up a rule: the right of way of another, and
// keeping the junction clear. It never gets past a vehicle that is in its way: such a circle ends in a teleport.
export const GO_FIRST_AFTER_SECONDS: f64 = 1;
export const BLOCK_JUNCTION_AFTER_SECONDS: f64 = 60;
const LONGEST_CIRCLE = 256;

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
