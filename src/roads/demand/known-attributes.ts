import { knownAttributes, SIGNAL_ATTRIBUTES } from "../sumo-net/unmodelled.ts";
import { STOPPING_PLACES } from "./stops.ts";
import { END_ATTRIBUTES } from "./trip-ends.ts";

const SOURCE = `id type route ${END_ATTRIBUTES} departLane departPos departSpeed departEdge arrivalLane arrivalPos
  arrivalSpeed arrivalEdge speedFactor insertionChecks reroute color line personNumber containerNumber departPosLat
  arrivalPosLat arrival routeLength`;
const DETECTOR = "id name lane pos length friendlyPos file freq period";
const AREA = `${DETECTOR} lanes endPos jamThreshold tl to show`;

export const DEMAND_ATTRIBUTES = knownAttributes({
  ...SIGNAL_ATTRIBUTES,
  vehicle: `${SOURCE} depart`,
  trip: `${SOURCE} depart`,
  flow: `${SOURCE} begin end number period vehsPerHour perHour probability`,
  interval: "id begin end",
  route: `id refId edges repeat cycleTime period probability color cost savings exitTimes routeLength reason replacedOnEdge
    replacedOnIndex replacedAtTime`,
  routeDistribution: "id routes probabilities last",
  vTypeDistribution: "id vTypes probabilities",
  stop: `lane edge ${STOPPING_PLACES.join(" ")} x y lon lat startPos endPos pos friendlyPos duration until parking
    speed index onDemand triggered containerTriggered jump posLat actType tripId    line arrival started ended extension permitted priorEdges priorEdgesLength`,
  inductionLoop: DETECTOR,
  e1Detector: DETECTOR,
  laneAreaDetector: AREA,
  e2Detector: AREA,
});
