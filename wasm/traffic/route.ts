// Which lanes lead along a route, worked out once, from its end backwards.
import { Column } from "../base/column";
import { allocate, release } from "../base/memory";
import { Records } from "../base/records";
import { Lane, Link, Network } from "./network";
import { LaneChoice, Leg, Presence, Vehicle } from "./vehicle";

// A driver looks between 4 and 8 roads ahead and up to 3 km, and farther only to see at least 200 m.
const FEWEST_LEGS_AHEAD = 4;
const MOST_LEGS_AHEAD = 8;
const MOST_SHORT_LEGS_AHEAD = 256;
const SHORTEST_VIEW_M: f32 = 200;
const LONGEST_VIEW_M: f32 = 3000;

/** The vehicle is on the first of the roads, or in the junction after it. Call `chooseLanes` once its stops are set. */
export function setRoute(vehicle: Vehicle, roads: Column<i32>, count: i32): void {
  let laneCount = 0;
  for (let index = 0; index < count; index++) laneCount += Network.roads.at(roads[index]).laneCount;
  const legBytes = <usize>count * Records.stride<Leg>();
  const block = allocate(legBytes + <usize>laneCount * Records.stride<LaneChoice>());
  release(changetype<usize>(vehicle.legs));
  vehicle.legs = changetype<Records<Leg>>(block);
  vehicle.leg = 0;
  vehicle.lastLeg = count - 1;
  let choices = block + legBytes;
  let endM: f64 = 0;
  for (let index = 0; index < count; index++) {
    const leg = vehicle.legs.at(index);
    leg.road = Network.roads.at(roads[index]);
    leg.choices = changetype<Records<LaneChoice>>(choices);
    endM += leg.road.lanes.at(0).lengthM;
    leg.endM = <f32>endM;
    choices += <usize>leg.road.laneCount * Records.stride<LaneChoice>();
  }
}

export function chooseLanes(vehicle: Vehicle): void {
  let roundabout = vehicle.lastLeg + 1;
  for (let index = vehicle.lastLeg; index >= vehicle.leg; index--) {
    const leg = vehicle.legs.at(index);
    const startM = leg.endM - <f32>leg.road.lanes.at(0).lengthM;
    leg.horizon = horizonOf(vehicle, index, startM);
    if (leg.road.inRoundabout) roundabout = index;
    leg.nearsRoundabout = roundabout <= leg.horizon;
    for (let lane = 0; lane < leg.road.laneCount; lane++) rankLane(vehicle, index, leg.road.lanes.at(lane), startM);
    setOffsets(leg, index, vehicle.type.classMask);
  }
  const isOnRoad = vehicle.presence !== Presence.Waiting && vehicle.presence !== Presence.Teleporting;
  if (isOnRoad && vehicle.lane.link === null) vehicle.nextLink = vehicle.linkAfter(vehicle.leg, vehicle.lane);
}

function horizonOf(vehicle: Vehicle, index: i32, startM: f32): i32 {
  let last = index;
  while (last < min(vehicle.lastLeg, index + MOST_SHORT_LEGS_AHEAD)) {
    const viewM = vehicle.legs.at(last).endM - startM;
    if (last - index >= FEWEST_LEGS_AHEAD && viewM >= LONGEST_VIEW_M) break;
    if (last - index >= MOST_LEGS_AHEAD && viewM >= SHORTEST_VIEW_M) break;
    last++;
  }
  return last;
}

/** A rank is twice the last leg that the lane leads to, plus 1 if it is the lane of a stop there. */
function rankLane(vehicle: Vehicle, index: i32, lane: Lane, startM: f32): void {
  const leg = vehicle.legs.at(index);
  const choice = leg.choices.at(lane.index);
  const link = index < vehicle.lastLeg ? bestLink(vehicle, index + 1, lane) : null;
  choice.link = link;
  choice.rank = link !== null ? vehicle.choiceOn(index + 1, link.to).rank : 2 * index;
  choice.offset = link !== null ? vehicle.choiceOn(index + 1, link.to).offset : 0;
  const stop = vehicle.stop;
  if (stop !== null && stop.leg === index && !stop.isOnAnyLane) {
    choice.rank = 2 * index + (stop.lane === lane ? 1 : 0);
    choice.offset = 0;
    choice.reachM = <f32>(stop.lane === lane ? lane.lengthM : stop.endM);
  } else choice.reachM = vehicle.legs.at(min(choice.rank >> 1, leg.horizon)).endM - startM;
  if (!lane.permits(vehicle.type.classMask)) {
    choice.rank = -1;
    choice.reachM = 0;
  }
}

function bestLink(vehicle: Vehicle, nextIndex: i32, lane: Lane): Link | null {
  const next = vehicle.legs.at(nextIndex);
  const classMask = vehicle.type.classMask;
  let best: Link | null = null;
  let bestScore = -1;
  for (let link = lane.firstOutgoing; link !== null; link = link!.nextOutgoing) {
    if (link.to.road !== next.road || !link.to.permits(classMask) || !link.via.permits(classMask)) continue;
    const score = scoreOf(next, link.to.index);
    if (score > bestScore) {
      best = link;
      bestScore = score;
    }
  }
  return best;
}

/** Farther is better, then fewer changes later on. Beyond the horizon all are alike. */
function scoreOf(leg: Leg, laneIndex: i32): i32 {
  const choice = leg.choices.at(laneIndex);
  if (choice.rank > 2 * leg.horizon + 1) return 64 * (2 * leg.horizon + 3);
  return 64 * (choice.rank + 1) - min(abs(choice.offset), 63);
}

/** Replaces the offsets that the lanes inherited from the next leg by their own. */
function setOffsets(leg: Leg, index: i32, classMask: u32): void {
  const count = leg.road.laneCount;
  let bestScore = -64;
  for (let lane = 0; lane < count; lane++) bestScore = max(bestScore, scoreOf(leg, lane));
  let bestLanes: u64 = 0;
  for (let lane = 0; lane < count; lane++) if (scoreOf(leg, lane) === bestScore) bestLanes |= (<u64>1) << lane;
  for (let lane = 0; lane < count; lane++) {
    const choice = leg.choices.at(lane);
    const open = lanesOpenFrom(leg.road.lanes.at(lane), classMask);
    let targets = bestLanes & open;
    if (targets === 0) targets = farthestOf(leg, open, 2 * index + 1);
    if (targets === 0) {
      targets = bestLanes;
      // There is no way on from here, so the driver has to choose another lane before this road.
      if (choice.rank >= 0) {
        choice.rank = 2 * max(0, index - 1);
        choice.reachM = 0;
      }
    }
    const toLeft = <i32>ctz(targets >> lane);
    const toRight = <i32>clz(targets << (63 - lane));
    choice.offset = toLeft < toRight ? toLeft : -toRight;
  }
}

/** As bits, the lane and those that changes lead to, short of a closed lane or a solid line. */
function lanesOpenFrom(start: Lane, classMask: u32): u64 {
  let open = (<u64>1) << start.index;
  for (let lane = start; lane.left !== null && mayEnter(classMask, lane.left!, lane.changeLeft); lane = lane.left!)
    open |= open << 1;
  for (let lane = start; lane.right !== null && mayEnter(classMask, lane.right!, lane.changeRight); lane = lane.right!)
    open |= open >> 1;
  return open;
}

export function mayEnter(classMask: u32, lane: Lane, mayCrossLine: u32): bool {
  return lane.permits(classMask) && (mayCrossLine & classMask) === classMask;
}

/** Those of the lanes with the highest rank, or none if that is below `leastRank`. */
function farthestOf(leg: Leg, lanes: u64, leastRank: i32): u64 {
  let farthest: u64 = 0;
  for (let lane = 0; lane < leg.road.laneCount; lane++) {
    const rank = leg.choices.at(lane).rank;
    if (((lanes >> lane) & 1) === 0 || rank < leastRank) continue;
    farthest = (rank > leastRank ? 0 : farthest) | ((<u64>1) << lane);
    leastRank = rank;
  }
  return farthest;
}

/** The room taken by vehicles on the lanes that follow this one, as far as it leads and the driver looks. */
export function occupiedBeyondM(vehicle: Vehicle, lane: Lane): f64 {
  const horizon = vehicle.legs.at(vehicle.leg).horizon;
  let occupiedM: f64 = 0;
  let link = vehicle.linkAfter(vehicle.leg, lane);
  for (let leg = vehicle.leg + 1; link !== null && leg <= horizon; leg++) {
    occupiedM += link.to.occupiedM;
    link = vehicle.linkAfter(leg, link.to);
  }
  return occupiedM;
}
