import * as v from "valibot";
import { createProjection, type Projection, utmDefinition } from "../geo/projection.ts";
import { distanceM, type GeoPoint, type Point } from "../geo/shapes.ts";
import type { NetworkLocation } from "../roads/network.ts";
import type { Reporter } from "./input/findings.ts";
import { geoPoint } from "./input/geography.ts";
import { ignored, required } from "./input/keys.ts";
import { finiteNumber } from "./input/quantities.ts";
import { distanceFromBounds, formatDistance } from "./site.ts";

/** The projection as a main file states it. */
export interface StatedProjection {
  readonly definition: string;
  readonly offset: Point;
  readonly place: Reporter;
}

/** What the road network knows about its own place on the globe. */
export interface NetworkPlacement {
  readonly location: NetworkLocation;
  /** Any point of the database's roads. */
  readonly landmark: () => GeoPoint | undefined;
  readonly place: Reporter;
}

export const utmProjection = v.pipe(
  v.object({
    centerCoordinates: required(geoPoint, "A place in the map. It picks the UTM zone."),
    cartesianOffset: required(
      v.object({
        x: required(finiteNumber, "Metres added to the easting."),
        y: required(finiteNumber, "Metres added to the northing."),
        z: ignored("The map is flat."),
      }),
      "The network's `netOffset`.",
    ),
  }),
  v.transform(({ centerCoordinates, cartesianOffset: { x, y } }) => ({
    definition: utmDefinition(centerCoordinates),
    offset: { x, y },
  })),
);

/** Rebuilding a network moves its offset by a few decimetres, which is not worth a warning. */
const STALE_OFFSET_M = 0.5;
const MIN_UTM_EASTING_M = 100_000;
/** A neighbouring UTM zone is hundreds of kilometres away. */
const SAME_ZONE_M = 50_000;

function tryProjection(definition: string, offset: Point, report: (message: string) => void): Projection | undefined {
  try {
    return createProjection(definition, offset);
  } catch {
    report(`the projection "${definition}" is not known, so nothing has a latitude and longitude.`);
    return undefined;
  }
}

/** For a network that names no projection. If it was made from UTM coordinates, it still has the right offset. */
function inferProjection(
  stated: Projection | undefined,
  { location, landmark }: NetworkPlacement,
): Projection | undefined {
  const { offset, bounds } = location;
  if (bounds.minX - offset.x < MIN_UTM_EASTING_M) return stated;
  const point = landmark();
  const definitions = [stated?.definition, point && utmDefinition(point)].filter((each) => each !== undefined);
  const fitting = definitions
    .map((definition) => createProjection(definition, offset))
    .find((each) => point === undefined || distanceFromBounds(bounds, each.toLocal(point)) < SAME_ZONE_M);
  return fitting ?? stated;
}

function warnIfStale(stated: Projection, used: Projection, { bounds }: NetworkLocation, place: Reporter): void {
  const middle = { x: (bounds.minX + bounds.maxX) / 2, y: (bounds.minY + bounds.maxY) / 2 };
  const errorM = distanceM(middle, stated.toLocal(used.toGeo(middle.x, middle.y)));
  if (errorM <= STALE_OFFSET_M) return;
  const { x, y } = used.offset;
  const cause =
    distanceM(stated.offset, used.offset) > STALE_OFFSET_M
      ? `the offset does not fit the road network, whose own is ${x.toFixed(2)}, ${y.toFixed(2)}`
      : "the centre or zone does not fit the road network (are latitude and longitude swapped?)";
  const effect = Number.isFinite(errorM) ? `be ${formatDistance(errorM)} off` : "be far off";
  place.warn(`${cause}. Positions would ${effect}, so the network's projection is used.`);
}

/** The network's own projection and offset win, as they are the ones that fit its geometry. */
export function chooseProjection(
  statement: StatedProjection | undefined,
  network: NetworkPlacement | undefined,
): Projection | undefined {
  const stated =
    statement && tryProjection(statement.definition, statement.offset, (text) => statement.place.error(text));
  if (network === undefined) return stated;
  const { projection, offset } = network.location;
  const used =
    projection === undefined
      ? inferProjection(stated, network)
      : (tryProjection(projection, offset, (text) => stated ?? network.place.warn(text)) ?? stated);
  if (statement && stated && used && used !== stated) warnIfStale(stated, used, network.location, statement.place);
  return used;
}
