import { exactMath, type RandomStream } from "../../../core/random.ts";
import type { Mix, Repetition, TypeDefinition, VehicleSource } from "../../../roads/demand/demand.ts";
import type { FederateContext } from "../../../rti/federate.ts";
import { NS_PER_MS, NS_PER_SECOND } from "../../../support/time.ts";

export interface Due {
  readonly source: VehicleSource;
  readonly id: string;
  readonly departNs: number;
  readonly types: Mix<TypeDefinition>;
  /** By how much the `until` of its own stops is later than for the first of its flow. */
  readonly delayNs: number;
}

interface Flow {
  readonly source: VehicleSource;
  readonly repetition: Repetition;
  readonly random: RandomStream;
  readonly types: Mix<TypeDefinition>;
  readonly scale: number;
  /** How many it sends, with `scale`. */
  readonly most: number;
  nextNs: number;
  /** With those before the run's begin, which get no id. */
  count: number;
  nextId: number;
}

/** SUMO rounds a scale to this many parts. */
const SCALE_PARTS = 1000;

/** SUMO counts the vehicles of an even flow before it scales them, so a rounded gap adds none at the end. */
function countOf({ count, endNs, spacing }: Repetition, beginNs: number): number {
  if (spacing.kind !== "even" || Number.isFinite(count)) return count;
  return Math.ceil((endNs - beginNs) / NS_PER_MS / Math.round(spacing.periodNs / NS_PER_MS));
}

/** When the vehicles of the route files are due. Those before the run's begin are left out, as in SUMO. */
export class Timetable {
  private readonly context: FederateContext;
  private readonly stepNs: number;
  /** The latest first, so that what is done can be dropped. */
  private readonly sources: VehicleSource[];
  private readonly scaleOf: (type: TypeDefinition) => number;
  /** The vehicles that `copiesOf` was asked about, and their copies. */
  private loaded = 0;
  private flows: Flow[] = [];
  private nextFlowNs = Number.POSITIVE_INFINITY;

  constructor(
    context: FederateContext,
    stepNs: number,
    sources: readonly VehicleSource[],
    scaleOf: (type: TypeDefinition) => number,
  ) {
    this.scaleOf = scaleOf;
    this.context = context;
    this.stepNs = stepNs;
    this.sources = sources.toSorted((a, b) => this.beginOf(a) - this.beginOf(b)).reverse();
  }

  get isDone(): boolean {
    return this.sources.length + this.flows.length === 0;
  }

  /** All that are due by that time and were not taken before; one by one, as they may be more than the fleet takes. */
  *take(nowNs: number): Generator<Due> {
    const { sources } = this;
    while (sources.length > 0 && this.beginOf(sources.at(-1)!) <= nowNs) {
      const source = sources.pop()!;
      if (source.repetition !== undefined) this.open(source, source.repetition);
      else if (this.beginOf(source) >= this.context.clock.beginNs) yield* this.takeVehicle(source);
    }
    if (this.nextFlowNs <= nowNs) yield* this.takeFromFlows(nowNs);
  }

  private beginOf(source: VehicleSource): number {
    return source.departNs ?? this.context.clock.beginNs;
  }

  /** The types with their weights after scaling, and the factor on the number of all. */
  private scaledTypes({ types }: VehicleSource): { types: Mix<TypeDefinition>; scale: number } {
    const { items, weights } = types;
    const scales = items.map(this.scaleOf);
    if (scales.every((scale) => scale === scales[0])) return { types, scale: scales[0]! };
    const scaled = weights.map((weight, index) => weight * scales[index]!);
    const sum = (values: number[]): number => values.reduce((total, value) => total + value);
    return { types: { items, weights: scaled }, scale: sum(scaled) / sum(weights) };
  }

  /** A scale's fraction is spread evenly over the vehicles, beginning with the first. */
  private copiesOf(scale: number): number {
    const parts = Math.round((scale % 1) * SCALE_PARTS);
    const place = scale > 1 ? Math.floor((this.loaded + 1) / scale) : this.loaded;
    const copies = Math.floor(scale) + Number((place * parts) % SCALE_PARTS < parts);
    this.loaded += Math.max(1, copies);
    return copies;
  }

  private *takeVehicle(source: VehicleSource): Generator<Due> {
    const { types, scale } = this.scaledTypes(source);
    for (let copy = 0, copies = this.copiesOf(scale); copy < copies; copy++) {
      const id = copy === 0 ? source.id : `${source.id}.${copy}`;
      yield { source, id, types, departNs: this.beginOf(source), delayNs: 0 };
    }
  }

  private open(source: VehicleSource, repetition: Repetition): void {
    const { types, scale } = this.scaledTypes(source);
    if (scale === 0) return;
    const flow = {
      source,
      repetition,
      types,
      scale,
      most: Math.round(countOf(repetition, this.beginOf(source)) * scale),
      random: this.context.random.fork(`flow ${source.id}`),
      nextNs: this.beginOf(source),
      count: 0,
      nextId: 0,
    };
    const { kind } = repetition.spacing;
    // What a flow would have sent before the run begins is skipped at once, however much it is.
    const earlyNs = Math.max(0, this.context.clock.beginNs - flow.nextNs);
    if (kind !== "even") flow.nextNs += earlyNs + this.gapNs(flow) - (kind === "chance" ? this.stepNs : 0);
    else if (earlyNs > 0) {
      if (this.gapNs(flow) === 0) return;
      flow.count = Math.ceil(earlyNs / this.gapNs(flow));
      flow.nextNs += flow.count * this.gapNs(flow);
    }
    this.flows.push(flow);
    this.nextFlowNs = 0;
  }

  private *takeFromFlows(nowNs: number): Generator<Due> {
    const isOpen = ({ nextNs, count, most, repetition }: Flow): boolean => nextNs < repetition.endNs && count < most;
    for (const flow of this.flows) {
      const { source, types } = flow;
      const { spacing } = flow.repetition;
      for (; flow.nextNs <= nowNs && isOpen(flow); flow.nextNs += this.gapNs(flow)) {
        // The other kinds of flow are scaled by their gaps.
        for (let copies = spacing.kind === "chance" ? this.copiesOf(flow.scale) : 1; copies > 0; copies--) {
          const delayNs = spacing.kind === "even" ? flow.count * spacing.periodNs : 0;
          yield { source, id: `${source.id}.${flow.nextId++}`, types, departNs: flow.nextNs, delayNs };
          flow.count++;
        }
      }
    }
    this.flows = this.flows.filter(isOpen);
    this.nextFlowNs = this.flows.reduce((least, { nextNs }) => Math.min(least, nextNs), Number.POSITIVE_INFINITY);
  }

  private gapNs({ repetition: { spacing, count }, scale, random }: Flow): number {
    // SUMO's clock has milliseconds. A flow without a number needs a gap to come to an end.
    if (spacing.kind === "even")
      return (
        Math.max(Math.floor(Math.round(spacing.periodNs / NS_PER_MS) / scale), Number.isFinite(count) ? 0 : 1) *
        NS_PER_MS
      );
    if (spacing.kind === "poisson") return Math.round(random.exponential(NS_PER_SECOND / (spacing.perSecond * scale)));
    // The number of steps up to the next success, in one draw.
    const chance = (spacing.perSecond * this.stepNs) / NS_PER_SECOND;
    if (chance >= 1) return this.stepNs;
    // For a tiny chance, 1 - chance rounds to 1 and its logarithm to 0.
    const rate = Math.max(chance, -exactMath(this.context.core.wasm).log(1 - chance));
    return (1 + Math.floor(random.exponential(1 / rate))) * this.stepNs;
  }
}
