import { byPlacedKind, type PlacedKind, type UnitKind } from "../../core/unit-kinds.ts";
import type { AppReference, Equipment } from "../../interactions/equipment.ts";
import type { EquipmentShares, Mapping } from "./mapping.ts";

type Rewrite = (references: readonly AppReference[], kind: UnitKind) => AppReference[];

/** The mapping with each list of apps rewritten. */
export function rewriteMapping(mapping: Mapping, rewrite: Rewrite): Mapping {
  const each = <Entry extends Pick<Equipment, "applications">>(entries: readonly Entry[], kind: UnitKind): Entry[] =>
    entries.map((entry) => ({ ...entry, applications: rewrite(entry.applications, kind) }));
  const sharesOf = (kind: PlacedKind): EquipmentShares | undefined => {
    const shares = mapping.shares[kind];
    return shares && { ...shares, choices: each(shares.choices, kind) };
  };
  const equip = each([mapping.equip], "vehicle")[0]!;
  return {
    ...mapping,
    spawners: mapping.spawners.map((spawner) => ({ ...spawner, choices: each(spawner.choices, "vehicle") })),
    routeFileEquipment: new Map(
      [...mapping.routeFileEquipment].map(([type, choices]) => [type, each(choices, "vehicle")]),
    ),
    servers: each(mapping.servers, "server"),
    managementCenters: each(mapping.managementCenters, "server"),
    roadsideUnits: each(mapping.roadsideUnits, "rsu"),
    namedLights: each(mapping.namedLights, "trafficLight"),
    weightedLights: each(mapping.weightedLights, "trafficLight"),
    shares: byPlacedKind(sharesOf),
    // A share that was meant for skipped apps must not fall on the mapping's own.
    equip: equip.applications.length === 0 && mapping.equip.applications.length > 0 ? { ...equip, share: 1 } : equip,
  };
}

/** Each app that the mapping names, with the kind of unit that it is on. */
export function appsIn(mapping: Mapping): [AppReference, UnitKind][] {
  const uses: [AppReference, UnitKind][] = [];
  rewriteMapping(mapping, (references, kind) => {
    for (const reference of references) uses.push([reference, kind]);
    return [];
  });
  return uses;
}
