// The speeds that route search reckons with. Trips use a moving mean, so that one red light does not divert everybody.
import { Fleet } from "./fleet";
import { Road } from "./network";
import { Presence } from "./vehicle";
import { HALTING_MPS, World } from "./world";

/** The mean age of a sample in SUMO's window of three minutes. */
const MEMORY_SECONDS: f64 = 90;
const SAMPLE_SECONDS: f64 = 5;

export function sampleRoadSpeeds(): void {
  const steps = max(1, <i32>(SAMPLE_SECONDS * World.stepsPerSecond));
  if (World.step % steps !== 0) return;
  const weight = 1 - Math.exp((-steps * World.stepSeconds) / MEMORY_SECONDS);
  for (let index = 0; index < Fleet.present.count; index++) {
    const road = Fleet.present.at(index).lane.road;
    if (road.sampledStep === World.step) continue;
    road.lossMps = rememberedLossMps(road) + weight * presentLossMps(road);
    road.sampledStep = World.step;
  }
}

export function roadSpeedMps(road: Road, limitMps: f64, isAtPresent: bool): f64 {
  const lossMps = isAtPresent ? presentLossMps(road) : rememberedLossMps(road);
  return max(min(HALTING_MPS, limitMps), limitMps - max(0, lossMps));
}

function rememberedLossMps(road: Road): f64 {
  if (road.lossMps === 0) return 0;
  return road.lossMps * Math.exp(((road.sampledStep - World.step) * World.stepSeconds) / MEMORY_SECONDS);
}

/** How far its vehicles are below the limit. An empty lane counts as one vehicle that loses nothing. */
function presentLossMps(road: Road): f64 {
  let sumMps: f64 = 0;
  let count: f64 = 0;
  for (let place = 0; place < road.laneCount; place++) {
    const lane = road.lanes.at(place);
    if (lane.rear === null) count++;
    for (let vehicle = lane.rear; vehicle !== null; vehicle = vehicle!.ahead) {
      // Others can pass a vehicle at its stop if there is a second lane.
      if (vehicle.presence === Presence.Driving || road.laneCount === 1) sumMps += lane.speedMps - vehicle.speedMps;
      count++;
    }
  }
  return sumMps / count;
}
