// What SUMO has changed between its releases, as far as it bears on the built-in traffic.

/** A `vType`'s attributes as numbers, by vehicle class. */
export type ClassDefaults = Readonly<Record<string, Readonly<Record<string, number>>>>;

export interface ReleaseDefaults {
  /** SUMO's options `default.departlane`, `default.departspeed` and `default.speeddev`. */
  readonly departLane: string;
  readonly departSpeed: string;
  readonly speedDev: number | undefined;
  /** The parameter `detector-gap` of actuated signals. */
  readonly detectorGapSeconds: number;
  /** A vehicle that has waited for longer than `max-depart-delay` gets one more try. */
  readonly triesOverdue: boolean;
  /** At a waiting place inside a junction, a left turn also yields to oncoming right turns into another lane. */
  readonly yieldsToListedFoes: boolean;
  /** Where they differ from today's. */
  readonly classes: ClassDefaults;
}

export const LATEST_RELEASE = "1.28";

const LATEST: ReleaseDefaults = {
  departLane: "best_prob",
  departSpeed: "avg",
  speedDev: undefined,
  detectorGapSeconds: 2,
  triesOverdue: false,
  yieldsToListedFoes: false,
  classes: {},
};

const STEADY = { speedDev: 0 };

/** What held before each release, the latest first. From SUMO's ChangeLog, and from 1.8 on from the programs too. */
const BEFORE: readonly (readonly [release: string, Partial<ReleaseDefaults>])[] = [
  ["1.28", { triesOverdue: true }],
  ["1.27", { departLane: "first", departSpeed: "0" }],
  ["1.16", { yieldsToListedFoes: true }],
  ["1.15", { classes: { bicycle: { maxSpeed: 20 / 3.6 }, pedestrian: { maxSpeed: 5 / 3.6 } } }],
  ["1.1", { classes: { private: STEADY, vip: STEADY, hov: STEADY, taxi: STEADY, custom1: STEADY, custom2: STEADY } }],
  ["1.0", { speedDev: 0 }],
  ["0.31", { detectorGapSeconds: 3 }],
];

function rankOf(release: string): number {
  const [major = 0, minor = 0] = release.split(".").map(Number);
  return 1000 * major + minor;
}

export function defaultsOfRelease(release = LATEST_RELEASE): ReleaseDefaults {
  let defaults = LATEST;
  for (const [later, earlier] of BEFORE) {
    if (rankOf(release) >= rankOf(later)) break;
    defaults = { ...defaults, ...earlier, classes: { ...defaults.classes, ...earlier.classes } };
  }
  return defaults;
}

/** As `1.15`, from the comment that SUMO's programs put first. A build between releases is `v1_15_0+0123-abcdef`. */
export function releaseInComment(comment: string): string | undefined {
  const [, major, minor] = /^\s*generated\b.*?\bby\b.*?\bSUMO\b\D*(\d+)[._](\d+)/.exec(comment) ?? [];
  return major === undefined ? undefined : `${major}.${minor}`;
}
