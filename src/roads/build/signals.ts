import type { SignalPhase, SignalProgram } from "../network.ts";
import { type PlainNode, speedOf } from "./plain.ts";
import type { Link } from "./right-of-way.ts";

// These are netconvert's defaults, so that a rebuilt network delays its traffic as the lost one did.
const CYCLE_SECONDS = 90;
const LEFT_TURN_SECONDS = 6;
const MIN_GREEN_SECONDS = 5;
const MAX_GREEN_SECONDS = 50;
/** Of a signal with no crossing traffic, which is there for pedestrians. */
const ALL_RED_SECONDS = 5;
const BRAKING_MPS2 = 3;

interface Stage {
  readonly letters: readonly string[];
  /** Undefined for a main green, which gets an equal share of the rest of the cycle. */
  readonly seconds: number | undefined;
}

function yellowSeconds(speedMps: number): number {
  if (speedMps >= 71 / 3.6) return Math.floor(1.8 + speedMps / (2 * BRAKING_MPS2));
  return 3 + Math.floor(Math.max(0, speedMps - 50 / 3.6) * 0.37);
}

/** Green for some links and for whichever others disturb none of them; `g` for those that must still yield. */
function greenFor(links: readonly Link[], isChosen: (link: Link) => boolean): string[] {
  const green = links.map(isChosen);
  links.forEach(({ foes, movement }, index) => {
    if (movement.direction !== "t" && !foes.some((foe) => green[foe])) green[index] = true;
  });
  return links.map(({ response }, index) => {
    if (!green[index]) return "r";
    return response.some((foe) => green[foe]) ? "g" : "G";
  });
}

/** Opposite approaches have green together. A lane only for turning left gets a short green of its own afterwards. */
function greenStages(links: readonly Link[]): Stage[] {
  const turnsLeft = ({ movement }: Link): boolean => "lLt".includes(movement.direction);
  const hasOwnLane = (link: Link): boolean =>
    links.every(
      (other) => other.movement.from !== link.movement.from || other.fromLane !== link.fromLane || turnsLeft(other),
    );
  const stages: Stage[] = [];
  for (const rank of [...new Set(links.map((link) => link.rank))].sort((a, b) => a - b)) {
    const letters = greenFor(links, (link) => link.rank === rank);
    stages.push({ letters, seconds: undefined });
    const waiting = links.filter((link, index) => letters[index] === "g" && link.rank === rank && turnsLeft(link));
    if (!waiting.some((link) => link.movement.direction !== "t" && hasOwnLane(link))) continue;
    stages.push({ letters: greenFor(links, (link) => waiting.includes(link)), seconds: LEFT_TURN_SECONDS });
  }
  if (stages.length === 1) stages.push({ letters: links.map(() => "r"), seconds: ALL_RED_SECONDS });
  return stages;
}

export function signalProgramFor(node: PlainNode, links: readonly Link[]): SignalProgram {
  const type = node.signal?.type ?? "static";
  const yellow = yellowSeconds(
    links.reduce((fastest, { movement }) => Math.max(fastest, speedOf(movement.from.plain)), 0),
  );
  const stages = greenStages(links).flatMap((stage, index, all): Stage[] => {
    const next = all[(index + 1) % all.length]!.letters;
    const letters = stage.letters.map((letter, link) => {
      const losesGreen = letter !== "r" && (next[link] === "r" || (letter === "G" && next[link] === "g"));
      return losesGreen ? "y" : letter;
    });
    return letters.includes("y") ? [stage, { letters, seconds: yellow }] : [stage];
  });
  const restSeconds = stages.reduce((rest, { seconds }) => rest - (seconds ?? 0), CYCLE_SECONDS);
  const mains = stages.filter(({ seconds }) => seconds === undefined);
  const phases = stages.map((stage): SignalPhase => {
    const share = Math.floor(restSeconds / mains.length) + (stage === mains[0] ? restSeconds % mains.length : 0);
    const durationSeconds = stage.seconds ?? Math.max(MIN_GREEN_SECONDS, share);
    const state = stage.letters.join("");
    const adapts = type !== "static" && !state.includes("y") && /g/i.test(state);
    const [minSeconds, maxSeconds] = adapts
      ? [MIN_GREEN_SECONDS, MAX_GREEN_SECONDS]
      : [durationSeconds, durationSeconds];
    return { durationSeconds, minSeconds, maxSeconds, state, next: [] };
  });
  return {
    signalId: node.signal?.id ?? node.id,
    programId: "0",
    type,
    offsetSeconds: 0,
    phases,
    parameters: new Map(),
  };
}
