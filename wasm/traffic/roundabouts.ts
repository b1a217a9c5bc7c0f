import { Lane } from "./network";
import { Vehicle } from "./vehicle";

const VIEW_M: f64 = 300;
/** At equal queues the inner lane is better by one car for each exit that it passes. */
const CREDIT_PER_EXIT_M: f64 = 7.5;
const STRETCH: f64 = 9;

/**
 * By how much a driver who passes at least one exit of a roundabout puts off its change to the outer lane, which would
 * otherwise be urgent from the entry on. It is 0 where the inner lane is of no use, or fuller.
 */
export function roundaboutRespiteM(vehicle: Vehicle, outerStart: Lane, innerStart: Lane): f64 {
  let outer = outerStart;
  let inner = innerStart;
  let startM = -vehicle.positionM;
  let aheadShare = 1 - vehicle.positionM / outer.lengthM;
  let outerM: f64 = 0;
  let innerM: f64 = 0;
  let ringM: f64 = 0;
  let exits: f64 = 0;
  for (let leg = vehicle.leg; ringM === 0 || outer.road.inRoundabout; leg++) {
    if (startM > VIEW_M) return 0;
    const outerLink = vehicle.linkAfter(leg, outer);
    const innerLink = vehicle.linkAfter(leg, inner);
    if (outerLink === null) return 0;
    outerM += aheadShare * outer.occupiedM;
    innerM += aheadShare * inner.occupiedM;
    if (outer.road.inRoundabout) {
      ringM += outer.lengthM + outerLink.via.lengthM;
      if (outer.firstOutgoing!.nextOutgoing !== null || outerLink.to.firstIncoming!.nextIncoming !== null) exits++;
      if (!outerLink.to.road.inRoundabout) break;
    }
    if (innerLink === null) return 0;
    startM += outer.lengthM;
    aheadShare = 1;
    outer = outerLink.to;
    inner = innerLink.to;
  }
  if (exits < 2) return 0;
  const creditM = exits * CREDIT_PER_EXIT_M;
  const isInside = vehicle.lane === innerStart && innerStart.road.inRoundabout;
  return STRETCH * ringM * (isInside ? 1 : max(0, (outerM - innerM + creditM) / (max(outerM, innerM) + creditM)));
}
