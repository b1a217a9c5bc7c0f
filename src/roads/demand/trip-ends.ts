// The ways to say where a trip goes: by edge, district, junction or coordinates.
import { createProjection, type Projection } from "../../geo/projection.ts";
import type { Point } from "../../geo/shapes.ts";
import { didYouMean } from "../../support/nearest-name.ts";
import type { XmlElement } from "../../xml/element.ts";
import type { RoadNetwork } from "../network.ts";
import { RoadIndex } from "../routing/road-index.ts";
import { shapeOf, wordsOf } from "../sumo-net/attributes.ts";
import { roadsOf } from "./attributes.ts";
import type { DemandSettings, TripEnds, Waypoint } from "./demand.ts";
import type { Oddities } from "./oddities.ts";

/** The roads on which a trip may begin there, and those on which it may end. */
type District = Record<"from" | "to", number[]>;

export const MATCHING_DISTANCE_M = 100;

export const END_ATTRIBUTES = `from via to fromTaz toTaz fromJunction viaJunctions toJunction fromXY viaXY toXY
  fromLonLat viaLonLat toLonLat`;

export class Places {
  private readonly network: RoadNetwork;
  private readonly settings: DemandSettings;
  private readonly oddities: Oddities;
  private readonly districts = new Map<string, District>();
  private district: District = { from: [], to: [] };
  private junctions: Map<string, District> | undefined;
  private index: RoadIndex | undefined;
  private projection: Projection | undefined;

  constructor(network: RoadNetwork, settings: DemandSettings, oddities: Oddities) {
    this.network = network;
    this.settings = settings;
    this.oddities = oddities;
  }

  /** A `<taz>`, or a `<tazSource>` or `<tazSink>` of the last one. Their weights are not for routing. */
  readDistrict(element: XmlElement): void {
    const roads = roadsOf(element, element.name === "taz" ? "edges" : "id", this.network);
    if (element.name === "taz") {
      this.district = { from: roads, to: [...roads] };
      this.districts.set(element.text("id"), this.district);
    } else this.district[element.name === "tazSource" ? "from" : "to"].push(...roads);
  }

  endsOf(element: XmlElement, classMask: number): TripEnds | undefined {
    const from = this.endOf(element, "from", classMask);
    const to = this.endOf(element, "to", classMask);
    const junctions = wordsOf(element.get("viaJunctions")).map((id) =>
      this.districtOf(element, "viaJunctions", id, "to"),
    );
    const via = [...this.waypointsOf(element, "via", classMask), ...junctions];
    return from === undefined && to === undefined && via.length === 0 ? undefined : { from, via, to };
  }

  /** With `isGeographic`, x is the longitude. */
  roadNear(element: XmlElement, attribute: string, point: Point, isGeographic: boolean, classMask: number): number {
    this.index ??= new RoadIndex(this.network);
    const local = isGeographic ? this.projectionFor(element, attribute).toLocal({ lon: point.x, lat: point.y }) : point;
    const nearest = Number.isFinite(local.x + local.y) ? this.index.nearest(local, classMask) : undefined;
    const { matchingDistanceM = MATCHING_DISTANCE_M } = this.settings;
    if (nearest !== undefined && nearest.distanceM <= matchingDistanceM) return nearest.road;
    const expected = `expected a point within ${matchingDistanceM} m of a lane that the vehicle may use`;
    return element.fail(attribute, `found ${point.x},${point.y}, ${expected}`);
  }

  private endOf(element: XmlElement, end: "from" | "to", classMask: number): Waypoint | undefined {
    const [exact] = this.waypointsOf(element, end, classMask);
    if (exact !== undefined && !this.settings.prefersDistricts) return exact;
    const attribute = [`${end}Junction`, `${end}Taz`].find((name) => element.get(name) !== undefined);
    return attribute === undefined ? exact : this.districtOf(element, attribute, element.text(attribute), end);
  }

  private waypointsOf(element: XmlElement, end: string, classMask: number): Waypoint[] {
    const attribute = [`${end}XY`, `${end}LonLat`].find((name) => element.get(name) !== undefined);
    if (attribute === undefined) return wordsOf(element.get(end)).map((id) => this.namedEdge(element, end, id));
    const shape = shapeOf(element, attribute);
    return Array.from({ length: shape.length / 2 }, (_, at) => {
      const point = { x: shape[2 * at]!, y: shape[2 * at + 1]! };
      return { roads: [this.roadNear(element, attribute, point, attribute.endsWith("LonLat"), classMask)] };
    });
  }

  /** SUMO has the edges `a-source` and `a-sink` for a district `a`. */
  private namedEdge(element: XmlElement, attribute: string, id: string): Waypoint {
    const [, district, side] = (this.network.edgeById.has(id) ? null : /^(.+)-(source|sink)$/.exec(id)) ?? [];
    if (district === undefined) return { roads: roadsOf(element, attribute, this.network, id) };
    return this.districtOf(element, attribute, district, side === "source" ? "from" : "to");
  }

  private districtOf(element: XmlElement, attribute: string, id: string, end: "from" | "to"): Waypoint {
    const district = this.districts.get(id) ?? this.junctionDistricts().get(id);
    if (district === undefined) {
      const [kind, known] = attribute.endsWith("Taz")
        ? ["<taz>", this.districts]
        : ["junction", this.junctionDistricts()];
      return element.fail(attribute, `found "${id}", expected a ${kind}.${didYouMean(id, known.keys())}`);
    }
    if (!this.districts.has(id) && !this.settings.junctionsAreDistricts)
      this.oddities.note(element, attribute, "names a junction without the option junction-taz.", true);
    if (district[end].length > 0) return { roads: district[end] };
    return element.fail(attribute, `found "${id}", expected a place with an edge that leads ${end} it`);
  }

  private junctionDistricts(): Map<string, District> {
    if (this.junctions !== undefined) return this.junctions;
    const { junctions, edges } = this.network;
    const districts = junctions.map((): District => ({ from: [], to: [] }));
    edges.forEach(({ kind, from, to }, road) => {
      if (kind !== "normal") return;
      districts[from]!.from.push(road);
      districts[to]!.to.push(road);
    });
    this.junctions = new Map(junctions.map(({ id }, index) => [id, districts[index]!]));
    return this.junctions;
  }

  private projectionFor(element: XmlElement, attribute: string): Projection {
    const { projection, offset } = this.network.location;
    try {
      this.projection ??= createProjection(projection ?? "none", offset);
      return this.projection;
    } catch {
      return element.fail(attribute, "needs a network with a projection, and this one has none that is known");
    }
  }
}
