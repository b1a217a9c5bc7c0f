// The host's side of wit/app.wit. It only translates: the SDK checks every argument, as it does for any app.
import type { VEHICLE_COMMANDS, VehicleAction } from "../../interactions/vehicles.ts";
import type { CamData } from "../../sdk/cam.ts";
import type { DenmData, DenmRequest } from "../../sdk/denm.ts";
import type { RouteRequest } from "../../sdk/navigation.ts";
import type { AdhocOptions, AdhocSendOptions, CellOptions } from "../../sdk/radios.ts";
import type { StopRequest } from "../../sdk/vehicle.ts";
import { plainJson } from "../../support/plain-json.ts";
import type { Session } from "./session.ts";
import {
  areaOf,
  dataOf,
  durationOf,
  given,
  outgoingOf,
  type WitArea,
  type WitOutgoing,
  type WitPlace,
  witPosition,
  witTime,
} from "./values.ts";

const LEVELS = ["debug", "info", "warn", "error"] as const;

function unitInterface(session: Session): object {
  const param = (name: string): unknown => {
    if (!Object.hasOwn(session.params, name)) throw new RangeError(`describe lists no parameter "${name}".`);
    return session.params[name];
  };
  return {
    id: () => session.unit.id,
    kind: () => session.unit.kind,
    group: () => session.unit.group,
    now: () => witTime(session.unit.now),
    getPosition: () => witPosition(session.unit.position),
    speed: () => session.unit.speed,
    heading: () => session.unit.heading,
    distanceTo: (place: WitPlace) => session.unit.distanceTo(place.val),
    sensedEvents: () => session.unit.sensors.events.map(({ type, strength }) => ({ type, strength })),
    numberParam(name: string) {
      if (typeof param(name) !== "number") throw new TypeError(`The parameter "${name}" is not a number.`);
      return param(name);
    },
    jsonParam: (name: string) => plainJson(param(name)),
    random: () => session.unit.random(),
    randomNormal: (mean: number, deviation: number) => session.unit.random.normal(mean, deviation),
    randomExponential: (mean: number) => session.unit.random.exponential(mean),
    log: (level: string, text: string) => session.unit.log[LEVELS.find((each) => each === level) ?? "info"](text),
    record: (metric: string, value: number) => session.unit.record(metric, value),
    after: (delay: bigint) =>
      session.keep((handle) =>
        session.unit.after(durationOf(delay), () => {
          session.cancel(handle);
          session.guest!.onTimer(handle);
        }),
      ),
    every: (period: bigint) =>
      session.keep((handle) => session.unit.every(durationOf(period), () => session.guest!.onTimer(handle))),
    listen(type: string | undefined) {
      const deliver = session.deliver.bind(session);
      return session.keep(() =>
        type === undefined ? session.unit.onMessage(deliver) : session.unit.onMessage(type, deliver),
      );
    },
    followTraffic: () => session.keep(() => session.unit.onUpdate(() => session.guest!.onUpdate())),
    listenForEvent: (name: string) =>
      session.keep(() => session.unit.onEvent(name, (data) => session.guest!.onEvent(name, plainJson(data)))),
    emit: (name: string, json: string | undefined, delay: bigint) =>
      void session.unit.emit(name, dataOf(json), durationOf(delay)),
    cancel: (handle: number) => session.cancel(handle),
  };
}

function receivedInterface(session: Session): object {
  return {
    cam() {
      const data = session.dataOf<CamData>("CAM");
      return { ...data, position: witPosition(data.position), measuredAt: witTime(data.measuredAt) };
    },
    denm() {
      const data = session.dataOf<DenmData>("DENM");
      const times = { detectedAt: witTime(data.detectedAt), validity: witTime(data.validity) };
      return { ...data, position: witPosition(data.position), ...times };
    },
    json: () => plainJson(session.dataOf()),
  };
}

function adhocInterface(session: Session): object {
  const withHops = (hops: number | undefined) => given<AdhocSendOptions>({ hops });
  return {
    enable: (options: AdhocOptions) => session.unit.adhoc.enable(options),
    disable: () => session.unit.adhoc.disable(),
    broadcast: (message: WitOutgoing, hops?: number) =>
      session.unit.adhoc.broadcast(outgoingOf(message), withHops(hops)),
    send: (message: WitOutgoing, receiver: string, hops?: number) =>
      session.unit.adhoc.send(outgoingOf(message), receiver, withHops(hops)),
    geocast: (message: WitOutgoing, area: WitArea, hops?: number) =>
      session.unit.adhoc.geocast(outgoingOf(message), areaOf(area), withHops(hops)),
  };
}

function cellInterface(session: Session): object {
  return {
    enable: (uplinkCapacity?: number, downlinkCapacity?: number) =>
      session.unit.cell.enable(given<CellOptions>({ uplinkCapacity, downlinkCapacity })),
    disable: () => session.unit.cell.disable(),
    broadcast: (message: WitOutgoing) => session.unit.cell.broadcast(outgoingOf(message)),
    send: (message: WitOutgoing, receiver: string) => session.unit.cell.send(outgoingOf(message), receiver),
    geocast: (message: WitOutgoing, area: WitArea) => session.unit.cell.geocast(outgoingOf(message), areaOf(area)),
    multicast: (message: WitOutgoing, area: WitArea) => session.unit.cell.multicast(outgoingOf(message), areaOf(area)),
    updatePosition: () => session.unit.cell.updatePosition(),
  };
}

function facilitiesInterface(session: Session): object {
  type Request = Omit<DenmRequest, "position" | "validity"> & { position?: WitPlace; validity?: bigint };
  return {
    startCams: () => session.unit.cam.start(),
    stopCams: () => session.unit.cam.stop(),
    sendCam: () => session.unit.cam.send(),
    setCamUserValue: (json: string) => session.unit.cam.setUserValue(dataOf(json)),
    sendDenm({ position, validity, ...rest }: Request) {
      const duration = validity === undefined ? undefined : durationOf(validity);
      session.unit.denm.send(given<DenmRequest>({ ...rest, position: position?.val, validity: duration }));
    },
  };
}

function navigationInterface(session: Session): object {
  type Waypoint = { readonly val: WitPlace | string } | undefined;
  type Request = Pick<RouteRequest, "metric" | "count"> & { from: Waypoint; to: Waypoint; speeds: [string, number][] };
  const placeOf = (waypoint: Waypoint) => (typeof waypoint?.val === "string" ? waypoint.val : waypoint?.val.val);
  return {
    road: (id: string) => session.unit.navigation.road(id),
    nearestRoad: (place?: WitPlace) => session.unit.navigation.nearestRoad(place?.val),
    routes: ({ from, to, speeds, ...rest }: Request) =>
      session.unit.navigation.routes(
        given<RouteRequest>({ ...rest, from: placeOf(from), to: placeOf(to), speeds: new Map(speeds) }),
      ),
  };
}

type CommandName = (typeof VEHICLE_COMMANDS)[VehicleAction["kind"]]["publicName"];

function vehicleInterface(session: Session): Record<CommandName, unknown> & Record<string, unknown> {
  const vehicle = () => session.unitOfKind("vehicle");
  return {
    typeName: () => vehicle().type,
    vehicleClass: () => vehicle().vehicleClass,
    length: () => vehicle().length,
    width: () => vehicle().width,
    acceleration: () => vehicle().acceleration,
    distanceDriven: () => vehicle().distanceDriven,
    road: () => vehicle().road,
    lane: () => vehicle().lane,
    lanePosition: () => vehicle().lanePosition,
    route: () => vehicle().route,
    stopped: () => vehicle().stopped,
    setMaxSpeed: (speed: number) => vehicle().setMaxSpeed(speed),
    slowDown: (speed: number, duration: bigint) => vehicle().slowDown(speed, durationOf(duration)),
    changeSpeed: (speed: number, duration: bigint) => vehicle().changeSpeed(speed, durationOf(duration)),
    releaseSpeed: () => vehicle().releaseSpeed(),
    changeLane: (lane: number, duration: bigint) => vehicle().changeLane(lane, durationOf(duration)),
    stop: ({ duration, ...rest }: Omit<StopRequest, "duration"> & { duration?: bigint }) =>
      vehicle().stop(duration === undefined ? rest : { ...rest, duration: durationOf(duration) }),
    resume: () => vehicle().resume(),
    reroute: () => vehicle().reroute(),
    changeRoute: (roads: string[]) => vehicle().changeRoute(roads),
  };
}

function trafficLightInterface(session: Session): object {
  const light = () => session.unitOfKind("trafficLight");
  return {
    signalId: () => light().signalId,
    controlledLanes: () => light().controlledLanes,
    program: () => light().program,
    phase: () => light().phase,
    state: () => light().state,
    nextSwitchAt: () => witTime(light().nextSwitchAt),
    setProgram: (program: string) => light().setProgram(program),
    setPhase: (phase: number) => light().setPhase(phase),
    setRemainingDuration: (duration: bigint) => light().setRemainingDuration(durationOf(duration)),
    setState: (state: string) => light().setState(state),
    sendSpatem: () => light().sendSpatem(),
    sendMapem: () => light().sendMapem(),
  };
}

/** All that a component can import. */
export const INTERFACES: ReadonlyMap<string, (session: Session) => object> = new Map([
  ["roadcast:app/types", () => ({})],
  ["roadcast:app/unit", unitInterface],
  ["roadcast:app/received", receivedInterface],
  ["roadcast:app/adhoc", adhocInterface],
  ["roadcast:app/cell", cellInterface],
  ["roadcast:app/facilities", facilitiesInterface],
  ["roadcast:app/navigation", navigationInterface],
  ["roadcast:app/vehicle", vehicleInterface],
  ["roadcast:app/traffic-light", trafficLightInterface],
]);
