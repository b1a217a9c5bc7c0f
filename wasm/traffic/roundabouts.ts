// "Roundabouts" in docs/lane-changes.md.
import { Lc2013 } from "./lane-parameters";
import { Lane } from "./network";
import { Vehicle } from "./vehicle";

/** E, for a driver who is on `outer` or the lane to its left, and whose leg `nearsRoundabout`. */
export function roundaboutBonusM(vehicle: Vehicle, outer: Lane): f64 {
  let inner = outer.left!;
  const isInside = inner === vehicle.lane && inner.road.inRoundabout;
  const shareAhead = 1 - vehicle.positionM / outer.lengthM;
  let outerLoadM = shareAhead * outer.occupiedM;
  let innerLoadM = shareAhead * inner.occupiedM;
  let aheadM = -vehicle.positionM;
  let ringRoads = 0;
  let ringM: f64 = 0;
  for (let leg = vehicle.leg; ; leg++) {
    const outerLink = vehicle.linkAfter(leg, outer);
    if (outerLink === null && leg < vehicle.lastLeg) return 0;
    if (outer.road.inRoundabout) {
      ringRoads++;
      ringM += outer.lengthM + (outerLink !== null ? outerLink.via.lengthM : 0);
      if (outerLink === null || !outerLink.to.road.inRoundabout) break;
    }
    const innerLink = vehicle.linkAfter(leg, inner);
    aheadM += outer.lengthM;
    if (innerLink === null || aheadM > Lc2013.ringViewM) return 0;
    outer = outerLink!.to;
    inner = innerLink.to;
    outerLoadM += outer.occupiedM;
    innerLoadM += inner.occupiedM;
  }
  if (ringRoads < Lc2013.fewestRingRoads) return 0;
  return Lc2013.ringWeight * ringM * (isInside ? 1 : innerAdvantage(outerLoadM, innerLoadM, ringRoads));
}

/** J */
function innerAdvantage(outerLoadM: f64, innerLoadM: f64, ringRoads: i32): f64 {
  const headStartM = ringRoads * Lc2013.ringHeadStartM;
  return max(0, (outerLoadM - innerLoadM + headStartM) / (max(outerLoadM, innerLoadM) + headStartM));
}
