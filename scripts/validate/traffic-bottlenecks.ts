// Single bottlenecks with about as much demand as they can serve, or more, so that the arrivals measure their capacity.
import { RandomStream } from "../../src/core/random.ts";
import { Wasm } from "../../src/core/wasm.ts";

export const SECONDS = 1200;
const wasm = new Wasm();

export interface Bottleneck {
  readonly name: string;
  readonly nodes: string;
  readonly edges: string;
  readonly trips: readonly string[];
  /** What the route file has before the trips. */
  readonly preamble?: string;
}

const ARMS = [
  ["n", 0, 1],
  ["w", -1, 0],
  ["s", 0, -1],
  ["e", 1, 0],
] as const;

function node(id: string, x: number, y: number, type = "priority"): string {
  return `<node id="${id}" x="${x}" y="${y}" type="${type}"/>`;
}

/** Its id is those of its ends. */
function edge(from: string, to: string, lanes: number, speed: number, priority = 1): string {
  return `<edge id="${from}${to}" from="${from}" to="${to}" numLanes="${lanes}" speed="${speed}" priority="${priority}"/>`;
}

/** Departures at random, but the same for both models and for all seeds. Each line begins with its time. */
function flow(from: string, to: string, perHour: number, prefix = ""): string[] {
  const random = RandomStream.fromSeed(wasm, 1).fork(prefix + from + to);
  const trips: string[] = [];
  for (let time = random.exponential(3600 / perHour); time < SECONDS; time += random.exponential(3600 / perHour)) {
    const start = `depart="${time.toFixed(1).padStart(6, "0")}" id="${prefix}${from}-${to}.${trips.length}"`;
    trips.push(`<trip ${start} from="${from}" to="${to}" departLane="best" departSpeed="max"/>`);
  }
  return trips;
}

/** From each arm to each other. `hub` names the node at an arm's inner end. */
function allTurns(hub: (arm: string) => string, perHour: number): string[] {
  const names = ARMS.map(([arm]) => arm);
  return names.flatMap((from) =>
    names.filter((to) => to !== from).flatMap((to) => flow(from + hub(from), hub(to) + to, perHour)),
  );
}

function crossing(name: string, type: string, lanes: number, perHour: number): Bottleneck {
  const priorityOf = (x: number): number => (x === 0 ? 1 : 2);
  return {
    name,
    nodes: node("c", 0, 0, type) + ARMS.map(([arm, x, y]) => node(arm, 300 * x, 300 * y)).join(""),
    edges: ARMS.map(
      ([arm, x]) => edge(arm, "c", lanes, 13.89, priorityOf(x)) + edge("c", arm, lanes, 13.89, priorityOf(x)),
    ).join(""),
    trips: allTurns(() => "c", perHour),
  };
}

/** `moreTrips` come on top of those between all arms. */
function roundabout(name: string, lanes: number, perHour: number, moreTrips: readonly string[] = []): Bottleneck {
  const hub = (arm: string): string => arm.toUpperCase();
  const ring = ARMS.map(([arm], index) => [hub(arm), hub(ARMS[(index + 1) % ARMS.length]![0])] as const);
  const arms = ARMS.map(([arm]) => edge(arm, hub(arm), lanes, 13.89) + edge(hub(arm), arm, lanes, 13.89));
  const mark = `<roundabout nodes="N W S E" edges="${ring.map((ends) => ends.join("")).join(" ")}"/>`;
  return {
    name,
    nodes: ARMS.map(([arm, x, y]) => node(arm, 300 * x, 300 * y) + node(hub(arm), 30 * x, 30 * y)).join(""),
    edges: [...arms, ...ring.map(([from, to]) => edge(from, to, lanes, 9, 2)), mark].join(""),
    trips: [...allTurns(hub, perHour), ...moreTrips],
  };
}

function narrowing(name: string, type: string, lanes: number, speed: number): Bottleneck {
  return {
    name,
    nodes: node("a", 0, 0) + node("b", 800, 0, type) + node("c", 1300, 0),
    edges: edge("a", "b", lanes, speed) + edge("b", "c", lanes - 1, speed),
    trips: flow("ab", "bc", 1200 * lanes),
  };
}

/** A ramp joins as a third lane, which ends or leads to an exit. */
function ramp(name: string, hasExit: boolean): Bottleneck {
  const mainLine = node("a", 0, 0) + node("b", 800, 0) + node("c", 1050, 0) + node("d", 1600, 0) + node("r", 500, -60);
  const roads = edge("a", "b", 2, 33, 2) + edge("b", "c", 3, 33, 2) + edge("c", "d", 2, 33, 2) + edge("r", "b", 1, 22);
  return {
    name,
    nodes: mainLine + (hasExit ? node("x", 1350, -60) : ""),
    edges: roads + (hasExit ? edge("c", "x", 1, 22) : ""),
    trips: [
      flow("ab", "cd", hasExit ? 2200 : 3000),
      flow("rb", "cd", 900),
      hasExit ? flow("ab", "cx", 800) : [],
    ].flat(),
  };
}

const BUS_STOP: Bottleneck = {
  name: "bus-stop",
  nodes: node("a", 0, 0) + node("b", 600, 0, "traffic_light") + node("c", 900, 0),
  edges: edge("a", "b", 2, 13.89) + edge("b", "c", 2, 13.89),
  trips: flow("ab", "bc", 1800),
  preamble: `<vType id="bus" vClass="bus"/>
    <flow id="bus" type="bus" from="ab" to="bc" end="1200" period="60"><stop lane="ab_0" endPos="300" duration="30"/></flow>`,
};

export const BOTTLENECKS: readonly Bottleneck[] = [
  crossing("priority-crossing", "priority", 1, 170),
  crossing("stop-sign", "priority_stop", 1, 170),
  crossing("signal-crossing", "traffic_light", 2, 350),
  roundabout("roundabout", 1, 250),
  roundabout("roundabout-2-lanes", 2, 400),
  narrowing("zipper", "zipper", 2, 13.89),
  narrowing("lane-drop", "priority", 3, 27.78),
  ramp("on-ramp", false),
  ramp("weaving", true),
  BUS_STOP,
];

const FORK_ARMS = ["a", "b", "d"];

export const SATURATED_FORK: Bottleneck = {
  name: "saturated-fork",
  nodes: node("c", 0, 0, "right_before_left") + node("a", 0, -300) + node("b", 260, 150) + node("d", -260, 150),
  edges: FORK_ARMS.map((arm) => edge(arm, "c", 1, 13.89) + edge("c", arm, 1, 13.89)).join(""),
  trips: FORK_ARMS.flatMap((from) =>
    FORK_ARMS.filter((to) => to !== from).flatMap((to) => flow(`${from}c`, `c${to}`, 500)),
  ),
};

/** The queue on the western arm is of drivers who pass two exits, and so seek the inner lane. */
export const JAMMED_ROUNDABOUT = roundabout("jammed-roundabout", 2, 200, flow("wW", "Nn", 1800, "more"));
