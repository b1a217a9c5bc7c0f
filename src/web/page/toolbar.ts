import { SPEEDS } from "../protocol.ts";
import { formatNumber } from "../report/numbers.ts";
import { byId } from "./dom.ts";
import type { Player } from "./players.ts";

/** Play, step, speed and the time. */
export class Toolbar {
  private readonly player: Player;
  private readonly endNs: number | null;
  private readonly play = byId<HTMLButtonElement>("play");
  private readonly step = byId<HTMLButtonElement>("step");
  private readonly speed = byId<HTMLSelectElement>("speed");
  private readonly slider = byId<HTMLInputElement>("slider");
  private shownSpeed: number | null | undefined;
  private isDragged = false;

  /** `after` is given each of the player's actions, to show what came of it. */
  constructor(player: Player, beginNs: number, endNs: number | null, after: (action: Promise<void>) => void) {
    this.player = player;
    this.endNs = endNs;
    const speeds = [...new Set([...SPEEDS, player.speed ?? 1])].sort((a, b) => a - b);
    this.speed.append(...speeds.map((speed) => new Option(`${speed}×`, String(speed))));
    if (player.seek === undefined) this.speed.append(new Option("max", "max"));
    Object.assign(this.slider, { min: beginNs / 1e9, max: (endNs ?? beginNs) / 1e9, step: "any" });
    this.slider.disabled = player.seek === undefined;

    this.play.onclick = () => after(player.setPaused(player.state === "running"));
    this.step.onclick = () => after(player.step());
    this.speed.onchange = () => after(player.setSpeed(this.speed.value === "max" ? null : Number(this.speed.value)));
    this.slider.oninput = () => player.seek?.(Math.round(1e9 * this.slider.valueAsNumber));
    this.slider.onpointerdown = this.slider.onpointerup = ({ type }) => {
      this.isDragged = type === "pointerdown";
    };
    document.addEventListener("keydown", (event) => {
      if ((event.target as Element).matches("input[type=search], select")) return;
      if (event.key === ".") this.step.click();
      if (event.key === " " && !(event.target as Element).matches("button, input[type=checkbox]")) this.play.click();
    });
  }

  showState(): void {
    const { state, speed, seek } = this.player;
    byId("state").textContent = state === "running" ? (seek === undefined ? "live" : "replay") : state;
    this.play.textContent = state === "running" ? "Pause" : "Play";
    for (const control of [this.play, this.step, this.speed])
      control.disabled = state !== "running" && state !== "paused";
    if (speed !== this.shownSpeed) this.speed.value = String(speed ?? "max");
    this.shownSpeed = speed;
  }

  showTime(timeNs: number): void {
    const end = this.endNs === null ? "" : ` / ${formatNumber(this.endNs / 1e9, 7)}`;
    const isWholeTenths = this.player.state === "running" || timeNs % 1e8 === 0;
    byId("time").textContent = `${(timeNs / 1e9).toFixed(isWholeTenths ? 1 : 3)}${end} s`;
    if (!this.isDragged) this.slider.valueAsNumber = timeNs / 1e9;
  }
}
