import type { App } from "../sdk/index.ts";
import { cam, mosaicCam } from "./cam.ts";
import { driver } from "./driver.ts";
import { greenLightAdvice, signalBroadcast } from "./green-light.ts";
import { anyHazard, mosaicHazard } from "./hazards.ts";
import { INTERCEPTORS } from "./interceptors.ts";
import { slowDown } from "./slow-down.ts";
import * as tiergarten from "./tiergarten.ts";
import { mosaicWeatherServer, mosaicWeatherWarning, weatherServer, weatherWarning } from "./weather-warning.ts";

interface StockApp {
  /** Ours first, if it has one, then the full names of the Java classes that it stands in for. */
  readonly names: readonly string[];
  readonly app: App<object>;
}

const MOSAIC_ETSI = "org.eclipse.mosaic.fed.application.app.etsi";
const MOSAIC_TUTORIAL = "org.eclipse.mosaic.app.tutorial";
const VSIMRTI_ETSI = "com.dcaiti.vsimrti.fed.applicationNT.etsiApplications.impl";
const VSIMRTI_TIERGARTEN = "com.dcaiti.vsimrti.app.tutorials.tiergarten";
const VSIMRTI_BARNIM = "com.dcaiti.vsimrti.app.tutorials.barnim";

interface AnyApp<Params> {
  readonly params?: Params;
  start(unit: never, params: never): void;
}

function stock(app: AnyApp<object>, ...names: string[]): StockApp {
  return { names, app: app as App<object> };
}

function withDefaults<Params extends object>(app: AnyApp<Params>, defaults: Partial<Params>): AnyApp<object> {
  return { ...app, params: { ...app.params, ...defaults } };
}

export const STOCK_APPS: readonly StockApp[] = [
  stock(cam, "cam", ...["Vehicle", "RSU", "TrafficLight"].map((kind) => `${VSIMRTI_ETSI}.${kind}`)),
  stock(
    mosaicCam,
    ...["Vehicle", "RoadSideUnit", "Rsu", "TrafficLight"].map((kind) => `${MOSAIC_ETSI}.${kind}CamSendingApp`),
  ),
  stock(
    tiergarten.roadsideBeacon,
    "roadside-beacon",
    `${MOSAIC_TUTORIAL}.RoadSideUnitApp`,
    `${VSIMRTI_TIERGARTEN}.rsu.TiergartenRSU`,
  ),
  stock(tiergarten.messageLogger, "message-logger", `${MOSAIC_TUTORIAL}.MessageReceivingApp`),
  stock(tiergarten.eventSender, "event-sender", `${MOSAIC_TUTORIAL}.EventSendingApp`),
  stock(tiergarten.messageLoggerAndEventSender, `${VSIMRTI_TIERGARTEN}.vehicle.TiergartenVehicle`),
  stock(
    tiergarten.eventLogger,
    "event-logger",
    `${MOSAIC_TUTORIAL}.EventProcessingApp`,
    `${VSIMRTI_TIERGARTEN}.vehicle.TiergartenVehicleSlave`,
  ),
  stock(
    tiergarten.greenRequester,
    "green-requester",
    `${MOSAIC_TUTORIAL}.VehicleToTrafficLightApp`,
    `${VSIMRTI_TIERGARTEN}.vehicle.TrafficLightVehicle`,
  ),
  stock(tiergarten.greenOnRequest, "green-on-request", `${MOSAIC_TUTORIAL}.TrafficLightApp`),
  stock(
    withDefaults(tiergarten.greenOnRequest, { greenSeconds: 20 }),
    `${VSIMRTI_TIERGARTEN}.trafficLight.TrafficLightApp`,
  ),
  stock(signalBroadcast, "signal-broadcast"),
  stock(greenLightAdvice, "green-light-advice"),
  stock(driver, "driver"),
  stock(slowDown(anyHazard), "slow-down", `${VSIMRTI_BARNIM}.SlowDownApp`),
  stock(slowDown(mosaicHazard), `${MOSAIC_TUTORIAL}.SlowDownApp`),
  stock(weatherWarning, "weather-warning", `${VSIMRTI_BARNIM}.WeatherWarningApp`),
  stock(mosaicWeatherWarning, `${MOSAIC_TUTORIAL}.WeatherWarningApp`),
  // The cellular simulators of these releases know every position without being told.
  stock(
    withDefaults(mosaicWeatherWarning, { via: "cell", server: "server_0", reportSeconds: 0 }),
    `${MOSAIC_TUTORIAL}.WeatherWarningAppCell`,
  ),
  stock(
    withDefaults(weatherWarning, { via: "cell", server: "rsu_0", reportSeconds: 0 }),
    `${VSIMRTI_BARNIM}.WeatherWarningAppCell`,
  ),
  stock(weatherServer, "weather-server", `${VSIMRTI_BARNIM}.WeatherServer`),
  stock(mosaicWeatherServer, `${MOSAIC_TUTORIAL}.WeatherServerApp`),
  ...INTERCEPTORS.map(({ name, app }) => stock(app, name)),
];
