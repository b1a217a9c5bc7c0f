import type { XmlElement } from "../../xml/element.ts";
import { atLeast } from "./attributes.ts";
import { addToMix, define, listedMix, lookUp, mixOf } from "./definitions.ts";
import type { Demand, Mix, TypeDefinition } from "./demand.ts";
import { isTypeAttribute, unknownTypeAttributeWarning } from "./type-attribute-names.ts";
import { BUILT_IN_TYPES, unmodelledAttributes } from "./vehicle-types.ts";

/** Reads `<vType>` and `<vTypeDistribution>`. */
export class TypeReader {
  private readonly demand: Demand;
  private mix: Mix<TypeDefinition> | undefined;
  private attributes: Record<string, string> = {};

  constructor(demand: Demand) {
    this.demand = demand;
    for (const [id, vClass] of Object.entries(BUILT_IN_TYPES))
      demand.typeMixes.set(id, mixOf({ id, attributes: { vClass }, origin: { key: id } }));
  }

  openMix(element: XmlElement): void {
    const { typeMixes } = this.demand;
    this.mix = listedMix(element, "vTypes", typeMixes, ({ attributes }) => Number(attributes.probability ?? 1));
    define(element, typeMixes, this.mix);
  }

  closeMix(): void {
    this.mix = undefined;
  }

  open(element: XmlElement): void {
    const { types, typeMixes, oddities } = this.demand;
    const reference = element.get("refId");
    let own = reference === undefined ? undefined : lookUp(element, "refId", reference, typeMixes);
    this.attributes = { ...own?.items[0]?.attributes };
    if (own === undefined || this.mix === undefined || element.get("id") !== undefined) {
      const id = element.text("id");
      this.extend(element, element.attributes());
      const origin = { file: element.file, line: element.line, key: `<vType id="${id}">` };
      const type = { id, attributes: this.attributes, origin };
      own = mixOf(type);
      define(element, typeMixes, own);
      if (types.has(id)) oddities.note(element, "id", `defines "${id}" a second time.`, true);
      types.set(id, type);
    }
    if (this.mix !== undefined)
      addToMix(this.mix, own, atLeast(element, "probability", 0, Number(this.attributes.probability ?? 1)));
  }

  /** The older way to name a model, as in `<carFollowing-Krauss sigma="0"/>`. */
  readFollowing(element: XmlElement): void {
    this.extend(element, {
      carFollowModel: element.name.slice(element.name.indexOf("-") + 1),
      ...element.attributes(),
    });
  }

  private extend(element: XmlElement, attributes: Record<string, string>): void {
    Object.assign(this.attributes, attributes);
    for (const name of unmodelledAttributes(attributes)) this.demand.unmodelled.add(name);
    for (const name of Object.keys(attributes))
      if (!isTypeAttribute(name)) this.demand.oddities.note(element, name, unknownTypeAttributeWarning(name));
  }
}
