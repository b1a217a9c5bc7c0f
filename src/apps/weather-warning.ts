import { type DenmData, defineApp, milliseconds, seconds, type Vehicle } from "../sdk/index.ts";
import type { AdhocOptions } from "../sdk/radios.ts";
import { isDenmData } from "./denm-data.ts";
import { anyHazard, HAZARD_SPEED_MPS, type HazardSensor, mosaicHazard } from "./hazards.ts";

const DEFAULTS = {
  /** Metres around the hazard in which others are warned. */
  radius: 3000,
  /** m/s: what the warning says the hazard allows. */
  speed: HAZARD_SPEED_MPS,
  /** Metres. A driver who is this near the hazard, and has no way round it, slows down. */
  slowDownDistance: 200,
  /** `adhoc`, `cell`, or `auto`, which is `cell` if the scenario has a cellular network. */
  via: "adhoc",
  /** Over cell: a unit that gets each warning wherever it is, to repeat it. */
  server: "",
  /** Over cell: the period of position updates, which the Geoserver needs; 0 sends none. */
  reportSeconds: 1,
};
type Params = Readonly<typeof DEFAULTS>;

const BRAKING = seconds(5);
const MOSAIC_DENM_BYTES = 200;

/** In what our own app and MOSAIC 25.2's `WeatherWarningApp` differ, beside their parameters. */
interface Manner {
  readonly sensedHazard: HazardSensor;
  readonly radio: AdhocOptions;
  readonly size: { readonly bytes?: number };
  /** All cars sense at the traffic step. Real ones have clocks of their own, and do not all send in one instant. */
  readonly maxSendOffsetMs: number;
  /** Whether a warning that goes to a server also goes to the cars around. */
  readonly alwaysGeocasts: boolean;
}

const OURS: Manner = { sensedHazard: anyHazard, radio: {}, size: {}, maxSendOffsetMs: 100, alwaysGeocasts: true };
const MOSAIC: Manner = {
  sensedHazard: mosaicHazard,
  radio: { powerMw: 50, channel: "CCH" },
  size: { bytes: MOSAIC_DENM_BYTES },
  maxSendOffsetMs: 0,
  alwaysGeocasts: false,
};

/** While in a hazard, sends a DENM at each step with all the roads that it has driven there. */
function warnOthers(unit: Vehicle, { radius, speed, server }: Params, via: "adhoc" | "cell", manner: Manner): void {
  const roads = new Set<string>();
  const hasServer = via === "cell" && server !== "";
  const offset = milliseconds(unit.random.uniform(0, manner.maxSendOffsetMs));
  unit.onUpdate(() => {
    const hazard = manner.sensedHazard(unit);
    if (hazard === undefined) return roads.clear();
    if (unit.road !== undefined) roads.add(unit.road);
    // Latitude and longitude would be projected back, and come out a last digit away from where the car was.
    const { x, y } = unit.position;
    const sensed = { hazard: hazard.type, strength: hazard.strength, position: { x, y }, detectedAt: unit.now };
    const warning = { ...sensed, ...manner.size, roads: [...roads], speed, radius, via };
    unit.after(offset, () => {
      if (!hasServer || manner.alwaysGeocasts) unit.denm.send(warning);
      if (hasServer) unit.denm.send({ ...warning, to: server });
    });
  });
}

/** Looks for a faster way whenever it learns of a further slow road on its route. */
function heedWarnings(unit: Vehicle, { speed, slowDownDistance }: Params, { sensedHazard }: Manner): void {
  const slowRoads = new Map<string, number>();
  let warningAhead: DenmData | undefined;
  let hasSlowed = false;

  const takeDetour = (): void => {
    const [best] = unit.navigation.routes({ speeds: slowRoads });
    if (best === undefined || best.roads.join() === unit.route.join() || !unit.navigation.switchTo(best)) return;
    unit.log(`Takes a detour of ${best.length.toFixed(0)} m`);
    warningAhead = undefined;
  };
  const roadsOf = ({ roads, position }: DenmData): readonly string[] =>
    roads.length > 0 ? roads : [unit.navigation.nearestRoad(position)?.road.id ?? []].flat();

  unit.driver.watch(
    "DENM",
    ({ data }) => {
      if (!isDenmData(data)) return undefined;
      const news = roadsOf(data).filter((road) => !slowRoads.has(road) && unit.navigation.road(road) !== undefined);
      for (const road of news) slowRoads.set(road, data.speed ?? speed);
      if (news.length === 0 || !unit.route.some((road) => news.includes(road))) return undefined;
      if (warningAhead === undefined || unit.distanceTo(data.position) < unit.distanceTo(warningAhead.position)) {
        warningAhead = data;
      }
      return { kind: "takeDetour", data };
    },
    takeDetour,
  );
  unit.onUpdate(() => {
    if (hasSlowed || warningAhead === undefined || unit.distanceTo(warningAhead.position) >= slowDownDistance) return;
    hasSlowed = true;
    unit.driver.notice({ kind: "slowDown", data: warningAhead }, (warning) => {
      const target = warning.speed ?? speed;
      if (sensedHazard(unit) === undefined && unit.speed > target) unit.slowDown(target, BRAKING);
    });
  });
}

/** Warns of the hazards that it senses. Warned of one, it takes a detour if that is faster, and else slows down. */
const warningApp = (manner: Manner, defaults: Params) =>
  defineApp({
    params: defaults,
    runsOn: "vehicle",
    start(unit, params) {
      const { reportSeconds } = params;
      const via = params.via !== "auto" ? params.via : unit.cell.available ? "cell" : "adhoc";
      if (via !== "adhoc" && via !== "cell") throw new RangeError(`via is "${via}"; expected adhoc, cell or auto.`);
      if (via === "adhoc") unit.adhoc.enable(manner.radio);
      else unit.cell.enable();
      if (via === "cell" && reportSeconds > 0) {
        unit.cell.updatePosition();
        unit.every(seconds(reportSeconds), () => unit.cell.updatePosition());
      }
      warnOthers(unit, params, via, manner);
      heedWarnings(unit, params, manner);
    },
  });

export const weatherWarning = warningApp(OURS, DEFAULTS);
export const mosaicWeatherWarning = warningApp(MOSAIC, { ...DEFAULTS, slowDownDistance: 0 });

function repetitionOf({ hazard, strength, position, roads, speed, radius, detectedAt, validity }: DenmData) {
  return { hazard, strength, position, roads, speed, radius, detectedAt, validity, via: "cell" } as const;
}

/** Repeats, over cell, the latest warning of each kind of hazard at each place, for as long as it is valid. */
export const weatherServer = defineApp({
  params: { periodSeconds: 2 },
  runsOn: ["rsu", "server"],
  start(unit, { periodSeconds }) {
    const warnings: DenmData[] = [];
    const isSame = (a: DenmData, b: DenmData): boolean =>
      a.hazard === b.hazard && (a.roads.length === 0 || a.roads.some((road) => b.roads.includes(road)));
    unit.cell.enable();
    unit.onMessage("DENM", ({ sender, data }) => {
      if (sender === unit.id || !isDenmData(data)) return;
      const index = warnings.findIndex((known) => isSame(known, data));
      const known = warnings[index];
      // The first position is kept: it is where the hazard begins.
      if (known === undefined) warnings.push(data);
      else
        warnings[index] = { ...data, position: known.position, roads: [...new Set([...known.roads, ...data.roads])] };
    });
    unit.every(seconds(periodSeconds), () => {
      for (const warning of warnings) {
        if (unit.now < warning.detectedAt + warning.validity) unit.denm.send(repetitionOf(warning));
      }
    });
  },
});

/** MOSAIC's `WeatherServerApp` repeats only the last warning that it got, and never stops. */
export const mosaicWeatherServer = defineApp({
  params: { periodSeconds: 2 },
  runsOn: ["rsu", "server"],
  start(unit, { periodSeconds }) {
    let last: DenmData | undefined;
    unit.cell.enable();
    unit.onMessage("DENM", ({ sender, data }) => {
      if (sender !== unit.id && isDenmData(data)) last = data;
    });
    unit.every(seconds(periodSeconds), () => {
      if (last !== undefined)
        unit.denm.send({ ...repetitionOf(last), radius: DEFAULTS.radius, bytes: MOSAIC_DENM_BYTES });
    });
  },
});
