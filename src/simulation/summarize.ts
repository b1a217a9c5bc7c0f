import type { Ledger } from "../core/ledger.ts";
import type { Summary } from "../results/summary.ts";
import type { Federation } from "../rti/federation.ts";
import { NS_PER_MS, NS_PER_SECOND } from "../support/time.ts";

type Outcome = Pick<Summary, "scenario" | "seed" | "status" | "error" | "wallSeconds" | "realtime" | "warnings">;

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

function messagesOf(ledger: Ledger): Summary["messages"] {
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
  const { scenario, seed, status, error, wallSeconds, warnings } = outcome;
  const { ledger } = federation.core;
  const simulatedSeconds = (federation.clock.nowNs - federation.clock.beginNs) / NS_PER_SECOND;
  const draft: Summary = { format: 1, ...outcome, simulatedSeconds, fingerprint: "" };
  // The federates come first: a network completes the ledger as it sums up.
  federation.summarize(draft);
  const { traffic, radio, vehicles } = draft;
  const messages = messagesOf(ledger);
  const head = { format: 1, scenario, seed, status, error, traffic, radio, simulatedSeconds, wallSeconds } as const;
  const ordered = { ...head, fingerprint: "", vehicles, messages: undefined, adhoc: undefined };
  const { warnings: _last, ...figures } = draft;
  const summary = {
    ...ordered,
    ...figures,
    fingerprint: ledger.fingerprint(),
    messages: messages?.sent === 0 && radio === undefined ? undefined : messages,
    adhoc: radio === undefined ? undefined : adhocOf(ledger, draft.adhoc),
    warnings,
  };
  return Object.fromEntries(Object.entries(summary).filter(([, value]) => value !== undefined)) as unknown as Summary;
}
