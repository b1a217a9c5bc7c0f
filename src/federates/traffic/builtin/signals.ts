import { ruleCodesOf, ruleOf } from "../../../core/traffic/layout.ts";
import type { Handle, TrafficCore } from "../../../core/traffic/traffic-core.ts";
import type { Signal, SignalAction, SignalState } from "../../../interactions/traffic-lights.ts";
import { laneId, type RoadNetwork, type SignalProgram } from "../../../roads/network.ts";
import { InputError } from "../../../support/errors.ts";
import { NS_PER_SECOND, secondsToNs } from "../../../support/time.ts";
import { actuationParameter, isActuationParameter, loopsOf } from "./actuation.ts";
import type { Link } from "./load-network.ts";

const DAY_SECONDS = 86_400;
/** They concern SUMO's window and its output. */
const PARAMETERS_WITHOUT_BEARING = /^(show-detectors|file|freq|hotkey.*)$/;

interface Controller {
  readonly id: string;
  readonly handle: Handle<"Signal">;
  readonly links: Link[];
  readonly programs: Map<string, SignalProgram>;
  /** The programs that have run, as the core has them. */
  readonly loaded: Map<SignalProgram, Handle<"Program">>;
  active: SignalProgram;
}

/** The traffic lights: their programs go into the core, which runs them. */
export class Signals {
  readonly unmodelled = new Set<string>();
  private readonly core: TrafficCore;
  private readonly network: RoadNetwork;
  private readonly controllers = new Map<string, Controller>();
  private beginNs = 0;

  /** Of a signal's programs, the last is active. */
  constructor(core: TrafficCore, network: RoadNetwork, links: readonly Link[], further: readonly SignalProgram[]) {
    this.core = core;
    this.network = network;
    for (const program of network.signalPrograms) this.addProgram(program);
    links.forEach((link, index) => {
      const controller = this.controllers.get(link.connection.signalId ?? "");
      if (controller === undefined) return;
      controller.links.push(link);
      core.calls.trafficControlLink({ signal: controller.handle, index, signalIndex: link.connection.signalLink });
    });
    for (const program of further) this.addProgram(this.completed(program));
    for (const controller of this.controllers.values()) {
      for (const program of controller.programs.values()) this.check(controller, program);
    }
  }

  start(beginNs: number, allOff: boolean): void {
    this.beginNs = beginNs;
    for (const controller of this.controllers.values())
      this.run(controller, allOff ? this.off(controller) : controller.active, beginNs);
  }

  describe(): Signal[] {
    const { network } = this;
    const laneIds = new Map([...this.controllers.keys()].map((id): [string, string[]] => [id, []]));
    const firstLanes = new Map<string, number>();
    for (const { signalId, signalLink, fromLane } of network.connections) {
      const lanes = laneIds.get(signalId ?? "");
      if (lanes === undefined || lanes[signalLink] !== undefined) continue;
      if (lanes.slice(0, signalLink).every((lane) => lane === undefined)) firstLanes.set(signalId!, fromLane);
      lanes[signalLink] = laneId(network, fromLane);
    }
    return [...this.controllers.keys()].sort().map((id) => {
      const [x = 0, y = 0] = network.lanes[firstLanes.get(id) ?? -1]?.shape.slice(-2) ?? [];
      const programs = [...this.controllers.get(id)!.programs.values()].map(({ programId, phases }) => ({
        id: programId,
        phases: phases.map(({ durationSeconds, state }) => ({ durationNs: secondsToNs(durationSeconds), state })),
      }));
      programs.sort((a, b) => (a.id < b.id ? -1 : 1));
      return { id, position: { x, y }, programs, controlledLanes: Array.from(laneIds.get(id)!, (lane) => lane ?? "") };
    });
  }

  stateOf(id: string): SignalState | undefined {
    const controller = this.controllers.get(id);
    if (controller === undefined) return undefined;
    const { handle, active } = controller;
    const phase = this.core.calls.trafficSignalPhase(handle);
    return {
      program: active.programId,
      phase,
      state: active.phases[phase]!.state,
      nextSwitchNs: this.core.calls.trafficSignalDueNs(handle),
    };
  }

  /** Gives the reason if it cannot be done. `nowNs` is when the next step begins. */
  command(id: string, action: SignalAction, nowNs: number): string | undefined {
    const controller = this.controllers.get(id);
    if (controller === undefined) return "There is no such signal.";
    const { handle, active, programs } = controller;
    if (action.kind === "setRemainingDuration") {
      if (!(action.durationNs >= 0)) return `The duration is ${action.durationNs} ns, but must be 0 or more.`;
      this.core.calls.trafficSetSignalDue(handle, nowNs + action.durationNs);
    } else if (action.kind === "setPhase") {
      if (active.phases[action.phase] === undefined)
        return `There is no phase ${action.phase}; the program has ${active.phases.length}.`;
      this.enter(controller, action.phase, nowNs);
    } else if (action.kind === "setProgram") {
      const program = programs.get(action.program) ?? (action.program === "off" ? this.off(controller) : undefined);
      if (program === undefined)
        return `There is no program "${action.program}"; it has ${[...programs.keys()].join(", ")}.`;
      if (program !== active) this.run(controller, program, nowNs);
    } else {
      const fault = faultOfState(action.state, active.phases[0]!.state.length, active.phases[0]!.state.length);
      if (fault !== undefined) return `The state ${fault}.`;
      const same = [...controller.loaded.keys()].find(
        ({ programId, phases }) => programId === "online" && phases[0]!.state === action.state,
      );
      programs.set("online", same ?? constantProgram(id, "online", action.state));
      this.run(controller, programs.get("online")!, nowNs);
    }
    return undefined;
  }

  private addProgram(program: SignalProgram): void {
    const id = program.signalId;
    const controller = this.controllers.get(id) ?? {
      id,
      handle: this.core.calls.trafficCreateSignal(),
      links: [],
      programs: new Map(),
      loaded: new Map(),
      active: program,
    };
    controller.programs.set(program.programId, program);
    controller.active = program;
    this.controllers.set(id, controller);
  }

  /** An additional file may switch a signal off, or give a program that exists another offset. */
  private completed(program: SignalProgram): SignalProgram {
    const controller = this.controllers.get(program.signalId);
    if (controller === undefined) return failProgram(program, "expected the id of a signal of the network");
    if (program.type === "off") return { ...this.off(controller), programId: program.programId };
    if (program.phases.length > 0) return program;
    const known = controller.programs.get(program.programId);
    if (known !== undefined) return { ...known, offsetSeconds: program.offsetSeconds };
    return program.programId === "off" ? this.off(controller) : program;
  }

  private check(controller: Controller, program: SignalProgram): void {
    if (program.phases.length === 0) failProgram(program, "found no phases, expected at least one");
    const linkCount = controller.links.reduce((most, { connection }) => Math.max(most, connection.signalLink + 1), 0);
    for (const { state, next } of program.phases) {
      const fault = faultOfState(state, linkCount, Number.POSITIVE_INFINITY);
      if (fault !== undefined) failProgram(program, `the state ${fault}`);
      if (next.some((phase) => program.phases[phase] === undefined))
        failProgram(program, `found next="${next.join(" ")}", expected phases of the program`);
      if (next.length > 1) this.unmodelled.add("<phase> with a choice of next (the first is taken)");
    }
    if (program.type === "static") return;
    if (program.type !== "actuated") this.unmodelled.add(`<tlLogic> type="${program.type}" (run as actuated)`);
    for (const [key, value] of program.parameters) {
      if (isActuationParameter(key)) {
        if (value.trim() === "" || !(Number(value) >= 0 && Number.isFinite(Number(value))))
          failProgram(program, `found ${key}="${value}", expected 0 seconds or more`);
      } else if (!PARAMETERS_WITHOUT_BEARING.test(key)) this.unmodelled.add(`<tlLogic> parameter ${key}`);
    }
  }

  private off({ id, links, active }: Controller): SignalProgram {
    const letters = Array.from(active.phases[0]?.state ?? "", () => "O");
    for (const { connection } of links) letters[connection.signalLink] = connection.state;
    return constantProgram(id, "off", letters.join(""));
  }

  /** A program is where it would be had it run since time 0, shifted by its offset. */
  private run(controller: Controller, program: SignalProgram, nowNs: number): void {
    const durationsNs = program.phases.map(({ durationSeconds }) => Math.max(1, secondsToNs(durationSeconds)));
    const cycleNs = durationsNs.reduce((sum, durationNs) => sum + durationNs);
    const offsetNs = program.offsetSeconds === "begin" ? this.beginNs : secondsToNs(program.offsetSeconds);
    let intoNs = (((nowNs - offsetNs) % cycleNs) + cycleNs) % cycleNs;
    let phase = 0;
    while (intoNs >= durationsNs[phase]!) intoNs -= durationsNs[phase++]!;
    controller.active = program;
    const beganNs = program.type === "static" && durationsNs.length > 1 ? nowNs - intoNs : nowNs;
    this.enter(controller, phase, beganNs);
  }

  private enter(controller: Controller, phase: number, beganNs: number): void {
    const program = this.load(controller, controller.active);
    this.core.calls.trafficEnterPhase({ signal: controller.handle, program, phase, beganNs });
  }

  private load(controller: Controller, program: SignalProgram): Handle<"Program"> {
    const known = controller.loaded.get(program);
    if (known !== undefined) return known;
    const { calls } = this.core;
    const { phases } = program;
    const isActuated = program.type !== "static";
    const maxGapNs = actuationParameter(program, "max-gap") * NS_PER_SECOND;
    const handle = calls.trafficCreateProgram({ phaseCount: phases.length, maxGapNs });
    phases.forEach(({ state, durationSeconds, minSeconds, maxSeconds, next }, index) => {
      const durationNs = Math.max(
        1e6,
        secondsToNs(isActuated && minSeconds === maxSeconds && minSeconds > 0 ? minSeconds : durationSeconds),
      );
      const [minNs, maxNs] = isActuated ? [secondsToNs(minSeconds), secondsToNs(maxSeconds)] : [durationNs, durationNs];
      const rules = ruleCodesOf(state);
      calls.trafficSetPhase({
        program: handle,
        index,
        rules,
        durationNs,
        minNs,
        maxNs,
        next: next[0] ?? (index + 1) % phases.length,
      });
    });
    for (const loop of isActuated ? loopsOf(program, controller.links, this.network) : []) {
      const detector = calls.trafficCreateSignalLoop({ ...loop, signal: controller.handle });
      for (const phase of loop.phases) calls.trafficAddPhaseLoop(handle, phase, detector);
    }
    controller.loaded.set(program, handle);
    return handle;
  }
}

function constantProgram(signalId: string, programId: string, state: string): SignalProgram {
  const phase = { durationSeconds: DAY_SECONDS, minSeconds: DAY_SECONDS, maxSeconds: DAY_SECONDS, state, next: [] };
  return { signalId, programId, type: "static", offsetSeconds: 0, phases: [phase], parameters: new Map() };
}

function faultOfState(state: string, least: number, most: number): string | undefined {
  if (state.length < least || state.length > most)
    return `"${state}" has ${state.length} letters, but the signal has ${least} links`;
  return [...state].some((letter) => ruleOf(letter) === undefined)
    ? `"${state}" has other letters than r, u, y, Y, g, G, s, o and O`
    : undefined;
}

function failProgram({ signalId, programId }: SignalProgram, message: string): never {
  throw new InputError({ key: `<tlLogic id="${signalId}" programID="${programId}">`, message });
}
