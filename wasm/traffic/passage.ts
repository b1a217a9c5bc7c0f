// What an approach to a junction means for the driver, and for those who have to yield to it.
import { Rule } from "./network";
import { Approach } from "./vehicle";
import { CREEPING_MPS, HALTING_MPS } from "./world";

/** Whether the driver has to look out for others at this place. */
export function mustYield(approach: Approach): bool {
  const rule = approach.link.lastRule;
  if (approach.isInside) return rule !== Rule.Priority;
  return (
    rule === Rule.AllWayStop || (approach.link.yieldsAtEntry && (rule === Rule.Yield || rule === Rule.StopAndYield))
  );
}

/** Fills in when and how fast the vehicle would enter and leave the junction. Most approaches are never asked. */
export function estimatePassage(approach: Approach): void {
  if (approach.arrivalSeconds >= 0) return;
  const vehicle = approach.vehicle;
  const link = approach.link;
  const type = vehicle.type;
  const speedMps = approach.plannedMps;
  const distanceM = approach.distanceM;
  const limitMps = vehicle.limitOn(link.via);
  let arrivalMps = min(type.speedAfter(distanceM, speedMps), approach.arrivalMps);
  if (mustYield(approach) && distanceM > link.visibilityM) {
    arrivalMps = min(arrivalMps, type.speedAfter(link.visibilityM, type.stopSpeed(link.visibilityM)));
  }
  const changeSeconds = (arrivalMps - speedMps) / (arrivalMps >= speedMps ? type.accelMps2 : -type.decelMps2);
  const steadyM = max(0, distanceM - 0.5 * changeSeconds * (arrivalMps + speedMps));
  const pathM = link.via.lengthM - (approach.isInside ? link.waitM : 0);
  approach.arrivalMps = arrivalMps;
  approach.arrivalSeconds = changeSeconds + steadyM / max(max(speedMps, arrivalMps), HALTING_MPS);
  approach.leaveMps = min(min(limitMps, approach.leaveMps), type.speedAfter(pathM, arrivalMps));
  const meanMps = max(0.5 * (arrivalMps + approach.leaveMps), CREEPING_MPS);
  approach.leaveSeconds = approach.arrivalSeconds + (pathM + type.lengthM) / meanMps;
}
