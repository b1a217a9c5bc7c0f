// Compiles a subscription's columns, once, into closures that write its rows.
import {
  type FileOutput,
  OUTPUT_SUBJECTS,
  type OutputColumn,
  type OutputEvent,
  type OutputFilter,
  type OutputSubject,
} from "../../../scenario/model/output.ts";
import { NS_PER_MS, NS_PER_SECOND } from "../../../support/time.ts";
import { adhocSetupSubject, cellSetupSubject, receptionSubject, transmissionSubject } from "./message-subjects.ts";
import {
  fixedUnitSubject,
  signalPhaseSubject,
  signalProgramSubject,
  textSubject,
  vehicleRegistrationSubject,
} from "./registration-subjects.ts";
import type { Getter, Sources, Subject } from "./subject.ts";
import {
  detectorsSubject,
  inductionLoopSubject,
  laneAreaSubject,
  speedChangeSubject,
  updatesSubject,
  vehicleSubject,
} from "./traffic-subjects.ts";
import { formatDecimal, formatList, formatText, type Value } from "./values.ts";

const SUBJECTS = {
  VehicleUpdates: updatesSubject,
  V2xMessageTransmission: transmissionSubject,
  V2xMessageReception: receptionSubject,
  VehicleRegistration: vehicleRegistrationSubject,
  RsuRegistration: fixedUnitSubject,
  TrafficLightRegistration: fixedUnitSubject,
  ServerRegistration: fixedUnitSubject,
  TmcRegistration: fixedUnitSubject,
  AdHocCommunicationConfiguration: adhocSetupSubject,
  CellularCommunicationConfiguration: cellSetupSubject,
  VehicleSpeedChange: speedChangeSubject,
  TrafficDetectorUpdates: detectorsSubject,
  Text: textSubject,
  Vehicle: vehicleSubject,
  SignalProgram: signalProgramSubject,
  SignalPhase: signalPhaseSubject,
  InductionLoop: inductionLoopSubject,
  LaneArea: laneAreaSubject,
} satisfies { [Name in OutputSubject]: (sources: Sources) => Subject<Name, never> };

/** What the rows of an event are made from. */
export type ItemOf<Event extends OutputEvent> =
  ReturnType<(typeof SUBJECTS)[Event]> extends Subject<never, infer Item> ? Item : never;

/** The event, or one of the lists that are gone through, and the item that it is at. */
interface Cursor {
  readonly name: OutputSubject;
  readonly properties: Readonly<Record<string, Getter<never>>>;
  readonly lists: Readonly<Record<string, (item: never) => readonly unknown[]>>;
  readonly children: Map<string, Cursor>;
  item: unknown;
}

function cursorOn(name: OutputSubject, sources: Sources): Cursor {
  return { name, ...SUBJECTS[name](sources), children: new Map(), item: undefined };
}

function timeProperties({ context: { clock } }: Sources): Record<string, Getter<never>> {
  return {
    Time: { whole: () => clock.nowNs },
    TimeInSec: { whole: () => Math.floor(clock.nowNs / NS_PER_SECOND) },
    TimeInMs: { whole: () => Math.floor(clock.nowNs / NS_PER_MS) },
  };
}

function passes(filter: OutputFilter, value: Value): boolean {
  if (filter.kind === "eq") {
    return typeof value === "number" ? value === Number(filter.text) : String(value ?? null) === filter.text;
  }
  if (filter.kind === "regex") return value !== undefined && filter.pattern.test(String(value));
  return typeof value === "number" && (filter.kind === "min" ? value >= filter.bound : value <= filter.bound);
}

function formatterFor({ separator, decimalSeparator }: FileOutput, isWhole: boolean): (value: Value) => string {
  let lastText: string | undefined;
  let lastField = "";
  return (value) => {
    if (typeof value === "number") {
      if (isWhole) return String(value);
      return decimalSeparator === "." ? formatDecimal(value) : formatDecimal(value).replace(".", decimalSeparator);
    }
    if (typeof value === "object") return formatList(value, separator);
    if (typeof value !== "string") return String(value ?? null);
    if (value !== lastText) lastField = formatText(value, separator);
    lastText = value;
    return lastField;
  };
}

export function compileRows(
  event: OutputEvent,
  columns: readonly OutputColumn[],
  output: FileOutput,
  sources: Sources,
  write: (row: string) => void,
): (item: unknown) => void {
  const subject = cursorOn(event, sources);
  const root = { ...subject, properties: { ...timeProperties(sources), ...subject.properties } };
  /** In the order in which they are first named, which is outermost first. */
  const loops: { readonly parent: Cursor; readonly list: string; readonly cursor: Cursor }[] = [];
  const descend = (parent: Cursor, list: string): Cursor => {
    if (!parent.children.has(list)) {
      const elements: Readonly<Record<string, OutputSubject>> = OUTPUT_SUBJECTS[parent.name].lists;
      const cursor = cursorOn(elements[list]!, sources);
      parent.children.set(list, cursor);
      loops.push({ parent, list, cursor });
    }
    return parent.children.get(list)!;
  };

  const tests: (() => boolean)[] = [];
  const fields = columns.map((column): (() => string) => {
    if (column.kind === "literal") return () => column.text;
    const cursor = column.lists.reduce(descend, root);
    const getter = column.property === undefined ? () => undefined : cursor.properties[column.property]!;
    const read = "whole" in getter ? getter.whole : getter;
    const format = formatterFor(output, "whole" in getter);
    for (const filter of column.filters) tests.push(() => passes(filter, read(cursor.item as never)));
    return () => format(read(cursor.item as never));
  });

  const writeRow = (): void => {
    for (const test of tests) if (!test()) return;
    let row = fields[0]!();
    for (let index = 1; index < fields.length; index++) row += output.separator + fields[index]!();
    write(`${row}\n`);
  };
  const writeRows = loops.reduceRight(
    (inner, { parent, list, cursor }) =>
      () => {
        for (cursor.item of parent.lists[list]!(parent.item as never)) inner();
      },
    writeRow,
  );
  return (item) => {
    root.item = item;
    writeRows();
  };
}
