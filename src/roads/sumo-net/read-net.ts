import { InputError } from "../../support/errors.ts";
import type { XmlElement } from "../../xml/element.ts";
import { readXml } from "../../xml/reader.ts";
import {
  type Connection,
  type Draft,
  type Edge,
  type EdgeKind,
  findLane,
  type Junction,
  type Lane,
  type NetworkLocation,
  NONE,
  type Request,
  type RoadNetwork,
} from "../network.ts";
import { ALL_CLASSES, classesMask } from "../permissions.ts";
import { releaseInComment } from "../sumo-release.ts";
import {
  coordinateOf,
  locationOf,
  measureOf,
  type SignalProgramDraft,
  shapeOf,
  signalPhaseOf,
  signalProgramOf,
  wordsOf,
} from "./attributes.ts";
import { checkNetwork, numberLinks } from "./consistency.ts";
import { givesHeight, noteUnmodelledInNet } from "./unmodelled.ts";

const EDGE_KINDS: readonly string[] = ["normal", "internal", "crossing", "walkingarea", "connector"];
const NO_BOUNDS = { minX: 0, minY: 0, maxX: 0, maxY: 0 };

export function readNetFile(file: string): RoadNetwork {
  const reader = new NetReader(file);
  readXml(file, reader);
  return reader.finish();
}

/** Relies on SUMO's order, as SUMO does: edges come before the junctions and connections that name them. */
class NetReader {
  readonly edges: Draft<Edge>[] = [];
  readonly edgeById = new Map<string, number>();
  private readonly file: string;
  private readonly lanes: (Lane & { outgoing: number[] })[] = [];
  private readonly junctions: (Junction & { links: number[]; requests: Request[] })[] = [];
  private readonly junctionById = new Map<string, number>();
  private readonly connections: Draft<Connection>[] = [];
  private readonly signalPrograms: SignalProgramDraft[] = [];
  private readonly roundabouts: number[][] = [];
  /** The ids of each edge's two junctions. */
  private readonly edgeEnds: string[] = [];
  /** Those whose id is not made from their edge's, as in a file written by hand. */
  private readonly oddLanes = new Map<string, number>();
  private readonly permissionsByText = new Map<string, number>();
  private location: NetworkLocation = {
    offset: { x: 0, y: 0 },
    bounds: NO_BOUNDS,
    originalBounds: NO_BOUNDS,
    projection: undefined,
  };
  private readonly unmodelled = new Set<string>();
  private hasHeights = false;
  private leftHand = false;
  private sumoRelease: string | undefined;

  constructor(file: string) {
    this.file = file;
  }

  comment(text: string): void {
    this.sumoRelease ??= releaseInComment(text);
  }

  open(element: XmlElement): void {
    const { name, parent } = element;
    noteUnmodelledInNet(element, this.unmodelled);
    if (parent === "net") {
      if (name === "connection") this.addConnection(element);
      else if (name === "edge") this.addEdge(element);
      else if (name === "junction") this.addJunction(element);
      else if (name === "tlLogic") this.signalPrograms.push(signalProgramOf(element));
      else if (name === "location") this.location = locationOf(element);
      else if (name === "roundabout") {
        this.roundabouts.push(wordsOf(element.get("edges")).map((id) => this.edgeOf(element, "edges", id)));
      }
    } else if (parent === "edge" && name === "lane") this.addLane(element);
    else if (parent === "junction" && name === "request") this.addRequest(element);
    else if (parent === "tlLogic") {
      const program = this.signalPrograms.at(-1);
      if (name === "phase") program?.phases.push(signalPhaseOf(element));
      if (name === "param") program?.parameters.set(element.text("key"), element.get("value") ?? "");
    } else if (parent === "") {
      if (name !== "net") element.fail("", "is the root element, expected the <net> of a SUMO network");
      this.leftHand = element.flag("lefthand", false);
    }
  }

  finish(): RoadNetwork {
    const { location, leftHand, edges, lanes, junctions, connections, signalPrograms, roundabouts, edgeById } = this;
    edges.forEach((edge, index) => {
      if (edge.laneCount === 0) this.fail(`edge "${edge.id}"`, "has no lane");
      edge.from = this.junctionOf(edge, this.edgeEnds[2 * index]!);
      edge.to = this.junctionOf(edge, this.edgeEnds[2 * index + 1]!);
    });
    const network = { location, leftHand, edges, lanes, junctions, connections, signalPrograms, roundabouts, edgeById };
    for (const junction of junctions) if (junction.type !== "internal") numberLinks(network, junction);
    checkNetwork(network, (key, message) => this.fail(key, message));
    return { ...network, sumoRelease: this.sumoRelease, unmodelled: this.unmodelled, hasHeights: this.hasHeights };
  }

  private fail(key: string, message: string): never {
    throw new InputError({ file: this.file, key, message });
  }

  private addEdge(element: XmlElement): void {
    const id = element.text("id");
    const kind = element.get("function") ?? "normal";
    if (!EDGE_KINDS.includes(kind)) element.fail("function", `found "${kind}", expected ${EDGE_KINDS.join(", ")}`);
    if (this.edgeById.has(id)) element.fail("id", `found "${id}" a second time`);
    if (kind === "normal" || kind === "connector") this.edgeEnds.push(element.text("from"), element.text("to"));
    else {
      const junction = id.slice(1, id.lastIndexOf("_"));
      this.edgeEnds.push(junction, junction);
    }
    this.edgeById.set(id, this.edges.length);
    this.edges.push({
      id,
      kind: kind as EdgeKind,
      from: NONE,
      to: NONE,
      firstLane: this.lanes.length,
      laneCount: 0,
      priority: element.number("priority", -1),
      type: element.get("type") ?? "",
      name: element.get("name") ?? "",
    });
  }

  private addLane(element: XmlElement): void {
    const edge = this.edges.at(-1) ?? element.fail("", "stands outside the network's edges");
    const shape = shapeOf(element, "shape");
    this.hasHeights ||= givesHeight(element);
    if (shape.length === 0) element.fail("shape", "is missing, expected two points or more");
    if (shape.length === 2) shape.push(shape[0]!, shape[1]!);
    const [speedMps, lengthM] = [measureOf(element, "speed"), measureOf(element, "length")];
    if (speedMps < 0) element.fail("speed", `found ${speedMps}, expected 0 m/s or more`);
    if (lengthM < 0) element.fail("length", `found ${lengthM}, expected 0 m or more`);
    const id = element.get("id");
    if (id !== undefined && id !== `${edge.id}_${edge.laneCount}`) this.oddLanes.set(id, this.lanes.length);
    this.lanes.push({
      edge: this.edges.length - 1,
      index: edge.laneCount++,
      speedMps,
      lengthM,
      widthM: measureOf(element, "width", 3.2),
      permissions: this.permissionsOf(element.get("allow"), element.get("disallow")),
      changeLeft: this.permissionsOf(element.get("changeLeft"), undefined),
      changeRight: this.permissionsOf(element.get("changeRight"), undefined),
      shape,
      outgoing: [],
    });
  }

  private permissionsOf(allow: string | undefined, disallow: string | undefined): number {
    const text = allow || disallow;
    if (!text) return ALL_CLASSES;
    let named = this.permissionsByText.get(text);
    if (named === undefined) {
      named = classesMask(text);
      this.permissionsByText.set(text, named);
    }
    return allow ? named : ALL_CLASSES & ~named;
  }

  private addJunction(element: XmlElement): void {
    const id = element.text("id");
    const lanesOf = (attribute: string): number[] =>
      wordsOf(element.get(attribute)).map((lane) => this.laneOf(element, attribute, lane));
    this.junctionById.set(id, this.junctions.length);
    this.junctions.push({
      id,
      type: element.get("type") ?? "priority",
      x: coordinateOf(element, "x"),
      y: coordinateOf(element, "y"),
      // It is only drawn, and netconvert has written some that it could not work out.
      shape: /nan|inf|-1073741824/.test(element.get("shape") ?? "") ? [] : shapeOf(element, "shape"),
      incomingLanes: lanesOf("incLanes"),
      internalLanes: lanesOf("intLanes"),
      links: [],
      requests: [],
    });
  }

  private addRequest(element: XmlElement): void {
    // The last character stands for link 0.
    const linksOf = (bits: string): number[] => {
      const links: number[] = [];
      for (let link = 0; link < bits.length; link++) if (bits[bits.length - 1 - link] === "1") links.push(link);
      return links;
    };
    const { requests } = this.junctions.at(-1) ?? element.fail("", "stands outside the network's junctions");
    const index = element.number("index");
    const [response, foes] = [element.text("response"), element.text("foes")];
    if (!Number.isInteger(index) || index < 0 || index > Math.max(requests.length, foes.length))
      element.fail("index", `found ${index}, expected ${requests.length}`);
    const cont = element.flag("cont", false);
    requests[index] = { response: linksOf(response), foes: linksOf(foes), cont };
  }

  private addConnection(element: XmlElement): void {
    const fromLane = this.connectedLane(element, "from", "fromLane");
    const via = element.get("via");
    const signalId = element.get("tl") || undefined;
    this.lanes[fromLane]!.outgoing.push(this.connections.length);
    this.connections.push({
      fromLane,
      toLane: this.connectedLane(element, "to", "toLane"),
      via: via ? this.laneOf(element, "via", via) : NONE,
      direction: element.get("dir") ?? "s",
      state: element.get("state") ?? "M",
      signalId,
      signalLink: signalId === undefined ? NONE : element.number("linkIndex"),
      request: NONE,
      keepClear: element.flag("keepClear", true),
      visibilityM: element.get("visibility") === undefined ? undefined : element.number("visibility"),
    });
  }

  private connectedLane(element: XmlElement, edgeAttribute: string, laneAttribute: string): number {
    const edge = this.edges[this.edgeOf(element, edgeAttribute, element.text(edgeAttribute))]!;
    const index = element.number(laneAttribute);
    if (Number.isInteger(index) && index >= 0 && index < edge.laneCount) return edge.firstLane + index;
    return element.fail(laneAttribute, `found ${index}, expected 0 to ${edge.laneCount - 1} on edge "${edge.id}"`);
  }

  private edgeOf(element: XmlElement, attribute: string, id: string): number {
    return this.edgeById.get(id) ?? element.fail(attribute, `found "${id}", expected an edge that is defined above`);
  }

  private laneOf(element: XmlElement, attribute: string, id: string): number {
    const lane = this.oddLanes.get(id) ?? findLane(this, id);
    return lane !== NONE ? lane : element.fail(attribute, `found "${id}", expected a lane that is defined above`);
  }

  private junctionOf(edge: Edge, id: string): number {
    return this.junctionById.get(id) ?? this.fail(`edge "${edge.id}"`, `names junction "${id}", which is not defined`);
  }
}
