import type { Metrics } from "../../results/metrics.ts";
import type { FederateContext } from "../../rti/federate.ts";
import type { ApplicationSettings } from "../../scenario/model/applications.ts";
import type { AppRunner } from "./app-runner.ts";
import type { CamSender } from "./cam-sender.ts";
import type { DetectorViews } from "./detector-module.ts";
import type { Hooks } from "./hooks.ts";
import type { Inbox } from "./inbox.ts";
import type { Outbox } from "./outbox.ts";
import type { Places } from "./places.ts";
import type { Receipts } from "./receipts.ts";
import type { Timers } from "./timers.ts";

/** The parts of the application federate that all units use. */
export interface Services {
  readonly context: FederateContext;
  readonly settings: ApplicationSettings;
  readonly runner: AppRunner;
  readonly places: Places;
  readonly timers: Timers;
  readonly inbox: Inbox;
  readonly outbox: Outbox;
  readonly receipts: Receipts;
  readonly cams: CamSender;
  readonly detectors: DetectorViews;
  readonly metrics: Metrics;
  readonly updateHooks: Hooks;
}
