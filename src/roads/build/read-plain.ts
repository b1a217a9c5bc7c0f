import { InputError } from "../../support/errors.ts";
import type { XmlElement } from "../../xml/element.ts";
import { readXml } from "../../xml/reader.ts";
import { type Draft, MAX_LANES, type NetworkLocation, type NetworkSource } from "../network.ts";
import { ALL_CLASSES, parsePermissions } from "../permissions.ts";
import { boundsOf } from "../polyline.ts";
import { locationOf, measureOf, shapeOf, wordsOf } from "../sumo-net/attributes.ts";
import { knownAttributes, noteOtherAttributes } from "../sumo-net/unmodelled.ts";
import {
  DEFAULT_LANE_WIDTH_M,
  locationAtOrigin,
  type PlainEdge,
  type PlainLane,
  type PlainNetwork,
  type PlainNode,
  shiftedBy,
} from "./plain.ts";

type PlainSource = Extract<NetworkSource, { kind: "plain" }>;

const DEFAULT_LANE: PlainLane = { speedMps: 13.89, widthM: DEFAULT_LANE_WIDTH_M, permissions: ALL_CLASSES };
const NODE_TYPES = wordsOf(
  "priority traffic_light right_before_left priority_stop allway_stop zipper unregulated traffic_light_unregulated dead_end",
);
/** These change how traffic flows, and the builder does not know them. */
const NEEDS_NETCONVERT = new Set(["split", "join", "crossing", "prohibition"]);
const WITHOUT_BEARING = new Set(["param", "location", "joinExclude", "walkingArea"]);
const LANE = "speed width allow disallow type friction";
const TURN = "from to fromLane toLane";
const KNOWN = knownAttributes({
  node: "id x y z type tl tlType radius keepClear name fringe",
  edge: `${LANE} id from to name priority numLanes nolanes shape spreadType length sidewalkWidth bikeLaneWidth distance`,
  lane: `${LANE} index prefer`,
  roundabout: "edges nodes",
  connection: `${TURN} type`,
  delete: TURN,
});

export function readPlainFiles(source: PlainSource): PlainNetwork {
  const reader = new PlainReader();
  for (const file of [source.nodeFile, source.edgeFile, source.connectionFile]) if (file) readXml(file, reader);
  if (reader.edges.length === 0)
    throw new InputError({ file: source.edgeFile, message: "found no <edge>, expected roads" });
  return reader.finish();
}

class PlainReader {
  readonly edges: (Draft<PlainEdge> & { lanes: PlainLane[] })[] = [];
  private readonly nodes: Draft<PlainNode>[] = [];
  private readonly nodeById = new Map<string, number>();
  private readonly edgeById = new Map<string, number>();
  private readonly signalIds = new Set<string>();
  private readonly roundabouts: number[][] = [];
  private readonly unmodelled = new Set<string>();
  private location: NetworkLocation | undefined;

  open(element: XmlElement): void {
    const { name, parent } = element;
    if (KNOWN.has(name)) noteOtherAttributes(element, KNOWN, this.unmodelled);
    else if (parent !== "" && !WITHOUT_BEARING.has(name)) this.unmodelled.add(`<${name}>`);
    if (name === "connection") this.addTurn(element, "turns");
    else if (name === "edge") this.addEdge(element);
    else if (name === "node") this.addNode(element);
    else if (name === "lane" && parent === "edge") this.changeLane(element);
    else if (name === "delete" && parent === "connections") this.addTurn(element, "bannedTurns");
    else if (name === "location") this.location ??= locationOf(element);
    else if (name === "roundabout")
      this.roundabouts.push(wordsOf(element.text("edges")).map((id) => this.edgeOf(element, "edges", id)));
    else if (name === "delete" || NEEDS_NETCONVERT.has(name))
      element.fail("", "is not supported: make the .net.xml with netconvert");
  }

  finish(): PlainNetwork {
    const { nodes, edges } = this;
    const bounds = boundsOf([nodes.flatMap(({ x, y }) => [x, y]), ...edges.map(({ shape }) => shape)]);
    // Files that have a location were written from a network, and are in its coordinates already.
    const location = this.location ?? locationAtOrigin(bounds, bounds);
    if (this.location === undefined) {
      for (const node of nodes) [node.x, node.y] = [node.x + location.offset.x, node.y + location.offset.y];
      for (const edge of edges) edge.shape = shiftedBy(edge.shape, location.offset);
    }
    const roundabouts = this.roundabouts.length > 0 ? this.roundabouts : undefined;
    return { location, leftHand: false, nodes, edges, roundabouts, unmodelled: this.unmodelled };
  }

  private addNode(element: XmlElement): void {
    const id = element.text("id");
    const type = element.get("type");
    if (this.nodeById.has(id)) element.fail("id", `found "${id}" a second time`);
    if (type !== undefined && !NODE_TYPES.includes(type))
      element.fail("type", `found "${type}", expected ${NODE_TYPES.join(", ")}`);
    const signal = type?.startsWith("traffic_light")
      ? { id: element.get("tl") ?? id, type: element.get("tlType") ?? "static" }
      : undefined;
    if (signal !== undefined) {
      if (this.signalIds.has(signal.id))
        element.fail("tl", `found "${signal.id}" on a second node: make the .net.xml with netconvert to join signals`);
      this.signalIds.add(signal.id);
    }
    this.nodeById.set(id, this.nodes.length);
    this.nodes.push({
      id,
      x: measureOf(element, "x"),
      y: measureOf(element, "y"),
      type,
      signal,
      cornerRadiusM: element.get("radius") === undefined ? undefined : positive(element, "radius", 0),
      keepClear: element.flag("keepClear", true),
    });
  }

  private addEdge(element: XmlElement): void {
    const id = element.text("id");
    if (this.edgeById.has(id)) element.fail("id", `found "${id}" a second time`);
    const [from, to] = [this.nodeOf(element, "from"), this.nodeOf(element, "to")];
    const [start, end] = [this.nodes[from]!, this.nodes[to]!];
    if (element.get("type") && element.get("speed") === undefined) {
      element.fail("type", "stands in for the speed, and type files are not read: make the .net.xml with netconvert");
    }
    // With the lane that netconvert adds, the others have other numbers.
    for (const extra of ["sidewalkWidth", "bikeLaneWidth"]) {
      if (element.number(extra, 0) > 0) element.fail(extra, "is not supported: make the .net.xml with netconvert");
    }
    const laneCount = element.number("numLanes", element.number("nolanes", 1));
    if (!Number.isInteger(laneCount) || laneCount < 1 || laneCount > MAX_LANES)
      element.fail("numLanes", `found ${laneCount}, expected 1 to ${MAX_LANES}`);
    const spread = element.get("spreadType") ?? "right";
    if (spread !== "right" && spread !== "center") this.unmodelled.add(`<edge> spreadType="${spread}"`);
    this.edgeById.set(id, this.edges.length);
    this.edges.push({
      id,
      from,
      to,
      priority: element.number("priority", -1),
      type: element.get("type") ?? "",
      name: element.get("name") ?? "",
      lanes: new Array<PlainLane>(laneCount).fill(laneOf(element, DEFAULT_LANE)),
      shape: [start.x, start.y, ...shapeOf(element, "shape"), end.x, end.y],
      isCentered: spread === "center",
      lengthM: element.get("length") === undefined ? undefined : positive(element, "length", 0),
      turns: undefined,
      bannedTurns: undefined,
    });
  }

  private changeLane(element: XmlElement): void {
    const edge = this.edges.at(-1)!;
    const index = laneIndexOf(element, "index", edge);
    edge.lanes[index] = laneOf(element, edge.lanes[index]!);
  }

  /** A connection without a target says that the edge leads nowhere. */
  private addTurn(element: XmlElement, list: "turns" | "bannedTurns"): void {
    const from = this.edges[this.edgeOf(element, "from", element.text("from"))]!;
    const toId = element.get("to");
    from[list] ??= [];
    if (!toId) return;
    const to = this.edgeOf(element, "to", toId);
    if (this.edges[to]!.from !== from.to)
      element.fail("to", `found "${toId}", expected an edge that starts where "${from.id}" ends`);
    const lanes =
      element.get("fromLane") === undefined
        ? undefined
        : { from: laneIndexOf(element, "fromLane", from), to: laneIndexOf(element, "toLane", this.edges[to]!) };
    const others = from[list].filter(
      (turn) => turn.to !== to || turn.lanes?.from !== lanes?.from || turn.lanes?.to !== lanes?.to,
    );
    from[list] = [...others, { to, lanes }];
  }

  private nodeOf(element: XmlElement, attribute: string): number {
    const id = element.text(attribute);
    return this.nodeById.get(id) ?? element.fail(attribute, `found "${id}", expected a node of the node file`);
  }

  private edgeOf(element: XmlElement, attribute: string, id: string): number {
    return this.edgeById.get(id) ?? element.fail(attribute, `found "${id}", expected an edge of the edge file`);
  }
}

function positive(element: XmlElement, attribute: string, fallback: number): number {
  const value = measureOf(element, attribute, fallback);
  return value > 0 ? value : element.fail(attribute, `found ${value}, expected more than 0`);
}

function laneIndexOf(element: XmlElement, attribute: string, { id, lanes }: PlainEdge): number {
  const index = element.number(attribute);
  return index in lanes
    ? index
    : element.fail(attribute, `found ${index}, expected 0 to ${lanes.length - 1} on edge "${id}"`);
}

function laneOf(element: XmlElement, fallback: PlainLane): PlainLane {
  const [allow, disallow] = [element.get("allow"), element.get("disallow")];
  return {
    speedMps: positive(element, "speed", fallback.speedMps),
    widthM: element.number("width", -1) === -1 ? fallback.widthM : positive(element, "width", 0),
    permissions: allow || disallow ? parsePermissions(allow, disallow) : fallback.permissions,
  };
}
