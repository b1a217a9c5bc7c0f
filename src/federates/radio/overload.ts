// An app that passes on all it hears multiplies the messages until the memory is full. docs/apps.md states these limits.
import { busiestSender } from "../../interactions/messages.ts";
import type { FederateContext } from "../../rti/federate.ts";
import { RunError } from "../../support/errors.ts";
import { formatSeconds } from "../../support/time.ts";

/** Each is reached within about 1 GiB. */
const LIMITS = {
  "messages are under way": 500_000,
  "messages are sent in one instant": 500_000,
  "receptions wait for their time": 4_000_000,
  "cellular downlinks are under way": 30_000_000,
};

export function refuseOverload(context: FederateContext, what: keyof typeof LIMITS, count: number): void {
  if (count <= LIMITS[what]) return;
  const limit = context.core.units.grownLimit(LIMITS[what]);
  if (count <= limit) return;
  const app = context.ask(busiestSender, undefined);
  const blame = app === undefined ? "" : ` The app ${app} has sent the most.`;
  throw new RunError(
    `At ${formatSeconds(context.clock.nowNs)} s, more than ${limit} ${what}, which is the limit.${blame} ` +
      "An app that passes messages on must skip those that it has seen before.",
  );
}
