import type { Config } from "../input/config-files.ts";
import type { KeyPath } from "../input/node.ts";
import type { Place } from "../input/place.ts";
import type { PacketRadioValues } from "./format.ts";

const isSection = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

function overlay(lower: unknown, upper: unknown): unknown {
  if (!isSection(lower) || !isSection(upper)) return upper ?? lower;
  return Object.fromEntries(Object.keys({ ...lower, ...upper }).map((key) => [key, overlay(lower[key], upper[key])]));
}

/** The JSON file laid over the XML file. */
export class Layers {
  readonly values: PacketRadioValues;
  private readonly xml: Place;
  private readonly json: Place;

  constructor(xml: Config<PacketRadioValues>, json: Config<PacketRadioValues>) {
    this.xml = xml.place;
    this.json = json.place;
    this.values = overlay(xml.values, json.values) as PacketRadioValues;
    this.checkOverrides(json.values, []);
  }

  /** In the file that has the key or, failing that, the nearest section around it. */
  at(...path: KeyPath): Place {
    for (let depth = path.length; depth > 0; depth--) {
      const file = [this.json, this.xml].find((place) => place.at(...path.slice(0, depth)).isGiven);
      if (file !== undefined) return file.at(...path);
    }
    return this.json.at(...path);
  }

  /** One warning for those of a section's keys that are set in vain. */
  warnIfGiven(section: KeyPath, keys: readonly string[], reason: string): void {
    const [first, ...others] = keys.filter((key) => this.at(...section, key).isGiven);
    if (first === undefined) return;
    const likewise = others.length === 0 ? "" : ` The same goes for ${others.join(", ")}.`;
    this.at(...section, first).warn(`has no effect, as ${reason}.${likewise}`);
  }

  private checkOverrides(jsonValue: unknown, path: KeyPath): void {
    if (isSection(jsonValue)) {
      for (const [key, value] of Object.entries(jsonValue)) this.checkOverrides(value, [...path, key]);
    } else if (jsonValue !== undefined && this.xml.at(...path).isOverridden) {
      this.xml.at(...path).error("would have no effect, as swans_config.json sets this key too. Set it there.");
    }
  }
}
