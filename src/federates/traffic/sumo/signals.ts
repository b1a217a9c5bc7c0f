import {
  type Signal,
  type SignalAction,
  type SignalProgram,
  type SignalState,
  signalCommand,
  signalState,
  signalsAnnounced,
  signalWatch,
} from "../../../interactions/traffic-lights.ts";
import type { Draft } from "../../../roads/network.ts";
import type { FederateContext } from "../../../rti/federate.ts";
import { didYouMean } from "../../../support/nearest-name.ts";
import { secondsToNs } from "../../../support/time.ts";
import type { SumoSession } from "./session.ts";
import { readInteger, readString, TraciBatch } from "./traci-batch.ts";
import { Command, ID_LIST, LaneVariable, SignalVariable } from "./traci-codes.ts";
import type { TraciReader } from "./traci-reader.ts";
import type { TraciWriter } from "./traci-writer.ts";
import { toSumoSeconds } from "./vehicle-commands.ts";

const STATE_LETTERS = "rygGsuoOY";

const STATE = {
  program: [SignalVariable.program, readString],
  phase: [SignalVariable.phase, readInteger],
  state: [SignalVariable.state, readString],
  nextSwitchNs: [SignalVariable.nextSwitch, (reply: TraciReader) => secondsToNs(reply.typedDouble())],
} as const;

/** SUMO's traffic lights. */
export class Signals {
  private readonly context: FederateContext;
  private readonly signals = new Map<string, Draft<Signal>>();
  private readonly states = new Map<string, SignalState>();
  private readonly watched = new Set<string>();
  private commands: { readonly id: string; readonly action: SignalAction }[] = [];

  constructor(context: FederateContext) {
    this.context = context;
    context.subscribe(signalWatch, (id) => this.watched.add(id));
    context.subscribe(signalCommand, ({ signalId, action }) => this.commands.push({ id: signalId, action }));
    context.answer(signalState, (id) => this.states.get(id));
  }

  async announce(session: SumoSession): Promise<void> {
    const listing = new TraciBatch();
    const definitions = new TraciBatch();
    const positions = new TraciBatch();
    listing.get(Command.getSignal, ID_LIST, "", (reply) => {
      for (const id of reply.typedStrings().sort()) this.askDefinition(id, definitions, positions);
    });
    for (const batch of [listing, definitions, positions]) await session.send(batch);
    this.context.publish(signalsAnnounced, [...this.signals.values()]);
  }

  writeCommands(batch: TraciBatch): void {
    for (const { id, action } of this.commands) {
      const refused = (reason: string): void =>
        this.context.warn(`The signal "${id}" cannot carry out "${action.kind}": ${reason}`);
      const fault = this.faultOf(id, action);
      if (fault === undefined)
        batch.set(Command.setSignal, variableOf(action), id, (content) => writeValue(content, action), refused);
      else refused(fault);
    }
    this.commands = [];
  }

  askWatched(batch: TraciBatch): void {
    for (const id of this.watched) if (this.signals.has(id)) this.askState(id, batch);
  }

  private askDefinition(id: string, batch: TraciBatch, positions: TraciBatch): void {
    const signal: Draft<Signal> = { id, position: { x: 0, y: 0 }, programs: [], controlledLanes: [] };
    this.signals.set(id, signal);
    this.askState(id, batch);
    batch.get(Command.getSignal, SignalVariable.programs, id, (reply) => {
      signal.programs = reply.list(reply.compound(), () => readProgram(reply));
    });
    batch.get(Command.getSignal, SignalVariable.controlledLinks, id, (reply) => {
      reply.compound();
      // Each letter has any number of links, and a link is its lanes: from, to and via.
      const readLetter = (): string => reply.list(reply.typedInteger(), () => reply.typedStrings())[0]?.[0] ?? "";
      signal.controlledLanes = reply.list(reply.typedInteger(), readLetter);
      const firstLane = signal.controlledLanes.find((lane) => lane !== "");
      if (firstLane === undefined) return;
      positions.get(Command.getLane, LaneVariable.shape, firstLane, (shape) => {
        signal.position = shape.typedPolygon().at(-1) ?? signal.position;
      });
    });
  }

  private askState(id: string, batch: TraciBatch): void {
    batch.getAll(Command.getSignal, id, STATE, (state) => this.states.set(id, state));
  }

  /** What would end SUMO, or be accepted in silence. */
  private faultOf(id: string, action: SignalAction): string | undefined {
    const links = this.states.get(id)?.state.length;
    if (links === undefined) return `There is no such signal.${didYouMean(id, this.signals.keys())}`;
    if (action.kind === "setState" && !new RegExp(`^[${STATE_LETTERS}]{${links}}$`).test(action.state)) {
      return `The state is "${action.state}", but must be ${links} of the letters ${STATE_LETTERS}.`;
    }
    if (action.kind === "setPhase" && (action.phase | 0) !== action.phase) return `There is no phase ${action.phase}.`;
    if (action.kind === "setRemainingDuration" && !(action.durationNs >= 0)) {
      return `The duration is ${action.durationNs} ns, but must be 0 or more.`;
    }
    return undefined;
  }
}

function variableOf({ kind }: SignalAction): number {
  return kind === "setState" ? SignalVariable.state : SignalVariable[kind];
}

function writeValue(content: TraciWriter, action: SignalAction): void {
  if (action.kind === "setProgram") content.typedString(action.program);
  else if (action.kind === "setPhase") content.typedInteger(action.phase);
  else if (action.kind === "setState") content.typedString(action.state);
  else content.typedDouble(toSumoSeconds(action.durationNs));
}

/** Its id, type, present phase, phases and parameters. */
function readProgram(reply: TraciReader): SignalProgram {
  reply.compound();
  const id = reply.typedString();
  reply.typedInteger();
  reply.typedInteger();
  const phases = reply.list(reply.compound(), () => readPhase(reply));
  reply.list(reply.compound(), () => reply.typedStrings());
  return { id, phases };
}

/** Its duration, state, least and greatest duration, successors and name. */
function readPhase(reply: TraciReader): SignalProgram["phases"][number] {
  reply.compound();
  const phase = { durationNs: secondsToNs(reply.typedDouble()), state: reply.typedString() };
  reply.typedDouble();
  reply.typedDouble();
  reply.list(reply.compound(), () => reply.typedInteger());
  reply.typedString();
  return phase;
}
