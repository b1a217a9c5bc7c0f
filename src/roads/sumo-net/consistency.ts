import {
  type Connection,
  type Draft,
  type EdgeKind,
  type Junction,
  laneId,
  NONE,
  type RoadNetwork,
} from "../network.ts";

/** Throws an InputError about a part of the file. */
type Fail = (key: string, message: string) => never;

/** Links count lane by lane. Those of pedestrians count only where they step onto a crossing. */
export function numberLinks(
  {
    edges,
    lanes,
    connections,
  }: Pick<RoadNetwork, "edges" | "lanes"> & { readonly connections: readonly Draft<Connection>[] },
  { incomingLanes, links }: Junction & { readonly links: number[] },
): void {
  const kindOf = (lane: number): EdgeKind => edges[lanes[lane]!.edge]!.kind;
  for (const lane of incomingLanes) {
    for (const index of lanes[lane]!.outgoing) {
      const connection = connections[index]!;
      const target = kindOf(connection.toLane);
      if (target === "walkingarea" || (kindOf(lane) === "walkingarea" && target !== "crossing")) continue;
      connection.request = links.length;
      links.push(index);
    }
  }
}

/** Checks what no single element shows, so that whoever uses the network can follow its indices blindly. */
export function checkNetwork(network: RoadNetwork, fail: Fail): void {
  for (const { id, links, requests } of network.junctions) {
    const gap = requests.findIndex((request) => !request);
    if (gap !== -1) fail(`junction "${id}"`, `has no request with the index ${gap}`);
    if (requests.length > 0 && requests.length < links.length) {
      fail(`junction "${id}"`, `has ${requests.length} requests, expected one for each of ${links.length} links`);
    }
    if (requests.some(({ response, foes }) => Math.max(response.at(-1) ?? 0, foes.at(-1) ?? 0) >= requests.length)) {
      fail(`junction "${id}"`, `has a request about more links than its ${requests.length}`);
    }
  }
  checkPassages(network, fail);
  checkSignals(network, fail);
}

function checkPassages(network: RoadNetwork, fail: Fail): void {
  const { edges, lanes, connections } = network;
  for (const { fromLane, via } of connections) {
    for (let inside = via, count = 0; inside !== NONE; count++) {
      const next = connections[lanes[inside]!.outgoing[0] ?? NONE];
      if (next === undefined || count === 2 || edges[lanes[inside]!.edge]!.kind !== "internal") {
        fail(
          `connection from "${laneId(network, fromLane)}"`,
          `runs via "${laneId(network, inside)}", expected an internal lane that leads out of the junction`,
        );
      }
      inside = next.via;
    }
  }
}

function checkSignals({ connections, signalPrograms }: RoadNetwork, fail: Fail): void {
  const linkCounts = new Map<string, number>();
  for (const { signalId, signalLink } of connections) {
    if (signalId !== undefined) linkCounts.set(signalId, Math.max(signalLink + 1, linkCounts.get(signalId) ?? 0));
  }
  for (const { signalId, phases } of signalPrograms) {
    const [key, linkCount] = [`tlLogic "${signalId}"`, linkCounts.get(signalId) ?? 0];
    if (phases.length === 0) fail(key, "has no phase");
    for (const { state, next } of phases) {
      if (state.length < linkCount) fail(key, `found the state "${state}", expected ${linkCount} letters`);
      if (next.some((phase) => !(phase in phases)))
        fail(key, `found next="${next.join(" ")}", expected 0 to ${phases.length - 1}`);
    }
  }
}
