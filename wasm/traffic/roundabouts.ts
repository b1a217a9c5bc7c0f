import { Lane } from "./network";
import { Vehicle } from "./vehicle";

const VIEW_M: f64 = 300;
/** At equal queues the inner lane is better by one car for each node of the ring on the route. */
const CREDIT_PER_NODE_M: f64 = 7.5;
const STRETCH: f64 = 9;

/**
 * By how much a driver who passes at least one node of a roundabout puts off its change to the outer lane, which would
 * otherwise be urgent from the entry on. It is 0 where the inner lane is of no use, or fuller. As in SUMO, a node counts
 * even without an arm, and the route may end on the ring.
 */
export function roundaboutRespiteM(vehicle: Vehicle, outerStart: Lane, innerStart: Lane): f64 {
  let outer = outerStart;
  let inner = innerStart;
  let startM = -vehicle.positionM;
  let aheadShare = 1 - vehicle.positionM / outer.lengthM;
  let outerM: f64 = 0;
  let innerM: f64 = 0;
  let ringM: f64 = 0;
  let nodes: f64 = 0;
  for (let leg = vehicle.leg; ringM === 0 || outer.road.inRoundabout; leg++) {
    if (startM > VIEW_M) return 0;
    const outerLink = vehicle.linkAfter(leg, outer);
    const innerLink = vehicle.linkAfter(leg, inner);
    outerM += aheadShare * outer.occupiedM;
    innerM += aheadShare * inner.occupiedM;
    if (outer.road.inRoundabout) {
      ringM += outer.lengthM;
      nodes++;
      if (leg === vehicle.lastLeg) break;
    }
    if (outerLink === null) return 0;
    if (outer.road.inRoundabout) {
      ringM += outerLink.via.lengthM;
      if (!outerLink.to.road.inRoundabout) break;
    }
    if (innerLink === null) return 0;
    startM += outer.lengthM;
    aheadShare = 1;
    outer = outerLink.to;
    inner = innerLink.to;
  }
  if (nodes < 2) return 0;
  const creditM = nodes * CREDIT_PER_NODE_M;
  const isInside = vehicle.lane === innerStart && innerStart.road.inRoundabout;
  return STRETCH * ringM * (isInside ? 1 : max(0, (outerM - innerM + creditM) / (max(outerM, innerM) + creditM)));
}
