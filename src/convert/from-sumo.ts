import { createProjection, type Projection } from "../geo/projection.ts";
import {
  areAlike,
  type MapLane,
  type MapNode,
  type MapRoad,
  type MapWay,
  type RoadMap,
  type TurnRestriction,
  topSpeedMps,
} from "../roads/map.ts";
import type { RoadNetwork } from "../roads/network.ts";
import { ALL_CLASSES, classesMask, PASSENGER, permits } from "../roads/permissions.ts";
import { boundsOf } from "../roads/polyline.ts";
import { graphOf } from "../roads/routing/graph.ts";
import { wordsOf } from "../roads/sumo-net/attributes.ts";
import { checkOnGlobe } from "../roads/sumo-net/location.ts";
import { InputError, messageOf } from "../support/errors.ts";
import { readXml } from "../xml/reader.ts";

const BUS = classesMask("bus");
/** The eastings that a UTM zone and its surroundings can have. */
const [MIN_EASTING_M, MAX_EASTING_M] = [100_000, 900_000];

/** The network's own projection, or else that of the UTM zone that the user named; undefined if there is neither. */
export function projectionOf(
  file: string,
  { location, lanes, junctions }: RoadNetwork,
  zoneDefinition: string | undefined,
): Projection | undefined {
  const definition = location.projection ?? zoneDefinition;
  if (location.projection !== undefined && zoneDefinition !== undefined) {
    throw new InputError({
      file,
      key: "projParameter",
      message: `found "${location.projection}", expected none, as a zone was given`,
    });
  }
  if (definition === undefined) return undefined;
  const eastingM = location.bounds.minX - location.offset.x;
  if (location.projection === undefined && (eastingM < MIN_EASTING_M || eastingM > MAX_EASTING_M)) {
    throw new InputError({
      file,
      key: "netOffset",
      message: `puts the network at x = ${eastingM}, expected a UTM easting, as a zone was given`,
    });
  }
  let projection: Projection;
  try {
    projection = createProjection(definition, location.offset);
  } catch (error) {
    throw new InputError({
      file,
      key: "projParameter",
      message: `found "${definition}", expected a known projection: ${messageOf(error)}`,
    });
  }
  checkOnGlobe(file, projection, location.bounds);
  checkOnGlobe(
    file,
    projection,
    boundsOf([...lanes.map(({ shape }) => shape), ...junctions.map(({ x, y }) => [x, y])]),
  );
  return projection;
}

/** The lanes for cars and buses, if some are for buses alone or their speeds differ. */
function unlikeLanesOf({ edges, lanes }: RoadNetwork, edge: number): MapLane[] | undefined {
  const { firstLane, laneCount } = edges[edge]!;
  const own = lanes
    .slice(firstLane, firstLane + laneCount)
    .filter(({ permissions, speedMps }) => permissions & (PASSENGER | BUS) && speedMps > 0)
    .map(({ permissions, speedMps }) => ({
      speedMps,
      permissions: permissions & PASSENGER ? ALL_CLASSES : permissions,
      arrows: [],
    }));
  return areAlike(own) || topSpeedMps(own) === 0 ? undefined : own;
}

/** Each edge becomes a way and a road of the same id, and each turn that the network lacks a restriction. */
export function mapOfNetwork(network: RoadNetwork, projection: Projection): RoadMap {
  const { edges, lanes, junctions } = network;
  const nodes: MapNode[] = [];
  const nodeOfJunction = new Map<number, number>();
  const nodeFor = (junction: number): number => {
    const { id, x, y, type } = junctions[junction]!;
    if (!nodeOfJunction.has(junction))
      nodeOfJunction.set(
        junction,
        nodes.push({ id, ...projection.toGeo(x, y), hasSignal: type.startsWith("traffic_light") }) - 1,
      );
    return nodeOfJunction.get(junction)!;
  };
  const graph = graphOf(network);
  const normal = [...edges.keys()].filter((edge) => edges[edge]!.kind === "normal");
  const wayOfEdge = new Map(normal.map((edge, way) => [edge, way]));
  const ways = normal.map((edge): MapWay => {
    const { id, name, type, from, to, firstLane, laneCount } = edges[edge]!;
    const { shape } = lanes[firstLane + laneCount - 1]!;
    const members = [nodeFor(from)];
    for (let at = 2; at < shape.length - 2; at += 2) {
      members.push(
        nodes.push({ id: `${id}.shape${at / 2}`, ...projection.toGeo(shape[at]!, shape[at + 1]!), hasSignal: false }) -
          1,
      );
    }
    const forCars = lanes
      .slice(firstLane, firstLane + laneCount)
      .filter(({ permissions }) => permits(permissions, PASSENGER));
    return {
      id,
      name,
      type: type.replace(/^highway\./, ""),
      speedMps: graph.speedMps[edge]!,
      lanesForward: forCars.length || laneCount,
      lanesBackward: 0,
      nodes: [...members, nodeFor(to)],
    };
  });
  const leaving = Map.groupBy(normal, (edge) => edges[edge]!.from);
  const restrictions = normal.flatMap((edge, fromWay): Omit<TurnRestriction, "id">[] => {
    const open = graph.turnTo.subarray(graph.firstTurn[edge], graph.firstTurn[edge + 1]);
    const closed = leaving.get(edges[edge]!.to)?.filter((exit) => !open.includes(exit)) ?? [];
    return closed.map((exit) => ({
      fromWay,
      viaNode: nodeFor(edges[edge]!.to),
      toWay: wayOfEdge.get(exit)!,
      isOnly: false,
    }));
  });
  return {
    origin: "sumo",
    nodes,
    ways,
    roads: ways.map(({ id, lanesForward, speedMps, nodes: members }, way): MapRoad => {
      const own = unlikeLanesOf(network, normal[way]!);
      return { id, way, laneCount: own?.length ?? lanesForward, speedMps, lanes: own, nodes: members };
    }),
    restrictions: restrictions.map((restriction, index) => ({ id: String(index), ...restriction })),
    roundabouts: network.roundabouts.map((ring) =>
      ringNodes(ring.map((edge) => ways[wayOfEdge.get(edge) ?? -1]?.nodes ?? [])),
    ),
    knowsRoundabouts: true,
    buildings: [],
    leftHand: network.leftHand,
    edgePerSegment: false,
  };
}

/** SUMO lists a roundabout's edges by name, not in driving order. */
function ringNodes(parts: readonly (readonly number[])[]): number[] {
  const byStart = new Map(parts.map((part) => [part[0], part]));
  const ring: number[] = [];
  for (let part = parts[0]; part !== undefined && byStart.delete(part[0]); part = byStart.get(part.at(-1)))
    ring.push(...part.slice(0, -1));
  return ring;
}

/** The routes of a route file. One inside a vehicle or flow is named after it, or only checked. */
export function readRouteFile(
  file: string,
  hasEdge: (id: string) => boolean,
  withUnnamed: boolean,
): Map<string, string[]> {
  const routes = new Map<string, string[]>();
  let owner = "";
  readXml(file, {
    open(element) {
      if (element.name === "vehicle" || element.name === "flow") owner = element.text("id");
      if (element.name !== "route" || element.get("refId") !== undefined) return;
      const edges = wordsOf(element.text("edges"));
      const unknown = edges.find((edge) => !hasEdge(edge));
      if (unknown !== undefined || edges.length === 0)
        element.fail("edges", `found "${unknown ?? ""}", expected an edge of the network`);
      if (!withUnnamed && element.get("id") === undefined) return;
      const id = element.get("id") ?? owner;
      routes.set(element.get("id") === undefined && routes.has(id) ? `${id}#${routes.size}` : id, edges);
    },
  });
  return routes;
}
