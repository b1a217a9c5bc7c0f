import type { DrivingOptions } from "../../../core/traffic/layout.ts";
import type { TrafficSettings } from "../../../scenario/model/traffic.ts";
import { InputError } from "../../../support/errors.ts";
import { parseFlag, parseSeconds } from "../../../support/sumo-values.ts";
import { secondsToNs } from "../../../support/time.ts";

/** The options of SUMO that the built-in model heeds. */
export interface TrafficOptions extends DrivingOptions {
  readonly signalsAreOff: boolean;
  readonly ignoresRouteErrors: boolean;
  readonly scale: number;
  readonly speedDev: number | undefined;
  readonly departLane: string;
  readonly departSpeed: string;
  /** The names of the others, as far as they would change what SUMO computes or writes. */
  readonly unmodelled: readonly string[];
}

const MOST_SCALE = 10_000;

/** They concern SUMO's window, its messages, its checks or the way in which it computes the same result. */
const WITHOUT_BEARING =
  /^(verbose|no-step-log|step-log\..*|no-warnings|aggregate-warnings|duration-log\..*|no-duration-log|xml-validation.*|log|message-log|error-log|print-options|human-readable-time|precision.*|gui-.*|start|quit-on-end|delay|game(\..*)?|osg-view|tracker-interval|breakpoints|edgedata-files|alternative-net-file|selection-file|demo|disable-textures|registry-viewport|window-.*|threads|route-steps|routing-algorithm|remote-port|num-clients|language)$/;

export function readOptions({ sumoOptions, sumoConfigFile }: TrafficSettings): TrafficOptions {
  const heeded = new Set<string>();
  const text = (name: string): string | undefined => {
    heeded.add(name);
    return sumoOptions.get(name);
  };
  const fail = (name: string, expected: string): never => {
    const message = `found "${text(name)}", expected ${expected}`;
    throw new InputError({ ...(sumoConfigFile === undefined ? {} : { file: sumoConfigFile }), key: name, message });
  };
  const number = (name: string, fallback: number): number => {
    const value = parseSeconds(text(name) ?? String(fallback));
    return Number.isFinite(value) ? value : fail(name, "a number");
  };
  const flag = (name: string): boolean => parseFlag(text(name) ?? "false") ?? fail(name, "true or false");
  const unlessOff = (seconds: number): number => (seconds > 0 ? seconds : Number.POSITIVE_INFINITY);
  const departDelaySeconds = number("max-depart-delay", -1);
  const speedDev = number("default.speeddev", -1);
  const scale = number("scale", 1);
  return {
    teleportAfterSeconds: unlessOff(number("time-to-teleport", 300)),
    impatientAfterSeconds: unlessOff(number("time-to-impatience", 180)),
    longestDepartDelayNs: departDelaySeconds < 0 ? Number.POSITIVE_INFINITY : secondsToNs(departDelaySeconds),
    passesOnEitherSide: flag("lanechange.overtake-right"),
    signalsAreOff: flag("tls.all-off"),
    ignoresRouteErrors: flag("ignore-route-errors"),
    scale: scale >= 0 && scale <= MOST_SCALE ? scale : fail("scale", `0 to ${MOST_SCALE}`),
    speedDev: speedDev < 0 ? undefined : speedDev,
    departLane: text("default.departlane") ?? "first",
    departSpeed: text("default.departspeed") ?? "0",
    unmodelled: [...sumoOptions.keys()]
      .filter((name) => !heeded.has(name) && !WITHOUT_BEARING.test(name))
      .map((name) => `--${name}`),
  };
}
