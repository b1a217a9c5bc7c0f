import { UNIT_KINDS } from "../../../core/unit-kinds.ts";
import type { Cancel } from "../../../sdk/cancel.ts";
import type { Hooks } from "../running/hooks.ts";
import type { UnitHost } from "../running/unit-host.ts";
import type { UserValue } from "./cam-user-value.ts";

/** One unit as a sender of CAMs. */
export class CamStation {
  readonly host: UnitHost;
  readonly isVehicle: boolean;
  sentCount = 0;
  /** Whether the latest CAM has the low-frequency container, and the time from which another may. */
  isLowFrequency = false;
  nextLowFrequencyNs = 0;
  userValue: UserValue | undefined;
  hooks: Hooks | undefined;
  bytes: number | undefined;
  /** Ends what `cam.start` began. */
  stop: Cancel | undefined;

  constructor(host: UnitHost) {
    this.host = host;
    this.isVehicle = UNIT_KINDS[host.facts.kind].isVehicle;
  }
}
