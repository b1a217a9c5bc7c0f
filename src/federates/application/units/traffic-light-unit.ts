import { mapemBytes, spatemBytes } from "../../../etsi/sizes.ts";
import {
  type Signal,
  type SignalAction,
  type SignalState,
  signalCommand,
  signalLinks,
  signalState,
} from "../../../interactions/traffic-lights.ts";
import type { FederateContext } from "../../../rti/federate.ts";
import { type Duration, nanoseconds } from "../../../sdk/duration.ts";
import type { MapemData } from "../../../sdk/intersection.ts";
import type { TrafficLight, TrafficLightProgram } from "../../../sdk/traffic-light.ts";
import { durationNs, oneOf, refuse, wholeNumber } from "../running/arguments.ts";
import { frozenCopy } from "../running/frozen-copy.ts";
import { BROADCAST } from "../running/outbox.ts";
import { AppUnit, type UnitParts } from "./app-unit.ts";
import { mapemOf, spatemOf } from "./intersection-data.ts";

export class TrafficLightUnit extends AppUnit<"trafficLight"> implements TrafficLight {
  readonly signalId: string;
  readonly programs: readonly TrafficLightProgram[];
  readonly controlledLanes: readonly string[];
  readonly #context: FederateContext;
  readonly #parts: UnitParts;
  readonly #signal: Signal;
  readonly #intersectionId: number;
  #mapem: MapemData | undefined;

  constructor(parts: UnitParts) {
    super("trafficLight", parts);
    const signal = parts.owner.host.facts.signal as Signal;
    this.signalId = signal.id;
    this.programs = signal.programs.map(({ id, phases }) => ({
      id,
      phases: phases.map((phase) => ({ duration: nanoseconds(phase.durationNs), state: phase.state })),
    }));
    this.controlledLanes = [...signal.controlledLanes];
    this.#context = parts.runtime.context;
    this.#parts = parts;
    this.#signal = signal;
    this.#intersectionId = this.#context.core.units.generation[parts.owner.host.handle]! % 65_536;
  }

  get program(): string {
    return this.#state().program;
  }

  get phase(): number {
    return this.#state().phase;
  }

  get state(): string {
    return this.#state().state;
  }

  get nextSwitchAt(): number {
    return this.#state().nextSwitchNs;
  }

  setProgram(program: string): void {
    const ids = this.programs.map(({ id }) => id);
    this.#command({ kind: "setProgram", program: oneOf(`The program of ${this.signalId}`, program, ids) });
  }

  setPhase(phase: number): void {
    this.#command({ kind: "setPhase", phase: wholeNumber("The phase", phase, 0) });
  }

  setRemainingDuration(duration: Duration): void {
    this.#command({ kind: "setRemainingDuration", durationNs: durationNs("The duration", duration) });
  }

  setState(state: string): void {
    const links = this.state.length;
    if (typeof state !== "string" || state.length !== links || /[^rygGsuoO]/.test(state)) {
      refuse("The state", `${links} of the letters r, y, g, G, s, u, o and O`, state);
    }
    this.#command({ kind: "setState", state });
  }

  sendSpatem(): void {
    const data = spatemOf(this.#intersectionId, this.#signal, this.#state(), this.now);
    this.#broadcast("SPATEM", frozenCopy(data), spatemBytes(data));
  }

  sendMapem(): void {
    if (this.#mapem === undefined) {
      const links = this.#context.ask(signalLinks, this.signalId) ?? [];
      const data = mapemOf(this.#intersectionId, this.#signal, links, this.#parts.runtime.places);
      this.#mapem = frozenCopy(data) as MapemData;
    }
    this.#broadcast("MAPEM", this.#mapem, mapemBytes(this.#mapem));
  }

  #broadcast(type: string, data: unknown, bytes: number): void {
    const draft = { type: this.#context.core.ledger.messageType(type), data, bytes };
    this.#parts.modules.adhoc.send(this.#parts.owner.host, draft, BROADCAST, "bestEffort");
  }

  #state(): SignalState {
    return this.#context.ask(signalState, this.signalId) as SignalState;
  }

  #command(action: SignalAction): void {
    this.#context.publish(signalCommand, { signalId: this.signalId, action });
  }
}
