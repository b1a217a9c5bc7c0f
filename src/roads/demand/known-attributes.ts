import { knownAttributes, SIGNAL_ATTRIBUTES } from "../sumo-net/unmodelled.ts";
import { STOPPING_PLACES } from "./places.ts";
import { UNMODELLED_ENDS } from "./vehicle-sources.ts";

/** With `from` and `to`, the other kinds of ends only say where those came from. */
const SOURCE = `id type route from via to departLane departPos departSpeed departEdge arrivalPos arrivalEdge speedFactor
  ${UNMODELLED_ENDS.join(" ")} color line personNumber containerNumber departPosLat arrivalPosLat arrival routeLength`;
const DETECTOR = "id name lane pos length friendlyPos file freq period";
const AREA = `${DETECTOR} lanes endPos jamThreshold tl to show`;

export const DEMAND_ATTRIBUTES = knownAttributes({
  ...SIGNAL_ATTRIBUTES,
  vehicle: `${SOURCE} depart`,
  trip: `${SOURCE} depart`,
  flow: `${SOURCE} begin end number period vehsPerHour perHour probability`,
  interval: "id begin end",
  route: `id refId edges repeat probability color cost savings exitTimes routeLength reason replacedOnEdge
    replacedOnIndex replacedAtTime`,
  routeDistribution: "id routes probabilities last",
  vTypeDistribution: "id vTypes probabilities",
  stop: `lane edge ${STOPPING_PLACES.join(" ")} startPos endPos friendlyPos duration until parking posLat actType tripId
    line arrival started ended extension permitted priorEdges priorEdgesLength`,
  inductionLoop: DETECTOR,
  e1Detector: DETECTOR,
  laneAreaDetector: AREA,
  e2Detector: AREA,
});
