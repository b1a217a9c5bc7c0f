import { displaced, metresPerDegree, offsetBetween } from "../geo/ellipsoid.ts";
import type { GeoPoint, Point } from "../geo/shapes.ts";
import type { MapemData, MapemLane } from "../sdk/intersection.ts";
import type { mapData } from "./asn1/intersection.ts";
import { coordinatesOf, geoPointOf, type Receiving, type Sending } from "./quantities.ts";
import type { ValueOf } from "./uper.ts";

type MapData = ValueOf<typeof mapData>;
type Lane = NonNullable<MapData["intersections"]>[number]["lanes"][number];

const INGRESS = 0b10;
const EGRESS = 0b01;

function offsetCm(from: Point, to: Point, { toGeo }: Sending): Point {
  const [start, end] = [toGeo(from), toGeo(to)];
  const { x, y } = start && end ? offsetBetween(start, end) : { x: to.x - from.x, y: to.y - from.y };
  return { x: Math.round(100 * x), y: Math.round(100 * y) };
}

function laneOf({ id, direction, points, connections }: MapemLane, reference: Point, sending: Sending): Lane {
  const offsets = [{ x: 0, y: 0 }, ...points.map((point) => offsetCm(reference, point, sending))];
  const nodes = offsets.slice(1).map(({ x, y }, before) => ({
    delta: { xy6: { eastCm: x - offsets[before]!.x, northCm: y - offsets[before]!.y } },
  }));
  const links = connections.map(({ lane, group }) => ({ to: { lane }, signalGroup: group }));
  return {
    id,
    attributes: { direction: direction === "in" ? INGRESS : EGRESS, sharedWith: 0, type: { vehicle: 0 } },
    path: { nodes },
    connections: links.length === 0 ? undefined : links,
  };
}

export function mapOf({ intersectionId, position, lanes }: MapemData, sending: Sending): MapData {
  const intersection = {
    id: { id: intersectionId },
    revision: 0,
    reference: coordinatesOf(sending.toGeo(position)),
    lanes: lanes.map((lane) => laneOf(lane, position, sending)),
  };
  return { revision: 0, intersections: [intersection] };
}

function pointsOf({ path }: Lane, reference: GeoPoint): GeoPoint[] {
  const scale = metresPerDegree(reference.lat);
  const points: GeoPoint[] = [];
  let [eastM, northM] = [0, 0];
  for (const { delta } of path.nodes ?? []) {
    const offset = delta.xy1 ?? delta.xy2 ?? delta.xy3 ?? delta.xy4 ?? delta.xy5 ?? delta.xy6;
    const absolute = delta.absolute && geoPointOf(delta.absolute);
    if (offset !== undefined) [eastM, northM] = [eastM + offset.eastCm / 100, northM + offset.northCm / 100];
    else if (absolute === undefined) return [];
    else [eastM, northM] = [(absolute.lon - reference.lon) * scale.east, (absolute.lat - reference.lat) * scale.north];
    points.push(displaced(reference, eastM, northM));
  }
  return points;
}

/** Of the first intersection, its lanes for vehicles that have points of their own. Undefined if there is none. */
export function mapemDataOf({ intersections }: MapData, { place }: Receiving): MapemData | undefined {
  const intersection = intersections?.[0];
  if (intersection === undefined) return undefined;
  const position = place(geoPointOf(intersection.reference));
  const lanes = intersection.lanes
    .filter(({ attributes }) => attributes.type.vehicle !== undefined)
    .map(
      (lane): MapemLane => ({
        id: lane.id,
        direction: lane.attributes.direction & INGRESS ? "in" : "out",
        points: pointsOf(lane, position).map(place),
        connections: (lane.connections ?? []).flatMap(({ to, signalGroup }) =>
          signalGroup === undefined ? [] : [{ lane: to.lane, group: signalGroup }],
        ),
      }),
    );
  return { intersectionId: intersection.id.id, position, lanes: lanes.filter(({ points }) => points.length > 0) };
}
