// The apps of the Tiergarten tutorial: a beacon, events between the apps of one car, and a green light on request.
import { defineApp, type Message, nanoseconds, type Position, seconds, type Unit } from "../sdk/index.ts";

// Powers and sizes are those of MOSAIC 25.2's classes.
const POWER_MW = 50;
const REQUEST_POWER_MW = 17;
const BEACON_BYTES = 128;
const REQUEST_BYTES = 12;
const UPDATE_EVENT = "vehicleUpdated";
const PASS_PHRASE = "let me through";

interface GreenRequest {
  readonly passPhrase: string;
  readonly position: Position;
}

function logReceptions(unit: Unit): void {
  unit.adhoc.enable({ powerMw: POWER_MW });
  unit.onMessage((message) => unit.log(`Received ${message.type} ${message.id} from ${message.sender}`));
}

function emitUpdates(unit: Unit, delayNs: number): void {
  unit.onUpdate(() => unit.emit(UPDATE_EVENT, { speed: unit.speed }, nanoseconds(delayNs)));
}

export const roadsideBeacon = defineApp({
  params: { periodSeconds: 2 },
  runsOn: "rsu",
  start(unit, { periodSeconds }) {
    const send = (): void =>
      unit.adhoc.broadcast({ type: "InterVehicleMsg", data: { position: unit.position }, bytes: BEACON_BYTES });
    unit.adhoc.enable({ powerMw: POWER_MW });
    send();
    unit.every(seconds(periodSeconds), send);
  },
});

export const messageLogger = defineApp({ reads: [], start: logReceptions });

export const eventSender = defineApp({ reads: [], start: (unit) => emitUpdates(unit, 10) });

export const messageLoggerAndEventSender = defineApp({
  reads: [],
  start(unit) {
    logReceptions(unit);
    emitUpdates(unit, 1);
  },
});

export const eventLogger = defineApp({
  reads: [],
  start(unit) {
    unit.onEvent<{ speed?: unknown } | undefined>(UPDATE_EVENT, (data) => {
      if (typeof data?.speed === "number") unit.log(`Another app reports ${data.speed.toFixed(2)} m/s`);
    });
  },
});

export const greenRequester = defineApp({
  params: { range: 300 },
  runsOn: "vehicle",
  reads: [],
  start(unit, { range }) {
    const send = (): void => {
      const data: GreenRequest = { passPhrase: PASS_PHRASE, position: unit.position };
      unit.adhoc.broadcast({ type: "GreenWaveMsg", data, bytes: REQUEST_BYTES });
    };
    unit.adhoc.enable({ range, powerMw: REQUEST_POWER_MW });
    send();
    unit.every(seconds(1), send);
  },
});

export const greenOnRequest = defineApp({
  params: { greenSeconds: 10, maxDistance: 15, redProgram: "1", greenProgram: "0" },
  runsOn: "trafficLight",
  start(unit, { greenSeconds, maxDistance, redProgram, greenProgram }) {
    let isRed = true;
    unit.adhoc.enable();
    unit.setProgram(redProgram);
    unit.onMessage("GreenWaveMsg", ({ sender, data }: Message<GreenRequest | undefined>) => {
      if (!isRed || data?.passPhrase !== PASS_PHRASE || !data.position) return;
      if (unit.distanceTo(data.position) > maxDistance) return;
      unit.log(`Green for ${sender}`);
      isRed = false;
      unit.setProgram(greenProgram);
      unit.after(seconds(greenSeconds), () => {
        isRed = true;
        unit.setProgram(redProgram);
      });
    });
  },
});
