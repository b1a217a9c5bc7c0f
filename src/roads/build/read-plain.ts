import { InputError } from "../../support/errors.ts";
import { didYouMean } from "../../support/nearest-name.ts";
import type { XmlElement } from "../../xml/element.ts";
import { readXml } from "../../xml/reader.ts";
import type { Oddity } from "../demand/oddities.ts";
import { type Draft, type NetworkLocation, type NetworkSource, NONE } from "../network.ts";
import { boundsOf } from "../polyline.ts";
import { coordinateOf, locationOf, shapeOf, wordsOf } from "../sumo-net/attributes.ts";
import { givesHeight, knownAttributes } from "../sumo-net/unmodelled.ts";
import {
  locationAtOrigin,
  type PlainEdge,
  type PlainLane,
  type PlainNetwork,
  type PlainNode,
  shiftedBy,
} from "./plain.ts";
import { DEFAULT_TYPE, type EdgeType, edgeTypeOf, laneOf, sizeOf, withKerbLanes } from "./plain-lanes.ts";
import { type Split, splitEdge, splitOf } from "./splits.ts";

type PlainSource = Extract<NetworkSource, { kind: "plain" }>;

const NODE_TYPES = wordsOf(
  "priority traffic_light right_before_left priority_stop allway_stop zipper unregulated traffic_light_unregulated dead_end",
);
/** The nearest that the builder has. Any other type is chosen from the roads. */
const STAND_INS: ReadonlyMap<string, string> = new Map([
  ["traffic_light_right_on_red", "traffic_light"],
  ["left_before_right", "right_before_left"],
]);
const WITHOUT_BEARING = new Set(["param", "location", "joinExclude", "walkingArea"]);
const LANE = "speed width allow disallow type friction";
const TURN = "from to fromLane toLane";
const KNOWN = knownAttributes({
  node: "id x y z type tl tlType radius keepClear name fringe",
  edge: `${LANE} id from to name priority numLanes nolanes shape spreadType length sidewalkWidth bikeLaneWidth distance`,
  lane: `${LANE} index prefer`,
  type: `${LANE} id priority numLanes sidewalkWidth bikeLaneWidth oneway`,
  split: "pos lanes speed id idBefore idAfter",
  roundabout: "edges nodes",
  connection: `${TURN} type`,
  delete: TURN,
});

// What netconvert 1.28 takes besides. Anything else is a typing error.
const OTHER_NODE_TYPES = [...STAND_INS.keys(), "rail_signal", "rail_crossing", "district"];
const OTHER_ELEMENTS = wordsOf("join neigh stopOffset restriction meso laneType conflict prohibition crossing");
const OTHER_ATTRIBUTES = wordsOf(`shape tl tlType tlLayout radius keepClear controlledInner rightOfWay roundabout offset
  endOffset routingType bidi acceleration changeLeft changeRight discard widthResolution maxWidth minWidth spreadType type
  pass uncontrolled contPos visibility allow disallow speed length indirect reset`);

export function readPlainFiles(source: PlainSource): PlainNetwork {
  const reader = new PlainReader();
  for (const file of [source.typeFile, source.nodeFile, source.edgeFile, source.connectionFile])
    if (file) readXml(file, reader);
  if (reader.edges.length === 0)
    throw new InputError({ file: source.edgeFile, message: "found no <edge>, expected roads" });
  return reader.finish();
}

class PlainReader {
  readonly edges: Draft<PlainEdge>[] = [];
  private readonly types = new Map<string, EdgeType>();
  /** The `<edge>` that is being read. */
  private current:
    | { edge: PlainEdge; lanes: PlainLane[]; type: EdgeType; splits: Split[]; element: XmlElement }
    | undefined;
  private readonly nodes: Draft<PlainNode>[] = [];
  private readonly nodeById = new Map<string, number>();
  private readonly edgeById = new Map<string, number>();
  private readonly nodeOfSignal = new Map<string, string>();
  private readonly roundabouts: number[][] = [];
  private readonly unmodelled = new Set<string>();
  /** By what they say, as one error is often copied to many lines. */
  private readonly oddities = new Map<string, Oddity>();
  private hasHeights = false;
  private location: NetworkLocation | undefined;

  open(element: XmlElement): void {
    const { name, parent } = element;
    if (parent !== "" && !WITHOUT_BEARING.has(name)) this.noteUnread(element);
    this.hasHeights ||= givesHeight(element);
    if (name === "connection") this.addTurn(element, "turns");
    else if (name === "edge") this.openEdge(element);
    else if (name === "type") this.types.set(element.text("id"), edgeTypeOf(element, DEFAULT_TYPE));
    else if (name === "split" && this.current) this.current.splits.push(splitOf(element, this.current.edge));
    else if (name === "node") this.addNode(element);
    else if (name === "lane" && parent === "edge") this.changeLane(element);
    else if (name === "delete" && parent === "connections") this.addTurn(element, "bannedTurns");
    else if (name === "location") this.location ??= locationOf(element);
    else if (name === "roundabout")
      this.roundabouts.push(wordsOf(element.text("edges")).map((id) => this.edgeOf(element, "edges", id)));
    else if (name === "delete") element.fail("", "is for patching a network: make the .net.xml with netconvert");
  }

  close(name: string): void {
    if (name !== "edge" || this.current === undefined) return;
    const { edge, type, splits, element } = this.current;
    this.current = undefined;
    const whole = { ...edge, lanes: withKerbLanes(edge.lanes, type) };
    const known = this.edgeById.get(edge.id);
    if (known !== undefined && splits.length === 0) {
      this.edges[known] = whole;
      return;
    }
    const place = { firstIndex: this.edges.length, addedLanes: whole.lanes.length - edge.lanes.length };
    const nodeFor = (node: PlainNode): number => this.nodeById.get(node.id) ?? this.setNode(node);
    for (const piece of splits.length === 0 ? [whole] : splitEdge(whole, splits, place, nodeFor)) {
      if (this.edgeById.has(piece.id)) element.fail("", `gives the edge "${piece.id}" a second time`);
      this.edgeById.set(piece.id, this.edges.push(piece) - 1);
    }
  }

  finish(): PlainNetwork {
    const { nodes, edges, unmodelled, hasHeights } = this;
    const bounds = boundsOf([nodes.flatMap(({ x, y }) => [x, y]), ...edges.map(({ shape }) => shape)]);
    // Files that have a location were written from a network, and are in its coordinates already.
    const location = this.location ?? locationAtOrigin(bounds, bounds);
    if (this.location === undefined) {
      for (const node of nodes) [node.x, node.y] = [node.x + location.offset.x, node.y + location.offset.y];
      for (const edge of edges) edge.shape = shiftedBy(edge.shape, location.offset);
    }
    const roundabouts = this.roundabouts.length > 0 ? this.roundabouts : undefined;
    const oddities = [...this.oddities.values()];
    return { location, leftHand: false, nodes, edges, roundabouts, unmodelled, oddities, hasHeights };
  }

  private noteUnread(element: XmlElement): void {
    const { name } = element;
    const known = KNOWN.get(name);
    if (OTHER_ELEMENTS.includes(name)) this.unmodelled.add(`<${name}>`);
    else if (!known) this.noteOddity(element, "", `is not known, so it is ignored.${didYouMean(name, KNOWN.keys())}`);
    if (!known) return;
    for (const other of element.namesBesides(known)) {
      if (OTHER_ATTRIBUTES.includes(other)) this.unmodelled.add(`<${name}> ${other}`);
      else this.noteOddity(element, other, `is not known, so it is ignored.${didYouMean(other, known)}`);
    }
  }

  private noteOddity({ file, line, name }: XmlElement, attribute: string, message: string, stopsSumo = false): void {
    const key = `<${name}> ${attribute}`.trim();
    if (!this.oddities.has(key + message)) this.oddities.set(key + message, { file, line, key, message, stopsSumo });
  }

  /** As in netconvert, a second element of one id changes what it names and leaves the rest. So too for edges. */
  private addNode(element: XmlElement): void {
    const id = element.text("id");
    const known = this.nodes[this.nodeById.get(id) ?? NONE];
    let type = element.get("type") || known?.type;
    if (type !== undefined && !NODE_TYPES.includes(type)) {
      if (OTHER_NODE_TYPES.includes(type)) this.unmodelled.add(`<node> type="${type}"`);
      else if (type !== "unknown")
        this.noteOddity(element, "type", `"${type}" is not known, so the roads decide.${didYouMean(type, NODE_TYPES)}`);
      type = STAND_INS.get(type);
    }
    this.setNode({
      id,
      x: coordinateOf(element, "x", known?.x),
      y: coordinateOf(element, "y", known?.y),
      type,
      signal: type?.startsWith("traffic_light") ? this.signalOf(element, id, known) : undefined,
      cornerRadiusM: sizeOf(element, "radius") ?? known?.cornerRadiusM,
      keepClear: element.flag("keepClear", known?.keepClear ?? true),
    });
  }

  private setNode(node: PlainNode): number {
    const index = this.nodeById.get(node.id) ?? this.nodes.length;
    this.nodeById.set(node.id, index);
    this.nodes[index] = node;
    return index;
  }

  private signalOf(element: XmlElement, nodeId: string, known: PlainNode | undefined): PlainNode["signal"] {
    let id = element.get("tl") || (known?.signal?.id ?? nodeId);
    while ((this.nodeOfSignal.get(id) ?? nodeId) !== nodeId) {
      this.unmodelled.add("<node> tl that joins signals (each junction has its own)");
      id = `${id}_${nodeId}`;
    }
    this.nodeOfSignal.set(id, nodeId);
    return { id, type: element.get("tlType") ?? known?.signal?.type ?? "static" };
  }

  private openEdge(element: XmlElement): void {
    const id = element.text("id");
    const known = this.edges[this.edgeById.get(id) ?? NONE];
    const [from, to] = [this.nodeOf(element, "from", known?.from), this.nodeOf(element, "to", known?.to)];
    const [start, end] = [this.nodes[from]!, this.nodes[to]!];
    const typeId = element.get("type") ?? "";
    if (typeId !== "" && !this.types.has(typeId) && element.get("speed") === undefined) {
      const message = `no type file defines "${typeId}", so it stands for 50 km/h and one lane.`;
      this.noteOddity(element, "type", message + didYouMean(typeId, this.types.keys()));
    }
    const before = known && {
      ...DEFAULT_TYPE,
      priority: known.priority,
      laneCount: known.lanes.length,
      lane: known.lanes.at(-1)!,
    };
    const type = edgeTypeOf(element, this.types.get(typeId) ?? before ?? DEFAULT_TYPE);
    const spread = element.get("spreadType") ?? (known?.isCentered ? "center" : "right");
    if (spread === "roadCenter") this.unmodelled.add(`<edge> spreadType="${spread}"`);
    else if (spread !== "right" && spread !== "center")
      this.noteOddity(element, "spreadType", `found "${spread}", expected right, center or roadCenter. It is ignored.`);
    const lanes = Array.from({ length: type.laneCount }, (_, index) =>
      known?.lanes[index] ? laneOf(element, known.lanes[index]) : type.lane,
    );
    const between = element.get("shape") === undefined ? (known?.shape.slice(2, -2) ?? []) : shapeOf(element, "shape");
    const edge = {
      id,
      from,
      to,
      priority: type.priority,
      type: typeId || (known?.type ?? ""),
      name: element.get("name") ?? known?.name ?? "",
      lanes,
      shape: [start.x, start.y, ...between, end.x, end.y],
      isCentered: spread === "center",
      lengthM: sizeOf(element, "length") || known?.lengthM,
      turns: undefined,
      bannedTurns: undefined,
    };
    this.current = { edge, lanes, type, splits: [], element };
  }

  private changeLane(element: XmlElement): void {
    const { edge, lanes } = this.current ?? element.fail("", "stands outside an edge");
    const index = laneIndexOf(element, "index", edge);
    lanes[index] = laneOf(element, lanes[index]!);
  }

  /** A connection without a target says that the edge leads nowhere. */
  private addTurn(element: XmlElement, list: "turns" | "bannedTurns"): void {
    const from = this.edges[this.edgeOf(element, "from", element.text("from"))]!;
    const toId = element.get("to");
    const to = toId ? this.edgeOf(element, "to", toId) : NONE;
    if (toId && this.edges[to]!.from !== from.to) {
      this.noteOddity(element, "", `"${from.id}" and "${toId}" do not meet, so it is ignored.`, list === "turns");
      return;
    }
    from[list] ??= [];
    if (!toId) return;
    // Deleting a link that is not there does no harm.
    const laneAt = (attribute: string, edge: PlainEdge): number =>
      list === "turns" ? laneIndexOf(element, attribute, edge) : element.number(attribute);
    const lanes =
      element.get("fromLane") === undefined
        ? undefined
        : { from: laneAt("fromLane", from), to: laneAt("toLane", this.edges[to]!) };
    const others = from[list].filter(
      (turn) => turn.to !== to || turn.lanes?.from !== lanes?.from || turn.lanes?.to !== lanes?.to,
    );
    from[list] = [...others, { to, lanes }];
  }

  private nodeOf(element: XmlElement, attribute: string, known: number | undefined): number {
    if (known !== undefined && element.get(attribute) === undefined) return known;
    const id = element.text(attribute);
    return this.nodeById.get(id) ?? element.fail(attribute, `found "${id}", expected a node of the node file`);
  }

  private edgeOf(element: XmlElement, attribute: string, id: string): number {
    return this.edgeById.get(id) ?? element.fail(attribute, `found "${id}", expected an edge of the edge file`);
  }
}

function laneIndexOf(element: XmlElement, attribute: string, { id, lanes }: PlainEdge): number {
  const index = element.number(attribute);
  return index in lanes
    ? index
    : element.fail(attribute, `found ${index}, expected 0 to ${lanes.length - 1} on edge "${id}"`);
}
