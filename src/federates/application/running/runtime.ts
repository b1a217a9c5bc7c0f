import type { FederateContext } from "../../../rti/federate.ts";
import type { ApplicationSettings } from "../../../scenario/model/applications.ts";
import type { AppRunner } from "./app-runner.ts";
import type { Inbox } from "./inbox.ts";
import type { Outbox } from "./outbox.ts";
import type { Farewells } from "./per-unit.ts";
import type { Places } from "./places.ts";
import type { Timers } from "./timers.ts";

/** What the modules of the API are built on. It knows none of them. */
export interface Runtime {
  readonly context: FederateContext;
  readonly settings: ApplicationSettings;
  readonly runner: AppRunner;
  readonly places: Places;
  readonly timers: Timers;
  readonly inbox: Inbox;
  readonly outbox: Outbox;
  readonly farewells: Farewells;
}
