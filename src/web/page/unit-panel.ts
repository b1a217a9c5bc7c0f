import type { Projection } from "../../geo/projection.ts";
import { FrameFlag, type Scene, type UnitFacts } from "../../results/view-format.ts";
import type { LogLine } from "../protocol.ts";
import { getJson } from "./api.ts";
import { byId, element } from "./dom.ts";
import type { Moment } from "./motion.ts";

const KIND_NAMES: Readonly<Record<string, string>> = { rsu: "roadside unit", trafficLight: "traffic light" };

const withoutPackage = (app: string): string => app.replace(/^([a-z]\w*\.)+(?=[A-Z])/, "");

/** The selected unit's state, apps and log. */
export class UnitPanel {
  facts: UnitFacts | undefined;
  private readonly origin: Scene["origin"];
  private readonly projection: Projection | undefined;
  private shownState = "";
  private shownLog = "";

  constructor(origin: Scene["origin"], projection: Projection | undefined) {
    this.origin = origin;
    this.projection = projection;
  }

  async select(query: { id: number } | { name: string } | undefined): Promise<void> {
    this.facts = (query && (await getJson<UnitFacts | null>("unit", query))) ?? undefined;
    this.shownLog = "";
    byId("log").replaceChildren();
    byId("unit").hidden = this.facts === undefined;
    byId("unit-name").textContent = this.facts?.name ?? "";
  }

  showState(moment: Moment): void {
    if (this.facts === undefined) return;
    const { id, kind, type, group, apps } = this.facts;
    const unit = moment.units.get(id);
    const isMoving = unit !== undefined && (unit.flags & FrameFlag.vehicle) !== 0;
    const geo = unit && this.projection?.toGeo(unit.x, unit.y);
    const local = unit && `${(unit.x + this.origin.x).toFixed(1)} m, ${(unit.y + this.origin.y).toFixed(1)} m`;
    const rows = Object.entries({
      Type: type ?? KIND_NAMES[kind] ?? kind,
      Group: group,
      Apps: apps.map(withoutPackage).join(", ") || "none",
      Speed: isMoving && `${unit.speedMps.toFixed(1)} m/s (${Math.round(3.6 * unit.speedMps)} km/h)`,
      Heading: isMoving && `${Math.round(unit.headingDeg) % 360}°`,
      Position: geo ? `${geo.lat.toFixed(6)}°, ${geo.lon.toFixed(6)}°` : (local ?? "not on the map"),
    }).filter((row): row is [string, string] => typeof row[1] === "string");
    // Redrawing the same text would undo the user's selection of it.
    if (rows.join() === this.shownState) return;
    this.shownState = rows.join();
    byId("facts").replaceChildren(...rows.flatMap(([name, value]) => [element("dt", name), element("dd", value)]));
  }

  async showLog(timeNs: number): Promise<void> {
    const { facts } = this;
    const state = `${facts?.name} ${timeNs}`;
    if (facts === undefined || state === this.shownLog) return;
    this.shownLog = state;
    const lines = await getJson<LogLine[]>("log", { name: facts.name, until: timeNs / 1e9 });
    if (facts !== this.facts) return;
    const items = lines.map(({ seconds, app, text }) =>
      element("li", element("time", `${seconds.toFixed(2)} s`), facts.apps.length > 1 ? `${app}: ${text}` : text),
    );
    byId("log").replaceChildren(...items);
    byId("log").scrollTop = byId("log").scrollHeight;
  }
}
