import { Link } from "./network";
import { Vehicle } from "./vehicle";

const PATIENCE_SECONDS: f64 = 1;
const SQUEEZE_AFTER_SECONDS: f64 = 10;
const LONGEST_CIRCLE = 24;

/**
 * Whether the vehicle may go before a foe that it would have to wait for, because that foe waits for it in turn, as
 * four cars do at a right-before-left crossing. The first to notice goes, and that opens the circle for the others.
 * Where the foe stands across its path, it takes a while before the driver leaves the path to squeeze by.
 */
export function breaksDeadlock(vehicle: Vehicle, foe: Vehicle, foeLink: Link, isInTheWay: bool): bool {
  if (vehicle.overruled === foeLink && foe.speedMps < 1) return true;
  if (vehicle.standingSeconds <= (isInTheWay ? SQUEEZE_AFTER_SECONDS : PATIENCE_SECONDS)) return false;
  let waiting: Vehicle | null = foe;
  for (let count = 0; count < LONGEST_CIRCLE && waiting !== null && waiting.standingSeconds > 0; count++) {
    if (waiting === vehicle) {
      vehicle.overruled = foeLink;
      return true;
    }
    waiting = waiting.blocker;
  }
  return false;
}
