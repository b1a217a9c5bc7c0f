import type { Equipment } from "../../interactions/equipment.ts";
import { didYouMean } from "../../support/nearest-name.ts";
import type { ReadContext } from "../context.ts";
import type { Config } from "../input/config-files.ts";
import type { Place } from "../input/place.ts";
import type { Catalog } from "../traffic/catalog.ts";
import { appReference } from "./app-reference.ts";
import type { MappingValues, TypeEntry } from "./format.ts";
import { idHint } from "./id-hint.ts";

/** An entry with its prototype's values filled in. */
export interface Resolved extends Equipment {
  readonly values: TypeEntry;
  readonly place: Place;
  /** Where each of the values was written. */
  readonly places: Readonly<Partial<Record<keyof TypeEntry, Place>>>;
}

export interface Weighted extends Resolved {
  readonly weight: number;
}

/** `base` with what `entry` sets. */
function merged(base: Resolved | undefined, entry: TypeEntry, place: Place): Resolved {
  const { applications: listed = [] } = entry;
  const own = listed.flatMap((app, index) => appReference(app, place.at("applications", index)) ?? []);
  const values = { ...base?.values, ...entry };
  const places = { ...base?.places, ...Object.fromEntries(Object.keys(entry).map((key) => [key, place.at(key)])) };
  return {
    values,
    place,
    places,
    group: values.group,
    applications: listed.length > 0 ? own : (base?.applications ?? []),
  };
}

/** Whether an entry says `"applications": []` and has its prototype's apps all the same. */
export function inheritsDespiteEmptyList({ values, applications }: Resolved): boolean {
  return values.applications?.length === 0 && applications.length > 0;
}

export function equipmentOf(entry: Resolved): Equipment {
  if (inheritsDespiteEmptyList(entry)) {
    const message =
      "an empty list keeps the prototype's apps, as in MOSAIC. For a unit without apps, use a prototype that has none.";
    entry.place.at("applications").warn(message);
  }
  return { applications: entry.applications, group: entry.group };
}

/**
 * If no entry has a weight, all are equal. If some have one, the others are never chosen. If all weights are 0, MOSAIC's
 * random draw always gives the first entry, and its pattern gives each in turn.
 */
function weighted(entries: readonly Resolved[], place: Place, isRandom: boolean): Weighted[] {
  if (entries.length === 1) return [{ ...entries[0]!, weight: entries[0]!.values.weight || 1 }];
  const hasWeights = entries.some(({ values }) => values.weight !== undefined);
  const result = entries.map((entry) => {
    if (hasWeights && entry.values.weight === undefined) {
      entry.place.at("weight").warn("is missing while other entries have one, so this entry is never chosen.");
    }
    return { ...entry, weight: entry.values.weight ?? (hasWeights ? 0 : 1) };
  });
  if (result.length === 0 || result.some(({ weight }) => weight > 0)) return result;
  place.warn(
    `all weights are 0, so ${isRandom ? "only the first entry is chosen" : "they count as equal"}, as in MOSAIC.`,
  );
  return result.map((entry, index) => ({ ...entry, weight: isRandom && index > 0 ? 0 : 1 }));
}

/** The mapping's prototypes and type distributions, and the entries that refer to them. */
export class Prototypes {
  readonly byName = new Map<string, Resolved>();
  /** The names that some entry refers to. */
  readonly used = new Set<string>();
  private readonly distributions = new Map<string, Weighted[] | undefined>();
  private readonly config: Config<MappingValues>;
  private readonly catalog: Catalog | undefined;
  private readonly isRandom: boolean;

  constructor({ catalog, location }: ReadContext, config: Config<MappingValues>) {
    this.isRandom = location.layout === "mosaic" && !config.values.config.fixedOrder;
    this.config = config;
    this.catalog = catalog;
    for (const [index, entry] of (config.values.prototypes ?? []).entries()) {
      const place = config.place.at("prototypes", index);
      const earlier = this.byName.get(entry.name ?? "");
      if (entry.name === undefined) place.at("name").error("is missing. A prototype needs a name.");
      else if (earlier === undefined) this.byName.set(entry.name, merged(undefined, entry, place));
      else place.warn(`has no effect, as ${earlier.place.origin.key} has the name "${entry.name}" already.`);
    }
  }

  get distributionNames(): string[] {
    return Object.keys(this.config.values.typeDistributions ?? {});
  }

  /** In a distribution, `{ "name": "bare", "weight": 7 }` is the usual way to leave a share without apps. */
  resolve(entry: TypeEntry, place: Place, isInDistribution = false): Resolved {
    const prototype = entry.name === undefined ? undefined : this.byName.get(entry.name);
    if (entry.name !== undefined) this.used.add(entry.name);
    if (entry.name !== undefined && prototype === undefined)
      this.reportUnknown(entry.name, entry, place, isInDistribution);
    return merged(prototype, entry, place);
  }

  hasRead(distributionName: string): boolean {
    return this.distributions.has(distributionName);
  }

  /** Undefined if there is none of this name. */
  distribution(name: string): Weighted[] | undefined {
    if (!this.distributions.has(name)) this.distributions.set(name, this.readDistribution(name));
    return this.distributions.get(name);
  }

  private readDistribution(name: string): Weighted[] | undefined {
    const { typeDistributions = {} } = this.config.values;
    if (!Object.hasOwn(typeDistributions, name)) return undefined;
    const place = this.config.place.at("typeDistributions", name);
    if (typeDistributions[name]!.length === 0) place.error("expected at least one type, found an empty list.");
    return weighted(
      typeDistributions[name]!.map((entry, index) => this.resolve(entry, place.at(index), true)),
      place,
      this.isRandom,
    );
  }

  /** A spawner's types. One that names a distribution stands for all its entries, which share its weight. */
  choices(entries: readonly TypeEntry[], place: Place): Weighted[] {
    const lists = entries.map(({ name }) => (name === undefined ? undefined : this.distribution(name)));
    const resolved = entries.map((entry, index) =>
      lists[index] === undefined ? this.resolve(entry, place.at(index)) : merged(undefined, entry, place.at(index)),
    );
    return weighted(resolved, place, this.isRandom).flatMap((choice, index) => {
      const list = lists[index];
      if (list === undefined) return [choice];
      const { name: _name, ...overrides } = entries[index]!;
      const total = list.reduce((sum, { weight }) => sum + weight, 0);
      return list.map((member) => ({
        ...merged(member, overrides, choice.place),
        place: overrides.applications === undefined ? member.place : choice.place,
        weight: (choice.weight * member.weight) / total,
      }));
    });
  }

  /** An entry may stand on its own, and then its name is a label. One that says nothing else must mean a prototype. */
  private reportUnknown(name: string, entry: TypeEntry, place: Place, isInDistribution: boolean): void {
    if (this.config.place.at("prototypes").isRefused || this.catalog?.typesAmong([name]).length) return;
    const isReference =
      !isInDistribution && Object.keys(entry).every((key) => ["name", "weight", "group"].includes(key));
    const search = isReference && this.byName.size > 0 ? idHint : didYouMean;
    const hint = place.suggest(() =>
      search(name, [...this.byName.keys(), ...(isInDistribution ? [] : this.distributionNames)]),
    );
    if (isReference || hint !== "")
      place.at("name").warn(`there is no prototype "${name}", so the defaults apply.${hint}`);
  }
}
