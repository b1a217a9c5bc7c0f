import type { UnitHandle } from "../../../core/units.ts";

const NOTABLE_COUNT = 20;
const NOTABLE_SHARE = 0.05;

/** Notices apps that send in the same nanosecond, whose collisions come from the simulation and not from the radio. */
export class LockstepWatch {
  private sent = 0;
  private simultaneous = 0;
  private lastSender = -1;
  private lastSentAtNs = -1;

  noteSent(sender: UnitHandle, nowNs: number): void {
    this.sent++;
    if (nowNs === this.lastSentAtNs && sender !== this.lastSender) this.simultaneous++;
    this.lastSender = sender;
    this.lastSentAtNs = nowNs;
  }

  warning({ transmitting = 0 }: Readonly<Record<string, number>>): string | undefined {
    if (Math.min(this.simultaneous, transmitting) < Math.max(NOTABLE_COUNT, NOTABLE_SHARE * this.sent))
      return undefined;
    return (
      `${this.simultaneous} of ${this.sent} ad hoc messages were sent in the same nanosecond as another unit's, ` +
      "so their frames collided more than real ones would. Give each unit a random offset in its app, " +
      "or use --set swans/swans_config.json:mac.sendJitter=10ms."
    );
  }
}
