// The JSON that the browser pages of VSimRTI 17 and MOSAIC read. Each frame has one key, its type.
import type { PlacedKind } from "../../../core/unit-kinds.ts";
import type { SocketOutput } from "../../../scenario/model/output.ts";
import type { Message } from "../../../sdk/message.ts";

export interface ShownUnit {
  readonly name: string;
  readonly position: { readonly latitude: number; readonly longitude: number; readonly altitude: number };
  readonly applications: readonly string[];
  readonly vehicleType: { readonly name: string | undefined; readonly vehicleClass: string | undefined } | undefined;
  readonly stopped: boolean;
}

export interface Protocol {
  /** VSimRTI's page connects anew for each pull, so what it knows cannot be kept by connection. */
  readonly reconnects: boolean;
  registration(time: number, kind: PlacedKind, unit: ShownUnit): object;
  movements(time: number, vehicles: readonly ShownUnit[], removedNames: readonly string[]): object[];
  transmission(message: Message): object;
  reception(time: number, message: Message, receiverName: string): object;
}

const KIND_NAMES = { vehicle: "Vehicle", rsu: "Rsu", trafficLight: "TrafficLight" } as const;

export const PROTOCOLS: Readonly<Record<SocketOutput["protocol"], Protocol>> = {
  vsimrti: {
    reconnects: true,
    registration: (time, kind, { stopped: _, ...unit }) => ({
      [`Added${KIND_NAMES[kind]}`]: { time, [`application${KIND_NAMES[kind]}`]: unit },
    }),
    movements(time, vehicles, removedNames) {
      const vehicleAdditionalInformation = { vehicleElectricInformation: { charging: false } };
      const updated = vehicles.map(({ name, position, stopped }) => ({
        name,
        time,
        longLat: position,
        stopped,
        ...(stopped && { vehicleAdditionalInformation }),
      }));
      return [{ VehicleMovements: { time, updated, removedNames } }];
    },
    transmission: ({ id, sentAt, sender }) => ({
      SendV2XMessage: { time: sentAt, message: { id, routing: { sourceAddressContainer: { sourceName: sender } } } },
    }),
    reception: (time, { id }, receiverName) => ({ ReceiveV2XMessage: { time, messageId: id, receiverName } }),
  },
  mosaic: {
    reconnects: false,
    registration: (time, kind, { stopped: _, ...unit }) => ({
      [`${KIND_NAMES[kind]}Registration`]: { time, [`${kind}Mapping`]: unit },
    }),
    movements(time, vehicles, removedNames) {
      const updated = vehicles.map(({ name, position, stopped }) => ({
        name,
        time,
        position,
        vehicleStopMode: stopped ? "STOP" : "NOT_STOPPED",
      }));
      // Release 24.1 and those before it know the second name.
      const removals = removedNames.length > 0 ? [{ UnitsRemove: removedNames }, { VehiclesRemove: removedNames }] : [];
      return [{ VehicleUpdates: { time, updated } }, ...removals];
    },
    transmission: ({ id, sentAt, sender }) => ({
      V2xMessageTransmission: { time: sentAt, messageId: id, sourceName: sender },
    }),
    reception: (time, { id }, receiverName) => ({ V2xMessageReception: { time, messageId: id, receiverName } }),
  },
};
