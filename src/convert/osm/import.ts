import {
  areAlike,
  type MapBuilding,
  type MapLane,
  type MapNode,
  type MapRoad,
  type MapWay,
  type RoadMap,
  type TurnRestriction,
  topSpeedMps,
} from "../../roads/map.ts";
import { NONE } from "../../roads/network.ts";
import { InputError } from "../../support/errors.ts";
import { clustersOf } from "./clusters.ts";
import { OsmCollector, type OsmOptions } from "./collector.ts";
import { type JoinedRuns, joinClusters } from "./join.ts";
import { isPbf, readOsmPbf } from "./read-pbf.ts";
import { readOsmXml } from "./read-xml.ts";
import type { OsmSink } from "./sink.ts";
import type { RoadTraits } from "./tags.ts";
import { LatestVersions } from "./versions.ts";
import { armCounts, mainland, type Run, roundaboutsOf, runsOf, signalSlots } from "./ways.ts";

const MAX_REMARKS = 3;

interface ImportedWay extends MapWay {
  readonly index: number;
  readonly traits: RoadTraits;
  readonly mapNodes: readonly MapNode[];
}

/** The part of a way between two of its nodes. A large map has millions, so all else is worked out when asked for. */
class Stretch implements MapRoad {
  private readonly owner: ImportedWay;
  private readonly first: number;
  private readonly last: number;

  constructor(owner: ImportedWay, first: number, last: number) {
    this.owner = owner;
    this.first = first;
    this.last = last;
  }

  get id(): string {
    const { id, nodes, mapNodes } = this.owner;
    return `${id}_${mapNodes[nodes[this.first]!]!.id}_${mapNodes[nodes[this.last]!]!.id}`;
  }

  get way(): number {
    return this.owner.index;
  }

  private get allLanes(): readonly MapLane[] {
    return this.first < this.last ? this.owner.traits.forward : this.owner.traits.backward;
  }

  get laneCount(): number {
    return this.allLanes.length;
  }

  get speedMps(): number {
    return topSpeedMps(this.allLanes);
  }

  /** A way's arrows are for the junction at its end. */
  get lanes(): readonly MapLane[] | undefined {
    const { allLanes, last, owner } = this;
    if (areAlike(allLanes)) return undefined;
    const lanes =
      last === 0 || last === owner.nodes.length - 1 ? allLanes : allLanes.map((lane) => ({ ...lane, arrows: [] }));
    return areAlike(lanes) ? undefined : lanes;
  }

  get nodes(): number[] {
    const { first, last, owner } = this;
    return first < last ? owner.nodes.slice(first, last + 1) : owner.nodes.slice(last, first + 1).reverse();
  }
}

/** Reads OpenStreetMap's XML, gzipped or not, or its PBF. Gives the number of outdated versions that it passed over. */
export function readOsm(file: string, sink: OsmSink): number {
  const versions = new LatestVersions(sink);
  (isPbf(file) ? readOsmPbf : readOsmXml)(file, versions);
  return versions.outdated;
}

function remarkText(remark: string): string {
  const quoted = `"${remark.replace(/\s+/g, " ").slice(0, 200)}"`;
  if (!/error/i.test(remark)) return `The download has the remark ${quoted}`;
  const [cause, setting] = /memory/i.test(remark)
    ? ["ran out of memory", "maxsize"]
    : [/timed? ?out/i.test(remark) ? "timed out" : "failed", "timeout"];
  return `Overpass ${cause}, so the map is partial: ${quoted} Download it again with a larger [${setting}:...] or a smaller area`;
}

/** Reads the file, and says what it lacks. */
function readRuns(file: string, osm: OsmCollector, options: OsmOptions, warn: (text: string) => void): Run[] {
  const outdated = readOsm(file, osm);
  const runs = runsOf(osm);
  const remarks = osm.remarks.slice(0, MAX_REMARKS).map(remarkText);
  const doubts = osm.doubts.warning;
  if (doubts !== undefined) warn(doubts);
  if (runs.length === 0) {
    const lack =
      osm.roads.size > 0
        ? 'found roads without their nodes. Ask Overpass for "out geom;", or for "out body; >; out skel;"'
        : `found no road that is open to cars, expected ways tagged highway=${[...options.classes].join(", ")}`;
    throw new InputError({
      file,
      message: remarks[0] === undefined ? lack : `${lack.split(/[.,]/)[0]}. ${remarks[0]}`,
    });
  }
  for (const remark of remarks) warn(`${remark}.`);
  if (outdated > 0) warn(`The file has ${outdated} older versions of its objects; only the latest are used.`);
  const lost = new Set(osm.roads.keys());
  for (const { osmId } of runs) lost.delete(osmId);
  if (lost.size > 0)
    warn(
      `${lost.size} of ${osm.roads.size} ways lack their nodes and were left out, such as way ${lost.values().next().value}.`,
    );
  const cut = [...osm.roads.values()].filter(
    ({ id, refs }) => !lost.has(id) && refs.some((ref) => osm.nodes.find(ref) === NONE),
  );
  if (cut.length > 0)
    warn(
      `${cut.length} of ${osm.roads.size} ways lack some of their nodes and were cut there, such as way ${cut[0]!.id}.`,
    );
  return runs;
}

export function importOsm(file: string, options: OsmOptions, warn: (text: string) => void): RoadMap {
  const osm = new OsmCollector(options);
  const allRuns = readRuns(file, osm, options, warn);
  const kept = options.keepsIslands ? allRuns : mainland(allRuns, osm);
  if (kept.length < allRuns.length) {
    warn(
      `${allRuns.length - kept.length} of ${allRuns.length} ways do not touch the main network and were left out; --disable-graph-cleanup keeps them.`,
    );
  }

  const keptArms = armCounts(kept, osm.nodes.count);
  const keptSignals = signalSlots(kept, keptArms, osm);
  const joined = joinClusters(
    kept,
    options.joinsJunctions ? clustersOf(kept, keptArms, keptSignals, osm.nodes) : [],
    osm,
  );
  const { runs, names, middleOf } = joined;
  const isJoined = (slot: number): boolean => (middleOf[slot] ?? NONE) !== NONE;
  const signals = new Set([...keptSignals].map((slot) => (isJoined(slot) ? middleOf[slot]! : slot)));
  const arms = armCounts(runs, osm.nodes.count);
  const nodes: MapNode[] = [];
  const nodeOfSlot = new Int32Array(osm.nodes.count).fill(NONE);
  arms.forEach((count, slot) => {
    if (count === 0) return;
    const { lat, lon } = osm.nodes.pointAt(slot);
    nodeOfSlot[slot] =
      nodes.push({ id: names.get(slot) ?? String(osm.nodes.idAt(slot)), lat, lon, hasSignal: signals.has(slot) }) - 1;
  });
  const roads: MapRoad[] = [];
  const ways = runs.map(({ id, slots, traits }, index): ImportedWay => {
    const { name, type, forward, backward } = traits;
    const way = {
      id,
      index,
      name,
      type,
      speedMps: topSpeedMps(forward),
      lanesForward: forward.length,
      lanesBackward: backward.length,
      traits,
      nodes: slots.map((slot) => nodeOfSlot[slot]!),
      mapNodes: nodes,
    };
    splitWay(way, (at) => (arms[slots[at]!]! > 2 && !isJoined(slots[at]!)) || signals.has(slots[at]!), roads);
    return way;
  });
  return {
    origin: "osm",
    nodes,
    ways,
    roads,
    restrictions: restrictionsOf(osm, joined, nodeOfSlot, warn),
    roundabouts: roundaboutsOf(runs).map((ring) => ring.map((slot) => nodeOfSlot[slot]!)),
    knowsRoundabouts: true,
    buildings: buildingsOf(osm),
    leftHand: options.leftHand,
    edgePerSegment: false,
  };
}

/** A road is named after its way and its ends, so loops, and second stretches between the same ends, are halved. */
function splitWay(way: ImportedWay, isJunction: (at: number) => boolean, roads: MapRoad[]): void {
  const { nodes } = way;
  const taken = new Set(nodes).size < nodes.length ? new Set<string>() : undefined;
  const add = (first: number, last: number): void => {
    if (taken !== undefined) {
      const ends = `${Math.min(nodes[first]!, nodes[last]!)} ${Math.max(nodes[first]!, nodes[last]!)}`;
      if (nodes[first] === nodes[last] || taken.has(ends)) {
        if (last - first < 2) return;
        add(first, (first + last) >> 1);
        add((first + last) >> 1, last);
        return;
      }
      taken.add(ends);
    }
    roads.push(new Stretch(way, first, last));
    if (way.lanesBackward > 0) roads.push(new Stretch(way, last, first));
  };
  for (let first = 0, at = 1; at < nodes.length; at++) {
    if (at < nodes.length - 1 && !isJunction(at)) continue;
    add(first, at);
    first = at;
  }
}

function restrictionsOf(
  osm: OsmCollector,
  { runs, middleOf, bans, applied }: JoinedRuns,
  nodeOfSlot: Int32Array,
  warn: (text: string) => void,
): TurnRestriction[] {
  const waysById = osm.restrictions.length === 0 ? undefined : Map.groupBy(runs.keys(), (way) => runs[way]!.osmId);
  const lost = osm.restrictions.filter(
    (one) => !applied.has(one) && one.viaWays.length > 0 && waysById?.has(one.fromWay) && waysById.has(one.toWay),
  );
  if (lost.length > 0)
    warn(
      `Turn restrictions that lead over a way between two junctions are not kept: ${lost.length} of them, such as relation ${lost[0]!.id}.`,
    );
  const atNodes = osm.restrictions.flatMap(({ id, isOnly, fromWay: from, viaNode, toWay: to }) => {
    const slot = viaNode === undefined ? NONE : osm.nodes.find(viaNode);
    if (middleOf[slot] !== NONE) return [];
    const waysOf = (osmId: number): number[] =>
      waysById?.get(osmId)?.filter((way) => runs[way]!.slots.includes(slot)) ?? [];
    return waysOf(from).flatMap((fromWay) =>
      waysOf(to).map((toWay) => ({ id: String(id), fromWay, viaNode: nodeOfSlot[slot]!, toWay, isOnly })),
    );
  });
  return atNodes.concat(
    bans.map(({ fromRun, slot, toRun }, index) => ({
      id: `joined${index}`,
      fromWay: fromRun,
      viaNode: nodeOfSlot[slot]!,
      toWay: toRun,
      isOnly: false,
    })),
  );
}

/** One that the edge of the extract cuts is left out. */
function buildingsOf({ buildings, rings, nodes }: OsmCollector): MapBuilding[] {
  return [...buildings.values()].flatMap(({ id, name, heightM, ring }) => {
    const slots = rings
      .get(ring)
      ?.slice(1)
      .map((ref) => nodes.find(ref)) ?? [NONE];
    return slots.includes(NONE) ? [] : { id, name, heightM, outline: slots.map((slot) => nodes.pointAt(slot)) };
  });
}
