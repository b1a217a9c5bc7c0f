import type { UnitKind } from "../../../core/unit-kinds.ts";
import type { Projection } from "../../../geo/projection.ts";
import { cellModemSetup, cellTransmission } from "../../../interactions/cell.ts";
import { type DetectorIds, detectorsAnnounced, detectorWatch } from "../../../interactions/detectors.ts";
import { type FixedUnit, fixedUnitRegistration } from "../../../interactions/fixed-units.ts";
import { adhocRadioSetup, adhocTransmission, observedReceptions } from "../../../interactions/messages.ts";
import {
  vehicleCommand,
  vehicleDetailsRequest,
  vehicleRegistration,
  vehicleUpdates,
} from "../../../interactions/vehicles.ts";
import type { Federate, FederateContext } from "../../../rti/federate.ts";
import type { FileOutput, OutputEvent, Subnets } from "../../../scenario/model/output.ts";
import { keepRegistrations } from "../registrations.ts";
import { RowFile } from "./row-file.ts";
import { compileRows, type ItemOf } from "./rows.ts";
import { rememberingLast, type Sources } from "./subject.ts";
import { detailsFor } from "./traffic-subjects.ts";

type Feed<Item> = (context: FederateContext, emit: (item: Item) => void) => void;

function fixedUnits(kind: UnitKind | "tmc"): Feed<FixedUnit> {
  return (context, emit) =>
    context.subscribe(fixedUnitRegistration, (fixed) => {
      if (kind === (fixed.detectors === undefined ? context.core.units.kindOf(fixed.unit) : "tmc")) emit(fixed);
    });
}

/** Where each event comes from. Only what a file asks for is subscribed to: observing receptions is slow. */
const FEEDS: { readonly [Event in OutputEvent]: Feed<ItemOf<Event>> } = {
  VehicleUpdates: (context, emit) => context.subscribe(vehicleUpdates, emit),
  V2xMessageTransmission(context, emit) {
    context.subscribe(adhocTransmission, emit);
    context.subscribe(cellTransmission, emit);
  },
  V2xMessageReception: (context, emit) =>
    context.subscribe(observedReceptions, ({ message, receivers, count, signalDbm }) => {
      for (let index = 0; index < count; index++) {
        emit({ message, receiver: receivers[index]!, signalDbm: signalDbm?.[index] });
      }
    }),
  VehicleRegistration: (context, emit) => context.subscribe(vehicleRegistration, emit),
  RsuRegistration: fixedUnits("rsu"),
  TrafficLightRegistration: fixedUnits("trafficLight"),
  ServerRegistration: fixedUnits("server"),
  TmcRegistration: fixedUnits("tmc"),
  AdHocCommunicationConfiguration: (context, emit) => context.subscribe(adhocRadioSetup, emit),
  CellularCommunicationConfiguration: (context, emit) => context.subscribe(cellModemSetup, emit),
  VehicleSpeedChange: (context, emit) =>
    context.subscribe(vehicleCommand, ({ unit, action }) => {
      if (action.kind === "changeSpeed" || action.kind === "releaseSpeed") emit({ unit, action });
    }),
  TrafficDetectorUpdates(context, emit) {
    let detectors: DetectorIds | undefined;
    context.subscribe(detectorsAnnounced, (announced) => {
      detectors = announced;
      context.publish(detectorWatch, announced);
    });
    context.subscribe(vehicleUpdates, () => detectors && emit(detectors));
  },
};

/** Writes one file of `output_config.xml` or `visualizer_config.xml`. */
export function createFileOutput(
  context: FederateContext,
  output: FileOutput,
  subnets: Subnets,
  projection: Projection | undefined,
): Federate {
  const { clock } = context;
  const { messageTypeNames, subscriptions, startNs, endNs } = output;
  const registrations = keepRegistrations(context);
  const sources: Sources = { context, registrations, subnets, messageTypeNames, toGeo: rememberingLast(projection) };
  const file = new RowFile(context, output);
  for (const { event, columns } of subscriptions) {
    const writeRows = compileRows(event, columns, output, sources, (row) => file.write(row));
    const isTimeless = event.endsWith("Registration");
    FEEDS[event](context, (item: unknown) => {
      if (!isTimeless && (clock.nowNs < startNs || clock.nowNs > endNs)) return;
      writeRows(item);
      file.flushIfDue();
    });
  }
  const details = subscriptions
    .flatMap(({ columns }) => columns)
    .flatMap((column) => (column.kind === "property" ? detailsFor(column.property ?? "") : []));
  return { start: () => context.publish(vehicleDetailsRequest, [...new Set(details)]), close: () => file.close() };
}
