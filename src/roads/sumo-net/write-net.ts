import { rmSync } from "node:fs";
import { elementXml, TextWriter, writeXml } from "../../xml/writer.ts";
import { NetworkBuilder } from "../build/builder.ts";
import type { PlainNetwork } from "../build/plain.ts";
import type { NetworkSource } from "../network.ts";
import { readPlainNetwork } from "../read-network.ts";
import { connectionXml, edgeXml, junctionXml, locationXml, signalProgramXml } from "./elements.ts";

/** Writes the network that `readRoadNetwork` builds from the same source. */
export function writeNetFile(source: Exclude<NetworkSource, { kind: "net" }>, file: string): void {
  writeBuiltNetwork(readPlainNetwork(source), file);
}

/**
 * The insides of junctions are most of a network, so each is written and dropped before the next is built. SUMO wants
 * one kind of element after the other, so all but the edges wait in files of their own.
 */
export function writeBuiltNetwork(plain: PlainNetwork, file: string): void {
  const builder = new NetworkBuilder(plain);
  const { parts } = builder;
  const [edgeCount, laneCount] = [parts.edges.length, parts.lanes.length];
  const sectionFiles = ["signals", "junctions", "internal", "connections"].map((section) => `${file}.${section}.tmp`);
  const sections: TextWriter[] = [];
  try {
    for (const sectionFile of sectionFiles) sections.push(new TextWriter(sectionFile));
    const [signals, junctions, internalJunctions, connections] = sections as [
      TextWriter,
      TextWriter,
      TextWriter,
      TextWriter,
    ];
    writeXml(file, "net", { version: "1.9", lefthand: plain.leftHand ? "true" : undefined }, (net) => {
      net.write(locationXml(plain.location));
      for (let node = 0; node < plain.nodes.length; node++) {
        const built = builder.buildJunction(node);
        junctions.write(junctionXml(parts, built));
        for (const program of parts.signalPrograms.splice(0)) signals.write(signalProgramXml(program));
        for (const junction of parts.internalJunctions.splice(0)) internalJunctions.write(junctionXml(parts, junction));
        for (const connection of parts.connections.splice(0)) connections.write(connectionXml(parts, connection));
        for (const edge of parts.edges.splice(edgeCount)) net.write(edgeXml(parts, edge, plain.nodes));
        for (const lane of built.incomingLanes) parts.lanes[lane]!.outgoing.length = 0;
        parts.lanes.length = laneCount;
      }
      for (const edge of parts.edges) net.write(edgeXml(parts, edge, plain.nodes));
      for (const section of sections) net.append(section);
      for (const ring of builder.roundabouts) net.write(roundaboutXml(plain, ring));
    });
  } finally {
    for (const section of sections) section.close();
    for (const sectionFile of sectionFiles) rmSync(sectionFile, { force: true });
  }
}

export function roundaboutXml({ nodes, edges }: PlainNetwork, ring: readonly number[]): string {
  const nodeIds = ring.map((edge) => nodes[edges[edge]!.to]!.id).join(" ");
  return elementXml(1, "roundabout", { nodes: nodeIds, edges: ring.map((edge) => edges[edge]!.id).join(" ") });
}
