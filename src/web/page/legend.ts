import { FrameFlag, type Scene } from "../../results/view-format.ts";
import { byId, element } from "./dom.ts";
import type { Moment } from "./motion.ts";
import { COLORS, cssColor, type Rgb, SPEED_RAMP } from "./palette.ts";

type Entry = readonly [text: string, swatch: string, color: Rgb];

/** Lists only what has been on the map. */
export class Legend {
  private readonly seen = new Set<string>();
  private drawn = "";

  constructor(scene: Scene) {
    for (const { kind, polygons, lanes } of scene.areas) {
      if (polygons.length + lanes.length > 0) this.seen.add(`${kind} area`);
    }
  }

  /** The top speed is given while vehicles are coloured by speed. */
  update({ marks, units }: Moment, topSpeedMps: number | undefined): void {
    for (const { via, to, area } of marks) {
      this.seen.add(`${via} ${to === undefined ? "sent" : "received"}`);
      if (area !== undefined) this.seen.add(`${via} geocast`);
    }
    for (const { flags } of units.values()) {
      if (flags & FrameFlag.rsu) this.seen.add("rsu");
      else if (flags === FrameFlag.equipped) this.seen.add("light");
    }
    const state = `${this.seen.size} ${topSpeedMps}`;
    if (state === this.drawn) return;
    this.drawn = state;
    const optional: Record<string, Entry> = {
      rsu: ["Roadside unit", "mast", COLORS.ink],
      light: ["Traffic light with apps", "ring", COLORS.ink],
      "adhoc sent": ["Ad hoc message sent", "ring", COLORS.adhoc],
      "adhoc geocast": ["Area of an ad hoc geocast", "outline", COLORS.adhoc],
      "adhoc received": ["Ad hoc reception", "line", COLORS.adhoc],
      "cell sent": ["Cellular message sent", "ring", COLORS.cell],
      "cell geocast": ["Area of a cellular geocast", "outline", COLORS.cell],
      "cell received": ["Cellular reception", "line", COLORS.cell],
      "event area": ["Event", "area", COLORS.event],
      "cell area": ["Cell region", "area", COLORS.cell],
    };
    const vehicles: Entry[] =
      topSpeedMps === undefined
        ? [
            ["Equipped vehicle", "dot", COLORS.equipped],
            ["Unequipped vehicle", "dot", COLORS.unequipped],
          ]
        : [[`Speed, 0 to ${topSpeedMps} m/s and more`, "ramp", COLORS.ink]];
    const entries = [
      ...vehicles,
      ...Object.keys(optional).flatMap((key) => (this.seen.has(key) ? [optional[key]!] : [])),
    ];
    byId("legend").replaceChildren(
      ...entries.flatMap(([text, kind, color]) => {
        const swatch = element("i");
        swatch.className = kind;
        swatch.style.color = cssColor(color);
        if (kind === "ramp") swatch.style.background = `linear-gradient(to right, ${SPEED_RAMP.map(cssColor)})`;
        return [swatch, element("span", text)];
      }),
    );
  }
}
