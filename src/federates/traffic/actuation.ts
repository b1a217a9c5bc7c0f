// Where SUMO puts the induction loops of an actuated signal, and which of them prolong which phase.
import type { RoadNetwork, SignalProgram } from "../../roads/network.ts";
import { classesMask } from "../../roads/permissions.ts";
import type { Link } from "./load-network.ts";

export interface Loop {
  readonly lane: number;
  readonly positionM: number;
  readonly phases: readonly number[];
}

const DEFAULTS = { "max-gap": 3, "detector-gap": 2, "passing-time": 1.9 };
/** The room that a car takes in a queue. */
const QUEUED_CAR_M = 7.5;
const UNDETECTED = classesMask("pedestrian");

export function isActuationParameter(key: string): boolean {
  return Object.hasOwn(DEFAULTS, key);
}

export function actuationParameter({ parameters }: SignalProgram, key: keyof typeof DEFAULTS): number {
  const value = Number(parameters.get(key) ?? Number.NaN);
  return value >= 0 ? value : DEFAULTS[key];
}

export function loopsOf(program: SignalProgram, links: readonly Link[], network: RoadNetwork): Loop[] {
  const loops: Loop[] = [];
  const stretchable = [...program.phases.entries()].filter(([, { minSeconds, maxSeconds }]) => minSeconds < maxSeconds);
  for (const [lane, own] of Map.groupBy(links, ({ connection }) => connection.fromLane)) {
    const { lengthM, speedMps, permissions } = network.lanes[lane]!;
    if ((permissions & ~UNDETECTED) === 0) continue;
    const lettersIn = (state: string): string => own.map(({ connection }) => state[connection.signalLink]).join("");
    const everHasPriority = program.phases.some(({ state }) => lettersIn(state).includes("G"));
    // A vehicle that has to wait on the loop must not hold the phase.
    const served = stretchable.filter(([, { state }]) => {
      const letters = lettersIn(state);
      return /^[Gg]+$/.test(letters) && (letters.includes("G") || !everHasPriority);
    });
    if (served.length === 0) continue;
    const leastSeconds = Math.min(...served.map(([, { minSeconds }]) => minSeconds));
    const clearedM = (leastSeconds / actuationParameter(program, "passing-time") + 0.5) * QUEUED_CAR_M;
    const setBackM = Math.min(actuationParameter(program, "detector-gap") * speedMps, clearedM);
    loops.push({ lane, positionM: Math.max(0, lengthM - setBackM), phases: served.map(([index]) => index) });
  }
  return loops;
}
