import type { Ledger } from "../core/ledger.ts";
import type { Summary } from "../results/summary.ts";
import type { Federation } from "../rti/federation.ts";
import { NS_PER_MS, NS_PER_SECOND } from "../support/time.ts";

type Outcome = Pick<Summary, "scenario" | "seed" | "status" | "error" | "wallSeconds" | "realtime" | "warnings">;

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

function messagesOf(ledger: Ledger): NonNullable<Summary["messages"]> {
  const counts = ledger.messageCounts().filter(({ sent }) => sent > 0);
  return {
    sent: sum(counts.map(({ sent }) => sent)),
    received: sum(counts.map(({ received }) => received)),
    byType: Object.fromEntries(counts.map(({ type, sent, received }) => [type, { sent, received }])),
  };
}

function adhocOf(ledger: Ledger, fromRadio: Summary["adhoc"]): Summary["adhoc"] {
  const deliveryByDistance = ledger.adhocDeliveryByDistance();
  const received = sum(deliveryByDistance.map((bin) => bin.received));
  return {
    ...(received > 0 && { meanLatencyMs: ledger.adhocLatencySumNs() / NS_PER_MS / received }),
    ...fromRadio,
    deliveryByDistance,
  };
}

/** The summary of a federation that has been closed. */
export function summarize(federation: Federation, outcome: Outcome): Summary {
  const { ledger } = federation.core;
  const simulatedSeconds = (federation.clock.nowNs - federation.clock.beginNs) / NS_PER_SECOND;
  const draft: Summary = { format: 1, ...outcome, simulatedSeconds, fingerprint: "" };
  // The federates come first: a network completes the ledger as it sums up.
  federation.summarize(draft);
  const hasRadio = draft.radio !== undefined;
  const messages = messagesOf(ledger);
  // In the order of the file.
  const summary: { [Key in keyof Required<Summary>]: Summary[Key] | undefined } = {
    format: draft.format,
    scenario: draft.scenario,
    seed: draft.seed,
    status: draft.status,
    error: draft.error,
    traffic: draft.traffic,
    radio: draft.radio,
    sumoDefaults: draft.sumoDefaults,
    simulatedSeconds,
    wallSeconds: draft.wallSeconds,
    fingerprint: ledger.fingerprint(),
    vehicles: draft.vehicles,
    messages: hasRadio || messages.sent > 0 ? messages : undefined,
    adhoc: hasRadio ? adhocOf(ledger, draft.adhoc) : undefined,
    cell: draft.cell,
    realtime: draft.realtime,
    gateways: draft.gateways,
    metrics: draft.metrics,
    warnings: draft.warnings,
  };
  return Object.fromEntries(Object.entries(summary).filter(([, value]) => value !== undefined)) as unknown as Summary;
}
