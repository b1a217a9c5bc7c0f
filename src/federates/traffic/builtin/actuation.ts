// Where SUMO puts the induction loops of an actuated signal, and which of them prolong which phase.

import type { RoadNetwork, SignalProgram } from "../../../roads/network.ts";
import { classesMask } from "../../../roads/permissions.ts";
import { defaultsOfRelease } from "../../../roads/sumo-release.ts";
import type { Link } from "./load-network.ts";

export interface Loop {
  readonly lane: number;
  /** From the lane's end. It may reach back to the lanes before. */
  readonly setBackM: number;
  readonly phases: readonly number[];
}

const DEFAULTS = { "max-gap": 3, "passing-time": 1.9 };
/** The room that a car takes in a queue. */
const QUEUED_CAR_M = 7.5;
const UNMOTORIZED = classesMask("pedestrian bicycle");

export function isActuationParameter(key: string): boolean {
  return key === "detector-gap" || Object.hasOwn(DEFAULTS, key);
}

export function actuationParameter({ parameters }: SignalProgram, key: keyof typeof DEFAULTS): number {
  return Number(parameters.get(key) ?? DEFAULTS[key]);
}

export function loopsOf(program: SignalProgram, links: readonly Link[], network: RoadNetwork): Loop[] {
  const byLane = Map.groupBy(
    links.map(({ connection }) => connection),
    ({ fromLane }) => fromLane,
  );
  const gapSeconds = Number(
    program.parameters.get("detector-gap") ?? defaultsOfRelease(network.sumoRelease).detectorGapSeconds,
  );
  const stretchable = [...program.phases.entries()].filter(([, { minSeconds, maxSeconds }]) => minSeconds < maxSeconds);

  /** A vehicle that has to wait on the loop must not hold the phase, so a green with the duty to yield seldom counts. */
  const flowsFreely = (lane: number, state: string): boolean => {
    const own = byLane.get(lane) ?? [];
    const hasPriority = own.some(({ signalLink }) => state[signalLink] === "G");
    return own.every(({ signalLink, direction }) => {
      if (state[signalLink] !== "g") return state[signalLink] === "G";
      const isSideline = direction === "t" || program.phases.every((phase) => phase.state[signalLink] !== "G");
      return (isSideline && hasPriority) || isOnlyCarLane(network, lane);
    });
  };

  return [...byLane].flatMap(([lane, own]) => {
    const onward = own.filter(({ direction }) => direction !== "t").map(({ toLane }) => toLane);
    const phases = stretchable.filter(([, { state }]) => [lane, ...onward].every((next) => flowsFreely(next, state)));
    if (phases.length === 0) return [];
    const green = stretchable.filter(([, { state }]) =>
      own.some(({ signalLink }) => "Gg".includes(state[signalLink]!)),
    );
    const leastSeconds = Math.min(...green.map(([, { minSeconds }]) => minSeconds));
    const clearedM = (leastSeconds / actuationParameter(program, "passing-time") + 0.5) * QUEUED_CAR_M;
    const setBackM = Math.min(gapSeconds * network.lanes[lane]!.speedMps, clearedM);
    return [{ lane, setBackM, phases: phases.map(([index]) => index) }];
  });
}

function isOnlyCarLane({ edges, lanes }: RoadNetwork, lane: number): boolean {
  const { firstLane, laneCount } = edges[lanes[lane]!.edge]!;
  return (
    lanes.slice(firstLane, firstLane + laneCount).filter(({ permissions }) => permissions & ~UNMOTORIZED).length === 1
  );
}
