import { type Projection, projectRectangle } from "../geo/projection.ts";
import { type Area, boundingCircle, type Circle, type GeoPoint, type Point } from "../geo/shapes.ts";
import type { Bounds } from "../roads/network.ts";
import type { Reporter } from "./input/findings.ts";
import type { GeoArea } from "./input/geography.ts";

/** Beyond the range of any ad hoc radio. */
const FAR_OFF_M = 2000;
/** The bounds of a scenario without roads. Only a point that cannot be projected lies outside. */
const EVERYWHERE: Bounds = { minX: -1e9, minY: -1e9, maxX: 1e9, maxY: 1e9 };

export function distanceFromBounds({ minX, minY, maxX, maxY }: Bounds, { x, y }: Point): number {
  return Math.hypot(Math.max(minX - x, 0, x - maxX), Math.max(minY - y, 0, y - maxY));
}

export function formatDistance(metres: number): string {
  return metres < 1000 ? `${metres.toFixed(1)} m` : `${(metres / 1000).toFixed(metres < 10_000 ? 1 : 0)} km`;
}

/** Puts latitudes and longitudes on the scenario's map, and says so if they miss it. */
export class Site {
  readonly projection: Projection | undefined;
  readonly bounds: Bounds | undefined;
  private readonly isUnknown: boolean;

  /** `isUnknown`: an error that is already reported hides the projection. */
  constructor(projection: Projection | undefined, bounds: Bounds | undefined, isUnknown = false) {
    this.projection = projection;
    this.bounds = bounds;
    this.isUnknown = isUnknown;
  }

  point(point: GeoPoint, place: Reporter): Point {
    return this.circle({ center: point, radius: 0 }, place).center;
  }

  circle({ center, radius }: { readonly center: GeoPoint; readonly radius: number }, place: Reporter): Circle {
    const circle: Circle = { kind: "circle", center: this.toLocal(center), radiusM: radius };
    this.check(circle, center, place);
    return circle;
  }

  area(area: GeoArea, place: Reporter): Area {
    if ("center" in area) return this.circle(area, place);
    const corners = "a" in area ? [area.a, area.b] : area.vertices;
    const placed: Area =
      "a" in area && this.projection !== undefined
        ? projectRectangle(this.projection, area.a, area.b)
        : { kind: "polygon", corners: corners.map((corner) => this.toLocal(corner)) };
    this.check(boundingCircle(placed), corners[0]!, place);
    return placed;
  }

  private toLocal(point: GeoPoint): Point {
    return this.projection?.toLocal(point) ?? { x: 0, y: 0 };
  }

  private check({ center, radiusM }: Circle, { lat, lon }: GeoPoint, place: Reporter): void {
    const { projection, bounds } = this;
    if (projection === undefined) {
      if (!this.isUnknown)
        place.error("needs a place on the globe, but neither the network nor the scenario has a projection.");
      return;
    }
    const offM = (point: Point): number => distanceFromBounds(bounds ?? EVERYWHERE, point) - radiusM;
    const gapM = offM(center);
    if (gapM <= FAR_OFF_M) return;
    const where = `latitude ${lat}, longitude ${lon} is ${Number.isFinite(gapM) ? formatDistance(gapM) : "far"} off the map`;
    if (bounds !== undefined && Math.abs(lon) <= 90 && offM(this.toLocal({ lat: lon, lon: lat })) <= FAR_OFF_M) {
      const message = `${where}. Latitude and longitude seem swapped: the other way round, it is on the map.`;
      if (Number.isFinite(gapM)) place.warn(message);
      else place.error(message);
    } else if (bounds === undefined || !Number.isFinite(gapM)) {
      place.error(`${where}, where the scenario's projection does not reach.`);
    } else {
      const middle = projection.toGeo((bounds.minX + bounds.maxX) / 2, (bounds.minY + bounds.maxY) / 2);
      const around = `${middle.lat.toFixed(4)}, ${middle.lon.toFixed(4)}`;
      place.warn(`${where}, which lies around ${around}. Check these coordinates and the projection's offset.`);
    }
  }
}
