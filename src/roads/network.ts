import type { Point } from "../geo/shapes.ts";
import type { Oddity } from "./demand/oddities.ts";

export type NetworkSource =
  | { readonly kind: "net"; readonly file: string }
  /** The `.net.xml` is missing, and these are the files that it was made from. */
  | {
      readonly kind: "plain";
      readonly nodeFile: string;
      readonly edgeFile: string;
      readonly connectionFile: string | undefined;
      readonly typeFile?: string | undefined;
    }
  | { readonly kind: "database"; readonly file: string };

/** An index that points at nothing. */
export const NONE = -1;

/** Of one edge. It is far above any real road. */
export const MAX_LANES = 64;
/** More than twice around the Earth, and beyond the false origin of any projection. */
export const MAX_COORDINATE_M = 1e8;
/** Of a length in m, and of a speed in m/s. No map comes near it, and its square is far from overflowing. */
export const MAX_MAGNITUDE = 1e9;

/** A polyline in the network's metres, as x0, y0, x1, y1, ... */
export type Shape = readonly number[];

/** SUMO's model of a road network. Cross references are indices into these lists. */
export interface RoadNetwork {
  readonly location: NetworkLocation;
  readonly leftHand: boolean;
  readonly edges: readonly Edge[];
  readonly lanes: readonly Lane[];
  readonly junctions: readonly Junction[];
  readonly connections: readonly Connection[];
  /** A signal may have several programs. The last one is active. */
  readonly signalPrograms: readonly SignalProgram[];
  /** The edges of each roundabout. */
  readonly roundabouts: readonly (readonly number[])[];
  readonly edgeById: ReadonlyMap<string, number>;
  /** The release of SUMO that wrote its `.net.xml`, such as `1.15`, if the file says so. */
  readonly sumoRelease?: string | undefined;
  /** What its files ask for and it does not have, such as `<stopOffset>`. */
  readonly unmodelled?: ReadonlySet<string> | undefined;
  /** Typing errors in its plain files. */
  readonly oddities?: readonly Oddity[] | undefined;
  /** Its files give heights, which are not kept. */
  readonly hasHeights?: boolean | undefined;
}

export interface Bounds {
  readonly minX: number;
  readonly minY: number;
  readonly maxX: number;
  readonly maxY: number;
}

export interface NetworkLocation {
  /** Added to a projected coordinate to get the network's. */
  readonly offset: Point;
  readonly bounds: Bounds;
  /** In degrees if there is a projection (x is the longitude), otherwise in the input's metres. */
  readonly originalBounds: Bounds;
  /** A PROJ string; undefined where SUMO writes "!". */
  readonly projection: string | undefined;
}

export type EdgeKind = "normal" | "internal" | "crossing" | "walkingarea" | "connector";

export interface Edge {
  readonly id: string;
  readonly kind: EdgeKind;
  /** Junctions. An edge inside a junction has that junction at both ends. */
  readonly from: number;
  readonly to: number;
  /** An edge's lanes are consecutive in `lanes`, the outermost (rightmost) first. */
  readonly firstLane: number;
  readonly laneCount: number;
  readonly priority: number;
  /** As in `highway.primary`; may be empty, as may the street's name. */
  readonly type: string;
  readonly name: string;
}

/** Its id is `<edge id>_<index>`. */
export interface Lane {
  readonly edge: number;
  readonly index: number;
  readonly speedMps: number;
  /** What vehicles drive. It may differ from the shape's length, and positions are then scaled. */
  readonly lengthM: number;
  readonly widthM: number;
  /** Masks of vehicle classes (permissions.ts): who may use the lane, and who may leave it to either side. */
  readonly permissions: number;
  readonly changeLeft: number;
  readonly changeRight: number;
  readonly shape: Shape;
  /** The connections that leave this lane. */
  readonly outgoing: readonly number[];
}

/**
 * A link from lane to lane. One between normal lanes runs over `via`. That internal lane has one outgoing connection
 * to the same `toLane`, which has a `via` of its own if there is an internal junction to wait at.
 */
export interface Connection {
  readonly fromLane: number;
  readonly toLane: number;
  readonly via: number;
  /** `s` straight, `l` left, `r` right, `L` and `R` partly so, `t` a U-turn (`T` in left-hand traffic). */
  readonly direction: string;
  /** `M` major, `m` minor, `=` equal, `s` stop, `w` all-way stop, `Z` zipper; `O` and `o` under a signal that is off. */
  readonly state: string;
  /** The id of the signal, and this link's place in its phases' states. */
  readonly signalId: string | undefined;
  readonly signalLink: number;
  /** This link's place in its junction's `links` and `requests`. NONE for one that leaves an internal lane. */
  readonly request: number;
  /** Whether a vehicle keeps out of the junction while it could not leave it. */
  readonly keepClear: boolean;
  /** From how far a minor link's foes are seen, if the file says so. */
  readonly visibilityM: number | undefined;
}

/** The numbers are places in the junction's `links`. */
export interface Request {
  /** The links that this one yields to. */
  readonly response: readonly number[];
  /** The links that it conflicts with, whoever has the right of way. */
  readonly foes: readonly number[];
  /** Whether it may drive on to an internal junction and wait there. */
  readonly cont: boolean;
}

export interface Junction {
  readonly id: string;
  /** SUMO's: `priority`, `traffic_light`, `right_before_left`, `zipper`, `dead_end`, `internal`, ... */
  readonly type: string;
  readonly x: number;
  readonly y: number;
  readonly shape: Shape;
  /** Of an internal junction: the internal lane that waits there, then the lanes that it yields to. */
  readonly incomingLanes: readonly number[];
  /** The last internal lane of each link. Of an internal junction: those that must be free to drive on. */
  readonly internalLanes: readonly number[];
  /** Connections, in the order of `requests`. */
  readonly links: readonly number[];
  /** Empty where nothing is regulated. */
  readonly requests: readonly Request[];
}

export interface SignalPhase {
  readonly durationSeconds: number;
  /** Both equal the duration unless the phase is actuated. */
  readonly minSeconds: number;
  readonly maxSeconds: number;
  /** One of SUMO's letters for each link: `G`, `g`, `y`, `r`, ... */
  readonly state: string;
  /** The phases that may follow; if empty, the next in the list. */
  readonly next: readonly number[];
}

export interface SignalProgram {
  readonly signalId: string;
  readonly programId: string;
  /** `static`, `actuated`, `delay_based`, ... */
  readonly type: string;
  /** `begin` starts the first phase with the run. */
  readonly offsetSeconds: number | "begin";
  readonly phases: readonly SignalPhase[];
  /** Such as `max-gap`. */
  readonly parameters: ReadonlyMap<string, string>;
}

/** A part of the network while it is being put together. */
export type Draft<Part> = { -readonly [Key in keyof Part]: Part[Key] };

export function laneId(network: Pick<RoadNetwork, "edges" | "lanes">, lane: number): string {
  const { edge, index } = network.lanes[lane]!;
  return `${network.edges[edge]!.id}_${index}`;
}

/** NONE if there is no such lane. */
export function findLane(network: Pick<RoadNetwork, "edges" | "edgeById">, id: string): number {
  const cut = id.lastIndexOf("_");
  const edge = network.edges[network.edgeById.get(id.slice(0, cut)) ?? NONE];
  const index = cut === id.length - 1 ? NONE : Number(id.slice(cut + 1));
  return edge !== undefined && Number.isInteger(index) && index >= 0 && index < edge.laneCount
    ? edge.firstLane + index
    : NONE;
}
