import type { App } from "../sdk/index.ts";
import { cam } from "./cam.ts";
import * as tiergarten from "./tiergarten.ts";

export interface StockApp {
  /** Ours first, then the full names of the Java classes that it stands in for. */
  readonly names: readonly string[];
  readonly app: App<object>;
}

const MOSAIC_ETSI = "org.eclipse.mosaic.fed.application.app.etsi";
const MOSAIC_TUTORIAL = "org.eclipse.mosaic.app.tutorial";
const VSIMRTI_ETSI = "com.dcaiti.vsimrti.fed.applicationNT.etsiApplications.impl";
const VSIMRTI_TIERGARTEN = "com.dcaiti.vsimrti.app.tutorials.tiergarten";

function stock(app: { start(unit: never, params: never): void }, ...names: string[]): StockApp {
  return { names, app: app as App<object> };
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
    { ...tiergarten.greenOnRequest, params: { ...tiergarten.greenOnRequest.params, greenSeconds: 20 } } as App<object>,
    `${VSIMRTI_TIERGARTEN}.trafficLight.TrafficLightApp`,
  ),
];
