import type { FederateDefinition } from "../rti/federate.ts";
import type { Scenario } from "../scenario/model/scenario.ts";
import { type RunOptions, realtimeOf } from "./options.ts";

/** The federates that speak ETSI's bytes. A run without them does not load the encoders. */
export async function labFederatesOf(scenario: Scenario, options: RunOptions): Promise<FederateDefinition[]> {
  const { gateways, projection } = scenario;
  const definitions: FederateDefinition[] = [];
  if (options.record?.includes("pcap")) {
    const { createPcapRecorder } = await import("../federates/observers/recorder/pcap.ts");
    definitions.push({ id: "pcap", create: (context) => createPcapRecorder(context, projection) });
  }
  if (gateways !== undefined && projection !== undefined) {
    const { GatewayFederate } = await import("../federates/gateway/federate.ts");
    const setup = { gateways, projection, realtime: realtimeOf(scenario, options)!, onListening: options.onGateway };
    definitions.push({ id: "gateway", create: (context) => new GatewayFederate(context, setup) });
  }
  return definitions;
}
