interface Traits {
  /** For messages. */
  readonly noun: string;
  /** The mapping names its units of this kind `<prefix>_<n>`. */
  readonly namePrefix: string;
  /** A place on the map, and with it an ad hoc radio. */
  readonly hasPlace: boolean;
  /** Traffic steps move it, and bring and remove it. */
  readonly moves: boolean;
  /** It drives on lanes, takes vehicle commands and counts in the figures of vehicles. */
  readonly isVehicle: boolean;
}

/** What each kind of unit can do. Code asks for a trait, not for a kind, wherever a trait is what it needs. */
export const UNIT_KINDS = {
  vehicle: { noun: "a vehicle", namePrefix: "veh", hasPlace: true, moves: true, isVehicle: true },
  rsu: { noun: "a roadside unit", namePrefix: "rsu", hasPlace: true, moves: false, isVehicle: false },
  trafficLight: { noun: "a traffic light", namePrefix: "tl", hasPlace: true, moves: false, isVehicle: false },
  server: { noun: "a server", namePrefix: "server", hasPlace: false, moves: false, isVehicle: false },
} as const satisfies Record<string, Traits>;

export type UnitKind = keyof typeof UNIT_KINDS;

export type PlacedKind = {
  [Kind in UnitKind]: (typeof UNIT_KINDS)[Kind]["hasPlace"] extends true ? Kind : never;
}[UnitKind];

export const KINDS = Object.keys(UNIT_KINDS) as UnitKind[];

export function hasPlace(kind: UnitKind): kind is PlacedKind {
  return UNIT_KINDS[kind].hasPlace;
}

export function byPlacedKind<Value>(make: (kind: PlacedKind) => Value): Record<PlacedKind, Value> {
  return Object.fromEntries(KINDS.filter(hasPlace).map((kind) => [kind, make(kind)])) as Record<PlacedKind, Value>;
}

export function unitName(kind: UnitKind, index: number): string {
  return `${UNIT_KINDS[kind].namePrefix}_${index}`;
}

/** Undefined for a name that `unitName` does not give. */
export function parseUnitName(name: string): { kind: UnitKind; index: number } | undefined {
  const [, prefix, digits] = /^([a-z]+)_(\d+)$/.exec(name) ?? [];
  const kind = KINDS.find((each) => UNIT_KINDS[each].namePrefix === prefix);
  return kind && { kind, index: Number(digits) };
}
