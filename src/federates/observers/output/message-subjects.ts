import type { UnitHandle } from "../../../core/units.ts";
import { boundingCircle, type Circle, type GeoPoint } from "../../../geo/shapes.ts";
import type { CellModemSetup, CellTransmission } from "../../../interactions/cell.ts";
import type { AdhocRadioSetup, AdhocTransmission } from "../../../interactions/messages.ts";
import type { Message } from "../../../sdk/message.ts";
import { addressOf, placeOf, type Sources, type Subject, under } from "./subject.ts";

/** What MOSAIC writes for a radio model without signal strengths, and for a power that is left to the model. */
const UNKNOWN_SIGNAL = 0;
const DEFAULT_POWER = -1;

type Transmission = AdhocTransmission | CellTransmission;

interface Reception {
  readonly message: Message;
  readonly receiver: UnitHandle;
  readonly signalDbm: number | undefined;
}

function messageProperties({ messageTypeNames }: Sources) {
  type Carrier = { readonly message: Message };
  const id = { whole: ({ message }: Carrier) => message.id };
  return {
    MessageId: id,
    "Message.Id": id,
    Type: ({ message }: Carrier) => messageTypeNames.get(message.type) ?? message.type,
    "Message.Payload.EffectiveLength": { whole: ({ message }: Carrier) => message.bytes },
  };
}

function routingTypeOf(sent: Transmission): string {
  if (sent.destination?.kind === "multicast") return "CELL_GEOCAST_MBMS";
  return `${"channel" in sent ? "AD_HOC" : "CELL"}_${sent.destination?.kind === "geocast" ? "GEOCAST" : "TOPOCAST"}`;
}

export function transmissionSubject(sources: Sources): Subject<"V2xMessageTransmission", Transmission> {
  const circleOf = ({ destination }: Transmission): Circle | undefined =>
    destination !== undefined && "area" in destination ? boundingCircle(destination.area) : undefined;
  const centerOf = (transmission: Transmission): GeoPoint | undefined => {
    const center = circleOf(transmission)?.center;
    return center && sources.toGeo(center.x, center.y);
  };
  return {
    properties: {
      ...messageProperties(sources),
      SourceName: ({ message }) => message.sender,
      ...under(
        "SourcePosition",
        placeOf(sources, ({ sender }: Transmission) => sender),
      ),
      ...under("Message.Routing.Destination", {
        RoutingType: routingTypeOf,
        "Address.IPv4Address": ({ destination }: Transmission) =>
          destination !== undefined && "receiver" in destination
            ? addressOf(destination.receiver, sources.subnets)
            : destination && "/255.255.255.255",
        AdhocChannelId: (sent: Transmission) => ("channel" in sent ? sent.channel : undefined),
        "GeoArea.Center.Latitude": (sent: Transmission) => centerOf(sent)?.lat,
        "GeoArea.Center.Longitude": (sent: Transmission) => centerOf(sent)?.lon,
        "GeoArea.Radius": (sent: Transmission) => circleOf(sent)?.radiusM,
      }),
    },
    lists: {},
  };
}

export function receptionSubject(sources: Sources): Subject<"V2xMessageReception", Reception> {
  const { core, clock } = sources.context;
  return {
    properties: {
      ...messageProperties(sources),
      ReceiverName: ({ receiver }) => core.units.nameOf(receiver),
      "Message.Routing.Source.SourceName": ({ message }) => message.sender,
      "ReceiverInformation.ReceiveSignalStrength": ({ signalDbm }) => signalDbm ?? UNKNOWN_SIGNAL,
      "ReceiverInformation.SendTime": { whole: ({ message }) => message.sentAt },
      "ReceiverInformation.ReceiveTime": { whole: () => clock.nowNs },
    },
    lists: {},
  };
}

/** A unit has one radio, on one channel. */
export function adhocSetupSubject(sources: Sources): Subject<"AdHocCommunicationConfiguration", AdhocRadioSetup> {
  const nameOf = ({ unit }: AdhocRadioSetup): string => sources.context.core.units.nameOf(unit);
  const none = (): undefined => undefined;
  return {
    properties: {
      "Configuration.NodeId": nameOf,
      "Configuration.RadioMode": ({ on }) => (on ? "SINGLE" : "OFF"),
      "Configuration.Conf0.Ip": (setup) => (setup.on ? addressOf(nameOf(setup), sources.subnets) : undefined),
      "Configuration.Conf0.Power": ({ on, powerMw }) => (on ? (powerMw ?? DEFAULT_POWER) : undefined),
      "Configuration.Conf0.Radius": ({ on, rangeM }) => (on ? rangeM : undefined),
      "Configuration.Conf0.Channel0": ({ on, channel }) => (on ? channel : undefined),
      "Configuration.Conf0.Channel1": none,
      ...under("Configuration.Conf1", { Ip: none, Power: none, Radius: none, Channel0: none, Channel1: none }),
    },
    lists: {},
  };
}

export function cellSetupSubject({ context }: Sources): Subject<"CellularCommunicationConfiguration", CellModemSetup> {
  const finite = (bps: number | undefined): number | undefined => (Number.isFinite(bps) ? bps : undefined);
  return {
    properties: {
      "Configuration.NodeId": ({ unit }) => context.core.units.nameOf(unit),
      "Configuration.Enabled": ({ on }) => on,
      "Configuration.MaxDownlinkBitrate": { whole: ({ downlinkBps }) => finite(downlinkBps) },
      "Configuration.MaxUplinkBitrate": { whole: ({ uplinkBps }) => finite(uplinkBps) },
    },
    lists: {},
  };
}
