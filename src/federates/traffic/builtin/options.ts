import type { DrivingOptions } from "../../../core/traffic/layout.ts";
import { OUR_LIMIT } from "../../../roads/demand/attributes.ts";
import type { DemandSettings } from "../../../roads/demand/demand.ts";
import { MATCHING_DISTANCE_M } from "../../../roads/demand/trip-ends.ts";
import { MOST_SCALE } from "../../../roads/demand/vehicle-types.ts";
import { defaultsOfRelease, type ReleaseDefaults } from "../../../roads/sumo-release.ts";
import type { TrafficSettings } from "../../../scenario/model/traffic.ts";
import { InputError } from "../../../support/errors.ts";
import { parseFlag, parseSeconds } from "../../../support/sumo-values.ts";
import { secondsToNs } from "../../../support/time.ts";

/** The options of SUMO that the built-in model heeds, over the defaults of one of its releases. */
export interface TrafficOptions
  extends DrivingOptions,
    ReleaseDefaults,
    Omit<DemandSettings, "routes" | "beginNs" | "endNs"> {
  readonly signalsAreOff: boolean;
  readonly scale: number;
  /** The names of the others, as far as they would change what SUMO computes or writes. */
  readonly unmodelled: readonly string[];
}

/** They concern SUMO's window, its messages, its checks or the way in which it computes the same result. */
const WITHOUT_BEARING =
  /^(verbose|no-step-log|step-log\..*|no-warnings|aggregate-warnings|duration-log\..*|no-duration-log|xml-validation.*|log|message-log|error-log|print-options|human-readable-time|precision.*|gui-.*|start|quit-on-end|delay|game(\..*)?|osg-view|tracker-interval|breakpoints|edgedata-files|alternative-net-file|selection-file|demo|disable-textures|registry-viewport|window-.*|threads|routing-algorithm|remote-port|num-clients|language)$/;

export function readOptions(
  { sumoOptions, sumoConfigFile, routeFiles, stepNs }: TrafficSettings,
  release: string | undefined,
): TrafficOptions {
  const usual = defaultsOfRelease(release);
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
  const speedDev = number("default.speeddev", usual.speedDev ?? -1);
  const scale = number("scale", 1);
  return {
    ...usual,
    teleportAfterSeconds: unlessOff(number("time-to-teleport", 300)),
    impatientAfterSeconds: unlessOff(number("time-to-impatience", 180)),
    longestDepartDelayNs:
      departDelaySeconds < 0
        ? Number.POSITIVE_INFINITY
        : secondsToNs(departDelaySeconds) - (usual.triesOverdue ? 0 : stepNs),
    passesOnEitherSide: flag("lanechange.overtake-right"),
    signalsAreOff: flag("tls.all-off"),
    ignoresRouteErrors: flag("ignore-route-errors"),
    scale: scale >= 0 && scale <= MOST_SCALE ? scale : fail("scale", `0 to ${MOST_SCALE}${OUR_LIMIT}`),
    speedDev: speedDev < 0 ? undefined : speedDev,
    departLane: text("default.departlane") ?? usual.departLane,
    departSpeed: text("default.departspeed") ?? usual.departSpeed,
    insertionChecks: text("insertion-checks"),
    matchingDistanceM: number("mapmatch.distance", MATCHING_DISTANCE_M),
    junctionsAreDistricts: flag("junction-taz"),
    prefersDistricts: [flag("device.rerouting.with-taz"), flag("with-taz")].includes(true),
    routeFiles,
    readsInSteps: number("route-steps", 200) > 0,
    unmodelled: [...sumoOptions.keys()]
      .filter((name) => !heeded.has(name) && !WITHOUT_BEARING.test(name))
      .map((name) => `--${name}`),
  };
}
