import type { App } from "../sdk/index.ts";
import { cam } from "./cam.ts";
import { driver } from "./driver.ts";
import { greenLightAdvice, signalBroadcast } from "./green-light.ts";
import { INTERCEPTORS } from "./interceptors.ts";
import { slowDown } from "./slow-down.ts";
import * as tiergarten from "./tiergarten.ts";
import { weatherServer, weatherWarning } from "./weather-warning.ts";

interface StockApp {
  /** Ours first, then the full names of the Java classes that it stands in for. */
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
  stock(
    cam,
    "cam",
    ...["Vehicle", "Rsu", "TrafficLight"].map((kind) => `${MOSAIC_ETSI}.${kind}CamSendingApp`),
    ...["Vehicle", "RSU", "TrafficLight"].map((kind) => `${VSIMRTI_ETSI}.${kind}`),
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
  stock(slowDown, "slow-down", `${MOSAIC_TUTORIAL}.SlowDownApp`, `${VSIMRTI_BARNIM}.SlowDownApp`),
  stock(
    weatherWarning,
    "weather-warning",
    `${MOSAIC_TUTORIAL}.WeatherWarningApp`,
    `${VSIMRTI_BARNIM}.WeatherWarningApp`,
  ),
  // The cellular simulators of these releases know every position without being told.
  stock(
    withDefaults(weatherWarning, { via: "cell", server: "server_0", reportSeconds: 0 }),
    `${MOSAIC_TUTORIAL}.WeatherWarningAppCell`,
  ),
  stock(
    withDefaults(weatherWarning, { via: "cell", server: "rsu_0", reportSeconds: 0 }),
    `${VSIMRTI_BARNIM}.WeatherWarningAppCell`,
  ),
  stock(weatherServer, "weather-server", `${MOSAIC_TUTORIAL}.WeatherServerApp`, `${VSIMRTI_BARNIM}.WeatherServer`),
  ...INTERCEPTORS,
];
