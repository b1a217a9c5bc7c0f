export interface RoadClass {
  /** The higher has the right of way. */
  readonly priority: number;
  /** For a road with no limit of its own. */
  readonly speedKmh: number;
  /** In each direction, for a road that does not say. */
  readonly lanes: number;
}

/** OpenStreetMap's `highway` classes that carry cars, the least important first, as SUMO orders them. */
export const ROAD_CLASSES: ReadonlyMap<string, RoadClass> = new Map(
  Object.entries({
    service: [20, 1],
    living_street: [10, 1],
    residential: [30, 1],
    road: [50, 1],
    unclassified: [50, 1],
    tertiary_link: [50, 1],
    secondary_link: [50, 1],
    primary_link: [50, 1],
    trunk_link: [60, 1],
    motorway_link: [80, 1],
    tertiary: [50, 1],
    secondary: [60, 1],
    primary: [70, 1],
    trunk: [100, 2],
    motorway: [130, 2],
  }).map(([name, [speedKmh, lanes]], index) => [name, { priority: index + 1, speedKmh: speedKmh!, lanes: lanes! }]),
);
