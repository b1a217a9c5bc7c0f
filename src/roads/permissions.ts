/** The vehicle classes that every SUMO since 1.2 knows, which are those that we write. */
const CLASSES = (
  "private emergency authority army vip pedestrian passenger hov taxi bus coach delivery truck trailer motorcycle " +
  "moped bicycle evehicle tram rail_urban rail rail_electric rail_fast ship custom1 custom2"
).split(" ");

/** A mask has 31 bits, so classes that never use a road share one. Names that SUMO has retired join their heirs. */
const BITS: ReadonlyMap<string, number> = new Map([
  ...CLASSES.map((name, bit): [string, number] => [name, bit]),
  ...Object.entries({
    scooter: 26,
    wheelchair: 27,
    subway: 28,
    container: 29,
    cable_car: 30,
    aircraft: 30,
    drone: 30,
    public_emergency: CLASSES.indexOf("emergency"),
    public_authority: CLASSES.indexOf("authority"),
    public_army: CLASSES.indexOf("army"),
    public_transport: CLASSES.indexOf("bus"),
    transport: CLASSES.indexOf("truck"),
    lightrail: CLASSES.indexOf("tram"),
    cityrail: CLASSES.indexOf("rail_urban"),
    rail_slow: CLASSES.indexOf("rail"),
  }),
]);

export const ALL_CLASSES = 0x7fffffff;
export const PASSENGER = 1 << CLASSES.indexOf("passenger");

/** The mask of one of SUMO's `vClass` names; undefined if it is none. `ignoring` is 0, which every lane permits. */
export function classMask(name: string): number | undefined {
  if (name === "ignoring") return 0;
  const bit = BITS.get(name);
  return bit === undefined ? undefined : 1 << bit;
}

export function permits(permissions: number, vehicleClass: number): boolean {
  return (permissions & vehicleClass) === vehicleClass;
}

/** The mask of a list such as `bus taxi` or `all`. A name of a later SUMO is left out: no vehicle here can have it. */
export function classesMask(names: string): number {
  return names.split(/\s+/).reduce((mask, name) => mask | (name === "all" ? ALL_CLASSES : (classMask(name) ?? 0)), 0);
}

/** From the attributes `allow` and `disallow`. As in SUMO, `allow` wins. */
export function parsePermissions(allow: string | undefined, disallow: string | undefined): number {
  if (allow) return classesMask(allow);
  return disallow ? ALL_CLASSES & ~classesMask(disallow) : ALL_CLASSES;
}

export function classNames(mask: number): string[] {
  return CLASSES.filter((_, bit) => mask & (1 << bit));
}

/** What `classesMask` reads. */
export function permissionsText(mask: number): string {
  return mask === ALL_CLASSES ? "all" : classNames(mask).join(" ");
}
