import { NONE, type RoadNetwork } from "../../../roads/network.ts";
import { defaultsOfRelease } from "../../../roads/sumo-release.ts";

/**
 * In older releases of SUMO, a vehicle at a waiting place inside a junction yields to every oncoming link that the place lists,
 * also to a right turn into another lane. The signal plans and the demand on a network of that time were made for this.
 * Gives those links' internal lanes, by the internal lane that leads to the place; none for a later network.
 */
export function listedFoesOf({ sumoRelease, junctions, lanes, connections }: RoadNetwork): Map<number, number[]> {
  const foes = new Map<number, number[]>();
  if (!defaultsOfRelease(sumoRelease).yieldsToListedFoes) return foes;
  for (const { type, incomingLanes, internalLanes } of junctions) {
    if (type !== "internal") continue;
    const oncoming = incomingLanes.slice(1).flatMap((lane) => lanes[lane]!.outgoing);
    const listed = oncoming.map((link) => connections[link]!.via).filter((via) => internalLanes.includes(via));
    foes.set(incomingLanes[0] ?? NONE, listed);
  }
  return foes;
}
