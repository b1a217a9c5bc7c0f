// The map page, for a live run and for a replay.
import type { Scene } from "../../results/view-format.ts";
import { type Status, watchableSpeed } from "../protocol.ts";
import { getJson } from "./api.ts";
import { createCharts } from "./charts.ts";
import { byId, sleep } from "./dom.ts";
import { projectionOf } from "./globe.ts";
import { MapView } from "./map.ts";
import { type Moment, Motion } from "./motion.ts";
import { LivePlayer, type Player, ReplayPlayer } from "./players.ts";
import { Toolbar } from "./toolbar.ts";
import { UnitPanel } from "./unit-panel.ts";

const REFRESH_MS = 300;

function showProblem(error: unknown): void {
  byId("problem").hidden = false;
  byId("problem").textContent = error instanceof Error ? error.message : String(error);
}

class Page {
  private readonly scene: Scene;
  private readonly motion = new Motion();
  private readonly player: Player;
  private readonly map: MapView;
  private readonly panel: UnitPanel;
  private readonly toolbar: Toolbar;
  private readonly showCharts = createCharts();
  private status: Status;
  private moment: Moment | undefined;

  constructor(scene: Scene, status: Status) {
    this.scene = scene;
    this.status = status;
    document.title = `${scene.title} · roadcast`;
    byId("title").textContent = scene.title;
    const endNs = status.mode === "replay" ? status.frameTimesNs.at(-1)! : scene.endNs;
    this.player =
      status.mode === "live"
        ? new LivePlayer(this.motion, status)
        : new ReplayPlayer(this.motion, status, watchableSpeed((endNs! - scene.beginNs) / 1e9));
    this.toolbar = new Toolbar(this.player, scene.beginNs, endNs, (action) => {
      action.then(() => this.refresh()).catch(showProblem);
    });
    const projection = projectionOf(scene);
    this.panel = new UnitPanel(scene.origin, projection);
    this.map = new MapView({
      scene,
      projection,
      tiles: status.tiles,
      onClick: (unit) => this.select(unit && { id: unit.id }).catch(showProblem),
      onError: (error) => showProblem(`The map cannot be drawn, for which it needs WebGL 2: ${error.message}`),
    });
    byId("find").onsubmit = (event) => {
      event.preventDefault();
      this.find().catch(showProblem);
    };
    byId("name").oninput = () => byId<HTMLInputElement>("name").setCustomValidity("");
  }

  async run(): Promise<void> {
    await this.readAddress();
    const animate = (): void => {
      this.draw();
      requestAnimationFrame(animate);
    };
    animate();
    const keepRefreshing = async (): Promise<void> => {
      for (;;) await Promise.all([this.refresh(), sleep(REFRESH_MS)]);
    };
    await Promise.all([this.player.run(), keepRefreshing()]);
  }

  private draw(): void {
    this.motion.setStill(this.player.state !== "running");
    const moment = this.motion.advance();
    if (moment === undefined) return;
    this.moment = moment;
    this.map.draw(moment);
    this.toolbar.showTime(moment.timeNs);
    this.panel.showState(moment);
  }

  private async refresh(): Promise<void> {
    if (this.player instanceof LivePlayer) {
      const status = await getJson<Status & { mode: "live" }>("status");
      this.status = status;
      this.player.state = status.state;
      this.player.speed = status.speed;
    }
    this.toolbar.showState();
    byId("report").hidden = !this.status.hasReport;
    if (this.moment === undefined) return;
    this.showCharts(this.status.timeline, this.moment.timeNs / 1e9);
    this.writeAddress(this.moment);
    await this.panel.showLog(this.moment.timeNs);
  }

  private async select(query: Parameters<UnitPanel["select"]>[0]): Promise<void> {
    await this.panel.select(query);
    this.map.selectedId = this.panel.facts?.id;
    this.map.draw();
    if (this.moment !== undefined) this.panel.showState(this.moment);
  }

  private async find(): Promise<void> {
    const input = byId<HTMLInputElement>("name");
    byId<HTMLInputElement>("follow").checked = true;
    await this.select({ name: input.value });
    input.setCustomValidity(this.panel.facts === undefined ? "There is no such unit now." : "");
    input.reportValidity();
  }

  /** The address holds the view, so that a figure can be made again. */
  private async readAddress(): Promise<void> {
    const address = new URLSearchParams(location.hash.slice(1));
    const [x, y, zoom, seconds] = ["x", "y", "zoom", "t"].map((key) => Number(address.get(key) ?? Number.NaN));
    const { origin } = this.scene;
    if (Number.isFinite(x! + y! + zoom!)) this.map.camera = { x: x! - origin.x, y: y! - origin.y, zoom: zoom! };
    if (address.get("color") === "speed") byId<HTMLSelectElement>("coloring").value = "speed";
    if (Number.isFinite(seconds) && this.player.seek !== undefined) {
      await this.player.setPaused(true);
      this.player.seek(Math.round(1e9 * seconds!));
    }
    if (address.has("unit")) await this.select({ name: address.get("unit")! });
  }

  private writeAddress({ timeNs }: Moment): void {
    const { camera } = this.map;
    if (camera === undefined || this.player.state === "running") return;
    const address = new URLSearchParams({
      ...(this.player.seek && { t: String(timeNs / 1e9) }),
      x: (camera.x + this.scene.origin.x).toFixed(1),
      y: (camera.y + this.scene.origin.y).toFixed(1),
      zoom: camera.zoom.toFixed(2),
      color: byId<HTMLSelectElement>("coloring").value,
      ...(this.panel.facts && { unit: this.panel.facts.name }),
    });
    if (location.hash !== `#${address}`) history.replaceState(null, "", `#${address}`);
  }
}

Promise.all([getJson<Scene>("scene"), getJson<Status>("status")])
  .then(([scene, status]) => new Page(scene, status).run())
  .catch(showProblem);
