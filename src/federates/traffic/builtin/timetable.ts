import { exactMath, type RandomStream } from "../../../core/random.ts";
import type { Repetition, VehicleSource } from "../../../roads/demand/demand.ts";
import type { FederateContext } from "../../../rti/federate.ts";
import { NS_PER_MS, NS_PER_SECOND } from "../../../support/time.ts";

export interface Due {
  readonly source: VehicleSource;
  readonly id: string;
  readonly departNs: number;
}

interface Flow {
  readonly source: VehicleSource;
  readonly repetition: Repetition;
  readonly random: RandomStream;
  nextNs: number;
  count: number;
}

/** When the vehicles of the route files are due. Those before the run's begin are left out, as in SUMO. */
export class Timetable {
  private readonly context: FederateContext;
  private readonly stepNs: number;
  /** The latest first, so that what is done can be dropped. */
  private readonly sources: VehicleSource[];
  private flows: Flow[] = [];
  private nextFlowNs = Number.POSITIVE_INFINITY;

  constructor(context: FederateContext, stepNs: number, sources: readonly VehicleSource[]) {
    this.context = context;
    this.stepNs = stepNs;
    this.sources = sources.toSorted((a, b) => this.beginOf(a) - this.beginOf(b)).reverse();
  }

  get isDone(): boolean {
    return this.sources.length + this.flows.length === 0;
  }

  /** All that are due by that time and were not taken before. */
  take(nowNs: number): Due[] {
    const due: Due[] = [];
    const { sources } = this;
    while (sources.length > 0 && this.beginOf(sources.at(-1)!) <= nowNs) {
      const source = sources.pop()!;
      if (source.repetition !== undefined) this.open(source, source.repetition);
      else due.push({ source, id: source.id, departNs: this.beginOf(source) });
    }
    if (this.nextFlowNs <= nowNs) this.takeFromFlows(nowNs, due);
    return due.filter(({ departNs }) => departNs >= this.context.clock.beginNs);
  }

  private beginOf(source: VehicleSource): number {
    return source.departNs ?? this.context.clock.beginNs;
  }

  private open(source: VehicleSource, repetition: Repetition): void {
    const flow = {
      source,
      repetition,
      random: this.context.random.fork(`flow ${source.id}`),
      nextNs: this.beginOf(source),
      count: 0,
    };
    const { kind } = repetition.spacing;
    // What a flow would have sent before the run begins is skipped at once, however much it is.
    const earlyNs = Math.max(0, this.context.clock.beginNs - flow.nextNs);
    if (kind !== "even") flow.nextNs += earlyNs + this.gapNs(flow) - (kind === "chance" ? this.stepNs : 0);
    else if (earlyNs > 0) {
      flow.count = Math.ceil(earlyNs / this.gapNs(flow));
      flow.nextNs += flow.count * this.gapNs(flow);
    }
    this.flows.push(flow);
    this.nextFlowNs = 0;
  }

  private takeFromFlows(nowNs: number, due: Due[]): void {
    const isOpen = ({ nextNs, count, repetition }: Flow): boolean =>
      nextNs < repetition.endNs && count < repetition.count;
    for (const flow of this.flows) {
      for (; flow.nextNs <= nowNs && isOpen(flow); flow.nextNs += this.gapNs(flow)) {
        due.push({ source: flow.source, id: `${flow.source.id}.${flow.count++}`, departNs: flow.nextNs });
      }
    }
    this.flows = this.flows.filter(isOpen);
    this.nextFlowNs = this.flows.reduce((least, { nextNs }) => Math.min(least, nextNs), Number.POSITIVE_INFINITY);
  }

  private gapNs({ repetition: { spacing, count: most }, random }: Flow): number {
    // SUMO's clock has milliseconds. A flow without a number needs a gap to come to an end.
    if (spacing.kind === "even")
      return Math.max(Math.round(spacing.periodNs / NS_PER_MS), Number.isFinite(most) ? 0 : 1) * NS_PER_MS;
    if (spacing.kind === "poisson") return Math.round(random.exponential(NS_PER_SECOND / spacing.perSecond));
    // The number of steps up to the next success, in one draw.
    const chance = (spacing.perSecond * this.stepNs) / NS_PER_SECOND;
    if (chance >= 1) return this.stepNs;
    // For a tiny chance, 1 - chance rounds to 1 and its logarithm to 0.
    const rate = Math.max(chance, -exactMath(this.context.core.wasm).log(1 - chance));
    return (1 + Math.floor(random.exponential(1 / rate))) * this.stepNs;
  }
}
