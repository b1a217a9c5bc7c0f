/** Degrees in WGS 84. */
export interface GeoPosition {
  readonly lat: number;
  readonly lon: number;
}

/** Metres in the road network's frame: x east, y north. */
export interface LocalPosition {
  readonly x: number;
  readonly y: number;
}

/** On a network with no projection, reading `lat` or `lon` is an error. */
export interface Position extends GeoPosition, LocalPosition {}

/** Where both forms are given, `lat` and `lon` count. */
export type Place = GeoPosition | LocalPosition;

export type Area =
  /** The radius is in metres. */
  | { readonly center: Place; readonly radius: number }
  /** Opposite corners of a rectangle. */
  | { readonly a: Place; readonly b: Place }
  | { readonly corners: readonly Place[] };
