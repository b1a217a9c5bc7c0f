import { Deck, type Layer, OrthographicView } from "@deck.gl/core";
import type { Projection } from "../../geo/projection.ts";
import { FrameFlag, type Scene } from "../../results/view-format.ts";
import { formatLength, roundStep } from "../report/numbers.ts";
import { byId } from "./dom.ts";
import { type Box, tileCredit, tileLayers } from "./globe.ts";
import { Legend } from "./legend.ts";
import type { Moment, ShownUnit } from "./motion.ts";
import { messageLayers, unitLayers } from "./moving-layers.ts";
import { COLORS, type Rgb, speedColor } from "./palette.ts";
import { areaLayers, groundLayers, isActive, signalLayer } from "./scenery-layers.ts";

const CLICK_RADIUS_PX = 14;
const ZOOM_LIMITS = { minZoom: -11, maxZoom: 6 };

/** One metre is 2 to the power of `zoom` pixels. */
interface Camera {
  readonly x: number;
  readonly y: number;
  readonly zoom: number;
}

interface MapOptions {
  readonly scene: Scene;
  readonly projection: Projection | undefined;
  readonly tiles: string | undefined;
  onClick(unit: ShownUnit | undefined): void;
  onError(error: Error): void;
}

/** The map, drawn by deck.gl in the scenario's own metres, so that it needs no projection and no tiles. */
export class MapView {
  /** Undefined fits the whole map into the next picture. */
  camera: Camera | undefined;
  selectedId: number | undefined;
  private readonly options: MapOptions;
  private readonly container = byId<HTMLDivElement>("map");
  private readonly coloring = byId<HTMLSelectElement>("coloring");
  private readonly showsMessages = byId<HTMLInputElement>("messages");
  private readonly follows = byId<HTMLInputElement>("follow");
  private readonly deck: Deck<OrthographicView>;
  private readonly legend: Legend;
  private readonly topSpeedMps: number;
  private moment: Moment | undefined;
  private areas = { key: "", layers: [] as Layer[] };

  constructor(options: MapOptions) {
    this.options = options;
    this.legend = new Legend(options.scene);
    // One motorway must not turn all the traffic of a town the same colour.
    const limitsMps = Float64Array.from(options.scene.lanes, ({ speedMps }) => speedMps).sort();
    this.topSpeedMps = 5 * Math.ceil((limitsMps[Math.floor(0.9 * limitsMps.length)] ?? 15) / 5);
    if (options.tiles !== undefined) byId("credit").textContent = tileCredit(options.tiles);
    this.deck = new Deck({
      parent: this.container,
      views: new OrthographicView({ flipY: false }),
      viewState: { target: [0, 0], zoom: 0 },
      controller: { doubleClickZoom: false },
      parameters: { depthCompare: "always", depthWriteEnabled: false },
      onViewStateChange: ({ viewState: { target = [0, 0], zoom, zoomX }, interactionState }) => {
        if (interactionState.isDragging) this.follows.checked = false;
        this.camera = { x: target[0]!, y: target[1]!, zoom: zoomX ?? [zoom ?? 0].flat()[0]! };
        this.draw();
      },
      onClick: ({ x, y }) => options.onClick(this.unitNear(x, y)),
      onResize: () => this.draw(),
      // A tile that is missing leaves a gap, and no more.
      onError: (error, layer) => layer?.id.startsWith("tile") || options.onError(error),
    });
    for (const input of [this.coloring, this.showsMessages, this.follows]) input.onchange = () => this.draw();
    byId("fit").onclick = () => {
      this.follows.checked = false;
      this.camera = undefined;
      this.draw();
    };
  }

  draw(moment = this.moment): void {
    this.moment = moment;
    if (moment === undefined) return;
    const { scene, tiles, projection } = this.options;
    const selected = moment.units.get(this.selectedId ?? 0);
    const wanted = this.camera ?? this.wholeMap(moment);
    const { x, y } = this.follows.checked && selected !== undefined ? selected : wanted;
    const { zoom } = wanted;
    // A map without roads has no extent until its units are there.
    if (this.camera !== undefined || scene.lanes.length + moment.units.size > 0) this.camera = { x, y, zoom };

    const pxPerM = 2 ** zoom;
    const [halfWidthM, halfHeightM] = [
      this.container.clientWidth / pxPerM / 2,
      this.container.clientHeight / pxPerM / 2,
    ];
    const box: Box = [x - halfWidthM, y - halfHeightM, x + halfWidthM, y + halfHeightM];
    const isInSight = (unit: ShownUnit): boolean =>
      Math.abs(unit.x - x) < halfWidthM + 30 && Math.abs(unit.y - y) < halfHeightM + 30;
    const bySpeed = this.coloring.value === "speed";
    const colorOf = ({ speedMps, flags }: ShownUnit): Rgb => {
      if (bySpeed) return speedColor(speedMps / this.topSpeedMps);
      return flags & FrameFlag.equipped ? COLORS.equipped : COLORS.unequipped;
    };
    this.deck.setProps({
      viewState: { target: [x, y], zoom, ...ZOOM_LIMITS },
      layers: [
        tiles !== undefined && projection !== undefined && tileLayers(tiles, projection, box, pxPerM),
        groundLayers(scene, pxPerM),
        this.areaLayersAt(moment.timeNs),
        signalLayer(scene, moment.signalStates, pxPerM),
        this.showsMessages.checked && messageLayers(moment, pxPerM),
        unitLayers(moment, { pxPerM, selected, isInSight, colorOf }),
      ],
    });
    this.legend.update(moment, bySpeed ? this.topSpeedMps : undefined);
    const barM = roundStep(60 / pxPerM);
    byId("scale").style.width = `${barM * pxPerM}px`;
    byId("scale").textContent = formatLength(barM);
  }

  private areaLayersAt(timeNs: number): Layer[] {
    const { scene } = this.options;
    const key = scene.areas.map((area) => isActive(area, timeNs)).join();
    if (key !== this.areas.key) {
      const active = scene.areas.filter((area) => isActive(area, timeNs));
      this.areas = { key, layers: areaLayers(scene, active) };
    }
    return this.areas.layers;
  }

  private wholeMap({ units }: Moment): Camera {
    const shapes = [
      ...this.options.scene.lanes.map(({ shape }) => shape),
      ...[...units.values()].map(({ x, y }) => [x, y]),
    ];
    const low = [shapes[0]?.[0] ?? 0, shapes[0]?.[1] ?? 0] as [number, number];
    const high = [...low] as [number, number];
    for (const shape of shapes) {
      for (const [index, value] of shape.entries()) {
        low[index % 2] = Math.min(low[index % 2]!, value);
        high[index % 2] = Math.max(high[index % 2]!, value);
      }
    }
    const { clientWidth, clientHeight } = this.container;
    const pxPerM = 0.92 * Math.min(clientWidth / (high[0] - low[0] + 100), clientHeight / (high[1] - low[1] + 100));
    return {
      x: (low[0] + high[0]) / 2,
      y: (low[1] + high[1]) / 2,
      zoom: Math.max(ZOOM_LIMITS.minZoom, Math.log2(pxPerM)),
    };
  }

  private unitNear(leftPx: number, topPx: number): ShownUnit | undefined {
    if (this.camera === undefined) return undefined;
    const pxPerM = 2 ** this.camera.zoom;
    const x = this.camera.x + (leftPx - this.container.clientWidth / 2) / pxPerM;
    const y = this.camera.y - (topPx - this.container.clientHeight / 2) / pxPerM;
    let nearest: ShownUnit | undefined;
    let leastM = CLICK_RADIUS_PX / pxPerM;
    for (const unit of this.moment?.units.values() ?? []) {
      const heading = (unit.headingDeg * Math.PI) / 180;
      const halfM = unit.lengthM / 2;
      const gapM = Math.hypot(unit.x - halfM * Math.sin(heading) - x, unit.y - halfM * Math.cos(heading) - y) - halfM;
      // A traffic light without apps is not drawn as a unit.
      if (unit.flags !== 0 && gapM < leastM) [nearest, leastM] = [unit, gapM];
    }
    return nearest;
  }
}
