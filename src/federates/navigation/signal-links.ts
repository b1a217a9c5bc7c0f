import type { Point } from "../../geo/shapes.ts";
import type { SignalLink } from "../../interactions/traffic-lights.ts";
import type { RoadNetwork } from "../../roads/network.ts";

/** The links between roads that a signal controls; those of crossings are left out. */
export function signalLinksOf({ connections, lanes, edges }: RoadNetwork, id: string): SignalLink[] {
  const isRoad = (lane: number): boolean => edges[lanes[lane]!.edge]!.kind === "normal";
  const laneOf = (lane: number): SignalLink["from"] => {
    const { shape } = lanes[lane]!;
    const pointAt = (_: unknown, index: number): Point => ({ x: shape[2 * index]!, y: shape[2 * index + 1]! });
    return { key: lane, points: Array.from({ length: shape.length / 2 }, pointAt) };
  };
  return connections
    .filter(
      ({ signalId, signalLink, fromLane, toLane }) =>
        signalId === id && signalLink >= 0 && isRoad(fromLane) && isRoad(toLane),
    )
    .map(({ signalLink, fromLane, toLane }) => ({ index: signalLink, from: laneOf(fromLane), to: laneOf(toLane) }));
}
