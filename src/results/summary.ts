import type { DistanceBin } from "../core/ledger.ts";

export interface Metric {
  count: number;
  sum: number;
  mean: number;
  min: number;
  max: number;
}

interface MessageCounts {
  sent: number;
  received: number;
}

/** Frames that went out to the device, that came in and were sent on the channel, and the others by reason. */
export interface GatewayCounts {
  out: number;
  in: number;
  dropped: Partial<Record<"malformed" | "flood" | "stranger" | "radioOff" | "undeliverable", number>>;
}

/** The content of `summary.json`. Parts that do not apply are left out. docs/results.md explains each figure. */
export interface Summary {
  format: 1;
  scenario: string;
  seed: number;
  status: "completed" | "failed" | "interrupted";
  /** Why the run failed. */
  error?: string;
  /** What really ran. */
  traffic?: string;
  radio?: string;
  /** The release of SUMO whose defaults the built-in traffic took, and two of them after SUMO's options. */
  sumoDefaults?: {
    release: string;
    chosenBy: "setting" | "network" | "default";
    departLane: string;
    departSpeed: string;
  };
  simulatedSeconds: number;
  wallSeconds: number;
  fingerprint: string;
  vehicles?: {
    departed?: number;
    arrived?: number;
    equipped?: number;
    teleported?: number;
    collisions?: number;
    meanSpeed?: number;
    meanTripSeconds?: number;
    meanTripMeters?: number;
    /** Both, or neither: they are there to be compared. */
    meanTripSecondsEquipped?: number;
    meanTripSecondsUnequipped?: number;
    /** Vehicles that changed their route at least once. */
    rerouted?: number;
  };
  messages?: MessageCounts & { byType: Record<string, MessageCounts> };
  adhoc?: {
    meanLatencyMs?: number;
    busyRatio?: number;
    /** Receptions that were offered and did not happen, by reason. */
    lost?: Record<string, number>;
    deliveryByDistance?: DistanceBin[];
    /** From the packet radio, for the bins in which something was received. */
    latencyByDistance?: { from: number; to: number; meanMs: number }[];
  };
  cell?: { meanLatencyMs?: number; lost?: Record<string, number> };
  realtime?: { factor: number; lagMs?: { median: number; p99: number; max: number } | undefined };
  /** By unit. */
  gateways?: Record<string, GatewayCounts>;
  metrics?: Record<string, Metric>;
  warnings: string[];
}
