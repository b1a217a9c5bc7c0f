import { isIP } from "node:net";
import * as v from "valibot";
import { LOOPBACK } from "../support/local-server.ts";
import type { FederateReader } from "./context.ts";
import type { Reporter } from "./input/findings.ts";
import { defineFormat, optional, required } from "./input/keys.ts";
import { wholeNumber } from "./input/quantities.ts";
import type { GatewaySettings, SocketAddress } from "./model/gateway.ts";

const DEFAULT_FRAMES_PER_SECOND = 1000;

const address = v.union([v.string(), v.number()]);

const gateway = v.object({
  unit: required(v.string(), "The unit whose radio it is, such as `rsu_0` or `veh_3`."),
  listen: required(address, "The UDP port, on 127.0.0.1, or `ADDRESS:PORT`. 0 is any free port."),
  peer: optional(address, "Where frames go, and the only host that they may come from. By default, whoever sent last."),
  framing: optional(v.picklist(["geonetworking", "ethernet"]), "The first header of a datagram.", "geonetworking"),
  clock: optional(v.picklist(["simulation", "wall"]), "What the time stamps of outgoing frames tell.", "simulation"),
  maxFramesPerSecond: optional(wholeNumber(1, 100_000), "More incoming frames are dropped.", DEFAULT_FRAMES_PER_SECOND),
});

export const GATEWAY_CONFIG = defineFormat(
  "gateway_config.json",
  "UDP gateways between simulated units and real devices, in `gateway/`.",
  v.object({ gateways: optional(v.array(gateway), "One for each unit.", []) }),
);

function addressOf(written: string | number, lowestPort: number, place: Reporter): SocketAddress {
  const [, bracketed, plain, digits] = /^(?:(?:\[(.+)\]|([^:]+)):)?(\d+)$/.exec(String(written)) ?? [];
  const host = plain === "localhost" ? LOOPBACK : (bracketed ?? plain ?? LOOPBACK);
  const port = Number(digits);
  if (isIP(host) !== 0 && port >= lowestPort && port <= 65_535) return { host, port };
  place.error(`found "${written}", expected a port up to 65535, or an IP address and a port as in 127.0.0.1:47101.`);
  return { host: LOOPBACK, port: 0 };
}

function settingsOf(values: v.InferOutput<typeof gateway>, placeOf: (key: string) => Reporter): GatewaySettings {
  const listen = addressOf(values.listen, 0, placeOf("listen"));
  const peer = values.peer === undefined ? undefined : addressOf(values.peer, 1, placeOf("peer"));
  if (peer === undefined && !/^(127\.|::1$)/.test(listen.host)) {
    placeOf("listen").error(`${listen.host} is open to other machines, so gateway_config.json must name the "peer".`);
  }
  if (peer !== undefined && isIP(peer.host) !== isIP(listen.host)) {
    placeOf("peer").error(`found ${peer.host}, expected an IPv${isIP(listen.host)} address, as "listen" has.`);
  }
  return {
    unit: values.unit,
    listen,
    peer,
    hasEthernetHeader: values.framing === "ethernet",
    usesWallClock: values.clock === "wall",
    maxFramesPerSecond: values.maxFramesPerSecond,
  };
}

export const readGateway: FederateReader = ({ files, options, site, federates }, { configFile, place }) => {
  const config = files.read(configFile, GATEWAY_CONFIG);
  const gateways = (config?.values.gateways ?? []).map((values, index) =>
    settingsOf(values, (key) => config!.place.at("gateways").at(index).at(key)),
  );
  for (const text of options.gateways ?? []) {
    const option = files.findings.reporter({ key: "--gateway" });
    const [, unit, listen] = /^(.+)=([^=]+)$/.exec(text) ?? [];
    if (unit === undefined) option.error(`found "${text}", expected UNIT=PORT, as in rsu_0=47101.`);
    else gateways.push(settingsOf(v.parse(gateway, { unit, listen }), () => option));
  }
  const twice = gateways.find(({ unit }, index) => gateways.findIndex((other) => other.unit === unit) < index);
  if (twice !== undefined) place.error(`${twice.unit} has two gateways; expected one at most.`);
  if (files.findings.hasErrors) return {};
  if (gateways.length === 0) place.error("the gateway is active, but gateway/gateway_config.json lists none.");
  if (site.projection === undefined) place.error("a gateway needs latitudes and longitudes, and so a projection.");
  if (!federates.some(({ role }) => role === "adhoc"))
    place.error("a gateway needs an ad hoc radio. Try --radio simple.");
  return { gateways };
};
