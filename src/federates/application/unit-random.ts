import type { FederateContext } from "../../rti/federate.ts";
import type { Random } from "../../sdk/unit.ts";
import { amount, finiteNumber, wholeNumber } from "./arguments.ts";

/** `unit.random` */
export function createRandom(context: FederateContext, streamName: string): Random {
  const stream = context.random.fork(streamName);
  return Object.assign(() => stream.uniform(), {
    uniform: (min: number, max: number) =>
      finiteNumber("min", min) + (finiteNumber("max", max) - min) * stream.uniform(),
    integer: (min: number, max: number) =>
      wholeNumber("min", min, -(2 ** 31)) + stream.below(wholeNumber("max", max, min) - min + 1),
    normal: (mean: number, deviation: number) =>
      stream.normal(finiteNumber("mean", mean), amount("deviation", deviation)),
    exponential: (mean: number) => stream.exponential(amount("mean", mean)),
  });
}
