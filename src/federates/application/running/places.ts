import { inspect } from "node:util";
import { type Projection, projectRectangle } from "../../../geo/projection.ts";
import type { GeoPoint, Area as LocalArea, Point } from "../../../geo/shapes.ts";
import type { Area, Place, Position } from "../../../sdk/position.ts";
import { amount, finiteNumber, refuse } from "./arguments.ts";
import { IMMUTABLE } from "./frozen-copy.ts";

function noProjection(): never {
  throw new Error("This road network has no projection, so there is no lat or lon. Use x and y.");
}

class UnprojectedPosition implements Position {
  readonly x: number;
  readonly y: number;

  constructor(x: number, y: number) {
    this.x = x;
    this.y = y;
  }

  get lat(): number {
    return noProjection();
  }

  get lon(): number {
    return noProjection();
  }

  get [IMMUTABLE](): true {
    return true;
  }

  [inspect.custom](): object {
    return { ...this };
  }
}

/** One of ours, whose x and y are known to match its lat and lon. */
class ProjectedPosition implements Position {
  readonly lat: number;
  readonly lon: number;
  readonly x: number;
  readonly y: number;

  constructor({ lat, lon }: GeoPoint, x: number, y: number) {
    this.lat = lat;
    this.lon = lon;
    this.x = x;
    this.y = y;
  }

  /** A log shows the numbers, without the name of our class. */
  [inspect.custom](): object {
    return { ...this };
  }
}

/** Converts between the places that apps speak of and the local frame. */
export class Places {
  private readonly projection: Projection | undefined;

  constructor(projection: Projection | undefined) {
    this.projection = projection;
  }

  position(x: number, y: number): Position {
    if (this.projection === undefined) return Object.freeze(new UnprojectedPosition(x, y));
    return Object.freeze(new ProjectedPosition(this.projection.toGeo(x, y), x, y));
  }

  point(place: Place): Point {
    if (place instanceof ProjectedPosition) return { x: place.x, y: place.y };
    if (isGeo(place)) return (this.projection ?? noProjection()).toLocal(checked(place));
    if (typeof place !== "object" || place === null || !("x" in place)) {
      refuse("A place", "{ lat, lon } or { x, y }", place);
    }
    return { x: finiteNumber("x", place.x), y: finiteNumber("y", place.y) };
  }

  area(area: Area): LocalArea {
    if (typeof area === "object" && area !== null) {
      if ("center" in area) {
        return { kind: "circle", center: this.point(area.center), radiusM: amount("The radius", area.radius) };
      }
      if ("a" in area) return this.rectangle(area.a, area.b);
      if ("corners" in area && Array.isArray(area.corners) && area.corners.length >= 3) {
        return { kind: "polygon", corners: area.corners.map((corner) => this.point(corner)) };
      }
    }
    return refuse("An area", "{ center, radius }, { a, b } or { corners } with three or more", area);
  }

  private rectangle(from: Place, to: Place): LocalArea {
    if (isGeo(from) && isGeo(to))
      return projectRectangle(this.projection ?? noProjection(), checked(from), checked(to));
    const a = this.point(from);
    const b = this.point(to);
    return { kind: "polygon", corners: [a, { x: b.x, y: a.y }, b, { x: a.x, y: b.y }] };
  }
}

function isGeo(place: Place): place is GeoPoint {
  return typeof place === "object" && place !== null && Object.hasOwn(place, "lat");
}

function checked({ lat, lon }: GeoPoint): GeoPoint {
  if (Math.abs(finiteNumber("lat", lat)) > 90) refuse("lat", "from -90 to 90", lat);
  if (Math.abs(finiteNumber("lon", lon)) > 180) refuse("lon", "from -180 to 180", lon);
  return { lat, lon };
}
